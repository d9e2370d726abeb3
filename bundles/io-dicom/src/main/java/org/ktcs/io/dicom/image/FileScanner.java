package org.ktcs.io.dicom.image;

import com.pixelmed.dicom.SOPClass;
import com.pixelmed.dicom.TransferSyntax;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.ktcs.api.InputException;
import org.ktcs.api.io.Provenance;
import org.ktcs.io.dicom.file.ByteInput;
import org.ktcs.io.dicom.file.DamageException;
import org.ktcs.io.dicom.file.Entry;
import org.ktcs.io.dicom.file.Header;
import org.ktcs.io.dicom.file.HeaderParser;
import org.ktcs.io.dicom.file.Limits;
import org.ktcs.io.dicom.file.PixelData;
import org.ktcs.io.dicom.file.Tag;
import org.ktcs.io.dicom.pixels.Codecs;
import org.ktcs.io.dicom.pixels.Fragments;
import org.ktcs.io.dicom.pixels.PixelFormat;

/** Reads the headers of one input's files, one at a time. */
public final class FileScanner {
    /** The words for files of other formats. */
    public static final String NOT_DICOM = "not DICOM";

    private static final Set<String> MR_IMAGES = Set.of(
            SOPClass.MRImageStorage, SOPClass.EnhancedMRImageStorage, SOPClass.LegacyConvertedEnhancedMRImageStorage);
    private static final Set<Tag> KEPT_SEQUENCES = Stream.concat(
                    Carried.SEQUENCES.keySet().stream(),
                    Stream.of(
                            Tag.SharedFunctionalGroupsSequence,
                            Tag.ContributingEquipmentSequence,
                            Tag.RealWorldValueMappingSequence,
                            Tag.ModalityLUTSequence))
            .collect(Collectors.toSet());
    private static final int HEAP_BYTES_OF_A_FRAME = 3000;

    private final FrameHeaders frameHeaders = new FrameHeaders();
    private final Pool<String> texts = new Pool<>();
    private final Pool<SeriesKey> seriesKeys = new Pool<>();
    private final Map<String, Optional<Provenance>> provenances = new HashMap<>();
    private long framesLeft = Runtime.getRuntime().maxMemory() / HEAP_BYTES_OF_A_FRAME;

    /** What a file turned out to be. */
    public sealed interface Finding {}

    /** Greyscale MR images. */
    public record Images(List<Frame> frames) implements Finding {}

    /** A DICOMDIR, with the files of MR images that it lists. */
    public record Directory(List<String> files) implements Finding {}

    /** Something else, as words for the user that follow a count. */
    public record Other(String what) implements Finding {}

    /** A file that ends, or holds only zeros, before it could show whether it is DICOM. */
    public record Blank() implements Finding {}

    /** An MR image that cannot be read, with its series and UID if its header got that far. */
    public record Damaged(InputException refusal, Optional<SeriesKey> series, String uid) implements Finding {}

    /** Reads one file's header. */
    public Finding scan(Entry file) throws IOException {
        try (ByteInput input = file.open()) {
            byte[] start = input.peek(HeaderParser.SIGNATURE_BYTES);
            if (!HeaderParser.isDicom(start)) {
                boolean blank =
                        start.length < HeaderParser.SIGNATURE_BYTES || Arrays.equals(start, new byte[start.length]);
                return blank ? new Blank() : new Other(NOT_DICOM);
            }
            return scanDicom(file, input);
        } catch (IOException failure) {
            return new Damaged(DamageException.from(failure).refusal(file), Optional.empty(), "");
        }
    }

    private Finding scanDicom(Entry file, ByteInput input) throws IOException {
        List<FrameHeader> perFrame = new ArrayList<>();
        List<String> listed = new ArrayList<>();
        HeaderParser parser = new HeaderParser(input, KEPT_SEQUENCES, (top, item) -> {
            if (!item.text(Tag.DirectoryRecordType).isEmpty()) {
                addListed(item, listed);
            } else if (perFrame.size() == PixelFormat.frameCount(top)) {
                throw new DamageException("it describes more frames than the " + perFrame.size() + " that it claims");
            } else {
                reserve(file, 1);
                perFrame.add(frameHeaders.of(withShared(top).overlaidWith(item), perFrame.size()));
            }
        });
        Header header = parser.header();
        try {
            Optional<PixelData> pixels = parser.parse();
            if (sopClass(header).equals(SOPClass.MediaStorageDirectoryStorage)) {
                return new Directory(listed);
            }
            if (!isMrClass(header)
                    && (pixels.isEmpty() || !header.text(Tag.Modality).equals("MR"))) {
                return sopClass(header).isEmpty() ? noClass(header) : new Other("DICOM, but no MR image");
            }
            if (header.integer(Tag.SamplesPerPixel, 1) != 1
                    || header.text(Tag.PhotometricInterpretation).startsWith("PALETTE")) {
                return new Other("in colour");
            }
            PixelData data = pixels.orElseThrow(() -> new DamageException("it ends before its pixels"));
            return new Images(frames(instance(file, input, header, data), header, perFrame));
        } catch (IOException failure) {
            return damaged(file, header, DamageException.from(failure));
        }
    }

    private static Finding noClass(Header header) throws DamageException {
        if (header.text(Tag.Modality).isEmpty()) {
            throw DamageException.truncated();
        }
        return new Other("DICOM, but no MR image");
    }

    private Finding damaged(Entry file, Header header, DamageException damage) {
        String sopClass = sopClass(header);
        boolean mayBeMr = isMrClass(header)
                || sopClass.isEmpty()
                || (SOPClass.isImageStorage(sopClass)
                        && header.text(Tag.Modality).equals("MR"));
        if (!mayBeMr) {
            return new Other("damaged, but no MR image");
        }
        // The series number comes last of the key's attributes, and the instance number after it.
        boolean keyed = !header.firstText(Tag.InstanceNumber, Tag.Rows).isEmpty();
        return new Damaged(
                damage.refusal(file),
                keyed ? Optional.of(SeriesKey.of(header)) : Optional.empty(),
                header.firstText(Tag.SOPInstanceUID, Tag.MediaStorageSOPInstanceUID));
    }

    private static void addListed(Header record, List<String> listed) {
        String sopClass = record.text(Tag.ReferencedSOPClassUIDInFile);
        String file = record.text(Tag.ReferencedFileID);
        if (MR_IMAGES.contains(sopClass) && listed.size() < Limits.FILES && !file.isEmpty()) {
            listed.add(file.replace('\\', '/'));
        }
    }

    private static String sopClass(Header header) {
        return header.firstText(Tag.SOPClassUID, Tag.MediaStorageSOPClassUID);
    }

    private static boolean isMrClass(Header header) {
        return MR_IMAGES.contains(header.text(Tag.SOPClassUID))
                || MR_IMAGES.contains(header.text(Tag.MediaStorageSOPClassUID));
    }

    private static Header withShared(Header top) {
        List<Header> shared = top.items(Tag.SharedFunctionalGroupsSequence);
        return shared.isEmpty() ? top : top.overlaidWith(shared.get(0));
    }

    private Instance instance(Entry file, ByteInput input, Header header, PixelData pixels) throws IOException {
        PixelFormat format = PixelFormat.of(header);
        if (!pixels.isEncapsulated()) {
            format.checkLength(pixels.length(), input);
        } else if (!input.isCompressed()) {
            Fragments.locate(input, format.frames());
        }
        // The JPEG 2000 syntax that allows loss is often used without.
        String flag = header.text(Tag.LossyImageCompression);
        boolean lossy = flag.equals("01")
                || (Codecs.isLossy(pixels.transferSyntax())
                        && !(flag.equals("00") && pixels.transferSyntax().equals(TransferSyntax.JPEG2000)));
        return new Instance(
                file,
                texts.share(sopClass(header)),
                header.firstText(Tag.SOPInstanceUID, Tag.MediaStorageSOPInstanceUID),
                seriesKeys.share(SeriesKey.of(header)),
                texts.share(header.text(Tag.SeriesDescription)),
                format,
                pixels,
                lossy,
                provenances.computeIfAbsent(StoredProvenance.text(header), Provenance::parse));
    }

    private List<Frame> frames(Instance instance, Header header, List<FrameHeader> perFrame) throws DamageException {
        int count = instance.format().frames();
        if (!perFrame.isEmpty() && perFrame.size() != count) {
            throw new DamageException("it describes " + perFrame.size() + " of its " + count + " frames");
        }
        reserve(instance.file(), count - perFrame.size());
        List<FrameHeader> headers = perFrame.isEmpty() ? frameHeaders.ofEach(withShared(header), count) : perFrame;
        Tile whole = new Tile(0, 0, instance.format().rows(), instance.format().columns());
        List<Frame> frames = new ArrayList<>();
        for (int index = 0; index < count; index++) {
            List<Frame> slices =
                    Mosaic.unpack(new Frame(instance, index, whole, headers.get(index), List.of()), header);
            reserve(instance.file(), slices.size() - 1);
            frames.addAll(slices);
        }
        return frames;
    }

    private void reserve(Entry file, int frames) {
        framesLeft -= frames;
        if (framesLeft < 0) {
            throw new InputException(file.name() + ": the input has more frames than a heap of "
                    + Limits.size(Runtime.getRuntime().maxMemory())
                    + " can list; name one series' folder, or give Java more memory");
        }
    }
}
