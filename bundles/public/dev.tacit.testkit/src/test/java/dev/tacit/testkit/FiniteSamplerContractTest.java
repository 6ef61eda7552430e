package dev.tacit.testkit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tacit.api.inference.Draw;
import dev.tacit.api.inference.Evaluation;
import dev.tacit.api.inference.Sampler;
import dev.tacit.api.inference.Sampling;
import dev.tacit.api.inference.SamplingJob;
import dev.tacit.api.inference.Suitability;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.random.RandomGenerator;
import org.junit.jupiter.api.Test;

/** The contract passes a sampler that needs no modes, states no evidence, and ends before it has given {@code samples()}. */
class FiniteSamplerContractTest extends SamplerContract {
    private static final int MEMBERS = 500;

    private List<String> names = List.of("tries");
    private boolean spends;

    @Override
    protected Sampler sampler() {
        return new Sampler() {
            @Override
            public String description() {
                return "Rejection from the prior.";
            }

            @Override
            public Set<Need> needs(SamplingJob job) {
                return Set.of(Need.RESIDUALS);
            }

            @Override
            public Optional<Suitability> suitability(SamplingJob job) {
                job.target().values(new double[spends ? 1 : 0][job.target().dimension()]);
                return Optional.of(new Suitability(Suitability.FALLBACK, "is exact"));
            }

            @Override
            public Sampling start(SamplingJob job) {
                assertThat(job.modes()).isEmpty();
                return new Rejection(job);
            }
        };
    }

    @Override
    protected Set<Claim> claims() {
        return Set.of();
    }

    @Test
    void catchesAMissingStatistic() {
        names = List.of("tries", "energy");
        assertThatThrownBy(this::eachDrawHasTheStatisticsThatAreNamed).hasMessageContaining("one number for each");
    }

    @Test
    void catchesASolveSpentOnSuitability() {
        spends = true;
        assertThatThrownBy(this::declaresItselfAndStartsWithoutASolve).hasMessageContaining("in suitability()");
    }

    private final class Rejection implements Sampling {
        private final SamplingJob job;
        private int given;

        Rejection(SamplingJob job) {
            this.job = job;
        }

        @Override
        public Kind kind() {
            return Kind.APPROXIMATE;
        }

        @Override
        public List<Draw> next(int wanted) {
            assertThat(finished()).isFalse();
            RandomGenerator random = job.randomness().at(0, given++);
            for (int tries = 1; ; tries++) {
                double[] theta = DerivativeChecks.gaussian(job.target().dimension(), random);
                Evaluation point = job.target().values(new double[][] {theta}).get(0);
                if (!point.failed() && random.nextExponential() > misfit(point)) {
                    return List.of(Draw.weighted(point, 0).withStatistics(tries));
                }
            }
        }

        private double misfit(Evaluation point) {
            return Arrays.stream(job.target().whitening(point.outputs()).residuals())
                    .map(r -> r * r / 2)
                    .sum();
        }

        @Override
        public boolean finished() {
            return given == MEMBERS;
        }

        @Override
        public List<String> statistics() {
            return names;
        }

        @Override
        public void save(DataOutput out) throws IOException {
            out.writeInt(given);
        }

        @Override
        public void restore(DataInput in) throws IOException {
            given = in.readInt();
        }
    }
}
