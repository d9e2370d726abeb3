package org.ktcs.pacs.client;

import java.io.IOException;
import java.net.SocketException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.Stream;
import org.ktcs.api.InputException;
import org.ktcs.engine.Monitor;
import org.ktcs.pacs.Instance;
import org.ktcs.pacs.PeerException;
import org.ktcs.pacs.Wildcards;
import org.ktcs.pacs.net.Failures;

/** What a user asks of a peer. Every failure comes out as one line that names the peer. */
public final class Client {
    private static final int MOST_ANSWERS = 10_000;
    private static final int MOST_STUDIES_TO_LOOK_THROUGH = 200;
    private static final String NARROW = "narrow the search";
    private static final Comparator<Row> LISTING_ORDER = Comparator.<Row, String>comparing(
                    row -> row.get(Key.PATIENT_ID))
            .thenComparing(row -> row.get(Key.STUDY_DATE))
            .thenComparing(row -> row.get(Key.STUDY_UID))
            .thenComparingInt(row -> row.number(Key.SERIES_NUMBER).orElse(0))
            .thenComparing(row -> row.get(Key.SERIES_UID));

    private final String name;
    private final Protocol protocol;

    /** A client for the peer that messages call {@code name}. */
    public Client(String name, Protocol protocol) {
        this.name = name;
        this.protocol = protocol;
    }

    /** The peer, for messages. */
    public String name() {
        return name;
    }

    /** Returns if the peer answers. */
    public void echo() throws IOException {
        call(() -> {
            protocol.echo();
            return true;
        });
    }

    /** Returns if the peer lets us in, even if it offers nothing but storage. */
    public void probe() throws IOException {
        call(() -> {
            protocol.probe();
            return true;
        });
    }

    /** The series of the studies that match. It asks level by level, which is all that a PACS must support. */
    public List<Row> find(Map<Key, String> matching) throws IOException {
        return call(() -> {
            List<Row> found = new ArrayList<>();
            for (Row study : protocol.search(new Search(Level.STUDY, matching, MOST_ANSWERS, NARROW))) {
                if (reallyMatches(study, matching)) {
                    series(Map.of(Key.STUDY_UID, study.get(Key.STUDY_UID)))
                            .forEach(series -> found.add(series.in(study)));
                }
            }
            found.sort(LISTING_ORDER);
            return found;
        });
    }

    /** Some servers ignore a key, or read a comma in it as a list, and would show another patient's studies. */
    private static boolean reallyMatches(Row study, Map<Key, String> matching) {
        return !study.get(Key.STUDY_UID).isEmpty()
                && Stream.of(Key.PATIENT_ID, Key.ACCESSION_NUMBER, Key.STUDY_UID)
                        .allMatch(key -> Wildcards.match(matching.getOrDefault(key, "*"), study.get(key)));
    }

    private List<Row> series(Map<Key, String> matching) throws IOException {
        return protocol.search(new Search(Level.SERIES, matching, MOST_ANSWERS, NARROW));
    }

    /** Fetches a whole series into an empty folder, and returns the number of its instances. */
    public int get(Optional<String> studyUid, String seriesUid, Path folder, Monitor monitor) throws IOException {
        return call(() -> {
            Row series = (studyUid.isPresent() ? inStudy(studyUid.get(), seriesUid) : inAnyStudy(seriesUid))
                    .orElseThrow(() -> new InputException(
                            "it has no series " + seriesUid + "; 'ktcs pacs find' lists those that it has"));
            OptionalInt expected = series.number(Key.INSTANCES);
            Download download = new Download(seriesUid, expected, folder, monitor);
            try {
                protocol.retrieve(studyUid.orElse(series.get(Key.STUDY_UID)), download);
            } catch (IOException e) {
                throw download.explain(e);
            }
            if (download.isShort() || download.hasLostAny()) {
                throw download.partial("it reported no failure, so see its log");
            }
            return download.count();
        });
    }

    private Optional<Row> inStudy(String studyUid, String seriesUid) throws IOException {
        return pick(series(Map.of(Key.STUDY_UID, studyUid, Key.SERIES_UID, seriesUid)), seriesUid)
                .map(series -> series.in(new Row(Map.of(Key.STUDY_UID, studyUid))));
    }

    /** A hierarchical PACS may answer a query without a study by an error, an abort or an empty success. */
    private Optional<Row> inAnyStudy(String seriesUid) throws IOException {
        Optional<Row> series;
        try {
            series = pick(series(Map.of(Key.SERIES_UID, seriesUid)), seriesUid);
        } catch (PeerException | SocketException needsTheStudy) {
            Failures.checkCancelled();
            series = Optional.empty();
        }
        return series.filter(found -> !found.get(Key.STUDY_UID).isEmpty()).isPresent()
                ? series
                : studyByStudy(seriesUid);
    }

    private Optional<Row> studyByStudy(String seriesUid) throws IOException {
        String remedy =
                "it did not find the series without its study, so check the UID, or use 'pacs get' with --study UID";
        List<Row> studies;
        try {
            studies = protocol.search(new Search(Level.STUDY, Map.of(), MOST_STUDIES_TO_LOOK_THROUGH, remedy));
        } catch (RefusedSearchException e) {
            throw new PeerException(e.getMessage() + "; " + remedy, e);
        }
        for (Row study : studies) {
            Optional<Row> series = inStudy(study.get(Key.STUDY_UID), seriesUid);
            if (series.isPresent()) {
                return series;
            }
        }
        return Optional.empty();
    }

    private static Optional<Row> pick(List<Row> rows, String seriesUid) {
        return rows.stream()
                .filter(row -> row.get(Key.SERIES_UID).equals(seriesUid))
                .findFirst();
    }

    /** Sends instances, going on after one that is refused, and throws unless the peer stored them all. */
    public void send(List<Instance> instances, Monitor monitor) throws IOException {
        Delivery delivery = new Delivery(instances.size(), monitor);
        call(() -> {
            try {
                protocol.store(instances, delivery::record);
            } catch (IOException e) {
                throw delivery.brokenOff(e);
            }
            delivery.conclude(name);
            return true;
        });
    }

    private <T> T call(Request<T> request) throws IOException {
        try (protocol) {
            return request.run();
        } catch (InputException e) {
            throw new InputException(name + ": " + e.getMessage(), e);
        } catch (IOException e) {
            throw Failures.of(name, e);
        }
    }

    private interface Request<T> {
        T run() throws IOException;
    }
}
