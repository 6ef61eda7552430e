package dev.tacit.sampler.multilevel;

import dev.tacit.api.inference.Curvature;
import dev.tacit.api.inference.Evaluation;
import dev.tacit.api.inference.Target;
import dev.tacit.maps.Deviate;
import dev.tacit.math.Vectors;
import dev.tacit.sampling.StateCodec;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Arrays;

/**
 * What makes a coarse level's outputs match the fine ones, and their Jacobian, at one mode.
 *
 * @param shifts the fine outputs less the coarse ones, at mu
 * @param slopes the fine Jacobian less the coarse one
 */
record LevelCorrection(double[] shifts, double[][] slopes) {
    /** Changes nothing where either level failed. */
    static LevelCorrection between(Curvature coarse, Curvature fine) {
        if (coarse.point().failed() || fine.point().failed()) {
            return new LevelCorrection(new double[0], new double[0][]);
        }
        double[][] slopes = new double[fine.jacobian().length][];
        Arrays.setAll(slopes, i -> Vectors.plus(fine.jacobian()[i], -1, coarse.jacobian()[i]));
        return new LevelCorrection(
                Vectors.plus(fine.point().outputs(), -1, coarse.point().outputs()), slopes);
    }

    /** The corrected level at mu + xi. */
    Evaluation apply(Target target, Deviate deviate, Evaluation coarse) {
        if (coarse.failed() || shifts.length == 0) {
            return coarse;
        }
        double[] outputs = Vectors.plus(coarse.outputs(), 1, shifts);
        for (int i = 0; i < slopes.length; i++) {
            outputs[i] += Vectors.dot(slopes[i], deviate.xi());
        }
        return Evaluation.of(coarse.theta(), target.objective(coarse.theta(), outputs), outputs);
    }

    void write(DataOutput out) throws IOException {
        StateCodec.write(out, shifts);
        StateCodec.write(out, slopes);
    }

    static LevelCorrection read(DataInput in) throws IOException {
        return new LevelCorrection(StateCodec.vector(in), StateCodec.matrix(in));
    }
}
