package dev.tacit.itests;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.WebSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;

/** A headless Chromium of the test's own, driven over the DevTools protocol on loopback. It can resolve no name. */
final class Browser implements AutoCloseable, WebSocket.Listener {
    private static final ObjectMapper JSON = new ObjectMapper();

    private final BlockingQueue<String> messages = new LinkedBlockingQueue<>();
    private final StringBuilder partial = new StringBuilder();
    private final List<JsonNode> events = new ArrayList<>();
    private final Tacit.Running chromium;
    private WebSocket socket;
    private String session = "";
    private int calls;

    /** What a page did, and what a script then found in it. */
    record Visit(List<String> requests, List<String> messages, JsonNode found) {}

    Browser(Path program, Path folder) {
        chromium = Tacit.in(folder)
                .env("TMPDIR", folder.toString())
                .launcher(program)
                .start(
                        "--headless",
                        "--no-sandbox",
                        "--disable-gpu",
                        "--disable-dev-shm-usage",
                        "--no-first-run",
                        "--disable-background-networking",
                        "--disable-component-update",
                        "--disable-extensions",
                        "--host-resolver-rules=MAP * ~NOTFOUND",
                        "--remote-debugging-port=0",
                        "--user-data-dir=" + folder.resolve("profile"),
                        "about:blank");
    }

    /** The width in pixels of A4 within its margins. A visit at this width is styled for print. */
    static final int PAPER = 688;

    Visit visit(Path page, int width, String script) throws Exception {
        if (socket == null) {
            connect();
        }
        events.clear();
        call(
                "Emulation.setDeviceMetricsOverride",
                Map.of("width", width, "height", 800, "deviceScaleFactor", 1, "mobile", width < 600));
        call("Emulation.setEmulatedMedia", Map.of("media", width == PAPER ? "print" : "screen"));
        call("Page.navigate", Map.of("url", page.toUri().toString()));
        while (eventsOf("Page.loadEventFired").isEmpty()) {
            receive();
        }
        JsonNode found =
                call("Runtime.evaluate", Map.of("expression", script, "awaitPromise", true, "returnByValue", true));
        List<String> requests = eventsOf("Network.requestWillBeSent").stream()
                .map(event -> event.at("/params/request/url").asText())
                .filter(url ->
                        !url.startsWith("data:") && !url.equals(page.toUri().toString()))
                .toList();
        List<String> said = eventsOf("Log.entryAdded|Runtime.consoleAPICalled|Runtime.exceptionThrown").stream()
                .map(JsonNode::toString)
                .toList();
        return new Visit(requests, said, found.at("/result/value"));
    }

    @Override
    public CompletionStage<?> onText(WebSocket from, CharSequence text, boolean last) {
        partial.append(text);
        if (last) {
            messages.add(partial.toString());
            partial.setLength(0);
        }
        from.request(1);
        return null;
    }

    @Override
    public void close() {
        chromium.close();
    }

    private void connect() throws Exception {
        chromium.awaitText("/devtools/browser/");
        String address = Files.readString(chromium.errFile()).replaceAll("(?s).*(ws://127\\.0\\.0\\.1:\\S+).*", "$1");
        socket = HttpClient.newHttpClient()
                .newWebSocketBuilder()
                .buildAsync(URI.create(address), this)
                .get();
        String target = call("Target.createTarget", Map.of("url", "about:blank"))
                .path("targetId")
                .asText();
        session = call("Target.attachToTarget", Map.of("targetId", target, "flatten", true))
                .path("sessionId")
                .asText();
        for (String domain : List.of("Runtime", "Network", "Log", "Page")) {
            call(domain + ".enable", Map.of());
        }
    }

    private JsonNode call(String method, Map<String, ?> parameters) throws Exception {
        var request =
                JSON.createObjectNode().put("id", ++calls).put("method", method).putPOJO("params", parameters);
        socket.sendText(JSON.writeValueAsString(session.isEmpty() ? request : request.put("sessionId", session)), true)
                .get();
        JsonNode reply = receive();
        while (reply.path("id").asInt() != calls) {
            reply = receive();
        }
        if (reply.has("error") || reply.path("result").has("exceptionDetails")) {
            throw new AssertionError(method + ": " + reply);
        }
        return reply.path("result");
    }

    private JsonNode receive() throws Exception {
        JsonNode message =
                JSON.readTree(Objects.requireNonNull(messages.poll(5, TimeUnit.MINUTES), "Chromium is silent"));
        events.add(message);
        return message;
    }

    private List<JsonNode> eventsOf(String methods) {
        return events.stream()
                .filter(event -> event.path("method").asText().matches(methods))
                .toList();
    }
}
