package org.ktcs.testsupport;

import java.io.BufferedInputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** A client of the MRD streaming protocol, written from its description and without the product's own code. */
public final class MrdPeer implements AutoCloseable {
    private final Socket socket = new Socket();
    private final DataInputStream in;
    private final List<Image> images = new ArrayList<>();
    private final List<String> texts = new ArrayList<>();

    /** An image as it came, with its pixels' magnitudes. */
    public record Image(ByteBuffer head, String attributes, double[] pixels) {
        /** The 16 bits at an offset of the head. */
        public int count(int offset) {
            return Short.toUnsignedInt(head.getShort(offset));
        }
    }

    /** Connects to a port of loopback, with little room for unread replies. */
    public MrdPeer(int port) throws IOException {
        socket.setReceiveBufferSize(4096);
        socket.setSoTimeout(120_000);
        socket.connect(new InetSocketAddress(InetAddress.getLoopbackAddress(), port));
        in = new DataInputStream(new BufferedInputStream(socket.getInputStream()));
    }

    /** The messages that Gadgetron's client sent for a real-time scan of 20 frames: a name, a header, 272 readouts and a close. */
    public static List<byte[]> recorded() throws IOException {
        ByteBuffer all = little(Files.readAllBytes(Needs.shared("data/streams/real-time-4x.mrd-stream")));
        List<byte[]> messages = new ArrayList<>();
        while (all.hasRemaining()) {
            int at = all.position() + 2;
            int length = switch (all.getShort(at - 2)) {
                case 1 -> 1024;
                case 3 -> 4 + all.getInt(at);
                case 1008 -> 340 + 8 * all.getShort(at + 34) * all.getShort(at + 38);
                default -> 0;
            };
            byte[] message = new byte[2 + length];
            all.get(message);
            messages.add(message);
        }
        return messages;
    }

    /** The SNR in dB of that scan's images from frame 10 on. */
    public static double snrOfRecorded(List<Image> images) throws IOException {
        double[] truth = BartArray.read(
                        Needs.shared("data/ismrmrd/real-time-4x.expected.cfl").resolveSibling("real-time-4x.expected"))
                .magnitudes();
        double[] got = images.stream()
                .skip(10)
                .flatMapToDouble(image -> Arrays.stream(image.pixels()))
                .toArray();
        return BartArray.fittedSnr(Arrays.copyOfRange(truth, truth.length / 2, truth.length), got);
    }

    public static ByteBuffer little(byte[] bytes) {
        return ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
    }

    /** A message of so many bytes after its id, to be filled in. */
    public static ByteBuffer message(int id, int bytes) {
        return little(new byte[2 + bytes]).putShort((short) id);
    }

    /** The message that names a configuration. */
    public static byte[] name(String name) {
        return message(1, 1024).put(name.getBytes(StandardCharsets.UTF_8)).array();
    }

    /** A message of text, which ends in a NUL as those of the Python client do. */
    public static byte[] text(int id, String text) {
        byte[] bytes = text.getBytes(StandardCharsets.UTF_8);
        return message(id, 5 + bytes.length).putInt(bytes.length + 1).put(bytes).array();
    }

    public MrdPeer send(byte[]... messages) throws IOException {
        return send(List.of(messages));
    }

    public MrdPeer send(List<byte[]> messages) throws IOException {
        for (byte[] message : messages) {
            socket.getOutputStream().write(message);
        }
        return this;
    }

    /** Stops sending without a close message. */
    public MrdPeer cut() throws IOException {
        socket.shutdownOutput();
        return this;
    }

    /** Reads until some number of images has come. */
    public MrdPeer awaitImages(int count) throws IOException {
        while (images.size() < count) {
            if (!readOne()) {
                throw new AssertionError("closed after " + images.size() + " images: " + texts);
            }
        }
        return this;
    }

    /** Reads to the server's close message. */
    public MrdPeer awaitClose() throws IOException {
        boolean open = true;
        while (open) {
            open = readOne();
        }
        return this;
    }

    private ByteBuffer read(long count) throws IOException {
        byte[] bytes = new byte[Math.toIntExact(count)];
        in.readFully(bytes);
        return little(bytes);
    }

    private String string(long count) throws IOException {
        return new String(read(count).array(), StandardCharsets.UTF_8);
    }

    private boolean readOne() throws IOException {
        int id = read(2).getShort();
        switch (id) {
            case 4 -> {
                return false;
            }
            case 5 -> texts.add(string(read(4).getInt()));
            case 7 -> texts.add(read(8).getLong() + ": " + string(read(8).getLong()));
            case 1022 -> images.add(image());
            default -> throw new AssertionError("Gadgetron's client throws on the reply " + id);
        }
        return true;
    }

    private Image image() throws IOException {
        ByteBuffer head = read(198);
        long length = read(8).getLong();
        if (length != head.getInt(194)) {
            throw new AssertionError("the attributes have two lengths");
        }
        String attributes = string(length);
        double[] pixels = new double[head.getShort(16) * head.getShort(18) * head.getShort(20) * head.getShort(34)];
        int type = head.getShort(2);
        ByteBuffer values = read((long) pixels.length * (type == 2 ? 2 : type == 5 ? 4 : 8));
        for (int i = 0; i < pixels.length; i++) {
            pixels[i] = type == 2
                    ? values.getShort()
                    : type == 5 ? values.getFloat() : Math.hypot(values.getFloat(), values.getFloat());
        }
        return new Image(head, attributes, pixels);
    }

    public List<Image> images() {
        return images;
    }

    /** The texts so far, one after another. */
    public String texts() {
        return String.join("", texts);
    }

    @Override
    public void close() throws IOException {
        socket.close();
    }
}
