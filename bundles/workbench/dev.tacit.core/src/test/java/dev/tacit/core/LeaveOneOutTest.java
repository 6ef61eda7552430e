package dev.tacit.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.tacit.api.noise.Noise;
import dev.tacit.store.data.LeaveOneOut;
import dev.tacit.store.data.Summary;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ejml.simple.SimpleMatrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** For a line with a normal prior, the readings are jointly normal with covariance K = X X' + noise. */
class LeaveOneOutTest {
    private static final int DRAWS = 16_000;
    private static final double SD = 0.5;
    private static final double[] Y = {0.1, -0.6, 0.5, 0.2, 0.9, 0.3, 1.4, 0.8, 1.0, 1.9, 1.2, 1.7};

    @TempDir
    Path folder;

    private TestWorkbench line(double[] x) throws IOException {
        return TestWorkbench.line(
                folder,
                x,
                IntStream.range(0, Y.length)
                        .mapToObj(i -> Y[i] + "," + SD + "," + i)
                        .collect(Collectors.joining("~", "value,sd,time~", "~")));
    }

    private static double[] places() {
        return IntStream.range(0, Y.length).mapToDouble(i -> (i - 5.5) / 5).toArray();
    }

    @ParameterizedTest
    @CsvSource({"linear, 0", "linear, 0.6", "nuts, 0"})
    void agreesWithTheClosedForm(String sampler, double correlation) throws IOException {
        double[] x = places();
        String noise = correlation > 0 ? "{ type = 'ar1', correlation = " + correlation + " }" : "{ type = 'normal' }";
        Summary summary =
                line(x).summary("sampler.type=" + sampler, "sampler.samples=" + DRAWS, "observations.noise=" + noise);

        SimpleMatrix k = new SimpleMatrix(Y.length, Y.length);
        for (int i = 0; i < Y.length; i++) {
            for (int j = 0; j < Y.length; j++) {
                k.set(i, j, 1 + x[i] * x[j] + SD * SD * Math.pow(correlation, Math.abs(i - j)));
            }
        }
        SimpleMatrix precision = k.invert();
        SimpleMatrix pull = precision.mult(new SimpleMatrix(Y));
        LeaveOneOut left = summary.leaveOneOut();
        // No leverage is above 0.3, so the weights' relative variance is under 2.
        double error = Math.sqrt(2 / Math.min(DRAWS, summary.ess()));
        for (int i = 0; i < Y.length; i++) {
            double p = precision.get(i, i);
            LeaveOneOut.Omitted reading = left.readings().get(i);
            assertThat(reading.elpd())
                    .isCloseTo(
                            Math.log(p / (2 * Math.PI)) / 2 - pull.get(i) * pull.get(i) / (2 * p), within(4 * error));
            if (correlation == 0) {
                double sd = Math.sqrt(1 / p - SD * SD);
                assertThat(reading.mean()).isCloseTo(Y[i] - pull.get(i) / p, within(4 * error * sd));
                assertThat(reading.sd()).isCloseTo(sd, within(4 * error * sd));
            }
        }
        assertThat(left.unsound()).isZero();
    }

    @Test
    void marksAReadingThatAloneFixesAParameter() throws IOException {
        double[] x = new double[Y.length];
        x[3] = 50;

        List<LeaveOneOut.Omitted> readings =
                line(x).summary("sampler.samples=" + DRAWS).leaveOneOut().readings();

        assertThat(IntStream.range(0, Y.length).filter(i -> !readings.get(i).sound()))
                .containsExactly(3);
    }

    @Test
    void anApproximationHasNone() throws IOException {
        assertThat(line(places()).summary("sampler.type=laplace").leaveOneOut()).isNull();
    }

    @ParameterizedTest
    @ValueSource(strings = {"normal", "student-t", "log-normal", "ar1"})
    void drawnNoiseParametersActAsStatedOnes(String type) throws IOException {
        TestWorkbench bench =
                TestWorkbench.line(folder, new double[] {1, 2, 3}, "value,sd,time~1,0.1,0~2,0.2,1~4,0.3,3~");
        double[] predictions = {1.2, 2.1, 3.5};
        Noise estimated =
                stored(bench, "observations.noise={ type = '" + type + "' }", "observations.estimate_noise=true");
        Files.writeString(folder.resolve("data.csv"), "value,sd,time\n1,0.2,0\n2,0.4,1\n4,0.6,3\n");
        boolean linked = type.equals("ar1");
        Noise stated =
                stored(bench, "observations.noise={ type = '" + type + "'" + (linked ? ", correlation = 0.3 }" : " }"));
        double[] drawn = linked ? new double[] {2, 0.3} : new double[] {2};

        assertThat(estimated.logDensities(predictions, drawn).orElseThrow())
                .containsExactly(stated.logDensities(predictions, new double[0]).orElseThrow(), within(1e-12));
        assertThat(estimated
                        .replicate(predictions, drawn, new SplittableRandom(1))
                        .orElseThrow())
                .containsExactly(stated.simulate(predictions, new SplittableRandom(1)), within(1e-12));
    }

    private static Noise stored(TestWorkbench bench, String... overrides) {
        String[] brief = Stream.concat(Stream.of(overrides), Stream.of("sampler.samples=10"))
                .toArray(String[]::new);
        return bench.workbench.noiseOf(bench.run(brief).folder(), bench).orElseThrow();
    }
}
