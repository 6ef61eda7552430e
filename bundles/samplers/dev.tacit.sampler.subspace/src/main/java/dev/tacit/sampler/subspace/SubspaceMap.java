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
import dev.tacit.spectral.Spectrum;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.decomposition.lu.LUDecompositionAlt_DDRM;
import org.ejml.dense.row.linsol.lu.LinearSolverLu_DDRM;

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
    static final int MOST_NUMBERS = 1 << 23;

    /** A fit is dropped if the pilot's mean log density falls by more. Steep scores can send the aims far from all mass. */
    private static final double MOST_LOSS = 1;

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

    /** Minus the slope of ln det T' by the aim, where tuning has made that differ from the slope by theta. */
    private double[] aimSlope;

    private AimGaussian aims;

    /** A point with ln |det T'| there, a pilot draw's {@link PilotDraw#score}, and the product with T'^-1. */
    record Volume(
            Evaluation point, double logDeterminant, boolean folded, double[] score, UnaryOperator<double[]> inverse) {
        /** Where T' is not known. */
        Volume(Evaluation point, double logDeterminant) {
            this(point, logDeterminant, false, new double[0], double[]::clone);
        }
    }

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
        this.aimSlope = volumeSlope;
        this.aims = new AimGaussian(mode.precision(), volumeSlope);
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
            map.volumeSlope = map.differenceVolume(mode.theta(), map.gain);
            // This shift takes the linear term out of the log weight. Near a fold it would take every aim beyond all
            // roots.
            double[] shift = Vectors.scaled(-1, mode.precision().solve(map.volumeSlope));
            RootSearch shifted = new RootSearch(map, shift);
            RootSearch.finish(target, List.of(shifted));
            if (shifted.stage() == RootSearch.Stage.SOLVED) {
                map.aims = new AimGaussian(mode.precision(), shift);
            }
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
     * The gradient of ln det T', which is the sum of the derivatives of Q' p_j along v_j, over the rows p_j of T'^-1 P.
     * The differences span one posterior sd. A direction in which the model fails adds nothing.
     */
    private double[] differenceVolume(double[] theta, double[][] rows) {
        double[] slope = new double[target.dimension()];
        for (int j = 0; j < rank(); j++) {
            double step = 0.5 / Math.sqrt(informed.curvatures()[j]);
            double[] along = informed.vectors()[j];
            List<JacobianProducts> ends = target.adjoints(
                    new double[][] {Vectors.plus(theta, step, along), Vectors.plus(theta, -step, along)},
                    new double[][] {rows[j]});
            if (ends.stream().noneMatch(end -> end.point().failed())) {
                Vectors.add(
                        slope,
                        0.5 / step,
                        Vectors.plus(ends.get(0).products()[0], -1, ends.get(1).products()[0]));
            }
        }
        return Double.isFinite(Vectors.norm(slope)) ? slope : new double[slope.length];
    }

    /** Fits the aims to the posterior, and takes the slope of ln det T' anew at its mean. Needs an adjoint. */
    void tune(List<PilotDraw> pilot) {
        AimGaussian fitted = AimGaussian.fitted(mode.precision(), pilot);
        double[] gains = pilot.stream()
                .mapToDouble(draw -> fitted.logDensity(draw.aim()) - aims.logDensity(draw.aim()))
                .toArray();
        if (Vectors.dot(PilotDraw.shares(pilot), gains) < -MOST_LOSS) {
            return;
        }
        aims = fitted;
        double[] mean = Vectors.combined(
                PilotDraw.shares(pilot), pilot.stream().map(PilotDraw::root).toArray(double[][]::new));
        JacobianProducts at = target.adjoints(new double[][] {mean}, gain).get(0);
        DMatrixRMaj rows = new DMatrixRMaj(rank(), outputs.length);
        if (!at.point().failed()
                && CommonOps_DDRM.solve(jacobian(at), new DMatrixRMaj(gain), rows)
                && Spectrum.finite(rows.get2DData())) {
            volumeSlope = differenceVolume(mean, rows.get2DData());
            double[] carried = score(at, new double[mean.length]);
            aimSlope = carried.length > 0 ? carried : aimSlope;
        }
    }

    /** 1, the linear terms of ln det T' at the aim and at the root, and the way between them. */
    double[] features(double[] aim, double[] root) {
        double[] offset = Vectors.plus(root, -1, mode.theta());
        return new double[] {
            1,
            Vectors.dot(volumeSlope, aim),
            Vectors.dot(aimSlope, aim),
            Vectors.dot(volumeSlope, offset),
            Vectors.norm(Vectors.plus(offset, -1, aim))
        };
    }

    Mode mode() {
        return mode;
    }

    int rank() {
        return gain.length;
    }

    InformedDirections informed() {
        return informed;
    }

    AimGaussian aims() {
        return aims;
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

    /** The offset from the mode that the map would take to this point. */
    double[] aimOf(Evaluation point) {
        double[] offset = Vectors.plus(point.theta(), -1, mode.theta());
        double[] coordinates = informed.coordinates(offset);
        return Vectors.plus(
                offset, 1, informed.offset(Vectors.plus(apply(coordinates, point.outputs()), -1, coordinates)));
    }

    /** A point's density is that of the aims at T, times |det T'|. This is its log weight but for the determinant. */
    double logWeight(Evaluation point) {
        return -point.value() - aims.logDensity(aimOf(point));
    }

    /** From {@link #rank} products on each point's one forward solve. Scores take a gradient more. */
    List<Volume> volumes(double[][] thetas, boolean scored) {
        int most = Math.max(1, MOST_NUMBERS / rank() / Math.max(target.dimension(), outputs.length));
        List<Volume> volumes = new ArrayList<>();
        for (int from = 0; from < thetas.length; from += most) {
            double[][] part = Arrays.copyOfRange(thetas, from, Math.min(thetas.length, from + most));
            List<JacobianProducts> products =
                    target.hasGradient() ? target.adjoints(part, gain) : target.tangents(part, informed.vectors());
            List<Evaluation> sloped = scored ? target.gradients(part) : List.of();
            for (int i = 0; i < part.length; i++) {
                JacobianProducts at = products.get(i);
                double[] score =
                        scored && !at.point().failed() && !sloped.get(i).failed()
                                ? score(at, sloped.get(i).gradient())
                                : new double[0];
                volumes.add(at.point().failed() ? new Volume(at.point(), 0) : volume(at, score));
            }
        }
        return volumes;
    }

    /** T' = I + P (Q V - D). Tangents give the transpose, and P D is symmetric. */
    private DMatrixRMaj jacobian(JacobianProducts at) {
        Matrix columns = target.hasGradient() ? informed.columns() : gainColumns;
        double[] jacobian =
                Matrix.of(at.products(), columns.rows()).times(columns).entries();
        Vectors.add(jacobian, -1, atMode.entries());
        for (int j = 0; j < rank(); j++) {
            jacobian[j * rank() + j] += 1;
        }
        DMatrixRMaj square = DMatrixRMaj.wrap(rank(), rank(), jacobian);
        return target.hasGradient() ? square : CommonOps_DDRM.transpose(square, null);
    }

    /**
     * The gradient g of -F - ln det T', with the second by its slope, carried from theta to the aim. The aim's derivative
     * is I + V M with M = P (Q - D V'), so the result is g - M' l, where l solves (T')' l = V' g.
     */
    private double[] score(JacobianProducts at, double[] gradient) {
        double[] g = Vectors.scaled(-1, Vectors.plus(gradient, 1, volumeSlope));
        DMatrixRMaj l = new DMatrixRMaj(rank(), 1);
        boolean solved = CommonOps_DDRM.solve(
                CommonOps_DDRM.transpose(jacobian(at), null), new DMatrixRMaj(informed.coordinates(g)), l);
        Vectors.add(g, -1, Vectors.combined(l.data, at.products()));
        Vectors.add(
                g,
                1,
                informed.offset(new Matrix(1, rank(), l.data).times(atMode).entries()));
        return solved && Double.isFinite(Vectors.norm(g)) ? g : new double[0];
    }

    private Volume volume(JacobianProducts at, double[] score) {
        LUDecompositionAlt_DDRM lu = new LUDecompositionAlt_DDRM();
        LinearSolverLu_DDRM solver = new LinearSolverLu_DDRM(lu);
        solver.setA(jacobian(at));
        DMatrixRMaj upper = lu.getLU();
        // The determinant itself may overflow, which keeps its sign, or underflow, which keeps that of its zero.
        boolean folded = Math.copySign(1, lu.computeDeterminant().real) < 0;
        double log = 0;
        for (int j = 0; j < rank(); j++) {
            log += Math.log(Math.abs(upper.get(j, j)));
        }
        return new Volume(at.point(), log, folded, score, change -> {
            DMatrixRMaj step = new DMatrixRMaj(rank(), 1);
            solver.solve(new DMatrixRMaj(change), step);
            return step.data;
        });
    }

    void save(DataOutput out) throws IOException {
        StateCodec.write(out, outputs);
        StateCodec.write(out, slopes);
        StateCodec.write(out, volumeSlope);
        StateCodec.write(out, aimSlope);
        aims.save(out);
    }

    static SubspaceMap restore(DataInput in, Target target, Mode mode, InformedDirections informed) throws IOException {
        SubspaceMap map = new SubspaceMap(target, mode, informed, StateCodec.vector(in), StateCodec.matrix(in));
        map.volumeSlope = StateCodec.vector(in);
        map.aimSlope = StateCodec.vector(in);
        map.aims = map.aims.restored(in);
        return map;
    }
}
