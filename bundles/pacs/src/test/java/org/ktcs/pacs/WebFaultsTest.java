package org.ktcs.pacs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpHandler;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.ktcs.api.InputException;
import org.ktcs.pacs.client.Key;
import org.ktcs.pacs.peers.PeerSetting;
import org.ktcs.pacs.peers.PeerSettings;
import org.ktcs.testsupport.Orthanc;

/** DICOMweb answers that Orthanc cannot be made to give, from a server of the test's own. */
class WebFaultsTest {
    private static final String JSON = "application/dicom+json";
    private static final Samples SERIES = Samples.of(1, 1);

    @TempDir
    Path folder;

    private final List<HttpServer> servers = new ArrayList<>();

    @AfterEach
    void stopServers() {
        servers.forEach(server -> server.stop(0));
    }

    private String serve(HttpHandler handler) throws IOException {
        HttpServer server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        server.createContext("/", handler);
        server.start();
        servers.add(server);
        return "http://127.0.0.1:" + server.getAddress().getPort() + "/web";
    }

    private static void answer(HttpExchange exchange, int status, String type, String body) throws IOException {
        exchange.getRequestBody().readAllBytes();
        byte[] bytes = body.getBytes(StandardCharsets.ISO_8859_1);
        exchange.getResponseHeaders().set("Content-Type", type);
        exchange.sendResponseHeaders(status, bytes.length == 0 ? -1 : bytes.length);
        exchange.getResponseBody().write(bytes);
        exchange.close();
    }

    private static String row(String studyUid, String seriesUid) {
        return "{'0020000D': {'Value': ['%s']}, '0020000E': {'Value': ['%s']}}"
                .formatted(studyUid, seriesUid)
                .replace('\'', '"');
    }

    private static String stowAnswer(String sequence, String reasonTag, int reason) {
        return "{'%s': {'Value': [{'00081155': {'Value': ['%s.1']}, '%s': {'Value': [%d]}}]}}"
                .formatted(sequence, SERIES.uid(), reasonTag, reason)
                .replace('\'', '"');
    }

    @ParameterizedTest
    @CsvSource({"401, true", "403, true", "404, true", "409, false", "500, false", "503, false"})
    void aFailureStatusIsNamed(int status, boolean usersToMend) throws IOException {
        Session session = new Session(serve(exchange -> answer(exchange, status, "text/plain", Orthanc.PASSWORD)));
        Path series = SERIES.write(folder, 1);
        Class<?> kind = usersToMend ? InputException.class : PeerException.class;
        assertThatThrownBy(session::echo).isInstanceOf(kind).hasMessageContaining("HTTP " + status);
        assertThatThrownBy(() -> session.send(series))
                .isInstanceOf(kind)
                .hasMessageContaining("HTTP " + status)
                .hasMessageNotContaining(Orthanc.PASSWORD);
    }

    @Test
    void onlyWhatTheServerConfirmsCountsAsStored() throws IOException {
        Path one = SERIES.write(folder.resolve("one"), 1);
        Path two = SERIES.write(folder.resolve("two"), 2);
        Session conflict =
                new Session(serve(exchange -> answer(exchange, 409, JSON, stowAnswer("00081198", "00081197", 0x0122))));
        assertThatThrownBy(() -> conflict.send(one))
                .hasMessageContainingAll("stored 0 of 1", "SOP class not supported", "HTTP 409");

        Session warning =
                new Session(serve(exchange -> answer(exchange, 202, JSON, stowAnswer("00081199", "00081196", 0xB006))));
        warning.send(one);
        assertThat(warning.notes).singleElement().asString().contains("B006");
        assertThatThrownBy(() -> warning.send(two)).hasMessageContainingAll("stored 1 of 2", "2.dcm");

        Session signIn = new Session(serve(exchange -> answer(exchange, 200, "text/html", "<h1>Sign in</h1>")));
        assertThatThrownBy(() -> signIn.send(one)).hasMessageContaining("not DICOM JSON");
        assertThatThrownBy(signIn::echo).hasMessageContaining("not DICOM JSON");
    }

    @ParameterizedTest
    @CsvSource({"409, 45071", "409, 45056", "409, 1", "409, 0", "202, 45071", "200, 45071"})
    void aFailureWhoseReasonLooksLikeAWarningIsAFailure(int status, int reason) throws IOException {
        Path one = SERIES.write(folder, 1);
        Session session = new Session(
                serve(exchange -> answer(exchange, status, JSON, stowAnswer("00081198", "00081197", reason))));
        assertThatThrownBy(() -> session.send(one))
                .isInstanceOf(PeerException.class)
                .hasMessageContaining("stored 0 of 1");
    }

    @Test
    void anInstanceThatIsStoredAlreadyCountsButVouchesForNoOther() throws IOException {
        Session session =
                new Session(serve(exchange -> answer(exchange, 409, JSON, stowAnswer("00081198", "00081197", 45070))));
        session.send(SERIES.write(folder, 1));
        assertThat(session.notes).singleElement().asString().contains("had 1 of 1 instances already");
        assertThatThrownBy(() -> session.send(SERIES.write(folder, 2))).hasMessageContaining("stored 1 of 2");
    }

    @ParameterizedTest
    @CsvSource({"204, dicom\"", "404, dicom\"", "405, .4.90", "500, .4.90"})
    void aSeriesIsFetchedFromAServerThatNeedsItsStudyAndANamedSyntax(int withoutStudy, String wish) throws IOException {
        String file = Files.readString(SERIES.write(folder, 1).resolve("1.dcm"), StandardCharsets.ISO_8859_1);
        Session session = new Session(serve(exchange -> {
            if (exchange.getRequestURI().getPath().equals("/web/series")) {
                answer(exchange, withoutStudy, JSON, "");
            } else if (exchange.getRequestURI().getQuery() != null) {
                answer(exchange, 200, JSON, "[" + row(SERIES.studyUid(), SERIES.uid()) + "]");
            } else if (exchange.getRequestHeaders().getFirst("Accept").endsWith(wish)) {
                answer(
                        exchange,
                        200,
                        "multipart/related; boundary=b",
                        "--b\r\nContent-Type: application/dicom\r\n\r\n" + file + "\r\n--b--\r\n");
            } else {
                answer(exchange, 406, "text/plain", "");
            }
        }));
        assertThat(session.get(SERIES.uid(), folder).resolve("00001.dcm"))
                .hasBinaryContent(file.getBytes(StandardCharsets.ISO_8859_1));
    }

    @Test
    void pagesShorterThanAskedForAreFollowed() throws IOException {
        Session session = new Session(serve(exchange -> {
            int offset = Integer.parseInt(exchange.getRequestURI().getQuery().replaceAll(".*offset=", ""));
            int total = exchange.getRequestURI().getPath().endsWith("/series") ? 7 : 1;
            String page = IntStream.range(offset, Math.min(offset + 3, total))
                    .mapToObj(i -> row("1.2", "1.2." + i))
                    .collect(Collectors.joining(",", "[", "]"));
            answer(exchange, offset < total ? 200 : 204, JSON, offset < total ? page : "");
        }));
        assertThat(session.findUids(Key.PATIENT_ID, "*")).hasSize(7);
        assertThat(session.findUids(Key.PATIENT_ID, "P1"))
                .as("a server that ignores the key")
                .isEmpty();
    }

    @Test
    void aTokenFollowsARedirectOnlyWithinItsServer() throws IOException {
        List<String> heardElsewhere = new CopyOnWriteArrayList<>();
        List<String> heard = new CopyOnWriteArrayList<>();
        String elsewhere = serve(exchange -> {
            heardElsewhere.add(exchange.getRequestURI().toString());
            answer(exchange, 200, JSON, "[]");
        });
        AtomicReference<String> location = new AtomicReference<>("/moved");
        String url = serve(exchange -> {
            heard.add(exchange.getRequestHeaders().getFirst("Authorization"));
            exchange.getResponseHeaders().set("Location", location.get());
            answer(exchange, exchange.getRequestURI().getPath().equals("/moved") ? 200 : 307, JSON, "[]");
        });
        Path token = Files.writeString(folder.resolve("token"), "t0ken\n");
        Session session = new Session(url, PeerSettings.NONE.with(PeerSetting.TOKEN_FILE, token));
        Path series = SERIES.write(folder, 1);
        session.echo();
        session.send(series);
        assertThat(heard).hasSize(4).containsOnly("Bearer t0ken");

        location.set(elsewhere + "?token=t0ken");
        assertThatThrownBy(session::echo)
                .hasMessageContaining("redirects to another server")
                .hasMessageNotContaining("t0ken");
        assertThatThrownBy(() -> session.send(series)).hasMessageContaining("redirects to another server");
        assertThat(heardElsewhere).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({"206, --b--, HTTP 206", "200, --b, cut short", "200, '', cut short"})
    void aSeriesThatIsNotWholeIsAPartialRetrieve(int status, String ending, String message) throws IOException {
        String file = Files.readString(SERIES.write(folder, 1).resolve("1.dcm"), StandardCharsets.ISO_8859_1);
        Session session = new Session(serve(exchange -> {
            if (exchange.getRequestURI().getQuery() != null) {
                answer(exchange, 200, JSON, "[" + row(SERIES.studyUid(), SERIES.uid()) + "]");
            } else {
                answer(
                        exchange,
                        status,
                        "multipart/related; type=\"application/dicom\"; boundary=\"b\"",
                        "--b\r\nContent-Type: application/dicom\r\n\r\n" + file + "\r\n" + ending);
            }
        }));
        assertThatThrownBy(() -> session.get(SERIES.uid(), folder))
                .isInstanceOf(PeerException.class)
                .hasMessageContainingAll("partial retrieve", message);
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aServerThatStallsTimesOut(boolean afterItsHeaders) throws IOException {
        String url = serve(exchange -> {
            if (afterItsHeaders) {
                exchange.sendResponseHeaders(200, 100);
                exchange.getResponseBody().flush();
            }
        });
        assertThatThrownBy(() -> new Session(url, PeerSettings.NONE.with(PeerSetting.TIMEOUT_SECONDS, 1)).echo())
                .isInstanceOf(PeerException.class)
                .hasMessageContaining("timed out");
    }

    @ParameterizedTest
    @ValueSource(strings = {"http://127.0.0.1:", "SILENT@127.0.0.1:"})
    void anInterruptCancelsAWait(String peer) throws IOException {
        Thread caller = Thread.currentThread();
        try (ServerSocket silent = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            Session session = new Session(peer + silent.getLocalPort());
            Future<Socket> accepted = ForkJoinPool.commonPool().submit(() -> {
                Socket socket = silent.accept();
                caller.interrupt();
                return socket;
            });
            assertThatThrownBy(session::echo).isInstanceOf(CancellationException.class);
            assertThat(Thread.interrupted()).isTrue();
            assertThat(accepted).succeedsWithin(Duration.ofMinutes(1));
        }
    }
}
