package dev.tacit.mcmc.tuning;

import dev.tacit.api.inference.Mode;
import dev.tacit.mcmc.kernel.DerivativeOrder;
import dev.tacit.mcmc.kernel.Kernel;
import dev.tacit.sampling.StateCodec;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** The step size and the frame that all chains share while they are near one mode. */
public final class Tuning {
    private static final double SHORTEST_STEP = 1e-12;
    private static final double DECAY = 0.75;

    private final Kernel.Traits traits;
    private final Mode mode;
    private Mode frame;
    private double step;
    private double width;
    private boolean crossing;
    private long updates;
    private @Nullable MetricEstimator estimator;

    public Tuning(Kernel kernel, Mode mode) {
        this.traits = kernel.traits();
        this.mode = mode;
        this.frame = mode;
        this.step = Math.min(kernel.firstStep(mode), traits.longestStep());
    }

    public Mode frame() {
        return frame;
    }

    public void reframe(UnaryOperator<Mode> fromMode) {
        frame = fromMode.apply(mode);
    }

    /** Unknown until {@link #cross}, since the frame is fitted as well with shorter moves. */
    public double width() {
        return crossing ? width : 0;
    }

    public void cross() {
        crossing = true;
    }

    public double step() {
        return step;
    }

    /** Robbins-Monro on the log of the step. The gain allows for the {@code company} that began with the same step. */
    public void learnStep(double acceptance, int company) {
        double gain = 2.0 / company / Math.pow(1 + (double) updates++ / company, DECAY);
        double next = step * Math.exp(gain * (acceptance - traits.acceptance()));
        step = Math.max(SHORTEST_STEP, Math.min(next, traits.longestStep()));
    }

    public MetricEstimator estimator() {
        if (estimator == null) {
            estimator = new MetricEstimator(frame, traits.need() != DerivativeOrder.VALUE);
        }
        return estimator;
    }

    public Optional<MetricEstimator> openEstimator() {
        return Optional.ofNullable(estimator);
    }

    /** Takes up what the window taught, and lets the step size move freely again. */
    public void endWindow() {
        if (estimator != null) {
            MetricEstimator.Fit fit = estimator.fit();
            frame = fit.frame();
            width = fit.width();

            estimator = null;
        }
        updates = 0;
    }

    public void save(DataOutput out) throws IOException {
        out.writeDouble(step);
        out.writeDouble(width);
        out.writeBoolean(crossing);
        out.writeLong(updates);
        out.writeBoolean(frame != mode);
        if (frame != mode) {
            StateCodec.write(out, frame);
        }
        out.writeBoolean(estimator != null);
        if (estimator != null) {
            estimator.save(out);
        }
    }

    public void restore(DataInput in) throws IOException {
        step = in.readDouble();
        width = in.readDouble();
        crossing = in.readBoolean();
        updates = in.readLong();
        frame = in.readBoolean() ? StateCodec.mode(in) : mode;
        estimator = null;
        if (in.readBoolean()) {
            estimator().restore(in);
        }
    }
}
