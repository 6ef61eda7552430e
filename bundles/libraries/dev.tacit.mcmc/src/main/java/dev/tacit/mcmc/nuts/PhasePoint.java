package dev.tacit.mcmc.nuts;

import dev.tacit.api.inference.Evaluation;
import dev.tacit.api.inference.Precision;
import dev.tacit.math.Vectors;
import dev.tacit.sampling.StateCodec;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.random.RandomGenerator;

/**
 * A point with a momentum p, for the mass matrix M. It carries the velocity M^-1 p and the pull M^-1 grad F, so that a
 * leapfrog step applies M^-1 only once.
 */
record PhasePoint(Evaluation point, double[] momentum, double[] velocity, double[] pull) {
    /** With a momentum from N(0, M). */
    static PhasePoint kicked(Evaluation point, Precision mass, RandomGenerator random) {
        double[] z = Vectors.gaussian(mass.dimension(), random);
        return new PhasePoint(point, mass.root(z), mass.inverseRoot(z), mass.solve(point.gradient()));
    }

    double energy() {
        return point.value() + Vectors.dot(momentum, velocity) / 2;
    }

    /** Where a leapfrog step lands. */
    double[] ahead(double step) {
        return Vectors.plus(point.theta(), step, Vectors.plus(velocity, -step / 2, pull));
    }

    /** Finishes that step, given the gradient there. */
    PhasePoint arrive(Evaluation reached, double step, Precision mass) {
        double[] newPull = mass.solve(reached.gradient());
        return new PhasePoint(
                reached,
                Vectors.plus(momentum, -step / 2, Vectors.plus(point.gradient(), 1, reached.gradient())),
                Vectors.plus(velocity, -step / 2, Vectors.plus(pull, 1, newPull)),
                newPull);
    }

    void save(DataOutput out) throws IOException {
        StateCodec.write(out, point, true);
        StateCodec.write(out, momentum);
        StateCodec.write(out, velocity);
        StateCodec.write(out, pull);
    }

    static PhasePoint read(DataInput in) throws IOException {
        return new PhasePoint(
                StateCodec.point(in), StateCodec.vector(in), StateCodec.vector(in), StateCodec.vector(in));
    }
}
