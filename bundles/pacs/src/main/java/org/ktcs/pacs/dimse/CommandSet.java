package org.ktcs.pacs.dimse;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Map;
import java.util.TreeMap;
import org.ktcs.pacs.PeerException;
import org.ktcs.pacs.PeerText;
import org.ktcs.pacs.client.Status;

/** The command of a DIMSE message: elements of group 0, always in implicit little endian (PS3.7 section 6.3). */
final class CommandSet {
    static final int C_STORE = 0x0001;
    static final int C_GET = 0x0010;
    static final int C_FIND = 0x0020;
    static final int C_MOVE = 0x0021;
    static final int C_ECHO = 0x0030;
    static final int RESPONSE = 0x8000;

    static final int SOP_CLASS = 0x0002;
    static final int MOVE_DESTINATION = 0x0600;
    static final int ERROR_COMMENT = 0x0902;
    static final int SOP_INSTANCE = 0x1000;
    static final int REMAINING = 0x1020;
    static final int COMPLETED = 0x1021;
    static final int FAILED = 0x1022;
    static final int WARNED = 0x1023;

    private static final int GROUP_LENGTH = 0x0000;
    private static final int FIELD = 0x0100;
    private static final int MESSAGE_ID = 0x0110;
    private static final int RESPONDING_TO = 0x0120;
    private static final int PRIORITY = 0x0700;
    private static final int DATA_SET_TYPE = 0x0800;
    private static final int STATUS = 0x0900;
    private static final int NO_DATA_SET = 0x0101;
    private static final int ELEMENT_HEADER = 8;

    private final Map<Integer, byte[]> elements = new TreeMap<>();

    private CommandSet() {}

    /** A request. All but an echo are followed by a data set. */
    static CommandSet request(int field, int messageId, String sopClass) {
        CommandSet request = new CommandSet().with(FIELD, field).with(MESSAGE_ID, messageId);
        request.with(SOP_CLASS, sopClass);
        return field == C_ECHO
                ? request.with(DATA_SET_TYPE, NO_DATA_SET)
                : request.with(DATA_SET_TYPE, 0).with(PRIORITY, 0);
    }

    /** The response to this request. */
    CommandSet response(Status status) {
        CommandSet response = new CommandSet().with(FIELD, field() | RESPONSE).with(RESPONDING_TO, number(MESSAGE_ID));
        return response.with(DATA_SET_TYPE, NO_DATA_SET)
                .with(STATUS, status.code())
                .with(SOP_CLASS, text(SOP_CLASS))
                .with(SOP_INSTANCE, text(SOP_INSTANCE))
                .with(ERROR_COMMENT, status.comment());
    }

    boolean answers(CommandSet request) {
        return field() == (request.field() | RESPONSE)
                && number(RESPONDING_TO) == request.number(MESSAGE_ID)
                && elements.getOrDefault(STATUS, new byte[0]).length == 2;
    }

    CommandSet with(int element, int value) {
        elements.put(element, new byte[] {(byte) value, (byte) (value >> 8)});
        return this;
    }

    /** Sets a text, unless it is empty. */
    CommandSet with(int element, String value) {
        String padding = element == SOP_CLASS || element == SOP_INSTANCE ? "\0" : " ";
        if (!value.isEmpty()) {
            elements.put(element, (value + padding.repeat(value.length() % 2)).getBytes(StandardCharsets.ISO_8859_1));
        }
        return this;
    }

    /** A number, or 0 where it is absent. */
    int number(int element) {
        byte[] value = Arrays.copyOf(elements.getOrDefault(element, new byte[0]), 2);
        return ByteBuffer.wrap(value).order(ByteOrder.LITTLE_ENDIAN).getChar();
    }

    String text(int element) {
        return PeerText.printable(new String(elements.getOrDefault(element, new byte[0]), StandardCharsets.ISO_8859_1));
    }

    int field() {
        return number(FIELD);
    }

    Status status() {
        return new Status(number(STATUS), text(ERROR_COMMENT));
    }

    boolean hasDataSet() {
        return number(DATA_SET_TYPE) != NO_DATA_SET;
    }

    byte[] toBytes() {
        ByteArrayOutputStream body = new ByteArrayOutputStream();
        elements.forEach((element, value) ->
                body.writeBytes(element(element, value.length).put(value).array()));
        ByteArrayOutputStream whole = new ByteArrayOutputStream();
        whole.writeBytes(element(GROUP_LENGTH, 4).putInt(body.size()).array());
        whole.writeBytes(body.toByteArray());
        return whole.toByteArray();
    }

    private static ByteBuffer element(int element, int length) {
        ByteBuffer bytes = ByteBuffer.allocate(ELEMENT_HEADER + length).order(ByteOrder.LITTLE_ENDIAN);
        return bytes.putInt(element << 16).putInt(length);
    }

    static CommandSet parse(byte[] bytes) throws PeerException {
        CommandSet command = new CommandSet();
        ByteBuffer rest = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
        while (rest.remaining() >= ELEMENT_HEADER) {
            int group = rest.getChar();
            int element = rest.getChar();
            int length = rest.getInt();
            if (group != 0 || length < 0 || length > rest.remaining()) {
                throw new PeerException("it sent a malformed command");
            }
            byte[] value = new byte[length];
            rest.get(value);
            command.elements.put(element, value);
        }
        command.elements.remove(GROUP_LENGTH);
        return command;
    }
}
