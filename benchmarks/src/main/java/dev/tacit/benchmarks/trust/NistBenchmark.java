package dev.tacit.benchmarks.trust;

import dev.tacit.api.model.ModelProvider;
import dev.tacit.benchmarks.Bench;
import dev.tacit.benchmarks.Shipped;
import dev.tacit.core.Study;
import dev.tacit.core.Workbench;
import dev.tacit.core.study.Listener;
import dev.tacit.core.study.OpenOptions;
import dev.tacit.math.Vectors;
import dev.tacit.store.data.Estimate;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.ejml.simple.SimpleMatrix;

/**
 * The runs that the MAP and Hessian of each of NIST's 27 nonlinear regressions cost, and whether they are right.
 *
 * <p>The right answer is the minimum of F beside the certified values, by plain Gauss-Newton steps from them. A MAP is right
 * within a tenth of an sd, and an sd within 2%. {@code -Dnist.start=2} centres the priors on the near start.
 */
public final class NistBenchmark {
    private static final Path FOLDER = Path.of(System.getProperty("nist", "../shared/data/nist"));
    private static final double STEP = 1e-7;

    private record Answer(double[] theta, double objective, double[] sd) {}

    private NistBenchmark() {}

    public static void main(String[] args) throws IOException {
        if (!Files.isDirectory(FOLDER)) {
            Bench.print(
                    "Skipped: there is no %s. Name a folder of NIST's .dat files with JAVA_OPTS=-Dnist=FOLDER.",
                    FOLDER);
            return;
        }
        List<Path> files;
        try (Stream<Path> all = Files.list(FOLDER)) {
            files = all.filter(file -> file.toString().endsWith(".dat"))
                    .sorted()
                    .toList();
        }
        double[] runs = new double[files.size()];
        int right = 0;
        for (int i = 0; i < runs.length; i++) {
            NistSet set = NistSet.read(files.get(i), Integer.getInteger("nist.start", 1) - 1);
            Workbench workbench = new Workbench(Shipped.providers().add(ModelProvider.class, "nist", set));
            try (Study study = workbench.open(set.study(Bench.freshFolder()), OpenOptions.of(), Listener.SILENT)) {
                Estimate found = study.optimize(List.of(), Listener.SILENT);
                runs[i] = found.optimize().solves() + found.hessian().solves();
                right += judge(set, found, runs[i]) ? 1 : 0;
            }
        }
        Bench.print(
                "%d of %d are right, at a median of %.0f runs and at most %.0f",
                right,
                runs.length,
                Bench.median(runs),
                Arrays.stream(runs).max().orElse(0));
    }

    private static boolean judge(NistSet set, Estimate found, double runs) {
        Answer answer = answer(set);
        double[] sd = found.map().precision().standardDeviations();
        double off = 0;
        double wide = 0;
        for (int k = 0; k < sd.length; k++) {
            off = Math.max(off, Math.abs(found.map().theta()[k] - answer.theta[k]) / answer.sd[k]);
            wide = Math.max(wide, Math.abs(sd[k] / answer.sd[k] - 1));
        }
        boolean right = off <= 0.1 && wide <= 0.02;
        Bench.print(
                "%-9s %d parameters %5.0f runs %2d minima  F %9.3f against %8.3f  MAP off by %8.2g sd, sds by %8.2g  %s",
                set.name(),
                sd.length,
                runs,
                found.modes().size(),
                found.map().objective(),
                answer.objective,
                off,
                wide,
                right ? "right" : "WRONG");
        return right;
    }

    /** Steps are halved until F falls. The pseudo-inverse P of the Jacobian gives both the step and the covariance P P'. */
    private static Answer answer(NistSet set) {
        double[] theta = set.theta(set.certified());
        for (int n = 0; n < 300; n++) {
            double[] residuals = set.residuals(theta);
            double[] step =
                    inverse(set, theta).mult(new SimpleMatrix(residuals)).getDDRM().data;
            for (double share = 1; share > 1e-6; share /= 2) {
                double[] next = Vectors.plus(theta, -share, step);
                if (Vectors.norm(set.residuals(next)) < Vectors.norm(residuals)) {
                    theta = next;
                    break;
                }
            }
        }
        double[] sd = Arrays.stream(inverse(set, theta).toArray2())
                .mapToDouble(Vectors::norm)
                .toArray();
        return new Answer(theta, Math.pow(Vectors.norm(set.residuals(theta)), 2) / 2, sd);
    }

    private static SimpleMatrix inverse(NistSet set, double[] theta) {
        double[][] columns = new double[theta.length][];
        Arrays.setAll(
                columns,
                k -> Vectors.scaled(
                        0.5 / STEP,
                        Vectors.plus(
                                set.residuals(Vectors.nudged(theta, k, STEP)),
                                -1,
                                set.residuals(Vectors.nudged(theta, k, -STEP)))));
        return new SimpleMatrix(columns).transpose().pseudoInverse();
    }
}
