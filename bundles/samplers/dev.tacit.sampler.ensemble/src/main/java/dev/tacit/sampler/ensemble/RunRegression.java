package dev.tacit.sampler.ensemble;

import dev.tacit.math.Vectors;
import dev.tacit.spectral.Spectrum;
import java.util.Arrays;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Regresses residuals Y on the points A: J = Y' (A L A' + nu I)^-1 A L. With few runs, nu is the share of Y that is not
 * linear, by maximum likelihood, and L localises: it is raised for each parameter whose effect stands out from chance.
 *
 * @param weights Y' (A L A' + nu I)^-1, so that J = weights A L
 * @param emphasis the entries of L that are not 1
 * @param unexplained Y - A J', a row for each run
 */
record RunRegression(double[][] weights, SortedMap<Integer, Double> emphasis, double[][] unexplained) {
    private static final int ROUNDS = 8;
    /** nu is tried from 10^(this / 2) times the typical eigenvalue. */
    private static final int FIRST_STEP = -16;
    /** The fall in deviance that a nu must earn: the 5% point of chi-squared, for one more parameter. */
    private static final double CONVINCING = 4;
    /** A component of Y whose variance is under this share of the noise's says nothing of what matters. */
    private static final double FAINT = 0.01;

    /** Least squares, where the runs outnumber the parameters. */
    static RunRegression plain(PooledRuns design, double[][] components) {
        Spectrum kernel = Matrices.leftSingular(design.whole(), 0);
        return of(kernel, 0, components, new TreeMap<>());
    }

    /** @param components Y', with orthogonal rows */
    static RunRegression localised(PooledRuns design, double[][] components) {
        double[][] gram = design.gram();
        SortedMap<Integer, Double> emphasis = new TreeMap<>();
        double[] shares = Arrays.stream(components)
                .mapToDouble(component -> Vectors.dot(component, component) / design.runs())
                .map(variance -> variance / (1 + variance))
                .takeWhile(share -> share > FAINT)
                .toArray();
        double[][] telling = Arrays.copyOf(components, shares.length);
        for (int round = 0; ; round++) {
            Spectrum all = Spectrum.of(gram);
            double[] values = Arrays.stream(all.values(), 0, design.freedom())
                    .map(value -> Math.max(0, value))
                    .toArray();
            Spectrum kernel = new Spectrum(gram.length, values, Arrays.copyOf(all.vectors(), values.length));
            double nugget = nugget(values, Matrices.inner(telling, kernel.vectors()), shares);
            Map<Integer, Double> factors = round < ROUNDS && shares.length > 0
                    ? standingOut(design, whitener(kernel, nugget), telling, shares)
                    : Map.of();
            if (factors.isEmpty()) {
                return of(kernel, nugget, components, emphasis);
            }
            factors.forEach((j, factor) -> {
                double[] column = design.column(j);
                double before = emphasis.getOrDefault(j, 1.0);
                emphasis.put(j, before * factor);
                for (int i = 0; i < gram.length; i++) {
                    Vectors.add(gram[i], before * (factor - 1) * column[i], column);
                }
            });
        }
    }

    private static RunRegression of(
            Spectrum kernel, double nugget, double[][] components, SortedMap<Integer, Double> emphasis) {
        double[] values = kernel.values();
        double[][] along = Matrices.inner(components, kernel.vectors());
        double[][] fitted = Matrices.times(scaled(along, k -> values[k] / (values[k] + nugget)), kernel.vectors());
        Arrays.setAll(fitted, c -> Vectors.plus(components[c], -1, fitted[c]));
        return new RunRegression(
                Matrices.times(scaled(along, k -> 1 / (values[k] + nugget)), kernel.vectors()),
                emphasis,
                Vectors.transposed(fitted));
    }

    private static double[][] scaled(double[][] rows, IntToDoubleFunction byColumn) {
        return Arrays.stream(rows)
                .map(row -> IntStream.range(0, row.length)
                        .mapToDouble(k -> row[k] * byColumn.applyAsDouble(k))
                        .toArray())
                .toArray(double[][]::new);
    }

    /** Each component is normal with a covariance proportional to A L A' + nu I, and counts by its share. */
    private static double nugget(double[] values, double[][] along, double[] shares) {
        double typical = Arrays.stream(values).average().orElseThrow();
        double best = 0;
        double least = Double.POSITIVE_INFINITY;
        for (int step = FIRST_STEP; step <= 0; step++) {
            double nugget = typical * StrictMath.pow(10, step / 2.0);
            double logDeterminant = Arrays.stream(values)
                    .map(value -> StrictMath.log(value + nugget))
                    .sum();
            double deviance = 0;
            for (int c = 0; c < shares.length; c++) {
                double squares = 0;
                for (int k = 0; k < values.length; k++) {
                    squares += along[c][k] * along[c][k] / (values[k] + nugget);
                }
                deviance += shares[c] * (logDeterminant + values.length * StrictMath.log(squares));
            }
            // The prior's members alone can hardly tell nu, and one that is there by chance makes the update overshoot.
            if (deviance < least) {
                least = step == FIRST_STEP ? deviance - CONVINCING : deviance;
                best = nugget;
            }
        }
        return best;
    }

    private static double[][] whitener(Spectrum kernel, double nugget) {
        return IntStream.range(0, kernel.values().length)
                .mapToObj(k -> Vectors.scaled(1 / Math.sqrt(kernel.values()[k] + nugget), kernel.vectors()[k]))
                .toArray(double[][]::new);
    }

    /**
     * A parameter's mean squared correlation with the whitened components, over that of all parameters, is chi-squared / q
     * by chance. Where it is too large for that, it is also the factor by which the likelihood wants L raised.
     */
    private static Map<Integer, Double> standingOut(
            PooledRuns design, double[][] whitener, double[][] components, double[] shares) {
        double[][] unit = Matrices.inner(components, whitener);
        double total = Arrays.stream(shares).sum();
        Arrays.setAll(unit, c -> Vectors.scaled(Math.sqrt(shares[c] / total) / Vectors.norm(unit[c]), unit[c]));
        double q = 1
                / Arrays.stream(Matrices.inner(unit, unit))
                        .mapToDouble(row -> Vectors.dot(row, row))
                        .sum();
        double[] ratios = new double[design.columns()];
        for (int from = 0; from < ratios.length; from += Matrices.PANEL) {
            double[][] white = Matrices.times(whitener, design.panel(from));
            double[][] lengths = Vectors.transposed(white);
            double[][] overlaps = Vectors.transposed(Matrices.times(unit, white));
            for (int j = 0; j < lengths.length; j++) {
                ratios[from + j] = Vectors.dot(overlaps[j], overlaps[j]) / Vectors.dot(lengths[j], lengths[j]);
            }
        }
        double usual = Arrays.stream(ratios).average().orElseThrow();
        return StandingOut.among(Vectors.scaled(1 / usual, ratios), q);
    }
}
