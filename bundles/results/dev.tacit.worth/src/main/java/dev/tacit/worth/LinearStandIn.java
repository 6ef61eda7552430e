package dev.tacit.worth;

import dev.tacit.api.inference.Precision;
import dev.tacit.api.noise.Noise;
import dev.tacit.api.noise.Whitening;
import dev.tacit.dense.Matrix;
import dev.tacit.math.Vectors;
import dev.tacit.spectral.Spectrum;
import dev.tacit.spectral.WhitenedJacobian;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * The outputs as a linear function Q theta, under the prior N(0, I), where the posterior without any one reading has a
 * closed form. With P the noise's precision, reading i adds a a' to the Hessian H, for a = Q' P e_i / sqrt(P_ii). That holds
 * however much rests on the reading, and for correlated errors.
 */
final class LinearStandIn {
    /** Beyond this the regression's eigenproblem takes more than seconds. */
    private static final int MOST_REGRESSED = 600;

    /** The whitening is compared at this many draws. */
    private static final int PROBES = 30;

    private final String method;
    private final int readings;
    private final double[][] rows;
    private final double[] mean;
    private final Whitening whitening;
    private final Precision hessian;
    private final double[][] pulls;
    private final double[] diagonal;
    private final double[] slopes;
    private final double[] variances;

    /** For each forecast, the variance that the line leaves unexplained, and its share. */
    private final double[] unexplained;

    private final double[] bends;
    private final boolean onTheta;
    private final boolean independent;

    /**
     * One rank of the Hessian that goes with some readings.
     *
     * @param pull a
     * @param direction H^-1 a, along which the posterior widens
     * @param leverage h = a' H^-1 a. The variance along that direction grows by 1 / (1 - h)
     * @param shift the mean moves by this times the direction
     */
    record Strand(double[] pull, double[] direction, double leverage, double shift) {}

    /** Leaving out some readings. Its strands are orthogonal under H^-1, so each acts by itself. */
    record Release(List<Strand> strands) {
        double leverage() {
            return strands.stream().mapToDouble(Strand::leverage).max().orElse(0);
        }

        /** The mean square of the new posterior's distance from the old mean where it widens most, in old sds. */
        double reach() {
            return 1 / (1 - leverage())
                    + strands.stream()
                            .mapToDouble(own -> own.shift() * own.shift() * own.leverage())
                            .sum();
        }
    }

    private LinearStandIn(
            String method, double[][] rows, DrawSample draws, Noise noise, int readings, boolean onTheta) {
        this.method = method;
        this.readings = readings;
        this.rows = rows;
        this.onTheta = onTheta;
        this.independent = noise.isDiagonal();
        mean = Vectors.combined(draws.weights(), draws.thetas());
        whitening = noise.whitening(Arrays.copyOf(Vectors.combined(draws.weights(), draws.outputs()), readings));
        double[][] columns = Arrays.stream(Vectors.transposed(Arrays.copyOf(rows, readings)))
                .map(whitening::times)
                .toArray(double[][]::new);
        hessian =
                new WhitenedJacobian(Vectors.transposed(columns)).gaussNewton().repaired();
        pulls = Vectors.transposed(
                Arrays.stream(columns).map(whitening::transposeTimes).toArray(double[][]::new));
        diagonal = noise.isDiagonal()
                ? scales(whitening)
                : IntStream.range(0, readings)
                        .mapToDouble(i -> Vectors.norm(whitening.times(Vectors.unit(readings, i))))
                        .toArray();
        slopes = whitening.transposeTimes(whitening.residuals());
        variances = Arrays.stream(rows, readings, rows.length)
                .mapToDouble(row -> Vectors.dot(row, hessian.solve(row)))
                .toArray();
        unexplained = new double[variances.length];
        bends = new double[variances.length];
        if (onTheta) {
            measureBends(draws, noise);
        }
    }

    /** By least squares on the draws, which costs no model run and is exact for a linear model. */
    static Optional<LinearStandIn> regressed(DrawSample draws, Noise noise, int readings) {
        int dimension = draws.points().get(0).theta().length;
        if (dimension > MOST_REGRESSED || draws.effective() < 2 * dimension + 10) {
            return Optional.empty();
        }
        Matrix across = Matrix.of(centred(draws.weights(), draws.thetas()), draws.size());
        Matrix along = across.transposed();
        Spectrum spread = Spectrum.of(rowsOf(across.times(along)));
        if (!(spread.values()[dimension - 1] > 1e-13 * spread.values()[0])) {
            return Optional.empty();
        }
        Precision covariance = new Precision(dimension, spread.values(), spread.vectors());
        double[][] shared = rowsOf(Matrix.of(centred(draws.weights(), draws.outputs()), draws.size())
                .times(along));
        return Optional.of(new LinearStandIn(
                "linear fit to the draws",
                Arrays.stream(shared).map(covariance::solve).toArray(double[][]::new),
                draws,
                noise,
                readings,
                true));
    }

    static LinearStandIn ofJacobian(double[][] rows, DrawSample draws, Noise noise, int readings) {
        return new LinearStandIn("Jacobian", rows, draws, noise, readings, true);
    }

    /** The runs' deviations from their mean serve as Q, with one standard normal coefficient for each run. */
    static LinearStandIn ofPriorRuns(List<double[]> outputs, DrawSample draws, Noise noise, int readings) {
        double[] equal = new double[outputs.size()];
        Arrays.fill(equal, 1.0 / equal.length);
        return new LinearStandIn(
                "linear fit to the prior's runs",
                centred(equal, outputs.toArray(double[][]::new)),
                draws,
                noise,
                readings,
                false);
    }

    String method() {
        return method;
    }

    /** Whether its coefficients are theta, so that it can be held against the draws, and can move them. */
    boolean onTheta() {
        return onTheta;
    }

    /** A set S takes A P_SS^-1 A' from the Hessian, for A = Q' P e_S. Two eigenproblems split that into strands. */
    Release release(int[] set) {
        double[][] parts = Arrays.stream(set)
                .filter(i -> diagonal[i] > 0)
                .mapToObj(i -> Vectors.scaled(
                        1 / diagonal[i],
                        DoubleStream.concat(Arrays.stream(pulls[i]), DoubleStream.of(slopes[i]))
                                .toArray()))
                .toArray(double[][]::new);
        if (parts.length > 1) {
            parts = orthogonal(fewest(
                    independent
                            ? parts
                            : decorrelated(
                                    parts,
                                    Arrays.stream(set)
                                            .filter(i -> diagonal[i] > 0)
                                            .toArray())));
        }
        List<Strand> strands = new ArrayList<>();
        for (double[] part : parts) {
            double[] pull = pull(part);
            double[] direction = hessian.solve(pull);
            double leverage = Math.min(Vectors.dot(pull, direction), 1 - 1e-15);
            if (leverage > 1e-12) {
                strands.add(new Strand(pull, direction, leverage, part[pull.length] / (1 - leverage)));
            }
        }
        return new Release(strands);
    }

    /** A part is a pull, followed by its residual. */
    private static double[] pull(double[] part) {
        return Arrays.copyOf(part, part.length - 1);
    }

    private double[][] decorrelated(double[][] parts, int[] set) {
        Spectrum precision = Spectrum.of(Arrays.stream(set)
                .mapToObj(i -> {
                    double[] column = whitening.transposeTimes(whitening.times(Vectors.unit(readings, i)));
                    return Arrays.stream(set)
                            .mapToDouble(j -> column[j] / diagonal[i] / diagonal[j])
                            .toArray();
                })
                .toArray(double[][]::new));
        return IntStream.range(0, set.length)
                .filter(k -> precision.values()[k] > 1e-12)
                .mapToObj(k -> Vectors.scaled(
                        1 / Math.sqrt(precision.values()[k]),
                        Vectors.combined(precision.vectors()[k], parts)))
                .toArray(double[][]::new);
    }

    /** Only the sum of the parts' outer products counts, so a long series needs no more parts than they have entries. */
    private static double[][] fewest(double[][] parts) {
        if (parts.length <= parts[0].length) {
            return parts;
        }
        Matrix all = Matrix.of(parts, parts[0].length);
        Spectrum sum = Spectrum.of(rowsOf(all.transposed().times(all)));
        return IntStream.range(0, sum.dimension())
                .mapToObj(k -> Vectors.scaled(Math.sqrt(Math.max(0, sum.values()[k])), sum.vectors()[k]))
                .toArray(double[][]::new);
    }

    /** How many readings can be released at once, in seconds. */
    static int mostReleased(int dimension, Noise noise) {
        return noise.isDiagonal() && dimension <= MOST_REGRESSED ? Integer.MAX_VALUE : MOST_REGRESSED;
    }

    private double[][] orthogonal(double[][] parts) {
        double[][] each = Arrays.stream(parts).map(LinearStandIn::pull).toArray(double[][]::new);
        Spectrum leverages = Spectrum.of(Arrays.stream(each)
                .map(pull -> Vectors.times(each, hessian.solve(pull)))
                .toArray(double[][]::new));
        return Arrays.stream(leverages.vectors())
                .limit(each[0].length)
                .map(mix -> Vectors.combined(mix, parts))
                .toArray(double[][]::new);
    }

    /** The forecast's sd without the readings, over that with them. */
    double ratio(Release release, int forecast) {
        double gain = release.strands().stream()
                .mapToDouble(own ->
                        Math.pow(Vectors.dot(rows[readings + forecast], own.direction()), 2) / (1 - own.leverage()))
                .sum();
        double now = variances[forecast] + unexplained[forecast];
        return now > 0 ? Math.sqrt(1 + gain / now) : 1;
    }

    /** What the ratio may be at most, if all that the line misses of the forecast grows as a square along the direction. */
    double ceiling(Release release, int forecast) {
        double share = share(unexplained[forecast], variances[forecast] + unexplained[forecast]);
        return Math.sqrt(Math.pow(ratio(release, forecast), 2) + share * (release.reach() * release.reach() - 1));
    }

    /** The share of the outputs' variance that the line would miss without the reading, if the model bends as a square. */
    double bend(Release release, int forecast) {
        return bends[forecast] * release.reach();
    }

    /** The affine map that takes this posterior to the one without the reading. */
    double[] moved(Release release, double[] theta) {
        double[] offset = Vectors.plus(theta, -1, mean);
        double[] moved = theta.clone();
        for (Strand own : release.strands()) {
            double along = Vectors.dot(own.pull(), offset) / own.leverage();
            Vectors.add(moved, own.shift() + (1 / Math.sqrt(1 - own.leverage()) - 1) * along, own.direction());
        }
        return moved;
    }

    private void measureBends(DrawSample draws, Noise noise) {
        double[][] actual = centred(draws.weights(), draws.outputs());
        double[][] missed = rowsOf(
                Matrix.of(rows, mean.length).times(Matrix.of(centred(draws.weights(), draws.thetas()), draws.size())));
        Arrays.setAll(missed, i -> Vectors.plus(actual[i], -1, missed[i]));
        double ofReadings = Math.max(share(whitenedSquares(missed), whitenedSquares(actual)), unevenness(draws, noise));
        for (int f = 0; f < bends.length; f++) {
            unexplained[f] = Vectors.dot(missed[readings + f], missed[readings + f]);
            bends[f] = Math.max(
                    ofReadings, share(unexplained[f], Vectors.dot(actual[readings + f], actual[readings + f])));
        }
    }

    private double whitenedSquares(double[][] outputs) {
        return IntStream.range(0, readings)
                .mapToDouble(i -> diagonal[i] * diagonal[i] * Vectors.dot(outputs[i], outputs[i]))
                .sum();
    }

    /** How far the noise's weights change from draw to draw. They are constant only for normal errors of a known level. */
    private double unevenness(DrawSample draws, Noise noise) {
        double[] usual = scales(whitening);
        int probes = Math.min(PROBES, draws.size());
        double sum = 0;
        for (int k = 0; k < probes; k++) {
            double[] own = scales(noise.whitening(
                    Arrays.copyOf(draws.points().get(k * draws.size() / probes).outputs(), readings)));
            for (int i = 0; i < readings; i++) {
                sum += share(Math.pow(own[i] - usual[i], 2), Math.max(own[i] * own[i], usual[i] * usual[i]));
            }
        }
        return sum / probes / readings;
    }

    private double[] scales(Whitening of) {
        return of.times(DoubleStream.generate(() -> 1).limit(readings).toArray());
    }

    private static double share(double part, double whole) {
        return whole > 0 ? part / whole : 0;
    }

    /** One row for each quantity, from one for each draw. */
    private static double[][] centred(double[] weights, double[][] byDraw) {
        return Arrays.stream(Vectors.transposed(byDraw))
                .map(each -> SdRatio.centred(weights, each))
                .toArray(double[][]::new);
    }

    private static double[][] rowsOf(Matrix matrix) {
        return IntStream.range(0, matrix.rows()).mapToObj(matrix::row).toArray(double[][]::new);
    }
}
