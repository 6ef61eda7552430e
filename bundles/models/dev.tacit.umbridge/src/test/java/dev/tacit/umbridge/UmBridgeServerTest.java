package dev.tacit.umbridge;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tacit.api.StopException;
import dev.tacit.api.model.Inputs;
import dev.tacit.api.model.Linearization;
import dev.tacit.api.model.Model;
import dev.tacit.api.model.Prior;
import dev.tacit.api.model.PriorMap;
import dev.tacit.api.model.Scalars;
import dev.tacit.testkit.ModelContract;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.random.RandomGenerator;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Serves the fake server's model again, with its inputs in another order. */
class UmBridgeServerTest extends ModelContract {
    private final FakeServer behind = new FakeServer();
    private final UmBridgeServer server;

    UmBridgeServerTest() throws IOException {
        Prior prior = new Prior() {
            @Override
            public int dimension() {
                return 3;
            }

            @Override
            public PriorMap onto(Inputs inputs) {
                throw new AssertionError("scalars are served in physical units");
            }
        };
        Model model = new Named(ClientTest.connect(behind.url(), 3, Map.of("reconnect", 0)));
        server = new UmBridgeServer(
                new ServedModel(model, prior, 3), new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 2);
    }

    private record Named(Model model) implements Model {
        @Override
        public Inputs inputs() {
            return Scalars.named("theta2", "theta3", "theta1");
        }

        @Override
        public double[] predict(double[] input) {
            return model.predict(input);
        }

        @Override
        public Set<Ability> abilities() {
            return model.abilities();
        }

        @Override
        public Linearization linearize(double[][] inputs) {
            return model.linearize(inputs);
        }

        @Override
        public Model atLevel(int level) {
            return new Named(model.atLevel(level));
        }
    }

    @AfterEach
    void stop() {
        server.close();
        behind.close();
    }

    private String url() {
        return "http://127.0.0.1:" + server.port();
    }

    @Override
    protected Model model() {
        return ClientTest.connect(url(), 3, Map.of("reconnect", 0));
    }

    @Override
    protected int observations() {
        return 3;
    }

    @Override
    protected double[] input(Inputs inputs, RandomGenerator random) {
        return random.doubles(3).toArray();
    }

    private String post(String path, String body, String header) throws Exception {
        HttpRequest request = HttpRequest.newBuilder(URI.create(url() + path))
                .header(header, "http://127.0.0.1")
                .POST(HttpRequest.BodyPublishers.ofString(body.replace('`', '"')))
                .build();
        HttpResponse<String> response = HttpClient.newHttpClient().send(request, HttpResponse.BodyHandlers.ofString());
        return response.statusCode() + " "
                + LenientJson.read(response.body()).at("/error/type").asText();
    }

    @Test
    void takesTheStudysOrderAndPassesTheLevel() {
        assertThat(model().atLevel(1).predict(new double[] {5, 2, 3})).containsExactly(7, 15, 5);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "/Evaluate | {`name`: `other`} | 400 ModelNotFound",
                "/ApplyHessian | {`name`: `forward`} | 400 UnsupportedFeature",
                "/Evaluate | {`name`: `forward`, `input`: [[1, 2]]} | 400 InvalidInput",
                "/Evaluate | {`name`: `forward`, `input`: [[1, 2, NaN]]} | 400 InvalidInput",
                "/Evaluate | {`name`: `forward` | 400 InvalidInput",
                "/InputSizes | {`name`: `forward`, `config`: {`level`: 1.5}} | 400 InvalidInput",
                "/Gradient | {`name`: `forward`, `input`: [[1, 2, 3]], `inWrt`: 1, `outWrt`: 0, `sens`: [1, 1, 1]} | 400 InvalidInput",
                "/Evaluate | {`name`: `forward`, `input`: [[1, 1e300, 1e300]]} | 500 InvalidOutput"
            })
    void answersErrorsAsTheProtocolSays(String path, String body, String expected) throws Exception {
        assertThat(post(path, body, "Referer")).isEqualTo(expected);
    }

    @Test
    void refusesLargeRequestsAndWebPages() throws Exception {
        String request = "{`name`: `forward`}";
        String largest = request + " ".repeat(UmBridgeServer.MAX_REQUEST_BYTES - request.length());
        assertThat(post("/InputSizes", largest, "Referer")).startsWith("200");
        assertThat(post("/InputSizes", largest + " ", "Referer")).startsWith("413");
        assertThat(post("/InputSizes", request, "Origin")).startsWith("403");
    }

    @Test
    void aStopInTheServedModelIsNoFailedPoint() {
        behind.quirk = request -> Optional.of("drop");
        assertThatThrownBy(() -> model().predictAll(new double[][] {{1, 2, 3}})).isInstanceOf(StopException.class);
    }
}
