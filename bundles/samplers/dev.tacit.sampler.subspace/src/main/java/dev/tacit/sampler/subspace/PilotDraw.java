package dev.tacit.sampler.subspace;

import dev.tacit.math.Logs;
import dev.tacit.math.Vectors;
import dev.tacit.sampling.StateCodec;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;

/**
 * One of the first draws at a mode, from which the later ones are tuned.
 *
 * @param aim the offset from the mode that the map took to the root
 * @param score the gradient of the posterior's log density by that offset. Empty where it is not known
 */
record PilotDraw(double[] aim, double[] root, double logWeight, double logDeterminant, double[] score) {
    /** Weights that sum to 1, each cut at the root of the count times the mean (Ionides, 2008). */
    static double[] shares(List<PilotDraw> draws) {
        double[] logs = draws.stream().mapToDouble(PilotDraw::logWeight).toArray();
        double most = Logs.sum(logs) - Math.log(logs.length) / 2;
        return Logs.shares(Arrays.stream(logs).map(log -> Math.min(log, most)).toArray());
    }

    /** mean(w^2) / mean(w)^2. */
    static double r(List<PilotDraw> draws) {
        double[] shares =
                Logs.shares(draws.stream().mapToDouble(PilotDraw::logWeight).toArray());
        return shares.length * Vectors.dot(shares, shares);
    }

    void save(DataOutput out) throws IOException {
        StateCodec.write(out, new double[][] {aim, root, {logWeight, logDeterminant}, score});
    }

    static PilotDraw restore(DataInput in) throws IOException {
        double[][] parts = StateCodec.matrix(in);
        return new PilotDraw(parts[0], parts[1], parts[2][0], parts[2][1], parts[3]);
    }
}
