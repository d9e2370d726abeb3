package org.ktcs.report;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.Gson;
import com.google.gson.JsonElement;
import com.google.gson.JsonParser;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.ktcs.testsupport.Needs;

/** Headless Chromium, driven through the WebDriver protocol of a ChromeDriver that the test starts. */
final class Browser implements AutoCloseable {
    static final String END = "\uE010";
    static final String HOME = "\uE011";
    static final String RIGHT = "\uE014";

    private static final Duration PATIENCE = Duration.ofMinutes(2);
    private static final Pattern STARTED = Pattern.compile("started successfully on port (\\d+)");

    private final HttpClient http = HttpClient.newBuilder()
            .version(HttpClient.Version.HTTP_1_1)
            .proxy(HttpClient.Builder.NO_PROXY)
            .build();
    private final Process driver;
    private final String session;

    Browser(Path profile) throws IOException {
        List<String> flags = new ArrayList<>(List.of(
                "--headless",
                "--disable-gpu",
                "--disable-quic",
                "--disable-dev-shm-usage",
                "--no-first-run",
                "--disable-background-networking",
                "--disable-component-update",
                "--disable-sync",
                "--host-resolver-rules=MAP * ~NOTFOUND",
                "--window-size=1400,1000",
                "--user-data-dir=" + profile));
        if (System.getProperty("user.name").equals("root")) {
            // Chromium does not start as root with its sandbox.
            flags.add("--no-sandbox");
        }
        Map<String, ?> wanted = Map.of(
                "goog:chromeOptions", Map.of("binary", Needs.program("chromium").toString(), "args", flags),
                "goog:loggingPrefs", Map.of("browser", "ALL", "performance", "ALL"),
                "timeouts", Map.of("script", PATIENCE.toMillis()));
        driver = new ProcessBuilder(Needs.program("chromedriver").toString(), "--port=0")
                .redirectError(ProcessBuilder.Redirect.DISCARD)
                .start();
        try {
            String sessions = "http://127.0.0.1:" + port(driver.inputReader()) + "/session";
            JsonElement made = post(sessions, Map.of("capabilities", Map.of("alwaysMatch", wanted)));
            session = sessions + "/" + field(made, "sessionId").getAsString();
        } catch (RuntimeException | AssertionError e) {
            stop();
            throw e;
        }
    }

    private static String port(BufferedReader output) {
        return output.lines()
                .map(STARTED::matcher)
                .filter(Matcher::find)
                .findFirst()
                .orElseThrow()
                .group(1);
    }

    /** Opens a page, and forgets what was logged before. */
    void open(Path page) {
        post(session + "/url", Map.of("url", "about:blank"));
        console();
        requests();
        post(session + "/url", Map.of("url", page.toUri().toString()));
    }

    JsonElement evaluate(String expression) {
        return post(session + "/execute/sync", Map.of("script", "return " + expression, "args", List.of()));
    }

    void await(String condition) {
        evaluate("new Promise(done => { const look = () => (" + condition
                + ") ? done() : setTimeout(look, 10); look(); })");
    }

    void click(String selector) {
        post(element(selector) + "/click", Map.of());
    }

    void type(String selector, String keys) {
        post(element(selector) + "/value", Map.of("text", keys));
    }

    /** Presses the mouse in the middle of an element, moves it to the right, and lets go. */
    void drag(String selector, int pixels) {
        JsonElement middle = evaluate("(box => [box.x + box.width / 2, box.y + box.height / 2].map(Math.round))"
                + "(document.querySelector(`" + selector + "`).getBoundingClientRect())");
        List<JsonElement> at = middle.getAsJsonArray().asList();
        List<Map<String, ?>> steps = List.of(
                Map.of("type", "pointerMove", "x", at.get(0), "y", at.get(1)),
                Map.of("type", "pointerDown", "button", 0),
                Map.of("type", "pointerMove", "origin", "pointer", "x", pixels, "y", 0),
                Map.of("type", "pointerUp", "button", 0));
        post(
                session + "/actions",
                Map.of("actions", List.of(Map.of("type", "pointer", "id", "mouse", "actions", steps))));
    }

    /** Lays pages out as on a screen so many pixels wide. */
    void setWidth(int pixels) {
        Map<String, ?> screen = Map.of("width", pixels, "height", 900, "deviceScaleFactor", 1, "mobile", false);
        post(session + "/goog/cdp/execute", Map.of("cmd", "Emulation.setDeviceMetricsOverride", "params", screen));
    }

    /** The console's lines since the last call. */
    List<String> console() {
        return log("browser").toList();
    }

    /** The addresses that the page asked for since the last call. */
    List<String> requests() {
        return log("performance")
                .map(line -> field(JsonParser.parseString(line), "message"))
                .filter(event -> field(event, "method").getAsString().equals("Network.requestWillBeSent"))
                .map(event ->
                        field(field(field(event, "params"), "request"), "url").getAsString())
                .toList();
    }

    private Stream<String> log(String type) {
        return post(session + "/se/log", Map.of("type", type)).getAsJsonArray().asList().stream()
                .map(entry -> field(entry, "message").getAsString());
    }

    private String element(String selector) {
        JsonElement found = post(session + "/element", Map.of("using", "css selector", "value", selector));
        return session + "/element/"
                + field(found, "element-6066-11e4-a52e-4f735466cecf").getAsString();
    }

    private static JsonElement field(JsonElement object, String name) {
        return object.getAsJsonObject().get(name);
    }

    private JsonElement post(String address, Map<String, ?> body) {
        return send(HttpRequest.newBuilder(URI.create(address))
                .POST(HttpRequest.BodyPublishers.ofString(new Gson().toJson(body))));
    }

    private JsonElement send(HttpRequest.Builder request) {
        try {
            HttpResponse<String> answer =
                    http.send(request.timeout(PATIENCE.multipliedBy(2)).build(), HttpResponse.BodyHandlers.ofString());
            assertThat(answer.statusCode()).as(answer.body()).isEqualTo(200);
            return field(JsonParser.parseString(answer.body()), "value");
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new AssertionError("interrupted", e);
        }
    }

    @Override
    public void close() {
        try {
            send(HttpRequest.newBuilder(URI.create(session)).DELETE());
        } finally {
            stop();
        }
    }

    private void stop() {
        driver.descendants().forEach(ProcessHandle::destroyForcibly);
        driver.destroyForcibly();
    }
}
