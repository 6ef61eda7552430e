package dev.tacit.umbridge;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tacit.api.InputException;
import dev.tacit.api.Settings;
import dev.tacit.api.StopException;
import dev.tacit.api.Table;
import dev.tacit.api.model.Inputs;
import dev.tacit.api.model.Linearization;
import dev.tacit.api.model.Model;
import dev.tacit.api.model.Outcome;
import dev.tacit.io.Observations;
import dev.tacit.testkit.MemoryContext;
import dev.tacit.testkit.MemoryTable;
import dev.tacit.testkit.ModelContract;
import dev.tacit.umbridge.protocol.RequestRefusal;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.random.RandomGenerator;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ClientTest extends ModelContract {
    private static final double[] POINT = {2, 3, 5};

    private final FakeServer server = new FakeServer();

    @TempDir
    Path folder;

    ClientTest() throws IOException {}

    @AfterEach
    void stop() {
        server.close();
    }

    static Model connect(String url, int rows, Map<String, ?> more) {
        return connect(url, MemoryTable.ofSize(rows), more);
    }

    private static Model connect(String url, Table observations, Map<String, ?> more) {
        Map<String, Object> keys = new HashMap<>(more);
        keys.put("url", url);
        UmBridgeProvider provider = new UmBridgeProvider();
        return provider.create(
                Settings.of(keys).checked(provider.settings()), observations, new MemoryContext(Path.of(".")));
    }

    private Model connect(Map<String, ?> more) {
        return connect(server.url(), 3, more);
    }

    @Override
    protected Model model() {
        return connect(Map.of("levels", List.of(1)));
    }

    @Override
    protected int observations() {
        return 3;
    }

    @Override
    protected double[] input(Inputs inputs, RandomGenerator random) {
        return random.doubles(3).toArray();
    }

    @Test
    void sendsConfigAndLevels() {
        Map<String, ?> config = Map.of("level", 9, "mesh", Map.of("sizes", List.of(List.of(1, 2.5), "fine", true)));
        Model model = connect(Map.of("config", config, "levels", List.of(0, Map.of("level", 4, "cost", 0.25))));
        assertThat(model.abilities()).containsExactlyInAnyOrder(Model.Ability.values());
        assertThat(model.levels()).containsExactly(0, 4);
        assertThat(model.predict(POINT)).containsExactly(15, 15, 5);
        assertThat(model.atLevel(9)).isSameAs(model);
        assertThat(model.atLevel(4).cost()).isEqualTo(0.25);
        assertThat(model.atLevel(4).predict(POINT)).containsExactly(10, 15, 5);
        assertThat(server.requests.get(server.requests.size() - 1).at("/config/mesh"))
                .hasToString("{\"sizes\":[[1,2.5],\"fine\",true]}");
    }

    @Test
    void takesALogDensityWhereThereAreNoObservations() {
        Map<String, ?> forecasts = Map.of("forecasts", List.of(Map.of("name", "p"), Map.of("name", "q")));
        assertThat(connect(server.url(), 0, forecasts).output()).isEqualTo(Model.Output.LOG_LIKELIHOOD);
        assertThatThrownBy(() -> connect(Map.of("returns", "log-posterior")))
                .hasMessageContaining("returns 3 values, and the study needs 1 (a log density)");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "200 {\"output\": [[nan], [-inf, 1]] } | NaN or infinity",
                "200 {\"output\": [[null], [1, 1]]} | NaN or infinity",
                "200 {\"output\": [[1], [1]]} | 1 values, not 2",
                "200 {\"output\": [[1]]} | 1 vectors, not 2",
                "500 500 Internal Server Error | status 500: 500 Internal Server Error",
                "'500 ' | status 500",
                "500 {\"error\": {\"type\": \"InvalidOutput\", \"message\": \"inf in cell 3\"}} | InvalidOutput: inf in cell 3"
            })
    void failsThePoint(String reply, String reason) {
        Model model = model();
        server.quirk = request -> Optional.of(reply);
        assertThat(model.predictAll(new double[][] {POINT}).get(0))
                .isInstanceOfSatisfying(
                        Outcome.Failure.class,
                        failure -> assertThat(failure.reason()).contains(reason));
    }

    @Test
    void dropsTheOutputOfARowThatHasNoReading() throws IOException {
        Path file = Files.writeString(folder.resolve("readings.csv"), "value,sd\n1,1\n,1\n1,1\n");
        Table table = Observations.read(Settings.of(Map.of("file", file.toString())), true, warning -> {});
        try (Linearization at = connect(server.url(), table, Map.of()).linearize(new double[][] {POINT})) {
            assertThat(((Outcome.Values) at.outcomes().get(0)).values()).containsExactly(6, 5);
            assertThat(at.adjoint(new double[][] {{1, 10}})[0]).containsExactly(3, 2, 10);
            assertThat(at.tangent(new double[][] {{0, 1, 10}})[0]).containsExactly(2, 10);
        }
    }

    @Test
    void readsNumpyScalars() {
        server.quirk = request -> Optional.of("200 {\"output\": [[np.float64(1e-05)], [2, 3]] }");
        assertThat(model().predict(POINT)).containsExactly(1e-5, 2, 3);
    }

    @ParameterizedTest
    @ValueSource(strings = {"drop", "503 busy"})
    void retriesALostConnectionAndThenStops(String reply) {
        AtomicInteger faults = new AtomicInteger(3);
        server.quirk = request -> Optional.of(reply).filter(any -> faults.getAndDecrement() > 0);
        assertThat(model().predict(POINT)).containsExactly(6, 15, 5);
        faults.set(Integer.MAX_VALUE);
        assertThatThrownBy(() -> connect(Map.of("reconnect", 0.1)).predictAll(new double[][] {POINT}))
                .isInstanceOf(StopException.class)
                .hasMessageContaining("no connection for 0.1 s");
    }

    @ParameterizedTest
    @ValueSource(strings = {"drop", "502 bad gateway"})
    void aPointThatKeepsKillingTheServerFailsAlone(String reply) {
        server.quirk = request ->
                Optional.of(reply).filter(any -> request.at("/input/0/0").asDouble() < 0);
        List<Outcome> outcomes = model().predictAll(new double[][] {POINT, {-1, 3, 5}, POINT});
        assertThat(outcomes.get(1)).isEqualTo(new Outcome.Failure("the server died on this point 3 times"));
        assertThat(outcomes.get(2)).isInstanceOf(Outcome.Values.class);
    }

    @ParameterizedTest
    @ValueSource(strings = {"200", "500", "503"})
    void aReplyFarLargerThanItsOutputsStopsTheRunAtOnce(String status) {
        Model model = connect(Map.of());
        int before = server.requests.size();
        server.quirk = request -> Optional.of(status + " {\"output\": [[" + "1, ".repeat(2_000_000) + "1]]}");

        assertThatThrownBy(() -> model.predictAll(new double[][] {POINT}))
                .isInstanceOf(StopException.class)
                .hasMessageContaining("its reply to /Evaluate passes 4 MiB");
        assertThat(server.requests).hasSize(before + 1);
    }

    @Test
    void aModelWithManyOutputsHasRoomForThem() {
        int outputs = 200_000;
        server.outputSizes = List.of(outputs);
        server.quirk = request ->
                Optional.of("200 {\"output\": [[" + "-1.2345678901234567e-100, ".repeat(outputs - 1) + "1]]}");

        assertThat(connect(server.url(), outputs, Map.of()).predict(POINT))
                .hasSize(outputs)
                .endsWith(1);
    }

    @Test
    void aServerThatLostTheModelStopsTheRun() {
        server.quirk = request -> Optional.of("400 {\"error\": {\"type\": \"ModelNotFound\", \"message\": \"gone\"}}");
        assertThatThrownBy(() -> model().predictAll(new double[][] {POINT})).isInstanceOf(StopException.class);
    }

    @Test
    void aTimeoutFailsTheSlowPointAndNotThoseBehindIt() throws Exception {
        Model model = connect(Map.of("timeout", 0.5));
        model.predict(POINT);
        CountDownLatch busy = new CountDownLatch(1);
        server.quirk = request -> {
            if (request.at("/input/0/0").asDouble() < 0) {
                busy.countDown();
                new CompletableFuture<>()
                        .completeOnTimeout("", 800, TimeUnit.MILLISECONDS)
                        .join();
            }
            return Optional.empty();
        };
        Future<double[]> slow = CompletableFuture.supplyAsync(() -> model.predict(new double[] {-1, 0, 0}));
        busy.await();
        assertThat(model.predict(new double[] {1, 1, 1})).containsExactly(1, 1, 1);
        assertThatThrownBy(slow::get).hasCauseInstanceOf(RequestRefusal.class).hasMessageContaining("timeout of 0.5 s");
    }

    @Test
    void refusesWrongSettingsWithTheCure() {
        assertThatThrownBy(() -> connect(Map.of("name", "forwad")))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("Did you mean \"forward\"");
        assertThatThrownBy(() -> connect("127.0.0.1:4242", 3, Map.of()))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("http://");
    }
}
