package org.ktcs.io.mrd;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.ktcs.api.data.ComplexMatrix;
import org.ktcs.io.ismrmrd.XmlNode;
import org.xml.sax.SAXException;

/**
 * One image of one channel.
 *
 * @param head where and when it belongs
 * @param index its number in its series
 * @param type how its pixels are sent; a type that is not complex takes their real parts
 * @param pixels of the head's size
 * @param attributes each name's values
 */
public record ImageMessage(
        ImageHead head, int index, PixelType type, ComplexMatrix pixels, Map<String, List<String>> attributes)
        implements Message {
    private static final short MAGNITUDE = 1;
    private static final short COMPLEX = 5;

    // Python's reader insists that both lengths are that of the text, without a NUL.
    @Override
    public byte[] bytes() {
        byte[] xml = Wire.utf8(xml());
        ByteBuffer own = Wire.over(head.bytes().clone());
        own.putShort(ImageHead.DATA_TYPE, (short) type.code())
                .putShort(ImageHead.IMAGE_TYPE, type.isComplex() ? COMPLEX : MAGNITUDE);
        own.putShort(ImageHead.INDEX, (short) index).putInt(ImageHead.ATTRIBUTE_LENGTH, xml.length);
        ByteBuffer all = Wire.message(
                Wire.IMAGE,
                ImageHead.BYTES + Long.BYTES + xml.length + type.bytes() * pixels.rows() * pixels.columns());
        all.put(own).putLong(xml.length).put(xml);
        for (int row = 0; row < pixels.rows(); row++) {
            for (int column = 0; column < pixels.columns(); column++) {
                type.put(all, pixels.re()[row][column]);
                if (type.isComplex()) {
                    type.put(all, pixels.im()[row][column]);
                }
            }
        }
        return Wire.whole(all);
    }

    private String xml() {
        StringBuilder xml = new StringBuilder("<?xml version=\"1.0\"?><ismrmrdMeta>");
        attributes.forEach((name, values) -> {
            xml.append("<meta><name>").append(Wire.escaped(name)).append("</name>");
            values.forEach(
                    value -> xml.append("<value>").append(Wire.escaped(value)).append("</value>"));
            xml.append("</meta>");
        });
        return xml.append("</ismrmrdMeta>").toString();
    }

    static ImageMessage parse(ImageHead head, PixelType type, byte[] xml, byte[] values) {
        ComplexMatrix pixels = new ComplexMatrix(head.rows(), head.columns());
        ByteBuffer from = Wire.over(values);
        for (int row = 0; row < pixels.rows(); row++) {
            for (int column = 0; column < pixels.columns(); column++) {
                pixels.re()[row][column] = type.get(from);
                pixels.im()[row][column] = type.isComplex() ? type.get(from) : 0;
            }
        }
        return new ImageMessage(
                head, Wire.count(Wire.over(head.bytes()), ImageHead.INDEX), type, pixels, attributes(xml));
    }

    private static Map<String, List<String>> attributes(byte[] xml) {
        Map<String, List<String>> all = new LinkedHashMap<>();
        try {
            for (XmlNode meta : XmlNode.parse(xml).children("meta")) {
                all.put(
                        meta.text("name"),
                        meta.children("value").stream().map(XmlNode::text).toList());
            }
            return all;
        } catch (SAXException | IOException imageIsWholeWithout) {
            return Map.of();
        }
    }

    /** An attribute's first value. */
    public Optional<String> attribute(String name) {
        return attributes.getOrDefault(name, List.of()).stream().findFirst();
    }
}
