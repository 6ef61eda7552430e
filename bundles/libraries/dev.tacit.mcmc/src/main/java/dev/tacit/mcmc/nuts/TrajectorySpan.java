package dev.tacit.mcmc.nuts;

import dev.tacit.api.inference.Evaluation;
import dev.tacit.math.Logs;
import dev.tacit.math.Vectors;
import dev.tacit.sampling.StateCodec;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;

/**
 * 2^depth consecutive points of a trajectory: the ends, the sums of momenta and weights, and one picked by weight.
 *
 * @param pickEnergy the Hamiltonian at the pick
 * @param turned whether it, or any span that it was joined from, turns back
 */
record TrajectorySpan(
        PhasePoint first,
        PhasePoint last,
        double[] momenta,
        double logWeight,
        Evaluation pick,
        double pickEnergy,
        int depth,
        boolean turned) {
    static TrajectorySpan of(PhasePoint phase, double logWeight) {
        return new TrajectorySpan(phase, phase, phase.momentum(), logWeight, phase.point(), phase.energy(), 0, false);
    }

    TrajectorySpan reversed() {
        return new TrajectorySpan(last, first, momenta, logWeight, pick, pickEnergy, depth, turned);
    }

    /** This span and then the next, with the next one's pick if {@code moveOn}. */
    TrajectorySpan join(TrajectorySpan next, boolean moveOn) {
        double[] sum = Vectors.plus(momenta, 1, next.momenta);
        return new TrajectorySpan(
                first,
                next.last,
                sum,
                Logs.sum(logWeight, next.logWeight),
                moveOn ? next.pick : pick,
                moveOn ? next.pickEnergy : pickEnergy,
                depth + 1,
                turned || next.turned || turnsWith(next));
    }

    /** Whether the two together turn back. The checks across the seam catch orbits that have gone right round. */
    private boolean turnsWith(TrajectorySpan next) {
        return turns(first, next.last, Vectors.plus(momenta, 1, next.momenta))
                || turns(first, next.first, Vectors.plus(momenta, 1, next.first.momentum()))
                || turns(last, next.last, Vectors.plus(next.momenta, 1, last.momentum()));
    }

    private static boolean turns(PhasePoint one, PhasePoint other, double[] momenta) {
        return Vectors.dot(one.velocity(), momenta) <= 0 || Vectors.dot(other.velocity(), momenta) <= 0;
    }

    void save(DataOutput out) throws IOException {
        first.save(out);
        last.save(out);
        StateCodec.write(out, momenta);
        out.writeDouble(logWeight);
        StateCodec.write(out, pick, true);
        out.writeDouble(pickEnergy);
        out.writeInt(depth);
        out.writeBoolean(turned);
    }

    static TrajectorySpan read(DataInput in, boolean withEnergy) throws IOException {
        return new TrajectorySpan(
                PhasePoint.read(in),
                PhasePoint.read(in),
                StateCodec.vector(in),
                in.readDouble(),
                StateCodec.point(in),
                withEnergy ? in.readDouble() : Double.NaN,
                in.readInt(),
                in.readBoolean());
    }
}
