package org.ktcs.pacs.files;

import com.pixelmed.dicom.AttributeList;
import com.pixelmed.dicom.DicomException;
import com.pixelmed.dicom.FileMetaInformation;
import com.pixelmed.dicom.SOPClass;
import com.pixelmed.dicom.TransferSyntax;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.function.Function;
import org.ktcs.api.InputException;
import org.ktcs.io.dicom.file.ByteInput;
import org.ktcs.io.dicom.file.DamageException;
import org.ktcs.io.dicom.file.Entry;
import org.ktcs.io.dicom.file.HeaderParser;
import org.ktcs.io.dicom.file.Recoder;
import org.ktcs.io.dicom.file.Tag;
import org.ktcs.pacs.AeTitle;
import org.ktcs.pacs.Instance;
import org.ktcs.pacs.PeerText;

/** DICOM files (PS3.10), and bare data sets as old archives hold them. */
public final class InstanceFiles {
    private InstanceFiles() {}

    /**
     * What a file is, without holding its pixels; empty if it is not DICOM, or is a DICOMDIR.
     *
     * @throws InputException if it is damaged
     */
    public static Optional<Instance> inspect(Path file) throws IOException {
        try (ByteInput input = new Entry.OnDisk(file).open()) {
            if (!HeaderParser.isDicom(input.peek(HeaderParser.SIGNATURE_BYTES))) {
                return Optional.empty();
            }
            HeaderParser parser = new HeaderParser(input);
            parser.parseToEnd();
            boolean isIndex =
                    parser.header().text(Tag.MediaStorageSOPClassUID).equals(SOPClass.MediaStorageDirectoryStorage);
            return isIndex ? Optional.empty() : Optional.of(instance(file, parser));
        } catch (IOException e) {
            throw damaged(file, String.valueOf(DamageException.from(e).getMessage()), e);
        }
    }

    private static Instance instance(Path file, HeaderParser parser) throws DamageException {
        Function<Tag, String> text = tag -> PeerText.printable(parser.header().text(tag));
        if (text.apply(Tag.SOPClassUID).isEmpty()
                || text.apply(Tag.SOPInstanceUID).isEmpty()) {
            throw new DamageException("it has no SOP class or instance UID");
        }
        return new Instance(
                file,
                parser.dataSetOffset(),
                PeerText.printable(parser.transferSyntax()),
                text.apply(Tag.SOPClassUID),
                text.apply(Tag.SOPInstanceUID),
                text.apply(Tag.PatientID),
                text.apply(Tag.StudyInstanceUID),
                new Instance.Series(
                        text.apply(Tag.SeriesInstanceUID),
                        text.apply(Tag.Modality),
                        text.apply(Tag.SeriesDescription),
                        text.apply(Tag.ProtocolName)));
    }

    private static InputException damaged(Path file, String how, Throwable cause) {
        return new InputException(
                file + ": the DICOM file is damaged, as " + how + "; export it again, or remove it", cause);
    }

    private static InputStream from(Path file, long offset) throws IOException {
        InputStream in = Files.newInputStream(file);
        try {
            in.skipNBytes(offset);
            return in;
        } catch (IOException e) {
            in.close();
            throw e;
        }
    }

    /** An instance's data set. In another transfer syntax than its own, it is recoded in memory. */
    public static InputStream dataSet(Instance instance, String transferSyntax) throws IOException {
        String own = instance.transferSyntax();
        if (transferSyntax.equals(own)) {
            return from(instance.file(), instance.dataSetOffset());
        }
        try (ByteInput input = new Entry.OnDisk(instance.file()).open()) {
            input.skipTo(instance.dataSetOffset());
            if (own.equals(TransferSyntax.DeflatedExplicitVRLittleEndian)) {
                input.inflateRest();
            }
            return new ByteArrayInputStream(
                    Recoder.recode(input, !transferSyntax.equals(TransferSyntax.ImplicitVRLittleEndian)));
        } catch (DamageException | OutOfMemoryError e) {
            throw new InputException(
                    instance.file() + ": cannot be recoded as " + transferSyntax
                            + ", which the peer needs; use 'ktcs convert' on it first",
                    e);
        }
    }

    /** The preamble and file meta information that make a data set a file. */
    public static byte[] header(String sopClass, String uid, String transferSyntax) throws IOException {
        try {
            AttributeList meta =
                    new FileMetaInformation(sopClass, uid, transferSyntax, AeTitle.DEFAULT).getAttributeList();
            return encode(meta, TransferSyntax.ExplicitVRLittleEndian, true);
        } catch (DicomException e) {
            throw new IOException("file meta information cannot be made", e);
        }
    }

    static byte[] encode(AttributeList attributes, String transferSyntax, boolean asFile)
            throws IOException, DicomException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        attributes.write(bytes, transferSyntax, asFile, false);
        return bytes.toByteArray();
    }
}
