package org.ktcs.io.dicom.write;

import com.pixelmed.dicom.Attribute;
import com.pixelmed.dicom.AttributeFactory;
import com.pixelmed.dicom.AttributeList;
import com.pixelmed.dicom.AttributeTagAttribute;
import com.pixelmed.dicom.DicomException;
import com.pixelmed.dicom.SequenceAttribute;
import com.pixelmed.dicom.StringAttribute;
import com.pixelmed.dicom.TransferSyntax;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.ktcs.io.dicom.file.Tag;

/** Builds a PixelMed data set whose values are all valid. */
final class DataSet {
    private static final String IMPLEMENTATION_CLASS = Uids.named("ktcs implementation");
    private static final Set<Tag> SEVERAL_VALUES = Set.of(
            Tag.ImageType,
            Tag.FrameType,
            Tag.ScanningSequence,
            Tag.SequenceVariant,
            Tag.ScanOptions,
            Tag.SoftwareVersions,
            Tag.OtherPatientNames,
            Tag.PhysiciansOfRecord,
            Tag.NameOfPhysiciansReadingStudy,
            Tag.PerformingPhysicianName,
            Tag.DeidentificationMethod);

    private final AttributeList attributes = new AttributeList();
    private final TextEncoder encoder;

    DataSet(TextEncoder encoder) {
        this.encoder = encoder;
    }

    /** An empty data set in the same character set, to be an item. */
    DataSet item() {
        return new DataSet(encoder);
    }

    /** A data set that starts with these attributes. */
    DataSet copy() {
        DataSet copy = item();
        copy.attributes.putAll(attributes);
        return copy;
    }

    boolean has(Tag tag) {
        return attributes.containsKey(tag.code());
    }

    /** An attribute that is present even without a valid value (type 2). */
    DataSet put(Tag tag, String text) {
        return putValues(tag, fit(tag, text));
    }

    /** An attribute that is left out without a valid value (type 3). */
    DataSet offer(Tag tag, String text) {
        List<String> values = fit(tag, text);
        return values.isEmpty() ? this : putValues(tag, values);
    }

    /** A value for an attribute that has none yet. */
    DataSet fill(Tag tag, String text) {
        return has(tag) && attributes.get(tag.code()).getVM() > 0 ? this : put(tag, text);
    }

    /** Numbers, in whichever form the attribute takes. Where one is NaN the attribute is left out. */
    DataSet put(Tag tag, double... numbers) {
        if (!Arrays.stream(numbers).allMatch(Double::isFinite)) {
            return this;
        }
        return add(tag, attribute -> {
            for (double number : numbers) {
                if (attribute instanceof StringAttribute) {
                    attribute.addValue(Fit.value(attribute.getVRAsString(), Fit.decimal(number), encoder));
                } else if (attribute.getVRAsString().startsWith("F")) {
                    attribute.addValue(number);
                } else {
                    attribute.addValue((int) number);
                }
            }
        });
    }

    /** A stored value, whose representation follows that of the pixels. */
    DataSet putStored(Tag tag, int value, boolean signed) {
        return add(tag, signed ? "SS" : "US", attribute -> attribute.addValue(value));
    }

    DataSet put(Tag tag, Tag pointer) {
        return add(tag, attribute -> ((AttributeTagAttribute) attribute).addValue(pointer.code()));
    }

    DataSet put(Tag tag, DataSet item) {
        return put(tag, List.of(item));
    }

    DataSet put(Tag tag, List<DataSet> items) {
        SequenceAttribute sequence = new SequenceAttribute(tag.code());
        items.forEach(item -> sequence.addItem(item.attributes));
        attributes.put(sequence);
        return this;
    }

    /** A sequence of one coded concept. */
    DataSet putCode(Tag tag, String value, String scheme, String meaning) {
        return put(
                tag,
                item().put(Tag.CodeValue, value)
                        .put(Tag.CodingSchemeDesignator, scheme)
                        .put(Tag.CodeMeaning, meaning));
    }

    /** Writes a Part 10 file in explicit little endian up to the value of its pixel data, which the caller then streams. */
    void writeHeader(OutputStream file, String sopClass, String uid, long pixelBytes) throws IOException {
        DataSet whole = copy().put(Tag.SOPClassUID, sopClass)
                .put(Tag.SOPInstanceUID, uid)
                .put(Tag.SpecificCharacterSet, encoder.term());
        DataSet meta = item().add(Tag.FileMetaInformationVersion, version -> version.setValues(new byte[] {0, 1}))
                .put(Tag.MediaStorageSOPClassUID, sopClass)
                .put(Tag.MediaStorageSOPInstanceUID, uid)
                .put(Tag.TransferSyntaxUID, TransferSyntax.ExplicitVRLittleEndian)
                .put(Tag.ImplementationClassUID, IMPLEMENTATION_CLASS)
                .put(Tag.ImplementationVersionName, "KTCS");
        try {
            long metaBytes = 0;
            for (Attribute attribute : meta.attributes.values()) {
                metaBytes +=
                        attribute.getPaddedVL() + (attribute.getVRAsString().equals("OB") ? 12 : 8);
            }
            whole.attributes.putAll(meta.put(Tag.FileMetaInformationGroupLength, (double) metaBytes).attributes);
            // PixelMed closes the stream that it is given.
            ByteArrayOutputStream header = new ByteArrayOutputStream();
            whole.attributes.write(header, TransferSyntax.ExplicitVRLittleEndian, true, false);
            header.writeTo(file);
        } catch (DicomException failure) {
            throw new IOException("PixelMed could not encode a header", failure);
        }
        file.write(ByteBuffer.allocate(12)
                .order(ByteOrder.LITTLE_ENDIAN)
                .putShort((short) Tag.PixelData.code().getGroup())
                .putShort((short) Tag.PixelData.code().getElement())
                .put(new byte[] {'O', 'W', 0, 0})
                .putInt((int) pixelBytes)
                .array());
    }

    /** The valid values that text becomes. */
    List<String> fit(Tag tag, String text) {
        String representation = tag.representation();
        boolean isText = Set.of("LO", "SH", "PN", "ST", "LT", "UC", "UT").contains(representation);
        Stream<String> values = Stream.of(text.split("\\\\", -1));
        if (!SEVERAL_VALUES.contains(tag)) {
            values = isText ? Stream.of(text) : values.limit(1);
        }
        return values.map(value -> Fit.value(representation, value.strip(), encoder))
                .filter(value -> !value.isEmpty())
                .toList();
    }

    private DataSet putValues(Tag tag, List<String> values) {
        return add(tag, attribute -> {
            for (String value : values) {
                attribute.addValue(value);
            }
        });
    }

    private DataSet add(Tag tag, Filler filler) {
        return add(tag, tag.representation(), filler);
    }

    private DataSet add(Tag tag, String representation, Filler filler) {
        try {
            Attribute attribute = AttributeFactory.newAttribute(
                    tag.code(), representation.getBytes(StandardCharsets.US_ASCII), encoder);
            filler.fill(attribute);
            attributes.put(attribute);
            return this;
        } catch (DicomException wrongKind) {
            throw new IllegalArgumentException("a value of the wrong kind for " + tag, wrongKind);
        }
    }

    private interface Filler {
        void fill(Attribute attribute) throws DicomException;
    }
}
