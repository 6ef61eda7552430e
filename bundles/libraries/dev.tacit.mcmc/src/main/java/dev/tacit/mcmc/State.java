package dev.tacit.mcmc;

import dev.tacit.api.inference.Evaluation;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;

/** Where a chain stands. The Hessian is empty unless the kernel needs {@link Need#CURVATURE}. */
public record State(Evaluation point, double[][] hessian) {
    private static final double[][] NONE = {};

    public State(Evaluation point) {
        this(point, NONE);
    }

    public double[] theta() {
        return point.theta();
    }

    public double value() {
        return point.value();
    }

    public void save(DataOutput out, Need need) throws IOException {
        Wire.write(out, point, need != Need.VALUE);
        Wire.write(out, hessian);
    }

    public static State read(DataInput in) throws IOException {
        return new State(Wire.point(in), Wire.matrix(in));
    }
}
