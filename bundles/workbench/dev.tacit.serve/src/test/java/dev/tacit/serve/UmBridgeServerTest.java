package dev.tacit.serve;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tacit.api.Settings;
import dev.tacit.api.StopException;
import dev.tacit.api.model.Inputs;
import dev.tacit.api.model.Linearization;
import dev.tacit.api.model.Model;
import dev.tacit.api.model.Outcome;
import dev.tacit.api.model.Prior;
import dev.tacit.api.model.PriorMap;
import dev.tacit.api.model.Scalars;
import dev.tacit.testkit.MemoryContext;
import dev.tacit.testkit.MemoryTable;
import dev.tacit.testkit.ModelContract;
import dev.tacit.umbridge.UmBridgeProvider;
import dev.tacit.umbridge.protocol.LenientJson;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BinaryOperator;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Serves a model whose inputs are in another order than the study's, and reads it with our own client. */
class UmBridgeServerTest extends ModelContract {
    private final UmBridgeServer server;
    private volatile boolean lost;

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
        server = new UmBridgeServer(
                new ServedModel(new Products(0), prior, 3),
                new InetSocketAddress(InetAddress.getLoopbackAddress(), 0),
                2);
    }

    /** Takes a, b and c, and gives a b + level, b c and c. */
    private final class Products implements Model {
        private final int level;

        Products(int level) {
            this.level = level;
        }

        @Override
        public Inputs inputs() {
            return Scalars.named("theta2", "theta3", "theta1");
        }

        @Override
        public double[] predict(double[] x) {
            if (lost) {
                throw new StopException("The model is lost.");
            }
            return new double[] {x[0] * x[1] + level, x[1] * x[2], x[2]};
        }

        @Override
        public Set<Ability> abilities() {
            return Set.of(Ability.ADJOINT, Ability.TANGENT);
        }

        @Override
        public Linearization linearize(double[][] at) {
            return new Linearization() {
                @Override
                public List<Outcome> outcomes() {
                    return predictAll(at);
                }

                @Override
                public double[][] adjoint(double[][] weights) {
                    return each(weights, (x, w) ->
                            new double[] {x[1] * w[0], x[0] * w[0] + x[2] * w[1], x[1] * w[1] + w[2]});
                }

                @Override
                public double[][] tangent(double[][] directions) {
                    return each(directions, (x, v) ->
                            new double[] {x[1] * v[0] + x[0] * v[1], x[2] * v[1] + x[1] * v[2], v[2]});
                }

                private double[][] each(double[][] vectors, BinaryOperator<double[]> product) {
                    return IntStream.range(0, at.length)
                            .mapToObj(b -> product.apply(at[b], vectors[b]))
                            .toArray(double[][]::new);
                }
            };
        }

        @Override
        public Model atLevel(int other) {
            return new Products(other);
        }
    }

    @AfterEach
    void stop() {
        server.close();
    }

    private String url() {
        return "http://127.0.0.1:" + server.port();
    }

    @Override
    protected Model model() {
        UmBridgeProvider client = new UmBridgeProvider();
        Settings keys = Settings.of(Map.of("url", url(), "reconnect", 0)).checked(client.settings());
        return client.create(keys, MemoryTable.ofSize(3), new MemoryContext(Path.of(".")));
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
        lost = true;
        assertThatThrownBy(() -> model().predictAll(new double[][] {{1, 2, 3}})).isInstanceOf(StopException.class);
    }
}
