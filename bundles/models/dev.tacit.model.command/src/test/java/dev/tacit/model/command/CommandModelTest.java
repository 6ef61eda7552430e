package dev.tacit.model.command;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tacit.api.InputException;
import dev.tacit.api.Origin;
import dev.tacit.api.Settings;
import dev.tacit.api.StopException;
import dev.tacit.api.model.Inputs;
import dev.tacit.api.model.Model;
import dev.tacit.api.model.Outcome;
import dev.tacit.model.external.RunFailure;
import dev.tacit.testkit.MemoryContext;
import dev.tacit.testkit.MemoryTable;
import dev.tacit.testkit.ModelContract;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Future;
import java.util.function.Predicate;
import java.util.random.RandomGenerator;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

@EnabledOnOs(OS.LINUX)
class CommandModelTest extends ModelContract {
    private static final String ECHO = "cut -d' ' -f2 parameters.txt > predictions.txt";
    private static final double[] POINT = {0.1, -2e-300};

    @TempDir
    Path study;

    @TempDir
    Path temporary;

    private Path scratch;
    private MemoryContext context;

    @BeforeEach
    void makeScratch() throws IOException {
        scratch = Files.createDirectory(temporary.resolve("scratch"));
        context = new MemoryContext(scratch);
    }

    private Model create(Map<String, ?> keys) {
        Origin origin = new Origin() {
            @Override
            public String locate(String path) {
                return "study.toml";
            }

            @Override
            public Path folder() {
                return study;
            }

            @Override
            public Path file(String path, String name) {
                if (!Files.isRegularFile(study.resolve(name))) {
                    throw new InputException("no " + name);
                }
                return study.resolve(name);
            }
        };
        CommandModelProvider provider = new CommandModelProvider();
        Settings settings = Settings.of(keys, origin).checked(provider.settings());
        return provider.create(settings, MemoryTable.ofSize(2), context).named(List.of("a", "b c"));
    }

    private Model script(String text, Map<String, ?> more) throws IOException {
        Files.writeString(study.resolve("model.sh"), text + "\n");
        Map<String, Object> keys = new HashMap<>(more);
        keys.put("command", List.of("sh", "model.sh", study.toString()));
        return create(keys);
    }

    @Override
    protected Model model() throws IOException {
        return script(ECHO, Map.of());
    }

    @Override
    protected int observations() {
        return 2;
    }

    @Override
    protected double[] input(Inputs inputs, RandomGenerator random) {
        return random.doubles(2).toArray();
    }

    @Test
    void passesArgumentsAsTheyStandAndCleansUp() throws IOException {
        Files.writeString(study.resolve("run"), "#!/bin/sh\n[ \"$1\" = '$(exit) * ;' ] && " + ECHO + "\n");
        try (Model model = create(Map.of("command", List.of("./run", "$(exit) * ;")))) {
            assertThat(model.predict(POINT)).containsExactly(POINT);
        }
        assertThat(scratch.toFile().list()).noneMatch(name -> name.startsWith("run"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"data/n.txt", "inputs/./data/n.txt"})
    void eachRunGetsItsOwnCopyOfTheFiles(String name) throws IOException {
        Files.createDirectories(study.resolve(name).normalize().getParent());
        Files.writeString(study.resolve(name), "7\n");
        try (Model model = script(
                "echo 8 >> data/n.txt; cp data/n.txt out", Map.of("files", List.of(name), "predictions", "out"))) {
            model.predict(POINT);
            assertThat(model.predict(POINT)).containsExactly(7, 8);
        }
    }

    @Test
    void stalePredictionsBesideTheStudyAreNotUsed() throws IOException {
        Files.writeString(study.resolve("predictions.txt"), "1 2");
        try (Model model = create(Map.of("command", List.of("true", "predictions.txt")))) {
            assertThatThrownBy(() -> model.predict(POINT)).hasMessage("the program wrote no predictions.txt");
        }
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "echo no convergence >&2; exit 3 | ended with status 3: no convergence",
                "echo dry cell; kill -SEGV $$ | ended with status 139 (signal 11): dry cell",
                "echo 1 nan > predictions.txt; echo overflow | wrote NaN or infinity for output 2 in predictions.txt: overflow",
                "echo 1 > predictions.txt | wrote 1 values to predictions.txt, not 2 (one for each observation)",
                "read answer; echo $PWD; exit 127 | ended with status 127: ."
            })
    void failsThePointInTheProgramsOwnWords(String text, String reason) throws IOException {
        try (Model model = script(text, Map.of())) {
            assertThat(model.predictAll(new double[][] {POINT}))
                    .containsExactly(new Outcome.Failure("the program " + reason));
        }
    }

    @Test
    void theFirstFailedRunIsKeptAndNamed() throws IOException {
        try (Model model = script("echo dry cell >&2; exit 1", Map.of())) {
            model.predictAll(new double[][] {POINT, {5, 6}});
        }
        try (Stream<Path> all = Files.list(temporary)) {
            List<Path> kept = all.filter(path -> !path.equals(scratch)).toList();
            assertThat(kept).hasSize(1);
            assertThat(kept.get(0).resolve("work/parameters.txt")).content().startsWith("a 0.1");
            assertThat(kept.get(0).resolve("stderr")).hasContent("dry cell");
            assertThat(context.notes())
                    .singleElement()
                    .asString()
                    .contains(kept.get(0).toString());
        }
    }

    @Test
    void aTableInDoubtIsBadInputAtOnce() throws IOException {
        try (Model model = script("printf 'day,cases\\n1,169\\n2,190\\n' > predictions.txt", Map.of())) {
            assertThatThrownBy(() -> model.predictAll(new double[][] {POINT}))
                    .isInstanceOf(InputException.class)
                    .hasMessageContainingAll("column = \"cases\"", "\"day,cases\", \"1,169\"");
        }
    }

    @Test
    void readsWhatPowerShellWrites() throws IOException {
        Files.writeString(study.resolve("wide"), "1.5\r\n2\r\n", StandardCharsets.UTF_16);
        try (Model model = script("cp \"$1/wide\" predictions.txt", Map.of())) {
            assertThat(model.predict(POINT)).containsExactly(1.5, 2);
        }
    }

    @Test
    void retriesAsOftenAsAsked() throws IOException {
        String third = "echo >> \"$1/tries\"; [ $(wc -l < \"$1/tries\") = 5 ] && " + ECHO;
        try (Model model = script(third, Map.of("retries", 2))) {
            assertThatThrownBy(() -> model.predict(POINT)).isInstanceOf(RunFailure.class);
            assertThat(Files.readAllLines(study.resolve("tries"))).hasSize(3);
            assertThat(model.predict(POINT)).containsExactly(POINT);
        }
    }

    @Test
    void aProgramThatCannotStartIsBadInput() throws IOException {
        assertThatThrownBy(() -> create(Map.of("command", List.of("sh model.sh"))))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("make each argument an item");
        Files.writeString(study.resolve("dos"), "#!/bin/sh\r\ntrue\r\n");
        try (Model model = create(Map.of("command", List.of("./dos")))) {
            assertThatThrownBy(() -> model.predict(POINT))
                    .isInstanceOf(InputException.class)
                    .hasMessageContaining("interpreter");
        }
    }

    /** A child, an orphan, and a daemon in a session of its own. Each notes its id. */
    private static final String FAMILY = """
            sleep 600 & echo $! >> "$1/ids"
            (sleep 600 & echo $! >> "$1/ids")
            (setsid sleep 600 & echo $! >> "$1/ids")
            touch "$1/ready"
            """;

    @Test
    void nothingOutlivesATimeout() throws Exception {
        try (Model model = script(FAMILY + "echo stuck; wait", Map.of("timeout", 1.5))) {
            assertThatThrownBy(() -> model.predict(POINT))
                    .hasMessage("the program ran past the timeout of 1.5 s: stuck");
        }
        assertFamilyGone();
    }

    @Test
    void nothingOutlivesASuccess() throws Exception {
        try (Model model = script(FAMILY + ECHO, Map.of())) {
            model.predict(POINT);
        }
        assertFamilyGone();
    }

    @Test
    void closingStopsARunAndDoesNotFailItsPoint() throws Exception {
        Future<double[]> run;
        try (Model model = script(FAMILY + "wait", Map.of())) {
            run = CompletableFuture.supplyAsync(() -> model.predict(POINT));
            while (!Files.exists(study.resolve("ready")) && !run.isDone()) {
                Thread.sleep(20);
            }
        }
        assertThatThrownBy(run::get).hasCauseInstanceOf(StopException.class);
        assertFamilyGone();
    }

    /** A zombie has no command, and where there is no init process it may never be reaped. */
    private void assertFamilyGone() throws Exception {
        List<Long> ids = Files.readAllLines(study.resolve("ids")).stream()
                .map(Long::valueOf)
                .toList();
        Predicate<Long> alive =
                id -> ProcessHandle.of(id).flatMap(p -> p.info().command()).isPresent();
        for (int i = 0; i < 100 && ids.stream().anyMatch(alive); i++) {
            Thread.sleep(20);
        }
        assertThat(ids).hasSize(3).noneMatch(alive);
    }

    @Test
    void reusesALargeFolderWithNothingLeftOfTheRunBefore() throws IOException {
        Files.write(study.resolve("large.bin"), new byte[2 << 20]);
        for (String name : List.of("changed", "removed", "swapped", "other")) {
            Files.writeString(study.resolve(name + ".dat"), name);
        }
        String text = """
        pwd >> "$1/places"
        [ ! -e predictions.txt ] && [ ! -e made ] || exit 3
        for name in changed removed swapped other; do [ "$(cat $name.dat)" = $name ] || exit 4; done
        printf CHANGED > changed.dat; rm removed.dat; mv other.dat swapped.dat; mkdir made
        """;
        List<String> files = List.of("large.bin", "changed.dat", "removed.dat", "swapped.dat", "other.dat");
        try (Model model = script(text + ECHO, Map.of("files", files))) {
            assertThat(model.predict(POINT)).containsExactly(POINT);
            assertThat(model.predict(new double[] {3, 4})).containsExactly(3, 4);
        }
        List<String> places = Files.readAllLines(study.resolve("places"));
        assertThat(places).containsExactly(places.get(0), places.get(0));
    }
}
