package dev.tacit.prior.independent;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.tacit.api.InputException;
import dev.tacit.api.Settings;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DistributionsTest {
    private static ScalarDistribution read(String entry) {
        return DistributionReader.read(Settings.of(IndependentPriorTest.entry(entry)));
    }

    /** From mpmath, by bisection on its incomplete gamma and beta functions with 60 digits. */
    @ParameterizedTest
    @CsvSource({
        "distribution=gamma shape=2.5 scale=2, 0.3, 5.285076492149768, 3.316201149614548",
        "distribution=gamma shape=2.5 scale=2, -9, 8.524613904048782e-8, 3.105865746073576e-7",
        "distribution=gamma shape=2.5 scale=2, 12, 163.4995533008667, 24.61050912108021",
        "distribution=gamma shape=0.05 scale=2, -3, 4.71852709126605e-58, 3.098277989317679e-56",
        "distribution=gamma shape=0.001 scale=2, 2.5, 0.002217966853132044, 0.03916347653592876",
        "distribution=gamma shape=400.0 scale=2, -30, 109.3960023761998, 9.510566800810196",
        "distribution=gamma shape=3.0 scale=2, 45, 2060.820625524291, 90.21934414565842",
        "distribution=gamma shape=400.0 scale=2, -45, 24.07940080232081, 2.794154795107336",
        "distribution=beta alpha=2.0 beta=5.0, -0.4, 0.1999748772743623, 0.1498495051820214",
        "distribution=beta alpha=2.0 beta=5.0, -20, 1.354898303343891e-45, 1.358268820750618e-44",
        "distribution=beta alpha=0.5 beta=0.5, -6, 2.401657645396643e-18, 2.958113366249353e-17",
        "distribution=beta alpha=30.0 beta=0.7, -12, 0.08443969350950351, 0.03397704278989385",
        "distribution=beta alpha=300.0 beta=200.0, -45, 0.01121068344188548, 0.001695137643357141",
        "distribution=beta alpha=2.0 beta=5.0 lower=-1 upper=0, 20, -1.356284133880058e-18, 5.438632395011465e-18",
        "distribution=beta alpha=0.01 beta=3.0 lower=-1 upper=0, 1.5, -0.9997768554859028, 0.003098386080181979",
        "distribution=triangular lower=0 mode=1 upper=4, -0.9, 0.8580445800697292, 0.6202131126500009",
        "distribution=triangular lower=0 mode=1 upper=4, 0.2, 1.753027929249951, 1.044185726380455",
        "distribution=triangular lower=0 mode=1 upper=4, -30, 4.430220729105125e-99, 6.652698477063079e-98",
        "distribution=triangular lower=0 mode=0 upper=4, -20, 5.507248237212467e-89, 1.104189672431953e-87",
        "distribution=triangular lower=-4 mode=0 upper=0, 20, -5.507248237212467e-89, 1.104189672431953e-87",
        "distribution=log-uniform lower=0.001 upper=100, 0.7, 6.168530819028687, 22.17559848900966",
        "distribution=log-uniform lower=0.001 upper=100, -8, 0.001000000000000007, 5.816642041358503e-17"
    })
    void quantilesAreAccurateInTheTails(String entry, double theta, double value, double slope) {
        // Beyond theta = 36 the tail is a series, good to a few parts in 1e6.
        double percent = Math.abs(theta) > 36 ? 3e-4 : 1e-9;
        assertThat(read(entry).value(theta)).isCloseTo(value, withinPercentage(percent));
        assertThat(Math.exp(read(entry).logSlope(theta))).isCloseTo(slope, withinPercentage(percent));
    }

    @ParameterizedTest
    @CsvSource({
        "distribution=gamma mean=6 sd=3, distribution=gamma shape=4 scale=1.5",
        "distribution=gamma shape=4 rate=0.5, distribution=gamma shape=4 scale=2",
        "distribution=beta mean=14 sd=2 lower=10 upper=20, distribution=beta alpha=2 beta=3 lower=10 upper=20"
    })
    void otherKeysGiveTheSameDistribution(String first, String second) {
        assertThat(read(first).value(1.3)).isCloseTo(read(second).value(1.3), withinPercentage(1e-10));
    }

    @Property(seed = "1", tries = 500)
    void gammaAndBetaRiseWhateverTheirShapes(
            @ForAll @DoubleRange(min = -3, max = 8) double first,
            @ForAll @DoubleRange(min = -3, max = 8) double second,
            @ForAll @DoubleRange(min = -60, max = 60) double theta) {
        double a = Math.pow(10, first);
        for (LogConcaveDensity density :
                List.of(new GammaScalar(a, 1), new BetaScalar(a, Math.pow(10, second), 0, 1))) {
            double u = density.quantile(theta);
            assertThat(density.quantile(theta + 0.01)).isFinite().isGreaterThan(u);
            assertThat(density.logQuantileSlope(theta, u)).isFinite();
        }
    }

    @ParameterizedTest
    @CsvSource({
        "distribution=uniform lower=2 upper=2, \"fixed\" and value = 2.0",
        "distribution=log-uniform lower=-3 upper=2, not their logarithms",
        "distribution=triangular lower=0 mode=3 upper=2, outside the bounds",
        "distribution=gamma shape=2 rate=1 scale=1, shape and rate",
        "distribution=gamma mean=-2 sd=1, needs a mean",
        "distribution=beta mean=0.5 sd=0.6, no beta prior"
    })
    void refusesWithTheCure(String entry, String message) {
        assertThatThrownBy(() -> read(entry)).isInstanceOf(InputException.class).hasMessageContaining(message);
    }
}
