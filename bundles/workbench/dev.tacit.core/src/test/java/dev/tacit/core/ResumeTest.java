package dev.tacit.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tacit.api.Context;
import dev.tacit.api.InputException;
import dev.tacit.api.Settings;
import dev.tacit.api.StopException;
import dev.tacit.api.inference.Sampler;
import dev.tacit.core.evaluate.Cluster;
import dev.tacit.core.evaluate.Dispatcher;
import dev.tacit.core.run.RunDestination;
import dev.tacit.core.run.RunOutcome;
import dev.tacit.core.study.OpenOptions;
import dev.tacit.sampler.linear.LinearSampler;
import dev.tacit.sampler.random.RandomSampler;
import dev.tacit.store.data.Summary;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ResumeTest {
    private final ToyModel toy = ToyModel.curved();
    private TestWorkbench bench;

    @BeforeEach
    void open(@TempDir Path folder) throws IOException {
        bench = new TestWorkbench(folder, toy, 2, 0.5, 1, 0.5);
    }

    @ParameterizedTest
    @ValueSource(strings = {"linear", "random", "laplace", "metropolis", "nuts", "smc", "auto"})
    void stopsAndTornBlocksAtRandomMomentsChangeNoDraw(String sampler) throws IOException {
        String[] settings = {"sampler.type=" + sampler, "sampler.samples=600"};
        RunOutcome whole =
                bench.workbench.run(bench.study, OpenOptions.of(settings).withThreads(1), bench.next(), bench);
        SplittableRandom random = new SplittableRandom(7);
        int span = (int) whole.summary().solves().total() / 3;
        RunDestination output = bench.next();
        Path run = output.folder().orElseThrow();
        stopAfter(20);
        assertThatThrownBy(() -> bench.workbench.run(bench.study, OpenOptions.of(settings), output, bench))
                .hasMessageContaining("resume");
        for (int stop = 0; stop < 4; stop++) {
            stopAfter(2 + random.nextInt(span));
            try {
                bench.resume(run);
                tear(run, 1 + random.nextInt(3000));
            } catch (StopException e) {
                assertThat(e).hasMessageContaining("power cut");
            }
        }
        toy.beforeSolve = count -> {};
        Summary resumed = bench.workbench
                .resume(run, OpenOptions.of().withThreads(3), false, bench)
                .summary();
        assertThat(bench.draws(run)).hasSize(600).isEqualTo(bench.draws(whole.folder()));
        assertThat(resumed.parameters()).isEqualTo(whole.summary().parameters());
        assertThat(resumed.status()).isEqualTo(Summary.COMPLETE);
        assertThat(whole.summary().failed() > 0).isEqualTo(!sampler.equals("laplace"));
    }

    @Test
    void aResumedModelIsToldWhatItChoseAtFirst() {
        toy.favourite = "first";
        RunDestination output = bench.next();
        stopAfter(20);
        assertThatThrownBy(() -> bench.workbench.run(bench.study, OpenOptions.of(), output, bench))
                .isInstanceOf(StopException.class);
        toy.beforeSolve = count -> {};
        toy.favourite = "second";
        bench.resume(output.folder().orElseThrow());
        assertThat(toy.engine).isEqualTo("first");
    }

    @Test
    void workersAreToldWhatTheModelChose() {
        toy.favourite = "first";
        bench.providers.add(Cluster.class, Cluster.GRID, new Cluster() {
            @Override
            public String description() {
                return "Shows what it was sent.";
            }

            @Override
            public Dispatcher connect(Settings settings, Shipment shipment, Context context) {
                throw new StopException(shipment.study());
            }
        });
        assertThatThrownBy(() ->
                        bench.workbench.open(bench.study, new OpenOptions(List.of(), 1, Map.of("port", 1)), bench))
                .hasMessageContaining("engine = \"first\"");
    }

    @Test
    void aStopBeforeTheMapLosesNoModelRun() {
        double needed = bench.summary().solves().total();
        RunDestination output = bench.next();
        stopAfter(60);
        assertThatThrownBy(() -> bench.workbench.run(bench.study, OpenOptions.of(), output, bench))
                .isInstanceOf(StopException.class);
        toy.beforeSolve = count -> {};
        toy.solves.set(0);
        assertThat(bench.resume(output.folder().orElseThrow())
                        .summary()
                        .solves()
                        .total())
                .isEqualTo(needed);
        assertThat(toy.solves.get()).isLessThan((long) needed - 40);
    }

    @Test
    void aFinishedRunExtendsWithoutItsOriginalFiles() throws IOException {
        Path whole = bench.run().folder();
        Path part = bench.run("sampler.samples=500").folder();
        Files.delete(bench.study);
        Files.delete(bench.folder.resolve("data.csv"));
        Path moved = Files.move(part, bench.folder.resolve("elsewhere"));
        assertThatThrownBy(() -> bench.resume(moved, "sampler.samples=100")).hasMessageContaining("already has 500");
        assertThatThrownBy(() -> bench.resume(moved, "sampler.seed=2")).hasMessageContaining("cannot change");
        bench.resume(moved, "sampler.samples=2000");
        assertThat(bench.draws(moved)).isEqualTo(bench.draws(whole));
    }

    @Test
    void anInterruptKeepsTheDraws() {
        Thread caller = Thread.currentThread();
        toy.beforeSolve = count -> {
            if (count == 1500) {
                caller.interrupt();
            }
        };
        Summary summary = bench.summary("sampler.samples=100000");
        assertThat(summary.exitStatus()).isEqualTo(1);
        assertThat(summary.samples()).isBetween(1, 1500);
        assertThat(summary.reasons().get(0)).startsWith("Interrupted.");
        assertThat(Thread.interrupted()).isFalse();
    }

    @Test
    void aSamplerThatGoesAwayStopsTheRunAndItsReturnFinishesIt() {
        Path whole = bench.run().folder();
        toy.solves.set(0);
        toy.beforeSolve = count -> {
            if (count == 1000) {
                bench.providers.remove(Sampler.class, "linear");
            }
        };
        RunOutcome cut = bench.run();
        assertThat(cut.summary().reasons().get(0)).contains("sampler \"linear\" went away");
        assertThat(cut.summary().samples()).isBetween(1, 1999);
        assertThatThrownBy(() -> bench.resume(cut.folder())).hasMessageContaining("no sampler \"linear\"");
        bench.providers.add(Sampler.class, "linear", new RandomSampler());
        assertThatThrownBy(() -> bench.resume(cut.folder())).hasMessageContaining("The run began with the sampler");
        bench.providers.add(Sampler.class, "linear", new LinearSampler());
        bench.resume(cut.folder());
        assertThat(bench.draws(cut.folder())).isEqualTo(bench.draws(whole));
    }

    @Test
    void aModelThatAnswersDifferentlyIsRefused() {
        Path run = bench.run().folder();
        toy.function = x -> x;
        assertThatThrownBy(() -> bench.resume(run, "sampler.samples=3000"))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("model has changed");
        assertThat(bench.draws(run)).hasSize(2000);
    }

    @Test
    void aKilledRunIsSummedUpAsFarAsItGot() throws IOException {
        Path run = bench.run("sampler.samples=20000").folder();
        Files.delete(run.resolve("result.bin"));
        tear(run, 50_000);
        Summary summary = bench.workbench.withResult(run, bench, stored -> stored.summary());
        assertThat(summary.status()).isEqualTo(Summary.STOPPED);
        assertThat(summary.samples()).isBetween(1, 19_999);
    }

    private void stopAfter(long solves) {
        long at = toy.solves.get() + solves;
        toy.beforeSolve = count -> {
            if (count >= at) {
                throw new StopException("A power cut.");
            }
        };
    }

    private static void tear(Path run, int bytes) throws IOException {
        try (RandomAccessFile file =
                new RandomAccessFile(run.resolve("draws.bin").toFile(), "rw")) {
            file.setLength(Math.max(0, file.length() - bytes));
        }
    }
}
