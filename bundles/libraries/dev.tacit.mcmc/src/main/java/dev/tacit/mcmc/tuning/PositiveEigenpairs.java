package dev.tacit.mcmc.tuning;

import dev.tacit.spectral.Spectrum;
import java.util.Arrays;
import org.ejml.simple.SimpleMatrix;

/** The eigenpairs of a matrix that is positive definite but for rounding. The vectors are rows. */
record PositiveEigenpairs(double[] values, SimpleMatrix vectors) {
    private static final double ROUNDING = 1e-15;

    static PositiveEigenpairs of(SimpleMatrix matrix) {
        Spectrum spectrum = Spectrum.of(matrix.toArray2());
        double floor = ROUNDING * spectrum.values()[0];
        double[] values = Arrays.stream(spectrum.values())
                .map(value -> Math.max(value, floor))
                .toArray();
        return new PositiveEigenpairs(values, new SimpleMatrix(spectrum.vectors()));
    }

    SimpleMatrix power(double exponent) {
        double[] powers =
                Arrays.stream(values).map(value -> Math.pow(value, exponent)).toArray();
        return vectors.transpose().mult(SimpleMatrix.diag(powers)).mult(vectors);
    }
}
