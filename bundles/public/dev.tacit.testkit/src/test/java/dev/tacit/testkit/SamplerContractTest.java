package dev.tacit.testkit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tacit.api.inference.Draw;
import dev.tacit.api.inference.Evaluation;
import dev.tacit.api.inference.Mode;
import dev.tacit.api.inference.Sampler;
import dev.tacit.api.inference.Sampling;
import dev.tacit.api.inference.SamplingJob;
import dev.tacit.api.inference.Target;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.random.RandomGenerator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The contract passes importance sampling from the prior, and catches it when it is broken. */
class SamplerContractTest extends SamplerContract {
    private enum Fault {
        NONE,
        TEMPERED,
        WRONG_EVIDENCE,
        COARSE_MODEL,
        RANDOMNESS_BY_BATCH,
        FORGETS_ITS_PLACE
    }

    private Fault fault = Fault.NONE;

    @Override
    protected Sampler sampler() {
        return new Sampler() {
            @Override
            public String description() {
                return "Weights draws from the prior.";
            }

            @Override
            public Sampling start(SamplingJob job) {
                return new FromPrior(job);
            }
        };
    }

    @Override
    protected Set<Claim> claims() {
        return Set.of(Claim.EXACT, Claim.SEVERAL_MODES);
    }

    @ParameterizedTest
    @ValueSource(strings = {"TEMPERED", "WRONG_EVIDENCE", "COARSE_MODEL"})
    void catchesWrongWeights(String name) {
        fault = Fault.valueOf(name);
        assertThatThrownBy(() -> assertRecovers(Problem.curved())).hasMessageContaining("but should be");
    }

    @Test
    void catchesDrawsThatDoNotRepeat() {
        fault = Fault.RANDOMNESS_BY_BATCH;
        assertThatThrownBy(this::drawsDoNotDependOnHowTheCallsAreCut).isInstanceOf(AssertionError.class);
        fault = Fault.FORGETS_ITS_PLACE;
        assertThatThrownBy(this::drawsDoNotDependOnSavingAndRestoring).isInstanceOf(AssertionError.class);
    }

    @Test
    void theTwoModesDifferInMassAndAreFarApart() {
        List<Mode> modes = Problem.twoModes().modes();
        assertThat(Math.abs(modes.get(0).logMass() - modes.get(1).logMass())).isBetween(0.5, 2.0);
        assertThat(Math.abs(modes.get(0).whiten(modes.get(1).theta())[0])).isGreaterThan(10);
    }

    private final class FromPrior implements Sampling {
        private final SamplingJob job;
        private long index;

        FromPrior(SamplingJob job) {
            this.job = job;
        }

        @Override
        public Kind kind() {
            return Kind.WEIGHTED;
        }

        @Override
        public List<Draw> next(int wanted) {
            double[][] thetas = new double[wanted][job.target().dimension()];
            for (double[] theta : thetas) {
                RandomGenerator random = job.randomness().at(fault == Fault.RANDOMNESS_BY_BATCH ? wanted : 0, index++);
                Arrays.setAll(theta, i -> random.nextGaussian());
            }
            Target target = fault == Fault.COARSE_MODEL ? job.target().levels().get(0) : job.target();
            return target.values(thetas).stream().map(this::weigh).toList();
        }

        private Draw weigh(Evaluation point) {
            double misfit = point.value()
                    - Arrays.stream(point.theta()).map(x -> x * x / 2).sum();
            return Draw.weighted(
                    point, -misfit * (fault == Fault.TEMPERED ? 0.8 : 1) + (fault == Fault.WRONG_EVIDENCE ? 0.05 : 0));
        }

        @Override
        public void save(DataOutput out) throws IOException {
            out.writeLong(fault == Fault.FORGETS_ITS_PLACE ? 0 : index);
        }

        @Override
        public void restore(DataInput in) throws IOException {
            index = in.readLong();
        }
    }
}
