package org.ktcs.io.dicom.cine;

import java.io.File;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.CancellationException;
import java.util.stream.Collectors;
import org.ktcs.io.dicom.file.DamageException;
import org.ktcs.io.dicom.file.Entry;
import org.ktcs.io.dicom.file.Listing;
import org.ktcs.io.dicom.image.FileScanner;
import org.ktcs.io.dicom.image.FileScanner.Blank;
import org.ktcs.io.dicom.image.FileScanner.Damaged;
import org.ktcs.io.dicom.image.FileScanner.Directory;
import org.ktcs.io.dicom.image.FileScanner.Finding;
import org.ktcs.io.dicom.image.FileScanner.Images;
import org.ktcs.io.dicom.image.FileScanner.Other;
import org.ktcs.io.dicom.image.Frame;
import org.ktcs.io.dicom.image.SeriesKey;

/** The headers of all files of an input, sorted into series, damaged images and files that are passed over. */
final class Survey {
    private final Map<SeriesKey, List<Frame>> series = new TreeMap<>(SeriesKey.ORDER);
    private final List<Damaged> damaged = new ArrayList<>();
    private final Map<String, List<String>> passedOver = new TreeMap<>();
    private final List<String> listed = new ArrayList<>();
    private final List<String> warnings = new ArrayList<>();
    private final List<Entry> blank = new ArrayList<>();
    private final Neighbours neighbours = new Neighbours();

    Survey(Listing listing) throws IOException {
        FileScanner scanner = new FileScanner();
        for (Entry file : listing.entries()) {
            if (Thread.currentThread().isInterrupted()) {
                throw new CancellationException();
            }
            add(file, scanner.scan(file));
        }
        blank.forEach(this::addBlank);
        listing.brokenZips().forEach(name -> passOver("truncated, damaged or encrypted zip", name));
        listing.unreadable().forEach(name -> passOver("not readable", name));
        passedOver.forEach((what, names) -> {
            // Names like those of images come first, since an image may have been overwritten.
            names.sort(
                    Comparator.comparing(name -> !name.toLowerCase(Locale.ROOT).matches("(?s).*\\.(dcm|ima)")));
            warnings.add("passed over " + Words.count(names.size(), "file") + " (" + what + "): " + Words.list(names));
        });
        checkListed(listing);
        dropDamagedCopies();
        joinLoneImages();
    }

    Map<SeriesKey, List<Frame>> series() {
        return series;
    }

    List<Damaged> damaged() {
        return damaged;
    }

    List<String> warnings() {
        return warnings;
    }

    private void add(Entry file, Finding finding) {
        if (finding instanceof Images images) {
            SeriesKey key = images.frames().get(0).instance().series();
            series.computeIfAbsent(key, any -> new ArrayList<>()).addAll(images.frames());
            neighbours.add(file, key);
        } else if (finding instanceof Blank) {
            blank.add(file);
        } else if (finding instanceof Damaged damage) {
            damaged.add(damage);
        } else if (finding instanceof Directory directory) {
            String name = file.name().replace(File.separatorChar, '/');
            directory.files().forEach(path -> listed.add(name.substring(0, name.lastIndexOf('/') + 1) + path));
        } else if (finding instanceof Other other) {
            passOver(other.what(), file.name());
        }
    }

    private void addBlank(Entry file) {
        if (neighbours.isNamedAsImage(file)) {
            DamageException damage = new DamageException("it is truncated or blank before its header");
            damaged.add(new Damaged(damage.refusal(file), neighbours.seriesBeside(file), ""));
        } else {
            passOver(FileScanner.NOT_DICOM, file.name());
        }
    }

    private void passOver(String what, String name) {
        passedOver.computeIfAbsent(what, any -> new ArrayList<>()).add(name);
    }

    private void checkListed(Listing listing) {
        if (listed.isEmpty()) {
            return;
        }
        Set<String> present =
                listing.entries().stream().map(file -> onAnyMedium(file.name())).collect(Collectors.toSet());
        List<String> absent = listed.stream()
                .filter(name -> !present.contains(onAnyMedium(name)))
                .toList();
        if (!absent.isEmpty()) {
            warnings.add(
                    "the DICOMDIR lists " + Words.count(absent.size(), "missing image") + ": " + Words.list(absent));
        }
    }

    // A disc may be mounted with its names in lower case, or with their version numbers, and a copy may add endings.
    private static String onAnyMedium(String name) {
        return name.replace(File.separatorChar, '/')
                .toLowerCase(Locale.ROOT)
                .replaceFirst("(\\.|\\.dcm|\\.ima)?(;1)?$", "");
    }

    /** A damaged file does no harm where the same instance is also there whole. */
    private void dropDamagedCopies() {
        if (damaged.isEmpty()) {
            return;
        }
        Map<String, Long> filesByUid = series.values().stream()
                .flatMap(List::stream)
                .filter(frame ->
                        frame.index() == 0 && frame.tile().top() + frame.tile().left() == 0)
                .collect(Collectors.groupingBy(frame -> frame.instance().uid(), Collectors.counting()));
        for (Damaged damage : List.copyOf(damaged)) {
            if (!damage.uid().isEmpty() && filesByUid.getOrDefault(damage.uid(), 0L) == 1) {
                damaged.remove(damage);
                warnings.add("used the intact copy of " + damage.refusal().getMessage());
            }
        }
    }

    /** Some anonymisers give every image its own series UID. Then the series number has to do. */
    private void joinLoneImages() {
        Map<SeriesKey, List<SeriesKey>> byNumber = series.keySet().stream()
                .collect(
                        Collectors.groupingBy(key -> new SeriesKey(key.patientId(), key.studyUid(), key.number(), "")));
        for (List<SeriesKey> keys : byNumber.values()) {
            if (keys.size() > 2
                    && keys.stream()
                            .allMatch(key -> series.getOrDefault(key, List.of()).size() == 1)) {
                List<Frame> joined = new ArrayList<>();
                keys.forEach(key -> joined.addAll(series.remove(key)));
                series.put(keys.get(0), joined);
                warnings.add(
                        "each image of " + keys.get(0) + " has its own series UID; they are joined by their number");
            }
        }
    }
}
