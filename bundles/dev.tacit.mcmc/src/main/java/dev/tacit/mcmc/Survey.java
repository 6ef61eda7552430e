package dev.tacit.mcmc;

import dev.tacit.api.inference.Evaluation;
import dev.tacit.api.inference.Mode;
import dev.tacit.api.inference.Precision;
import dev.tacit.spectral.Vectors;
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
final class Survey {
    private static final int WIDEST = 256;
    private static final double GRADIENT_PRIOR = 1;
    private static final double VARIANCE_FLOOR = 1e-4;

    private final Mode frame;
    private final boolean gradients;
    private final Precision precision;
    private final int[] order;
    private final int width;
    private final Scatter places;
    private final Scatter slopes;
    private double[] travel;
    private long steps;

    Survey(Mode frame, boolean gradients) {
        this.frame = frame;
        this.gradients = gradients;
        this.precision = completed(frame.precision());
        double[] values = precision.eigenvalues();
        this.order = IntStream.range(0, values.length)
                .boxed()
                .sorted(Comparator.comparingDouble(k -> -values[k]))
                .mapToInt(Integer::intValue)
                .toArray();
        this.width = Math.min(values.length, WIDEST);
        this.travel = new double[width];
        this.places = new Scatter(width);
        this.slopes = new Scatter(gradients ? width : 0);
    }

    /** The same matrix with all of its eigenpairs, where they are few enough. */
    private static Precision completed(Precision precision) {
        int dimension = precision.dimension();
        if (dimension > WIDEST || precision.eigenvalues().length == dimension) {
            return precision;
        }
        double[][] rows = SimpleMatrix.identity(dimension).toArray2();
        Positive full = Positive.of(
                new SimpleMatrix(Arrays.stream(rows).map(precision::times).toArray(double[][]::new)));
        return new Precision(dimension, full.values(), full.vectors().toArray2());
    }

    void add(Evaluation point) {
        places.add(project(Vectors.plus(point.theta(), -1, frame.theta()), false));
        if (gradients) {
            slopes.add(project(point.gradient(), true));
        }
    }

    void add(Evaluation from, Evaluation to) {
        add(to);
        double[] stride = project(Vectors.plus(to.theta(), -1, from.theta()), false);
        Arrays.setAll(travel, k -> travel[k] + stride[k] * stride[k]);
        steps++;
    }

    private double[] project(double[] vector, boolean slope) {
        double[] x = new double[width];
        for (int k = 0; k < width; k++) {
            double root = Math.sqrt(precision.eigenvalues()[order[k]]);
            x[k] = Vectors.dot(precision.eigenvectors()[order[k]], vector) * (slope ? 1 / root : root);
        }
        return x;
    }

    long steps() {
        return steps;
    }

    /** One minus the correlation of successive draws: 1 where they are independent, and 0 where nothing moved. */
    double mobility() {
        return mobility(
                Arrays.stream(travel).sum(), Arrays.stream(places.variances()).sum());
    }

    private double mobility(double squaredStrides, double variance) {
        return variance > 0 && steps > 0 ? Math.min(1, squaredStrides / steps / (2 * variance)) : 0;
    }

    /** About how many independent draws the window held in the frame's slowest direction. */
    double fewestDraws() {
        double[] variances = places.variances();
        return steps
                * IntStream.range(0, width)
                        .mapToDouble(k -> mobility(travel[k], variances[k]))
                        .min()
                        .orElse(1)
                / 2;
    }

    /** The frame that suits what was seen. The less was seen, the closer it is to the old one. */
    Mode fit() {
        double draws = steps * mobility() / 2;
        if (draws < 2) {
            return frame;
        }
        // A covariance from n draws is off by about width^2 / n in all, which is what a Metropolis chain pays for.
        double trust = draws / (draws + (gradients ? GRADIENT_PRIOR : 2 + width * width / 2.0));
        SimpleMatrix whitened = gradients
                ? balanced(shrunk(places, 1 - trust), shrunk(slopes, 1 - trust))
                : Positive.of(shrunk(places, VARIANCE_FLOOR)).power(-trust);
        return unwhitened(Vectors.scaled(trust, places.mean()), whitened);
    }

    private SimpleMatrix shrunk(Scatter scatter, double share) {
        return new SimpleMatrix(scatter.covariance()).scale(1 - share).plus(share, SimpleMatrix.identity(width));
    }

    /**
     * The P with P C P = G, for the covariances C of the points and G of the gradients. In its coordinates the two are
     * equal, and the noise of the two estimates cancels wherever the posterior is Gaussian.
     */
    private static SimpleMatrix balanced(SimpleMatrix points, SimpleMatrix slopes) {
        Positive spectrum = Positive.of(points);
        SimpleMatrix root = spectrum.power(0.5);
        SimpleMatrix inverseRoot = spectrum.power(-0.5);
        return inverseRoot
                .mult(Positive.of(root.mult(slopes).mult(root)).power(0.5))
                .mult(inverseRoot);
    }

    private Mode unwhitened(double[] mean, SimpleMatrix whitened) {
        double[] values = precision.eigenvalues().clone();
        double[][] vectors = precision.eigenvectors().clone();
        double[] centre = frame.theta();
        double[] roots = new double[width];
        double[][] basis = new double[width][];
        for (int k = 0; k < width; k++) {
            roots[k] = Math.sqrt(values[order[k]]);
            basis[k] = vectors[order[k]];
            centre = Vectors.plus(centre, mean[k] / roots[k], basis[k]);
        }
        SimpleMatrix scale = SimpleMatrix.diag(roots);
        Positive fitted = Positive.of(scale.mult(whitened).mult(scale));
        double[][] turned = fitted.vectors().mult(new SimpleMatrix(basis)).toArray2();
        for (int k = 0; k < width; k++) {
            values[order[k]] = fitted.values()[k];
            vectors[order[k]] = turned[k];
        }
        return new Mode(centre, frame.objective(), new Precision(centre.length, values, vectors));
    }

    void save(DataOutput out) throws IOException {
        places.save(out);
        slopes.save(out);
        Wire.write(out, travel);
        out.writeLong(steps);
    }

    void restore(DataInput in) throws IOException {
        places.restore(in);
        slopes.restore(in);
        travel = Wire.vector(in);
        steps = in.readLong();
    }
}
