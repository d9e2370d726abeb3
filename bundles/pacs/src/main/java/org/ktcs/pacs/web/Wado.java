package org.ktcs.pacs.web;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.james.mime4j.MimeException;
import org.apache.james.mime4j.MimeIOException;
import org.apache.james.mime4j.stream.EntityState;
import org.apache.james.mime4j.stream.MimeConfig;
import org.apache.james.mime4j.stream.MimeTokenStream;
import org.ktcs.api.InputException;
import org.ktcs.pacs.Instance;
import org.ktcs.pacs.PeerException;
import org.ktcs.pacs.client.Download;
import org.ktcs.pacs.files.InstanceFiles;

/** WADO-RS: a series comes as one multipart body, and goes to disk part by part. */
final class Wado {
    private static final String DICOM = "multipart/related; type=\"application/dicom\"";

    /** As stored; else uncompressed, which every server must offer; else in a syntax that it can send without recoding. */
    private static final List<String> WISHES = List.of(
            DICOM + "; transfer-syntax=*",
            DICOM,
            Stream.of("", ".5", ".4.70", ".4.57", ".4.80", ".4.90")
                    .map(lossless -> DICOM + "; transfer-syntax=1.2.840.10008.1.2" + lossless)
                    .collect(Collectors.joining(", ")));

    private static final Set<Integer> NOT_ACCEPTABLE = Set.of(400, 406, 415);
    private static final int PARTIAL_CONTENT = 206;

    /** Strict, so that a body with no closing boundary is an error. */
    private static final MimeConfig MULTIPART = MimeConfig.custom()
            .setStrictParsing(true)
            .setMaxContentLen(Download.LARGEST_INSTANCE)
            .setMaxLineLen(1 << 14)
            .build();

    private Wado() {}

    static void retrieve(Http http, String path, Download download) throws IOException {
        try (Http.Response response = negotiate(http, path)) {
            http.requireSuccess(response);
            if (!response.contentType().toLowerCase(Locale.ROOT).startsWith("multipart/related")) {
                throw new PeerException("its answer holds no DICOM files; check that the URL is its DICOMweb root");
            }
            MimeTokenStream parts = new MimeTokenStream(MULTIPART);
            parts.parseHeadless(response.body(), response.contentType());
            for (EntityState state = parts.getState(); state != EntityState.T_END_OF_STREAM; state = parts.next()) {
                if (state == EntityState.T_BODY) {
                    keep(parts.getInputStream(), download);
                }
            }
            if (response.status() == PARTIAL_CONTENT) {
                throw download.partial("it answered HTTP 206, as it could send only some");
            }
        } catch (MimeException | MimeIOException e) {
            throw download.partial("its answer is cut short or malformed");
        }
    }

    private static Http.Response negotiate(Http http, String path) throws IOException {
        Iterator<String> wishes = WISHES.iterator();
        Http.Response response = http.get(path, wishes.next());
        while (NOT_ACCEPTABLE.contains(response.status()) && wishes.hasNext()) {
            response.close();
            response = http.get(path, wishes.next());
        }
        return response;
    }

    private static void keep(InputStream part, Download download) throws IOException {
        Path file = Files.createTempFile(download.spool(), "arriving", ".part");
        try {
            try (OutputStream out = Files.newOutputStream(file)) {
                part.transferTo(out);
            }
            Instance instance =
                    InstanceFiles.inspect(file).orElseThrow(() -> download.partial("it sent a part that is not DICOM"));
            download.keep(instance);
        } catch (InputException damaged) {
            throw download.partial("it sent a damaged instance");
        } finally {
            Files.deleteIfExists(file);
        }
    }
}
