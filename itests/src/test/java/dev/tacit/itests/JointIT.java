package dev.tacit.itests;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A field with two scalars, through a linear program, against the closed form of a Gaussian posterior. */
class JointIT {
    private static final int SAMPLES = 1000;
    private static final double NOISE = 0.3;

    /** A lattice of 3 by 2, out of order. */
    private static final double[][] CELLS = {{30, 5}, {10, 15}, {20, 5}, {10, 5}, {30, 15}, {20, 15}};

    /** Each output's weights on z = (slope, base, the cells): the readings, and then the forecast. */
    private static final double[][] WEIGHTS = {
        {1, 1, 1, 0, 0, 0, 0, 0},
        {2, 1, 0, 1, 0, 0.5, 0, 0},
        {3, 1, 0, 0, 1, 0, -1, 0},
        {-1, 1, 0, 0, 0, 2, 0, 0},
        {0, 1, 0, 0, 0, 0, 0, 1},
        {1, 0, 0, -1, 0, 0, 2, 0}
    };

    private static final double[] READINGS = {2.1, 1.4, 3.3, -3.6, 0.4};

    @TempDir
    Path folder;

    /** A normal distribution of z, conditioned on one reading at a time. */
    private static final class ClosedForm {
        private final double[] mean = {0.5, 0, -1, -1, -1, -1, -1, -1};
        private final double[][] covariance = new double[mean.length][mean.length];
        private double logEvidence;

        ClosedForm(ToDoubleBiFunction<double[], double[]> correlation) {
            covariance[0][0] = 2 * 2;
            covariance[1][1] = 1;
            for (int i = 0; i < CELLS.length; i++) {
                for (int j = 0; j < CELLS.length; j++) {
                    covariance[2 + i][2 + j] = 0.8 * 0.8 * correlation.applyAsDouble(CELLS[i], CELLS[j]);
                }
            }
            for (int row = 0; row < READINGS.length; row++) {
                double[] cross = cross(WEIGHTS[row]);
                double variance = dot(WEIGHTS[row], cross) + NOISE * NOISE;
                double surprise = READINGS[row] - dot(WEIGHTS[row], mean);
                logEvidence -= (surprise * surprise / variance + Math.log(2 * Math.PI * variance)) / 2;
                for (int i = 0; i < mean.length; i++) {
                    mean[i] += cross[i] * surprise / variance;
                    for (int j = 0; j < mean.length; j++) {
                        covariance[i][j] -= cross[i] * cross[j] / variance;
                    }
                }
            }
        }

        /** Within four standard errors: the sd of a mean is sd / sqrt(n), and that of an sd is sd / sqrt(2 n). */
        void assertMatches(JsonNode quantity, double... leading) {
            double[] weights = Arrays.copyOf(leading, mean.length);
            double sd = Math.sqrt(dot(weights, cross(weights)));
            assertThat(quantity.required("mean").asDouble())
                    .as("the mean of %s", quantity)
                    .isCloseTo(dot(weights, mean), within(4 * sd / Math.sqrt(SAMPLES)));
            assertThat(quantity.required("sd").asDouble())
                    .as("the sd of %s", quantity)
                    .isCloseTo(sd, within(4 * sd / Math.sqrt(2 * SAMPLES)));
        }

        /** {@code bias} bounds what is not Monte Carlo error in the log evidence. */
        void assertMatchesRun(JsonNode summary, double bias) {
            assertThat(summary.get("samples").asInt()).isEqualTo(SAMPLES);
            assertMatches(summary.at("/parameters/0"), 1);
            assertMatches(summary.at("/parameters/1"), 0, 1);
            assertMatches(summary.at("/forecasts/0"), WEIGHTS[READINGS.length]);
            double error = Math.sqrt(Math.max(0, summary.get("R").asDouble() - 1) / SAMPLES);
            assertThat(summary.get("log_evidence").asDouble()).isCloseTo(logEvidence, within(4 * error + bias));
        }

        private double[] cross(double[] weights) {
            return Arrays.stream(covariance)
                    .mapToDouble(row -> dot(row, weights))
                    .toArray();
        }

        private static double dot(double[] a, double[] b) {
            return IntStream.range(0, a.length).mapToDouble(i -> a[i] * b[i]).sum();
        }
    }

    private static String lines(double[][] rows, String separator) {
        return Arrays.stream(rows)
                .map(row -> Arrays.stream(row).mapToObj(Double::toString).collect(Collectors.joining(separator)))
                .collect(Collectors.joining("\n", "", "\n"));
    }

    private Path study(String fieldPrior) throws IOException {
        Path study = Files.createDirectory(folder.resolve("study"));
        Files.writeString(study.resolve("cells.csv"), "x,y\n" + lines(CELLS, ","));
        Files.writeString(study.resolve("weights.txt"), lines(WEIGHTS, " "));
        Files.writeString(
                study.resolve("zones.asc"), "ncols 3\nnrows 2\nxllcorner 5\nyllcorner 0\ncellsize 10\n1 2 2\n1 1 2\n");
        double[][] readings = Arrays.stream(READINGS)
                .mapToObj(value -> new double[] {value, NOISE})
                .toArray(double[][]::new);
        Files.writeString(study.resolve("readings.csv"), "value,sd\n" + lines(readings, ","));
        Files.writeString(study.resolve("model.awk"), """
                FILENAME == "parameters.txt" { z[$1 == "slope" ? 1 : $1 == "base" ? 2 : 0] = $2; next }
                FILENAME == "lnk.txt" { z[2 + FNR] = $1; next }
                { sum = 0; for (i = 1; i <= NF; i++) sum += $i * z[i]; printf "%.17g\\n", sum > "predictions.txt" }
                """);
        return Files.writeString(study.resolve("study.toml"), """
                [model]
                type = "command"
                command = ["awk", "-f", "model.awk", "parameters.txt", "lnk.txt", "weights.txt"]
                fields = [{ name = "lnk", points = "cells.csv" }]
                forecasts = [{ name = "flow" }]

                [prior]
                type = "joint"
                fields = [{ name = "lnk", mean = -1, sd = 0.8, %s }]
                parameters = [
                  { name = "slope", distribution = "normal", mean = 0.5, sd = 2, unit = "m/d" },
                  { name = "base", distribution = "normal", mean = 0, sd = 1 },
                ]

                [observations]
                file = "readings.csv"

                [sampler]
                type = "linear"
                seed = 1
                """.formatted(fieldPrior));
    }

    @Test
    void aZonedFieldWithTwoScalarsMatchesItsClosedFormAfterAResume() throws IOException {
        Path study = study("type = \"zoned\", zones = \"zones.asc\", report = \"lnk\"");
        Tacit.briefly(folder)
                .run("run", study, "--out", "r", "--samples", SAMPLES / 2)
                .finished();
        // The run folder must have its own points and zones.
        Files.move(study.getParent(), folder.resolve("gone"));
        Tacit.briefly(folder).run("resume", "r", "--samples", SAMPLES).expect(0);

        JsonNode summary = Tacit.summary(folder.resolve("r"));
        // Zone 1 is the cells with x + y below 30.
        ClosedForm exact = new ClosedForm((p, q) -> (p[0] + p[1] < 30) == (q[0] + q[1] < 30) ? 1 : 0);
        // Differences of a linear model are exact but for rounding: 1e-16 over a step of 1e-8 or more.
        exact.assertMatchesRun(summary, 1e-6);
        exact.assertMatches(summary.at("/parameters/2"), 0, 0, 0, 1);
        exact.assertMatches(summary.at("/parameters/3"), 0, 0, 1);
        assertThat(summary.get("parameters").findValuesAsText("name"))
                .containsExactly("slope", "base", "lnk.lnk1", "lnk.lnk2");
        assertThat(summary.at("/parameters/0/unit").asText()).isEqualTo("m/d");
    }

    @Test
    void theMapAndTheCostArePrintedWithUnitsAndWholeCounts() throws IOException {
        Path study = study("type = \"zoned\", zones = \"zones.asc\"");
        Tacit tacit = Tacit.briefly(folder);
        assertThat(tacit.run("optimize", study).expect(0).out())
                .contains("slope (m/d)")
                .containsPattern("It cost \\d+ solves, and the Hessian \\d+\\.");
        assertThat(tacit.run("run", study, "--out", "r", "--samples", 50)
                        .finished()
                        .out())
                .containsPattern("\\(MAP \\d+, Hessian \\d+, sampling \\d+\\)");
    }

    @Test
    void aGaussianFieldWithTwoScalarsMatchesItsClosedFormAndIsReportedAndExported() throws IOException {
        Path study = study("type = \"kl\", length = [25, 30], variance = 0.99999999");
        Tacit.briefly(folder)
                .run("run", study, "--out", "r", "--samples", SAMPLES)
                .expect(0);
        Tacit.briefly(folder).run("-c", "report r; export r").expect(0);

        JsonNode summary = Tacit.summary(folder.resolve("r"));
        ClosedForm exact =
                new ClosedForm((p, q) -> Math.exp(-Math.pow((p[0] - q[0]) / 25, 2) - Math.pow((p[1] - q[1]) / 30, 2)));
        // The modes left out carry 1e-8 of the variance, some 100 times that at the corners, against a noise's of 0.09.
        exact.assertMatchesRun(summary, 1e-3);
        List<String> names = summary.get("parameters").findValuesAsText("name");
        assertThat(names).startsWith("slope", "base", "lnk.theta1", "lnk.theta2");
        assertThat(folder.resolve("r/report.html")).content().contains("slope", "m/d", "lnk");
        assertThat(Files.readAllLines(folder.resolve("r/export/draws.csv")).get(0))
                .contains(String.join(",", names));

        // The grid has north at the top, whatever the order of the points.
        List<String> grid = Files.readAllLines(folder.resolve("r/export/field_map.asc"));
        assertThat(grid).startsWith("ncols 3", "nrows 2", "xllcorner 5.0", "yllcorner 0.0", "cellsize 10.0");
        for (int i = 0; i < CELLS.length; i++) {
            String[] row = grid.get(grid.size() - 1 - (int) (CELLS[i][1] / 10)).split(" ", -1);
            assertThat(Double.parseDouble(row[(int) (CELLS[i][0] / 10) - 1]))
                    .isCloseTo(exact.mean[2 + i], within(1e-3));
        }
    }
}
