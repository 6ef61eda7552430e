package dev.tacit.sampler.subspace;

import dev.tacit.api.StopException;
import dev.tacit.api.inference.Evaluation;
import dev.tacit.api.inference.JacobianProducts;
import dev.tacit.api.inference.Mode;
import dev.tacit.api.inference.Target;
import dev.tacit.api.noise.Whitening;
import dev.tacit.dense.Matrix;
import dev.tacit.math.Vectors;
import dev.tacit.sampling.StateCodec;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;

/**
 * The map at one mode mu. With a = V'(theta - mu) the informed coordinates, h the outputs and D = Q(mu) V,
 *
 * <pre>T(theta) = a + P (h(theta) - h(mu) - D a),    P = (I + D'W'W D)^-1 D'W'W</pre>
 *
 * is where a linear model would have to be to fit the same outputs. A draw of the linear map moves along V until T is its
 * own a. This is scalable randomize-then-optimize (Bardsley, Cui, Marzouk and Wang, arXiv:1903.00870). The whitening W
 * is frozen at mu, so any noise will do: it shapes the proposal, and F gives the weight.
 */
final class SubspaceMap {
    /** The products of one call hold at most this many numbers, which is 64 MB. */
    private static final int MOST_NUMBERS = 1 << 23;

    private final Target target;
    private final Mode mode;
    private final InformedDirections informed;
    private final double[] outputs;
    private final double[][] slopes;
    private final double[][] gain;

    /** D', P' and P D, laid out for products. */
    private final Matrix slopeRows;

    private final Matrix gainColumns;
    private final Matrix atMode;
    private double[] volumeSlope;
    private double[] shift;

    /** A point with ln |det T'| there. */
    record Volume(Evaluation point, double logDeterminant, boolean folded) {}

    private SubspaceMap(Target target, Mode mode, InformedDirections informed, double[] outputs, double[][] slopes) {
        this.target = target;
        this.mode = mode;
        this.informed = informed;
        this.outputs = outputs;
        this.slopes = slopes;
        this.gain = gain(target.whitening(outputs), slopes);
        this.slopeRows = Matrix.of(slopes, outputs.length);
        this.gainColumns = Matrix.of(gain, outputs.length).transposed();
        this.atMode = slopeRows.times(gainColumns).transposed();
        this.volumeSlope = new double[target.dimension()];
        this.shift = volumeSlope;
    }

    static SubspaceMap at(Target target, Mode mode, InformedDirections informed) {
        JacobianProducts centre = target.tangents(new double[][] {mode.theta()}, informed.vectors())
                .get(0);
        if (centre.point().failed()) {
            throw new StopException("The model failed at the MAP, where subspace needs its derivatives: "
                    + centre.point().failure().orElse(""));
        }
        SubspaceMap map = new SubspaceMap(target, mode, informed, centre.point().outputs(), centre.products());
        if (target.hasGradient()) {
            map.tilt(map.differenceVolume());
        }
        return map;
    }

    private static double[][] gain(Whitening whitening, double[][] slopes) {
        double[][] weights = Arrays.stream(slopes)
                .map(slope -> whitening.transposeTimes(whitening.times(slope)))
                .toArray(double[][]::new);
        DMatrixRMaj hessian = new DMatrixRMaj(
                Arrays.stream(weights).map(row -> Vectors.times(slopes, row)).toArray(double[][]::new));
        CommonOps_DDRM.addEquals(hessian, CommonOps_DDRM.identity(slopes.length));
        DMatrixRMaj gain = new DMatrixRMaj(slopes.length, slopes[0].length);
        if (!CommonOps_DDRM.solve(hessian, new DMatrixRMaj(weights), gain)) {
            throw new StopException("The Hessian has no inverse in floating point. Check the scale of the data's sd.");
        }
        return gain.get2DData();
    }

    /**
     * The gradient of ln det T' at mu, which is the sum over j of the derivative of Q' p_j along v_j. The differences
     * span one posterior sd. A direction in which the model fails adds nothing.
     */
    private double[] differenceVolume() {
        double[] slope = new double[target.dimension()];
        for (int j = 0; j < rank(); j++) {
            double step = 0.5 / Math.sqrt(informed.curvatures()[j]);
            double[] along = informed.vectors()[j];
            List<JacobianProducts> ends = target.adjoints(
                    new double[][] {Vectors.plus(mode.theta(), step, along), Vectors.plus(mode.theta(), -step, along)},
                    new double[][] {gain[j]});
            if (ends.stream().noneMatch(end -> end.point().failed())) {
                Vectors.add(
                        slope,
                        0.5 / step,
                        Vectors.plus(ends.get(0).products()[0], -1, ends.get(1).products()[0]));
            }
        }
        return Double.isFinite(Vectors.norm(slope)) ? slope : new double[slope.length];
    }

    private void tilt(double[] slope) {
        volumeSlope = slope;
        shift = Vectors.scaled(-1, mode.precision().solve(slope));
    }

    /** 1, and the linear term of ln det T' at the linear map's point and at the root. Between them lies most of the rest. */
    double[] features(double[] xi, double[] root) {
        return new double[] {
            1, Vectors.dot(volumeSlope, xi), Vectors.dot(volumeSlope, Vectors.plus(root, -1, mode.theta()))
        };
    }

    int rank() {
        return gain.length;
    }

    InformedDirections informed() {
        return informed;
    }

    /** What is added to the linear map's offset, to take the linear term out of the log weight. */
    double[] shift() {
        return shift;
    }

    /** T, from a point's informed coordinates and its outputs. */
    double[] apply(double[] coordinates, double[] at) {
        double[] linear = new Matrix(1, rank(), coordinates).times(slopeRows).entries();
        double[] bend = Vectors.plus(Vectors.plus(at, -1, outputs), -1, linear);
        return Vectors.plus(
                coordinates,
                1,
                new Matrix(1, bend.length, bend).times(gainColumns).entries());
    }

    /** T' = I + P (Q V - D) at each point, from {@link #rank} products on its one forward solve. */
    List<Volume> volumes(double[][] thetas) {
        int most = Math.max(1, MOST_NUMBERS / rank() / Math.max(target.dimension(), outputs.length));
        Matrix columns = target.hasGradient() ? informed.columns() : gainColumns;
        List<Volume> volumes = new ArrayList<>();
        for (int from = 0; from < thetas.length; from += most) {
            double[][] part = Arrays.copyOfRange(thetas, from, Math.min(thetas.length, from + most));
            for (JacobianProducts at :
                    target.hasGradient() ? target.adjoints(part, gain) : target.tangents(part, informed.vectors())) {
                volumes.add(at.point().failed() ? new Volume(at.point(), 0, false) : volume(at, columns));
            }
        }
        return volumes;
    }

    /** Tangents give the transpose, and P D = I - (I + D'W'W D)^-1 is symmetric, so one formula serves both. */
    private Volume volume(JacobianProducts at, Matrix columns) {
        double[] jacobian =
                Matrix.of(at.products(), columns.rows()).times(columns).entries();
        Vectors.add(jacobian, -1, atMode.entries());
        for (int j = 0; j < rank(); j++) {
            jacobian[j * rank() + j] += 1;
        }
        var lu = DecompositionFactory_DDRM.lu(rank(), rank());
        lu.decompose(DMatrixRMaj.wrap(rank(), rank(), jacobian));
        DMatrixRMaj upper = lu.getUpper(null);
        // The determinant itself may overflow, which keeps its sign, or underflow, which keeps that of its zero.
        boolean folded = Math.copySign(1, lu.computeDeterminant().real) < 0;
        double log = 0;
        for (int j = 0; j < rank(); j++) {
            log += Math.log(Math.abs(upper.get(j, j)));
        }
        return new Volume(at.point(), log, folded);
    }

    void save(DataOutput out) throws IOException {
        StateCodec.write(out, outputs);
        StateCodec.write(out, slopes);
        StateCodec.write(out, volumeSlope);
    }

    static SubspaceMap restore(DataInput in, Target target, Mode mode, InformedDirections informed) throws IOException {
        SubspaceMap map = new SubspaceMap(target, mode, informed, StateCodec.vector(in), StateCodec.matrix(in));
        map.tilt(StateCodec.vector(in));
        return map;
    }
}
