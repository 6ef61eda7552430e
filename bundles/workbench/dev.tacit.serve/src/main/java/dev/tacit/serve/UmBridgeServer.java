package dev.tacit.serve;

import com.fasterxml.jackson.databind.JsonNode;
import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import dev.tacit.api.InputException;
import dev.tacit.api.StopException;
import dev.tacit.umbridge.protocol.LenientJson;
import dev.tacit.umbridge.protocol.RequestRefusal;
import java.io.IOException;
import java.io.InputStream;
import java.net.InetSocketAddress;
import java.nio.charset.StandardCharsets;
import java.util.Map;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Semaphore;

/** The HTTP side of {@code serve}. */
final class UmBridgeServer implements AutoCloseable {
    static final int MAX_REQUEST_BYTES = 16 << 20;

    private final ServedModel model;
    private final Semaphore slots;
    private final ExecutorService threads;
    private final HttpServer http;

    /** Listens at once. At most {@code parallel} requests are in the model together. */
    UmBridgeServer(ServedModel model, InetSocketAddress address, int parallel) throws IOException {
        // The JDK sends headers and body apart, so Nagle's algorithm would hold each reply for 40 ms.
        System.setProperty("sun.net.httpserver.nodelay", "true");
        this.model = model;
        slots = new Semaphore(parallel, true);
        http = HttpServer.create(address, 256);
        // The spare threads keep a slow client from idling the model.
        threads = Executors.newFixedThreadPool(parallel + 8, work -> new Thread(work, "tacit-serve"));
        http.setExecutor(threads);
        http.createContext("/", this::handle);
        http.start();
    }

    int port() {
        return http.getAddress().getPort();
    }

    @Override
    public void close() {
        // Connections go first: a client must see a lost server, and not a point that the interrupt has failed.
        http.stop(0);
        threads.shutdownNow();
    }

    private void handle(HttpExchange exchange) throws IOException {
        try (exchange) {
            try {
                reply(exchange, 200, answer(exchange));
            } catch (RequestRefusal e) {
                refuse(exchange, e);
            } catch (StopException | InputException e) {
                refuse(exchange, new RequestRefusal(503, "InvalidOutput", String.valueOf(e.getMessage())));
            } catch (RuntimeException e) {
                refuse(exchange, RequestRefusal.output(e.toString()));
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
            }
        }
    }

    private Map<String, ?> answer(HttpExchange exchange) throws IOException, InterruptedException {
        String path = exchange.getRequestURI().getPath().replaceAll("^/+", "/");
        // Browsers send this header, and any page that the user has open can reach loopback.
        if (exchange.getRequestHeaders().containsKey("Origin")) {
            throw new RequestRefusal(403, "InvalidInput", "Requests from web pages are not served.");
        }
        if (path.equals("/Info") || path.equals("/")) {
            return model.info();
        }
        if (!exchange.getRequestMethod().equals("POST")) {
            throw new RequestRefusal(405, "InvalidInput", "Use GET for /Info, and POST for the rest.");
        }
        InputStream in = exchange.getRequestBody();
        byte[] body = in.readNBytes(MAX_REQUEST_BYTES + 1);
        if (body.length > MAX_REQUEST_BYTES) {
            // A client reads no reply until it has sent all. What is far too long just loses its connection.
            byte[] dropped = new byte[1 << 16];
            int blocks = 0;
            while (blocks < 2048 && in.readNBytes(dropped, 0, dropped.length) > 0) {
                blocks++;
            }
            throw new RequestRefusal(
                    413, "InvalidInput", "A request may have at most " + (MAX_REQUEST_BYTES >> 20) + " MiB.");
        }
        JsonNode request = LenientJson.read(new String(body, StandardCharsets.UTF_8));
        if (!request.isObject()) {
            throw RequestRefusal.input("The request is not a JSON object.");
        }
        if (path.endsWith("Sizes") || path.equals("/ModelInfo")) {
            return model.answer(path, request);
        }
        slots.acquire();
        try {
            return model.answer(path, request);
        } finally {
            slots.release();
        }
    }

    private static void refuse(HttpExchange exchange, RequestRefusal refusal) throws IOException {
        Map<String, String> error = Map.of("type", refusal.type(), "message", String.valueOf(refusal.getMessage()));
        reply(exchange, refusal.status(), Map.of("error", error));
    }

    private static void reply(HttpExchange exchange, int status, Map<String, ?> content) throws IOException {
        byte[] body = LenientJson.write(content);
        boolean head = exchange.getRequestMethod().equals("HEAD");
        exchange.getResponseHeaders().set("Content-Type", "application/json");
        exchange.sendResponseHeaders(status, head ? -1 : body.length);
        if (!head) {
            exchange.getResponseBody().write(body);
        }
    }
}
