package dev.tacit.commands.compare;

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
import java.util.Arrays;
import java.util.Collections;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ModelComparisonTest {
    @TempDir
    Path folder;

    /** A constant with the prior N(0, (slope)^2), read with sd 1. */
    private Summary run(String name, double slope, double... readings) throws IOException {
        Path own = Files.createDirectory(folder.resolve(name));
        ToyStudy toy = ToyStudy.repeated(own, readings.length);
        toy.function = x -> Arrays.stream(readings).map(reading -> slope * x[0]).toArray();
        toy.jacobian =
                x -> Collections.nCopies(readings.length, new double[] {slope}).toArray(double[][]::new);
        Files.writeString(
                own.resolve("readings.csv"),
                Arrays.stream(readings)
                        .mapToObj(reading -> reading + ",1\n")
                        .collect(Collectors.joining("", "value,sd\n", "")));
        return toy.workbench
                .run(toy.file, OpenOptions.of(), RunDestination.bare(own.resolve("run")), Listener.SILENT)
                .summary();
    }

    private static ModelComparison of(Summary first, Summary second) {
        return ModelComparison.of(new TreeMap<>(Map.of(Path.of("a"), first, Path.of("b"), second)));
    }

    /** Less what both models share: the readings are N(0, I + slope^2 1 1'). */
    private static double logEvidence(double slope, int count, double sum) {
        double spread = 1 + count * slope * slope;
        return slope * slope * sum * sum / spread / 2 - Math.log(spread) / 2;
    }

    @Test
    void givesTheBayesFactorAndPairsTheReadingsInAnyOrder() throws IOException {
        Summary wide = run("wide", 1, 1, 0.2, 2, 1.3, 0.5, 1.1);
        ModelComparison.Rival narrow =
                of(wide, run("narrow", 0.1, 1, 0.2, 2, 1.3, 0.5, 1.1)).runs().get(1);
        ModelComparison.Rival shuffled =
                of(wide, run("shuffled", 0.1, 2, 1.1, 1, 0.5, 0.2, 1.3)).runs().get(1);

        double gap = logEvidence(0.1, 6, 6.1) - logEvidence(1, 6, 6.1);
        assertThat(narrow.evidenceGap()).isCloseTo(gap, within(1e-6));
        assertThat(narrow.probability()).isCloseTo(1 / (1 + Math.exp(-gap)), within(1e-6));
        assertThat(narrow.elpdGap()).isNegative();
        assertThat(shuffled.elpdGapSe()).isPositive().isCloseTo(narrow.elpdGapSe(), within(1e-6));
    }

    @Test
    void refusesOtherReadings() throws IOException {
        Summary first = run("first", 1, 1, 2);

        assertThatThrownBy(() -> of(first, run("more", 1, 1, 2, 3)))
                .hasMessageContaining("a has 2 readings and b has 3");
        assertThatThrownBy(() -> of(first, run("other", 1, 1, 1.5))).hasMessageContaining("= 1.5, and a has not");
    }
}
