package dev.tacit.core;

import dev.tacit.api.inference.Sampler;
import dev.tacit.sampler.pcn.PcnSampler;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Set;
import java.util.stream.IntStream;

/** Fits of a formula, with no derivatives, whose posteriors a sampler that starts at the MAP is likely to get wrong. */
record FormulaCase(String priors, double sd, double[] x, double[] readings, Formula formula) {
    /** One prediction, from the parameters in their own units. */
    interface Formula {
        double at(double[] p, double x);
    }

    /** By quadrature, p1 = 40.7 +- 28.1. */
    static final FormulaCase CURVED_RIDGE = new FormulaCase(
            uniform(1, 0, 100) + uniform(2, 0, 500),
            0.1,
            steps(10, 1),
            new double[] {0.522, 0.456, 0.923, 1.257, 1.55, 1.536, 1.94, 2.13, 2.224, 2.587},
            (p, x) -> p[0] * x / (p[1] + x));

    /** By quadrature, p1 = 4.623 +- 2.41, with 13% of the mass on a thin arm below 2. */
    static final FormulaCase RIDGE_ARM = new FormulaCase(
            logNormal(1, 5, 2.3) + logNormal(2, 1, 2.3) + logNormal(3, 1, 2.3),
            4,
            steps(12, 1),
            new double[] {3, 6.1, 12.4, 23.8, 41.7, 63.1, 80.9, 91.5, 96.5, 98.6, 99.5, 99.8},
            (p, x) -> 100 / Math.pow(1 + Math.exp(p[0] - p[1] * x), 1 / p[2]));

    /** By quadrature, p1 = 2.3133 +- 0.0057 with the noise estimated. */
    static final FormulaCase FREQUENCY = new FormulaCase(
            uniform(1, 0.1, 6),
            0.3,
            new double[] {
                1.21, 1.55, 1.66, 2.06, 3.68, 4.16, 4.54, 5.75, 8.86, 9.65, 9.77, 11.98, 13.93, 15.56, 19.08, 20.73,
                21.39, 28.93, 29.25, 29.47
            },
            new double[] {
                0.027, -0.442, -0.765, -0.767, 0.753, -0.159, -0.694, 0.883, 0.96, -0.247, -0.415, 0.958, 0.302, -1.275,
                0.764, -0.574, -0.849, -1.158, -1.101, -1.019
            },
            (p, x) -> Math.sin(p[0] * x));

    /** By quadrature, the mean of p2 is 0.604. */
    static final FormulaCase SKEWED_RATE = new FormulaCase(
            logNormal(1, 50, 2.3) + logNormal(2, 1, 2.3),
            9,
            new double[] {1, 2, 3, 5, 8, 12},
            new double[] {44, 72, 77, 96, 92, 106},
            (p, x) -> p[0] * (1 - Math.exp(-p[1] * x)));

    /** A precise sum and a loose first term. By quadrature, p1 = 7.741 +- 2.749. */
    static final FormulaCase BENT_SUM = new FormulaCase(
            logNormal(1, 1, 2.3) + logNormal(2, 1, 2.3),
            0.1,
            new double[] {1, 0},
            new double[] {10, 9 / 40.0},
            (p, x) -> x > 0 ? p[0] + p[1] : p[0] / 40);

    /** F is flat over nearly all of the prior. By quadrature, p1 = 2.913e-6 +- 6.7e-8. */
    static final FormulaCase PLATEAU = new FormulaCase(
            uniform(1, 0, 0.01),
            0.02,
            steps(8, 1e5),
            new double[] {0.753, 0.592, 0.426, 0.28, 0.211, 0.183, 0.122, 0.115},
            (p, x) -> Math.exp(-p[0] * x));

    static String uniform(int k, double lower, double upper) {
        return "{ name = \"p%d\", distribution = \"uniform\", lower = %s, upper = %s },".formatted(k, lower, upper);
    }

    static String logNormal(int k, double median, double logSd) {
        return "{ name = \"p%d\", distribution = \"log-normal\", median = %s, log_sd = %s },"
                .formatted(k, median, logSd);
    }

    static double[] steps(int count, double step) {
        return IntStream.rangeClosed(1, count).mapToDouble(i -> i * step).toArray();
    }

    ToyModel model() {
        ToyModel model =
                new ToyModel(p -> Arrays.stream(x).map(at -> formula.at(p, at)).toArray(), p -> new double[0][]);
        model.abilities = Set.of();
        return model;
    }

    TestWorkbench bench(Path folder) throws IOException {
        return bench(folder, model());
    }

    TestWorkbench bench(Path folder, ToyModel model) throws IOException {
        TestWorkbench bench = new TestWorkbench(Files.createDirectories(folder), model, 1, sd, readings);
        bench.providers.add(Sampler.class, "pcn", new PcnSampler());
        Files.writeString(bench.study, """
                model = { type = "toy" }
                prior = { type = "independent", parameters = [%s] }
                observations = { file = "data.csv" }
                """.formatted(priors));
        return bench;
    }
}
