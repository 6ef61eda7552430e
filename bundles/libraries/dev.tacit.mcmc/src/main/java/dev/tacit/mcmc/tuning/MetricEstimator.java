package dev.tacit.mcmc.tuning;

import dev.tacit.api.inference.Evaluation;
import dev.tacit.api.inference.Mode;
import dev.tacit.api.inference.Precision;
import dev.tacit.math.Vectors;
import dev.tacit.sampling.StateCodec;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;
import org.ejml.simple.SimpleMatrix;

/**
 * What all chains together saw of the posterior's shape in one window of warm-up, in the frame's whitened coordinates.
 * In many dimensions it covers only the stiffest directions, and the rest of the frame stays as it is.
 */
public final class MetricEstimator {
    private static final int WIDEST = 256;
    private static final double GRADIENT_PRIOR = 1;
    private static final double VARIANCE_FLOOR = 1e-4;

    private final Mode frame;
    private final boolean gradients;
    private final Precision precision;
    private final int[] order;
    private final int rank;
    private final RunningCovariance places;
    private final RunningCovariance slopes;
    private double[] travel;
    private long steps;

    /** The width is the greatest sd in the frame's whitened coordinates, or 0 where it is not known. */
    record Fit(Mode frame, double width) {}

    MetricEstimator(Mode frame, boolean gradients) {
        this.frame = frame;
        this.gradients = gradients;
        this.precision = completed(frame.precision());
        double[] values = precision.eigenvalues();
        this.order = IntStream.range(0, values.length)
                .boxed()
                .sorted(Comparator.comparingDouble(k -> -values[k]))
                .mapToInt(Integer::intValue)
                .toArray();
        this.rank = Math.min(values.length, WIDEST);
        this.travel = new double[rank];
        this.places = new RunningCovariance(rank);
        this.slopes = new RunningCovariance(gradients ? rank : 0);
    }

    /** The same matrix with all of its eigenpairs, where they are few enough. */
    private static Precision completed(Precision precision) {
        int dimension = precision.dimension();
        if (dimension > WIDEST || precision.eigenvalues().length == dimension) {
            return precision;
        }
        double[][] rows = SimpleMatrix.identity(dimension).toArray2();
        PositiveEigenpairs full = PositiveEigenpairs.of(
                new SimpleMatrix(Arrays.stream(rows).map(precision::times).toArray(double[][]::new)));
        return new Precision(dimension, full.values(), full.vectors().toArray2());
    }

    public void add(Evaluation point) {
        places.add(project(Vectors.plus(point.theta(), -1, frame.theta()), false));
        if (gradients) {
            slopes.add(project(point.gradient(), true));
        }
    }

    public void add(Evaluation from, Evaluation to) {
        add(to);
        double[] stride = project(Vectors.plus(to.theta(), -1, from.theta()), false);
        Arrays.setAll(travel, k -> travel[k] + stride[k] * stride[k]);
        steps++;
    }

    private double[] project(double[] vector, boolean slope) {
        double[] x = new double[rank];
        for (int k = 0; k < rank; k++) {
            double root = Math.sqrt(precision.eigenvalues()[order[k]]);
            x[k] = Vectors.dot(precision.eigenvectors()[order[k]], vector) * (slope ? 1 / root : root);
        }
        return x;
    }

    public long steps() {
        return steps;
    }

    /** One minus the correlation of successive draws: 1 where they are independent, and 0 where nothing moved. */
    public double mobility() {
        return mobility(
                Arrays.stream(travel).sum(), Arrays.stream(places.variances()).sum());
    }

    private double mobility(double squaredStrides, double variance) {
        return variance > 0 && steps > 0 ? Math.min(1, squaredStrides / steps / (2 * variance)) : 0;
    }

    /** About how many independent draws the window held in the frame's slowest direction. */
    public double fewestDraws() {
        double[] variances = places.variances();
        return steps
                * IntStream.range(0, rank)
                        .mapToDouble(k -> mobility(travel[k], variances[k]))
                        .min()
                        .orElse(1)
                / 2;
    }

    /** The frame that suits what was seen. The less was seen, the closer it is to the old one. */
    Fit fit() {
        double draws = steps * mobility() / 2;
        if (draws < 2) {
            return new Fit(frame, 0);
        }
        // A covariance from n draws is off by about rank^2 / n in all, which is what a Metropolis chain pays for.
        double trust = draws / (draws + (gradients ? GRADIENT_PRIOR : 2 + rank * rank / 2.0));
        double[] mean = Vectors.scaled(trust, places.mean());
        return gradients
                ? balanced(mean, shrunk(places, 1 - trust), shrunk(slopes, 1 - trust))
                : new Fit(
                        unwhitened(
                                mean,
                                PositiveEigenpairs.of(shrunk(places, VARIANCE_FLOOR))
                                        .power(-trust)),
                        0);
    }

    private SimpleMatrix shrunk(RunningCovariance scatter, double share) {
        return new SimpleMatrix(scatter.covariance()).scale(1 - share).plus(share, SimpleMatrix.identity(rank));
    }

    /**
     * The P with P C P = G, for the covariances C of the points and G of the gradients. In its coordinates the two are
     * equal, and the noise of the two estimates cancels wherever the posterior is Gaussian.
     */
    private Fit balanced(double[] mean, SimpleMatrix points, SimpleMatrix slopes) {
        PositiveEigenpairs spectrum = PositiveEigenpairs.of(points);
        SimpleMatrix root = spectrum.power(0.5);
        SimpleMatrix inverseRoot = spectrum.power(-0.5);
        PositiveEigenpairs product = PositiveEigenpairs.of(root.mult(slopes).mult(root));
        SimpleMatrix whitened = inverseRoot.mult(product.power(0.5)).mult(inverseRoot);
        // The variances in P's coordinates are the square roots of the product's eigenvalues.
        return new Fit(unwhitened(mean, whitened), Math.pow(product.values()[0], 0.25));
    }

    private Mode unwhitened(double[] mean, SimpleMatrix whitened) {
        double[] values = precision.eigenvalues().clone();
        double[][] vectors = precision.eigenvectors().clone();
        double[] centre = frame.theta();
        double[] roots = new double[rank];
        double[][] basis = new double[rank][];
        for (int k = 0; k < rank; k++) {
            roots[k] = Math.sqrt(values[order[k]]);
            basis[k] = vectors[order[k]];
            centre = Vectors.plus(centre, mean[k] / roots[k], basis[k]);
        }
        SimpleMatrix scale = SimpleMatrix.diag(roots);
        PositiveEigenpairs fitted = PositiveEigenpairs.of(scale.mult(whitened).mult(scale));
        double[][] turned = fitted.vectors().mult(new SimpleMatrix(basis)).toArray2();
        for (int k = 0; k < rank; k++) {
            values[order[k]] = fitted.values()[k];
            vectors[order[k]] = turned[k];
        }
        return new Mode(centre, frame.objective(), new Precision(centre.length, values, vectors));
    }

    void save(DataOutput out) throws IOException {
        places.save(out);
        slopes.save(out);
        StateCodec.write(out, travel);
        out.writeLong(steps);
    }

    void restore(DataInput in) throws IOException {
        places.restore(in);
        slopes.restore(in);
        travel = StateCodec.vector(in);
        steps = in.readLong();
    }
}
