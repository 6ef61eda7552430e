package dev.tacit.mcmc.kernel;

import dev.tacit.api.inference.Evaluation;
import dev.tacit.sampling.StateCodec;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;

/** Where a chain stands. The Hessian is empty unless the kernel needs {@link DerivativeOrder#CURVATURE}. */
public record ChainState(Evaluation point, double[][] hessian) {
    private static final double[][] NONE = {};

    public ChainState(Evaluation point) {
        this(point, NONE);
    }

    public double[] theta() {
        return point.theta();
    }

    public double value() {
        return point.value();
    }

    public void save(DataOutput out, DerivativeOrder need) throws IOException {
        StateCodec.write(out, point, need != DerivativeOrder.VALUE);
        StateCodec.write(out, hessian);
    }

    public static ChainState read(DataInput in) throws IOException {
        return new ChainState(StateCodec.point(in), StateCodec.matrix(in));
    }
}
