package dev.tacit.sampler.ensemble;

import dev.tacit.math.Vectors;
import dev.tacit.sampling.StateCodec;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Arrays;
import java.util.SortedMap;
import java.util.TreeMap;

/**
 * One update, as the few numbers that make it from the earlier points: theta = x - amounts (weights A L). A run is saved as
 * its moves, which are far smaller than its members where the parameters are many.
 *
 * @param used the members that ran well in the latest iteration
 * @param fresh whether the regression read their runs, or the same runs as the one before
 */
record EnsembleMove(
        int[] used, double[][] weights, SortedMap<Integer, Double> emphasis, double[][] amounts, boolean fresh) {
    /** @param jacobian weights A L */
    double[][] applied(double[][] prior, double[][] jacobian) {
        if (jacobian.length == 0) {
            return prior;
        }
        double[][] moved = Matrices.times(amounts, jacobian);
        Arrays.setAll(moved, i -> Vectors.plus(prior[i], -1, moved[i]));
        return moved;
    }

    void save(DataOutput out) throws IOException {
        StateCodec.writeList(out, Arrays.stream(used).boxed().toList(), out::writeInt);
        StateCodec.write(out, weights);
        StateCodec.writeList(out, emphasis.entrySet(), entry -> {
            out.writeInt(entry.getKey());
            out.writeDouble(entry.getValue());
        });
        StateCodec.write(out, amounts);
        out.writeBoolean(fresh);
    }

    static EnsembleMove restore(DataInput in) throws IOException {
        int[] used = StateCodec.list(in, in::readInt).stream()
                .mapToInt(Integer::intValue)
                .toArray();
        double[][] weights = StateCodec.matrix(in);
        SortedMap<Integer, Double> emphasis = new TreeMap<>();
        StateCodec.list(in, () -> emphasis.put(in.readInt(), in.readDouble()));
        return new EnsembleMove(used, weights, emphasis, StateCodec.matrix(in), in.readBoolean());
    }
}
