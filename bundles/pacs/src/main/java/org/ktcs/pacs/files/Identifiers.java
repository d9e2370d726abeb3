package org.ktcs.pacs.files;

import com.pixelmed.dicom.Attribute;
import com.pixelmed.dicom.AttributeList;
import com.pixelmed.dicom.DicomException;
import com.pixelmed.dicom.SpecificCharacterSet;
import com.pixelmed.dicom.TagFromName;
import java.io.IOException;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.ktcs.io.dicom.file.Header;
import org.ktcs.io.dicom.file.HeaderParser;
import org.ktcs.io.dicom.file.Tag;
import org.ktcs.pacs.PeerException;
import org.ktcs.pacs.PeerText;
import org.ktcs.pacs.client.Key;
import org.ktcs.pacs.client.Level;
import org.ktcs.pacs.client.Row;

/** The data sets of queries and their answers (PS3.4 annex C). */
public final class Identifiers {
    private static final String UTF_8 = "ISO_IR 192";

    private Identifiers() {}

    /** A query. An empty value asks for the attribute, and matches all. */
    public static byte[] encode(Level level, Map<Key, String> keys, String transferSyntax) throws IOException {
        try {
            AttributeList identifier = new AttributeList();
            identifier.putNewAttribute(TagFromName.QueryRetrieveLevel).addValue(level.name());
            // Old archives refuse UTF-8, so it is named only where it is needed.
            if (String.join("", keys.values()).chars().anyMatch(c -> c > '~')) {
                identifier.putNewAttribute(TagFromName.SpecificCharacterSet).addValue(UTF_8);
            }
            SpecificCharacterSet characters = new SpecificCharacterSet(new String[] {UTF_8});
            for (Map.Entry<Key, String> key : keys.entrySet()) {
                Attribute attribute =
                        identifier.putNewAttribute(key.getKey().attribute().code(), characters);
                if (!key.getValue().isEmpty()) {
                    attribute.addValue(key.getValue());
                }
            }
            return InstanceFiles.encode(identifier, transferSyntax, false);
        } catch (DicomException e) {
            throw new IOException("the query cannot be encoded", e);
        }
    }

    /** An answer. */
    public static Row decode(byte[] identifier) throws PeerException {
        Header answer = parse(identifier);
        return new Row(Stream.of(Key.values())
                .collect(Collectors.toMap(key -> key, key -> PeerText.printable(answer.text(key.attribute())))));
    }

    /** Whether what came with a response to a retrieve names instances that could not be sent. */
    public static boolean listsFailures(byte[] identifier) throws PeerException {
        return !parse(identifier).text(Tag.FailedSOPInstanceUIDList).isEmpty();
    }

    private static Header parse(byte[] identifier) throws PeerException {
        try {
            return HeaderParser.parseDataSet(identifier);
        } catch (IOException e) {
            throw new PeerException("one of its answers is malformed", e);
        }
    }
}
