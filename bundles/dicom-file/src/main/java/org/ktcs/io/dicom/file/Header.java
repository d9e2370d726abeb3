package org.ktcs.io.dicom.file;

import com.pixelmed.dicom.Attribute;
import com.pixelmed.dicom.AttributeList;
import com.pixelmed.dicom.AttributeTag;
import com.pixelmed.dicom.DicomException;
import com.pixelmed.dicom.OtherByteAttribute;
import com.pixelmed.dicom.SequenceAttribute;
import com.pixelmed.dicom.StringAttribute;
import com.pixelmed.dicom.TextAttribute;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A forgiving view of attributes: what is absent or malformed reads as empty text or NaN. */
public final class Header {
    private final AttributeList attributes;
    private final @Nullable Header fallback;

    Header(AttributeList attributes) {
        this(attributes, null);
    }

    private Header(AttributeList attributes, @Nullable Header fallback) {
        this.attributes = attributes;
        this.fallback = fallback;
    }

    /** This header with an item of functional groups laid over it, so that their attributes read as top-level ones. */
    public Header overlaidWith(Header functionalGroups) {
        AttributeList flat = new AttributeList();
        for (Attribute macro : functionalGroups.attributes.values()) {
            if (macro instanceof SequenceAttribute sequence && sequence.getNumberOfItems() > 0) {
                flat.put(sequence);
                flat.putAll(sequence.getItem(0).getAttributeList());
            }
        }
        return new Header(flat, this);
    }

    /** The values of an attribute, without padding and joined by backslashes. */
    public String text(Tag tag) {
        return text(tag.code());
    }

    String text(AttributeTag code) {
        String text = asText(attributes.get(code));
        return text.isEmpty() && fallback != null ? fallback.text(code) : text;
    }

    /** The values of a vendor's attribute, likewise. */
    public String text(PrivateTag tag) {
        return tag.codeIn(this).map(this::text).orElse("");
    }

    /** The value of a vendor's binary attribute, or no bytes. */
    public byte[] bytes(PrivateTag tag) {
        try {
            return tag.codeIn(this).map(attributes::get).orElse(null) instanceof OtherByteAttribute binary
                    ? binary.getByteValues()
                    : new byte[0];
        } catch (DicomException notBytes) {
            return new byte[0];
        }
    }

    /** The text of the first of some attributes that has any. */
    public String firstText(Tag... tags) {
        return Stream.of(tags)
                .map(this::text)
                .filter(text -> !text.isEmpty())
                .findFirst()
                .orElse("");
    }

    /** The first value as a number, or NaN. */
    public double number(Tag tag) {
        double[] values = numbers(tag);
        return values.length == 0 ? Double.NaN : values[0];
    }

    /** The first value as a whole number, or a default. */
    public int integer(Tag tag, int absent) {
        double value = number(tag);
        return Double.isNaN(value) ? absent : (int) value;
    }

    /** The values as numbers, with NaN for each that is none. */
    public double[] numbers(Tag tag) {
        String text = text(tag);
        return text.isEmpty()
                ? new double[0]
                : Stream.of(text.split("\\\\", -1)).mapToDouble(Header::parse).toArray();
    }

    /** The items of a sequence. */
    public List<Header> items(Tag tag) {
        List<Header> items = new ArrayList<>();
        if (attributes.get(tag.code()) instanceof SequenceAttribute sequence) {
            sequence.iterator().forEachRemaining(item -> items.add(new Header(item.getAttributeList())));
        }
        return items.isEmpty() && fallback != null ? fallback.items(tag) : items;
    }

    /** A decimal string as a finite number, or NaN. Some writers use their locale's comma. */
    public static double parse(String decimal) {
        try {
            double value = Double.parseDouble(decimal.replace(',', '.'));
            return Double.isFinite(value) ? value : Double.NaN;
        } catch (NumberFormatException malformed) {
            return Double.NaN;
        }
    }

    private static String asText(@Nullable Attribute attribute) {
        if (attribute == null || attribute.getVM() == 0 || attribute instanceof SequenceAttribute) {
            return "";
        }
        try {
            Stream<String> values;
            if (attribute instanceof StringAttribute) {
                values = Stream.of(attribute.getOriginalStringValues());
            } else if (attribute instanceof TextAttribute) {
                values = Stream.of(attribute.getStringValues());
            } else {
                values = Arrays.stream(attribute.getDoubleValues()).mapToObj(Header::format);
            }
            return values.map(String::trim).collect(Collectors.joining("\\"));
        } catch (DicomException notTextOrNumbers) {
            return "";
        }
    }

    private static String format(double value) {
        return value == (long) value ? Long.toString((long) value) : Double.toString(value);
    }
}
