package dev.tacit.core.fit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.tacit.math.Vectors;
import dev.tacit.store.data.ProblemRecord;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class SerialCorrelationTest {
    private static ProblemRecord.Reading reading(String group, double time) {
        return new ProblemRecord.Reading("", "", Double.NaN, Double.NaN, Double.NaN, time, group, 0, 1, null);
    }

    private static double[] series(double correlation, SplittableRandom random) {
        return DoubleStream.iterate(
                        random.nextGaussian(),
                        last -> correlation * last + Math.sqrt(1 - correlation * correlation) * random.nextGaussian())
                .limit(100)
                .toArray();
    }

    /** Of 1,000 series of 100 readings, each less its least-squares line. */
    private static long alarms(double correlation) {
        SplittableRandom random = new SplittableRandom(1);
        double[] x = IntStream.range(0, 100).mapToDouble(i -> i - 49.5).toArray();
        List<ProblemRecord.Reading> readings =
                Arrays.stream(x).mapToObj(time -> reading("", time)).toList();
        return Stream.generate(() -> series(correlation, random))
                .limit(1000)
                .map(errors -> {
                    double mean = Arrays.stream(errors).average().orElseThrow();
                    return Arrays.stream(Vectors.plus(errors, -Vectors.dot(errors, x) / Vectors.dot(x, x), x))
                            .map(e -> e - mean)
                            .toArray();
                })
                .filter(residuals -> SerialCorrelation.of(readings, residuals).matters())
                .count();
    }

    @Test
    void itFindsCorrelatedSeriesAndSparesIndependentOnes() {

        assertThat(alarms(0.7)).isGreaterThanOrEqualTo(900);
        assertThat(alarms(0)).isLessThanOrEqualTo(50);
    }

    @Test
    void neighboursAreThoseInTimeWithinAGroup() {
        List<ProblemRecord.Reading> readings = IntStream.range(0, 40)
                .mapToObj(i -> reading("g" + i % 2, i * 7 % 40))
                .toList();
        // One sign in each group, which turns half way through in time: 36 of the 38 pairs agree.
        double[] scores = readings.stream()
                .mapToDouble(r -> r.group().equals("g0") == r.time() < 20 ? 1 : -1)
                .toArray();
        assertThat(SerialCorrelation.of(readings, scores).value()).isCloseTo(34 / 38.0, within(1e-12));
    }

    @Test
    void wellsThatTakeTurnsAreToldApartByTheirNames() {
        List<ProblemRecord.Reading> readings = IntStream.range(0, 40)
                .mapToObj(i -> new ProblemRecord.Reading(
                        "w" + i % 2, "", Double.NaN, Double.NaN, Double.NaN, i, "", 0, 1, null))
                .toList();
        double[] scores = IntStream.range(0, 40).mapToDouble(i -> i % 2 - 0.5).toArray();
        assertThat(SerialCorrelation.of(readings, scores).value()).isCloseTo(1, within(1e-12));
    }
}
