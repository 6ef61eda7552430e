package dev.tacit.mcmc.tuning;

import dev.tacit.math.Vectors;
import dev.tacit.sampling.StateCodec;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Arrays;
import java.util.stream.IntStream;

/** The running mean and covariance of vectors. */
final class RunningCovariance {
    private double count;
    private double[] mean;
    private double[][] products;

    RunningCovariance(int dimension) {
        mean = new double[dimension];
        products = new double[dimension][dimension];
    }

    /** Welford's update. */
    void add(double[] x) {
        count++;
        double[] offset = Vectors.plus(x, -1, mean);
        mean = Vectors.plus(mean, 1 / count, offset);
        for (int i = 0; i < x.length; i++) {
            double[] row = products[i];
            double factor = offset[i] * (1 - 1 / count);
            for (int j = 0; j < x.length; j++) {
                row[j] += factor * offset[j];
            }
        }
    }

    double[] mean() {
        return mean;
    }

    double[][] covariance() {
        return Arrays.stream(products)
                .map(row -> Vectors.scaled(1 / count, row))
                .toArray(double[][]::new);
    }

    double[] variances() {
        return IntStream.range(0, mean.length)
                .mapToDouble(i -> products[i][i] / count)
                .toArray();
    }

    void save(DataOutput out) throws IOException {
        out.writeDouble(count);
        StateCodec.write(out, mean);
        StateCodec.write(out, products);
    }

    void restore(DataInput in) throws IOException {
        count = in.readDouble();
        mean = StateCodec.vector(in);
        products = StateCodec.matrix(in);
    }
}
