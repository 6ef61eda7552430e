package dev.tacit.paper;

import dev.tacit.api.InputException;
import dev.tacit.api.inference.Sampling;
import dev.tacit.api.model.Field;
import dev.tacit.plot.Axis;
import dev.tacit.plot.Chart;
import dev.tacit.plot.ColourGrid;
import dev.tacit.plot.ColourScale;
import dev.tacit.plot.Ink;
import dev.tacit.plot.Palette;
import dev.tacit.plot.Panels;
import dev.tacit.plot.Series;
import dev.tacit.stats.DrawAnalysis;
import dev.tacit.store.StoredRun;
import dev.tacit.store.data.Draws;
import dev.tacit.store.data.FieldMaps;
import dev.tacit.store.data.Summary;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/** The figures that show one run, as SVG. */
final class PaperFigures {
    private static final int BINS = 40;

    private PaperFigures() {}

    static String spectrum(StoredRun run) {
        double[] variances = run.problem().spectrum();
        if (variances.length == 0) {
            throw new InputException(run.folder() + " has a prior with no spectrum. Use a run with the prior kl.");
        }
        double[] modes =
                IntStream.rangeClosed(1, variances.length).asDoubleStream().toArray();
        return new Chart("Spectrum of the prior", new Axis("mode").whole(), new Axis("eigenvalue").log())
                .size(480, 260)
                .add(Series.points(modes, variances))
                .svg();
    }

    static String fields(StoredRun run, Optional<double[]> truth) {
        FieldMaps maps = maps(run);
        Map<String, double[]> fields = new LinkedHashMap<>();
        truth.ifPresent(field -> fields.put("Truth", field));
        fields.put("Prior mean", maps.priorMean());
        fields.put("Posterior mean", maps.mean());
        return sideBySide(maps.field(), fields, fields.size());
    }

    static String draws(StoredRun run) {
        FieldMaps maps = maps(run);
        Map<String, double[]> fields = new LinkedHashMap<>();
        maps.draws().forEach(field -> fields.put("Posterior draw " + (fields.size() + 1), field));
        return sideBySide(maps.field(), fields, 2);
    }

    static String marginals(StoredRun run, int[] parameters) {
        double[] weights = weights(run);
        return Panels.svg(
                "Posterior marginals with their Laplace approximations",
                2,
                Arrays.stream(parameters)
                        .mapToObj(k -> marginal(run.summary().parameters().get(k), column(run, k), weights))
                        .toList());
    }

    static FieldMaps maps(StoredRun run) {
        if (run.maps().size() != 1 || !run.estimate().hasMap()) {
            throw new InputException(run.folder()
                    + " has no fields to show. Use a finished run, with a MAP, of a model that takes one field.");
        }
        return run.maps().get(0);
    }

    static double[] weights(StoredRun run) {
        Sampling.Kind kind = run.summary().kind();
        Draws.Weighting stored = run.draws().weights();
        DrawAnalysis analysis = kind == null
                ? null
                : DrawAnalysis.of(
                        kind,
                        stored.logWeights(),
                        stored.negative(),
                        stored.groups(),
                        run.summary().paretoSmoothing());
        if (analysis == null || !analysis.usable()) {
            throw new InputException(run.folder() + " has no draws with any weight. Resume it, or use another run.");
        }
        return analysis.weights();
    }

    /** The draws of parameter k, in the user's units. */
    static double[] column(StoredRun run, int k) {
        int column = run.problem().parameterColumn(k);
        return run.draws().mapColumns(column, column + 1, values -> values).get(0);
    }

    /** The weighted density in equal bins. Draws beyond them still count towards the whole. */
    static double[] density(double[] values, double[] weights, double low, double width, int bins) {
        double total = Arrays.stream(weights).sum();
        double[] heights = new double[bins];
        for (int i = 0; i < values.length; i++) {
            double bin = (values[i] - low) / width;
            if (bin >= 0 && bin < bins) {
                heights[(int) bin] += weights[i] / total / width;
            }
        }
        return heights;
    }

    private static Chart marginal(Summary.Quantity quantity, double[] values, double[] weights) {
        double sd = quantity.laplaceSd();
        double reach = 4 * Math.max(sd, quantity.sd());
        double low = quantity.mean() - reach;
        double width = 2 * reach / BINS;
        double[] edges =
                IntStream.rangeClosed(0, BINS).mapToDouble(i -> low + i * width).toArray();
        double[] x = IntStream.rangeClosed(0, 3 * BINS)
                .mapToDouble(i -> low + i * width / 3)
                .toArray();
        double[] laplace = Arrays.stream(x)
                .map(at -> (at - quantity.map()) / sd)
                .map(z -> Math.exp(-z * z / 2) / (sd * Math.sqrt(2 * Math.PI)))
                .toArray();
        return new Chart("", new Axis(quantity.name()), new Axis("density"))
                .add(Series.histogram(edges, density(values, weights, low, width, BINS))
                        .named("sampled"))
                .add(Series.line(x, laplace).ink(Ink.RED).named("Laplace"));
    }

    private static String sideBySide(Field field, Map<String, double[]> fields, int columns) {
        List<String> titles = List.copyOf(fields.keySet());
        List<ColourGrid> rasters = fields.values().stream()
                .map(values -> ColourGrid.of(field, values))
                .toList();
        ColourScale scale = ColourScale.covering(field.name(), Palette.VIRIDIS, rasters);
        return Panels.svg(
                String.join(", ", titles),
                columns,
                IntStream.range(0, titles.size())
                        .mapToObj(i -> Chart.map(titles.get(i), field.domain(), rasters.get(i), scale)
                                .size(340, 300))
                        .toList());
    }
}
