package dev.tacit.benchmarks.trust;

import dev.tacit.api.Context;
import dev.tacit.api.Settings;
import dev.tacit.api.Table;
import dev.tacit.api.model.Inputs;
import dev.tacit.api.model.Model;
import dev.tacit.api.model.ModelProvider;
import dev.tacit.api.model.Scalars;
import dev.tacit.math.Vectors;
import dev.tacit.spectral.Basis;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Small fits side by side, so that the posterior is the product of theirs. Half are then turned by a random rotation of
 * the standard scores, which ties every parameter to every other and leaves the answer known.
 */
public final class GeneratedProblem implements Model, ModelProvider {
    private static final int REFERENCE_DRAWS = 20_000;
    private static final List<ProblemFamily> COMPANIONS =
            List.of(ProblemFamily.LINE, ProblemFamily.DECAY, ProblemFamily.LINE, ProblemFamily.BANANA);

    /** By variant, how many fits join the family's own. */
    private static final int[] JOINED = {0, 0, 0, 0, 1, 1, 1, 2, 2, 3};

    private static final int MOST_PARAMETERS = 8;

    private final List<CurveFit> fits = new ArrayList<>();
    private final List<List<double[]>> draws = new ArrayList<>();
    private final boolean rotated;
    private final double[][] rotation;

    /** Depends on its arguments alone. */
    public GeneratedProblem(ProblemFamily family, int variant) {
        Random random = new Random(new SplittableRandom(1000L * family.ordinal() + variant).nextLong());
        add(family, random);
        for (int i = 0; i < JOINED[variant % JOINED.length] && dimension() + 2 <= MOST_PARAMETERS; i++) {
            add(COMPANIONS.get(random.nextInt(COMPANIONS.size())), random);
        }
        rotated = variant % 2 == 1;
        Basis basis = new Basis(dimension());
        while (basis.size() < dimension()) {
            basis.include(Vectors.gaussian(dimension(), random), 0);
        }
        rotation = basis.from(0);
    }

    /** A fit that quadrature cannot resolve has no answer to judge by, and is drawn again. */
    private void add(ProblemFamily family, Random random) {
        while (true) {
            CurveFit fit = family.make(random);
            Optional<List<double[]>> found = LatticeQuadrature.draws(fit, REFERENCE_DRAWS, random);
            if (found.isPresent()) {
                fits.add(fit);
                draws.add(found.get());
                return;
            }
        }
    }

    public int dimension() {
        return fits.stream().mapToInt(CurveFit::dimension).sum();
    }

    /** For each parameter, draws from its true posterior. */
    public double[][] reference() {
        double[][] rows = new double[REFERENCE_DRAWS][];
        Arrays.setAll(rows, i -> {
            double[] all = IntStream.range(0, fits.size())
                    .mapToObj(f -> rotated
                            ? draws.get(f).get(i)
                            : fits.get(f).values(draws.get(f).get(i)))
                    .flatMapToDouble(Arrays::stream)
                    .toArray();
            return rotated ? Vectors.combined(all, rotation) : all;
        });
        return Vectors.transposed(rows);
    }

    /** Writes a study whose model, of the type "generated", is this one. */
    public Path write(Path folder) throws IOException {
        StringBuilder study = new StringBuilder("model = { type = \"generated\" }\n");
        StringBuilder readings = new StringBuilder("value,sd\n");
        List<String> priors = new ArrayList<>();
        for (CurveFit fit : fits) {
            Arrays.stream(fit.y())
                    .forEach(
                            y -> readings.append(y).append(',').append(fit.sd()).append('\n'));
            fit.priors()
                    .forEach(prior -> priors.add("{ name = \"b" + (priors.size() + 1) + "\", "
                            + (rotated ? KnownPrior.STANDARD : prior).keys() + " }"));
        }
        study.append("prior = { type = \"independent\", parameters = [")
                .append(String.join(", ", priors))
                .append("] }\n");
        if (output() == Output.PREDICTIONS) {
            Files.writeString(folder.resolve("readings.csv"), readings);
            study.append("observations = { file = \"readings.csv\" }\n");
        }
        return Files.writeString(folder.resolve("study.toml"), study);
    }

    @Override
    public String description() {
        return "A generated problem.";
    }

    @Override
    public Model create(Settings settings, Table observations, Context context) {
        return this;
    }

    @Override
    public Inputs inputs() {
        return Scalars.any();
    }

    @Override
    public int batchSize() {
        return 16;
    }

    /** Student's errors come as a bare log density, which is the harder form. */
    @Override
    public Output output() {
        return Double.isFinite(fits.get(0).freedom()) ? Output.LOG_LIKELIHOOD : Output.PREDICTIONS;
    }

    @Override
    public double[] predict(double[] input) {
        double[] all = rotated ? Vectors.times(rotation, input) : input;
        DoubleStream.Builder predictions = DoubleStream.builder();
        double logLikelihood = 0;
        int from = 0;
        for (CurveFit fit : fits) {
            double[] own = Arrays.copyOfRange(all, from, from + fit.dimension());
            double[] b = rotated ? fit.values(own) : own;
            Arrays.stream(fit.x()).forEach(x -> predictions.add(fit.curve().at(b, x)));
            logLikelihood += fit.logLikelihood(b);
            from += fit.dimension();
        }
        return output() == Output.PREDICTIONS ? predictions.build().toArray() : new double[] {logLikelihood};
    }
}
