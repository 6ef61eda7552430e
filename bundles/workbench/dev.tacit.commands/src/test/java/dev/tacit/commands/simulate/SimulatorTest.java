package dev.tacit.commands.simulate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.tacit.commands.ToyStudy;
import dev.tacit.core.run.RunDestination;
import dev.tacit.core.study.Listener;
import dev.tacit.core.study.OpenOptions;
import dev.tacit.store.data.Summary;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SimulatorTest {
    @Test
    void simulatedDataHaveTheStatedNoiseAndRunAsTheyAre(@TempDir Path folder) throws IOException {
        ToyStudy design = ToyStudy.repeated(folder, 400);
        RunDestination output = RunDestination.bare(folder.resolve("made"));
        Simulation made = Simulator.simulate(design.workbench, design.file, OpenOptions.of(), output, Listener.SILENT);
        double truth =
                Double.parseDouble(Files.readAllLines(made.truth()).get(1).split(",")[2]);
        Summary summary = design.workbench
                .run(made.study(), OpenOptions.of(), RunDestination.bare(folder.resolve("run")), Listener.SILENT)
                .summary();
        assertThat(summary.parameters().get(0).map()).isCloseTo(truth, within(4 * 0.5 / 20));
        double variance = summary.fit().stream()
                .mapToDouble(fit -> Math.pow(fit.observed() - truth, 2))
                .average()
                .orElseThrow();
        assertThat(variance / 0.25).isCloseTo(1, within(4 * Math.sqrt(2.0 / 400)));
        assertThatThrownBy(() ->
                        Simulator.simulate(design.workbench, design.file, OpenOptions.of(), output, Listener.SILENT))
                .hasMessageContaining("--force");
    }
}
