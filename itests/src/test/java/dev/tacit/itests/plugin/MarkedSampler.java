package dev.tacit.itests.plugin;

import dev.tacit.api.inference.Draw;
import dev.tacit.api.inference.Sampler;
import dev.tacit.api.inference.Sampling;
import dev.tacit.api.inference.SamplingJob;
import dev.tacit.api.inference.Target;
import java.io.DataInput;
import java.io.DataOutput;
import java.util.Collections;
import java.util.List;
import org.osgi.framework.FrameworkUtil;

/** A slow sampler whose every draw has the major version of its bundle as theta1, so that a result shows who drew it. */
public final class MarkedSampler implements Sampler {
    @Override
    public String description() {
        return "Marks its draws";
    }

    @Override
    public Sampling start(SamplingJob job) {
        double[] theta = job.mode().theta().clone();
        theta[0] = FrameworkUtil.getBundle(MarkedSampler.class).getVersion().getMajor();
        return new Marks(job.target(), theta);
    }

    /** Has no state to save. */
    public record Marks(Target target, double[] theta) implements Sampling {
        @Override
        public Kind kind() {
            return Kind.APPROXIMATE;
        }

        @Override
        public List<Draw> next(int wanted) {
            java.util.concurrent.locks.LockSupport.parkNanos(5_000_000);
            Draw draw = Draw.weighted(target.values(new double[][] {theta}).get(0), 0);
            return Collections.nCopies(Math.min(wanted, 10), draw);
        }

        @Override
        public void save(DataOutput out) {}

        @Override
        public void restore(DataInput in) {}
    }
}
