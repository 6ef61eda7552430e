package dev.tacit.umbridge;

import com.fasterxml.jackson.databind.JsonNode;
import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import dev.tacit.umbridge.protocol.LenientJson;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Function;

/**
 * Behaves as UM-Bridge's Python server does: plain text, and one model run at a time. Its model takes [a, b] and [c],
 * and gives [a b + level] and [b c, c].
 */
final class FakeServer implements AutoCloseable {
    final List<JsonNode> requests = new CopyOnWriteArrayList<>();
    /** May give "STATUS BODY" in place of the model's answer, or "drop" to close the connection. */
    volatile Function<JsonNode, Optional<String>> quirk = request -> Optional.empty();

    volatile List<Integer> outputSizes = List.of(1, 2);

    private final ExecutorService threads = Executors.newCachedThreadPool();
    private final HttpServer http;

    FakeServer() throws IOException {
        System.setProperty("sun.net.httpserver.nodelay", "true");
        http = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        http.setExecutor(threads);
        http.createContext("/", this::handle);
        http.start();
    }

    String url() {
        return "http://127.0.0.1:" + http.getAddress().getPort() + "/";
    }

    private void handle(HttpExchange exchange) throws IOException {
        try (exchange) {
            JsonNode request =
                    LenientJson.read(new String(exchange.getRequestBody().readAllBytes(), StandardCharsets.UTF_8));
            requests.add(request);
            String path = exchange.getRequestURI().getPath();
            String reply = switch (path) {
                case "/Info" -> "200 {\"protocolVersion\": 1.0, \"models\": [\"forward\"]}";
                case "/ModelInfo" ->
                    "200 {\"support\": {\"Evaluate\": true, \"Gradient\": true, \"ApplyJacobian\": true}}";
                case "/InputSizes" -> "200 {\"inputSizes\": [2, 1] }";
                case "/OutputSizes" -> "200 {\"outputSizes\": " + outputSizes + " }";
                default -> run(path, request);
            };
            if (!reply.equals("drop")) {
                byte[] body = reply.substring(4).getBytes(StandardCharsets.UTF_8);
                exchange.getResponseHeaders().set("Content-Type", "text/plain");
                exchange.sendResponseHeaders(
                        Integer.parseInt(reply.substring(0, 3)), body.length == 0 ? -1 : body.length);
                exchange.getResponseBody().write(body);
            }
        }
    }

    private synchronized String run(String path, JsonNode request) {
        return quirk.apply(request).orElseGet(() -> "200 {\"output\": " + output(path, request) + " }");
    }

    private static Object output(String path, JsonNode request) {
        double a = request.at("/input/0/0").asDouble();
        double b = request.at("/input/0/1").asDouble();
        double c = request.at("/input/1/0").asDouble();
        if (path.equals("/Evaluate")) {
            return List.of(List.of(a * b + request.at("/config/level").asInt()), List.of(b * c, c));
        }
        double[][][][] blocks = {{{{b, a}}, {{0}}}, {{{0, c}, {0, 0}}, {{b}, {1}}}};
        double[][] block =
                blocks[request.get("outWrt").asInt()][request.get("inWrt").asInt()];
        boolean adjoint = path.equals("/Gradient");
        double[] result = new double[adjoint ? block[0].length : block.length];
        for (int i = 0; i < block.length; i++) {
            for (int j = 0; j < block[i].length; j++) {
                result[adjoint ? j : i] += block[i][j]
                        * request.at(adjoint ? "/sens/" + i : "/vec/" + j).asDouble();
            }
        }
        return Arrays.toString(result);
    }

    @Override
    public void close() {
        http.stop(0);
        threads.shutdownNow();
    }
}
