package org.ktcs.pacs.web;

import java.io.ByteArrayInputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.io.UncheckedIOException;
import java.net.http.HttpRequest;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.function.BiConsumer;
import org.ktcs.pacs.Instance;
import org.ktcs.pacs.PeerException;
import org.ktcs.pacs.client.Status;
import org.ktcs.pacs.files.InstanceFiles;
import org.ktcs.pacs.net.Deadline;

/** STOW-RS, in requests of a moderate size, since servers and proxies hold a request in memory. */
final class Stow implements Closeable {
    private static final int MOST_INSTANCES = 100;
    private static final long MOST_BYTES = 16 << 20;
    private static final int OK = 200;
    private static final int CONFLICT = 409;
    private static final int PROCESSING_FAILURE = 0x0110;
    private static final int REFERENCED_INSTANCE = 0x00081155;
    private static final int WARNING_REASON = 0x00081196;
    private static final int FAILURE_REASON = 0x00081197;
    private static final int FAILED_INSTANCES = 0x00081198;
    private static final int STORED_INSTANCES = 0x00081199;

    private static final int OTHER_FAILURES = 0x0008119A;

    private final List<Instance> batch;
    private final Deadline deadline;
    private final String boundary = UUID.randomUUID().toString();
    private final List<InputStream> opened = Collections.synchronizedList(new ArrayList<>());

    private Stow(List<Instance> batch, Deadline deadline) {
        this.batch = batch;
        this.deadline = deadline;
    }

    static void store(Http http, List<Instance> instances, BiConsumer<Instance, Status> outcomes) throws IOException {
        int next = 0;
        while (next < instances.size()) {
            int end = next;
            for (long bytes = 0; end < instances.size() && end - next < MOST_INSTANCES && bytes < MOST_BYTES; end++) {
                bytes += Files.size(instances.get(end).file());
            }
            try (Stow stow = new Stow(instances.subList(next, end), http.newDeadline());
                    Http.Response response = http.post("/studies", stow.request(), stow.deadline)) {
                if (response.status() != CONFLICT) {
                    http.requireSuccess(response);
                }
                stow.report(response, outcomes);
            }
            next = end;
        }
    }

    private HttpRequest.Builder request() throws IOException {
        long length = closing().length;
        for (Instance instance : batch) {
            length += opening(instance).length + Files.size(instance.file()) - instance.dataSetOffset() + 2;
        }
        return HttpRequest.newBuilder()
                .header("Accept", DicomJson.MEDIA_TYPE)
                .header("Content-Type", "multipart/related; type=\"application/dicom\"; boundary=" + boundary)
                .POST(HttpRequest.BodyPublishers.fromPublisher(
                        HttpRequest.BodyPublishers.ofInputStream(this::body), length));
    }

    private InputStream body() {
        List<InputStream> pieces = new ArrayList<>();
        try {
            for (Instance instance : batch) {
                InputStream dataSet = InstanceFiles.dataSet(instance, instance.transferSyntax());
                opened.add(dataSet);
                pieces.add(new ByteArrayInputStream(opening(instance)));
                pieces.add(dataSet);
                pieces.add(new ByteArrayInputStream(ascii("\r\n")));
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        pieces.add(new ByteArrayInputStream(closing()));
        return new SequenceInputStream(Collections.enumeration(pieces)) {
            @Override
            public int read(byte[] into, int offset, int length) throws IOException {
                deadline.renew();
                return super.read(into, offset, length);
            }
        };
    }

    /** A part's heading, and file meta information of our own, since a file may have none. */
    private byte[] opening(Instance instance) throws IOException {
        byte[] heading = ascii("--" + boundary + "\r\nContent-Type: application/dicom\r\n\r\n");
        byte[] meta = InstanceFiles.header(instance.sopClass(), instance.uid(), instance.transferSyntax());
        return ByteBuffer.allocate(heading.length + meta.length)
                .put(heading)
                .put(meta)
                .array();
    }

    private byte[] closing() {
        return ascii("--" + boundary + "--\r\n");
    }

    private static byte[] ascii(String text) {
        return text.getBytes(StandardCharsets.US_ASCII);
    }

    private void report(Http.Response response, BiConsumer<Instance, Status> outcomes) throws IOException {
        Map<String, Status> said = new HashMap<>();
        String http = "HTTP " + response.status();
        boolean otherFailures = false;
        if (response.contentType().contains("json")) {
            for (DicomJson answer : DicomJson.read(response.body())) {
                answer.items(STORED_INSTANCES)
                        .forEach(item -> said.put(
                                item.text(REFERENCED_INSTANCE), new Status(code(item, WARNING_REASON, 0), "")));
                answer.items(FAILED_INSTANCES)
                        .forEach(item -> said.put(
                                item.text(REFERENCED_INSTANCE),
                                new Status(code(item, FAILURE_REASON, PROCESSING_FAILURE), http, true)));
                otherFailures |= !answer.items(OTHER_FAILURES).isEmpty();
            }
        } else if (response.status() == OK
                && !response.contentType().contains("dicom")
                && response.body().read() >= 0) {
            // Such as a sign-in page, which must not pass for a delivery.
            throw new PeerException(DicomJson.NOT_DICOMWEB);
        }
        // A bare 200 vouches for all. One that goes into detail vouches only for what it names.
        Status unlisted = response.status() == OK && said.isEmpty() && !otherFailures
                ? Status.SUCCESS
                : new Status(PROCESSING_FAILURE, http + ", with no word of this instance");
        batch.forEach(instance -> outcomes.accept(instance, said.getOrDefault(instance.uid(), unlisted)));
    }

    private static int code(DicomJson item, int tag, int byDefault) {
        try {
            int code = Integer.parseInt(item.text(tag));
            return code == 0 ? byDefault : code;
        } catch (NumberFormatException absent) {
            return byDefault;
        }
    }

    @Override
    public void close() throws IOException {
        for (InputStream stream : List.copyOf(opened)) {
            stream.close();
        }
    }
}
