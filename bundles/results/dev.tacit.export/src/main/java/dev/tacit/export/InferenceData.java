package dev.tacit.export;

import dev.tacit.export.ZarrStore.Dimension;
import dev.tacit.store.StoredRun;
import dev.tacit.store.data.DrawRow;
import dev.tacit.store.data.ProblemRecord;
import dev.tacit.store.data.Summary;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A run in ArviZ's InferenceData layout. */
final class InferenceData {

    /** About how many numbers the open chunks of one group may hold. */
    private static final int CHUNK_BUDGET = 1 << 20;

    private static final List<String> STATISTICS = List.of("lp", "log_weight", "weight", "group");
    private static final List<String> RESERVED = Stream.concat(
                    STATISTICS.stream(), Stream.of("chain", "draw", "forecast", "forecast_name"))
            .toList();

    private final ZarrStore store;
    private final ProblemRecord problem;
    private final WeightedDraws sample;
    private final Map<String, Object> attributes = new HashMap<>();

    /** An array that takes its values from these columns of a row. */
    private record Feed(DrawArray array, int... columns) {}

    private InferenceData(StoredRun run, WeightedDraws sample, Path root) {
        this.store = new ZarrStore(root);
        this.problem = run.problem();
        this.sample = sample;
        Summary summary = run.summary();
        attributes.putAll(Map.of(
                "inference_library",
                "tacit",
                "title",
                summary.title(),
                "sampler",
                summary.sampler(),
                "seed",
                summary.seed(),
                "status",
                summary.status(),
                "reliable",
                Objects.toString(summary.reliable(), "unknown")));
        Map.of("ess", summary.ess(), "pareto_k", summary.paretoK(), "log_evidence", summary.logEvidence())
                .forEach((name, value) -> {
                    if (Double.isFinite(value)) {
                        attributes.put(name, value);
                    }
                });
    }

    static void write(StoredRun run, WeightedDraws sample, Path root) throws IOException {
        InferenceData data = new InferenceData(run, sample, root);
        data.store.group("", data.attributes);
        data.posterior();
        if (sample.weighted() && sample.count() > 0) {
            data.weightedDraws();
        }
        if (!run.problem().readings().isEmpty()) {
            data.observedData();
        }
        data.store.consolidate();
    }

    /** Copies of a resampled draw stay side by side, so that ArviZ's effective sample size sees that they are copies. */
    private void posterior() {
        int[] lengths = sample.chainLengths();
        int[] copies = sample.copies();
        int chains = (int)
                Math.max(1, Arrays.stream(lengths).filter(length -> length > 0).count());
        int draws = Arrays.stream(lengths)
                .filter(length -> length > 0)
                .min()
                .orElse(Arrays.stream(copies).sum());
        if (draws == 0) {
            return;
        }
        List<Dimension> shape = shape(chains, draws);
        List<Feed> feeds = new ArrayList<>(parameters(group("posterior/", shape), shape));
        if (!problem.forecasts().isEmpty()) {
            feeds.add(forecasts(group("predictions/", shape), shape));
        }
        DrawArray lp = new DrawArray(store, group("sample_stats/", shape) + "lp", shape, Map.of());
        int[] next = new int[chains];
        sample.forEach("writing Zarr", (row, index) -> {
            int chain = lengths.length > 0 ? row.group() : 0;
            for (int copy = 0; copy < copies[index] && chain < chains && next[chain] < draws; copy++) {
                put(feeds, chain, next[chain], row);
                lp.put(chain, next[chain]++, new double[] {-row.objective()}, 0);
            }
        });
    }

    private void weightedDraws() {
        List<Dimension> shape = shape(1, sample.count());
        String group = group("weighted_draws/", shape);
        List<Feed> feeds = new ArrayList<>(parameters(group, shape));
        if (!problem.forecasts().isEmpty()) {
            feeds.add(forecasts(group, shape));
        }
        List<DrawArray> statistics = STATISTICS.stream()
                .map(name -> new DrawArray(store, group + name, shape, Map.of()))
                .toList();
        sample.forEach("writing Zarr", (row, index) -> {
            put(feeds, 0, index, row);
            double[] values = {-row.objective(), row.logWeight(), sample.weight(index), row.group()};
            for (int i = 0; i < values.length; i++) {
                statistics.get(i).put(0, index, values, i);
            }
        });
    }

    private void observedData() {
        String group = "observed_data/";
        String along = "reading";
        List<ProblemRecord.Reading> readings = problem.readings();
        store.group(group, attributes);
        store.count(group, along, 0, readings.size());
        store.texts(
                group + "name",
                along,
                readings.stream().map(ProblemRecord.Reading::name).toList());
        Map<String, ToDoubleFunction<ProblemRecord.Reading>> columns = Map.of(
                "value",
                ProblemRecord.Reading::value,
                "sd",
                ProblemRecord.Reading::sd,
                "x",
                ProblemRecord.Reading::x,
                "y",
                ProblemRecord.Reading::y,
                "layer",
                ProblemRecord.Reading::layer,
                "time",
                ProblemRecord.Reading::time);
        columns.forEach((name, of) -> {
            double[] values = readings.stream().mapToDouble(of).toArray();
            if (Arrays.stream(values).anyMatch(Double::isFinite)) {
                store.numbers(group + name, along, values);
            }
        });
    }

    private List<Dimension> shape(int chains, int draws) {
        long perDraw = (long) chains * (problem.columns() + STATISTICS.size());
        return List.of(Dimension.whole("chain", chains), new Dimension("draw", draws, (int)
                Math.max(1, Math.min(draws, CHUNK_BUDGET / perDraw))));
    }

    private String group(String path, List<Dimension> shape) {
        store.group(path, attributes);
        shape.forEach(dimension -> store.count(path, dimension.name(), 0, dimension.length()));
        return path;
    }

    /** One array for all the fields' coefficients, and one for each named scalar. */
    private List<Feed> parameters(String group, List<Dimension> shape) {
        List<Feed> feeds = new ArrayList<>();
        List<String> reserved = new ArrayList<>(RESERVED);
        int[] coefficients = problem.coefficients();
        if (coefficients.length > 0) {
            reserved.addAll(List.of("theta", "mode", "mode_name"));
            store.count(group, "mode", 1, coefficients.length);
            feeds.add(new Feed(
                    new DrawArray(store, group + "theta", with(shape, "mode", coefficients.length), Map.of()),
                    coefficients));
            List<String> names = Arrays.stream(coefficients)
                    .mapToObj(k -> problem.parameters().get(k).name())
                    .toList();
            if (names.get(0).contains(".")) {
                store.texts(group + "mode_name", "mode", names);
            }
        }
        // A variable's name is also its folder's, on file systems that may ignore case.
        UniqueLabels labels = new UniqueLabels(reserved, name -> name.toLowerCase(Locale.ROOT));
        for (int i = 0; i < problem.noise().size(); i++) {
            feeds.add(new Feed(scalar(group, labels, problem.noise().get(i), shape), problem.noiseColumn(i)));
        }
        for (int k : problem.scalars()) {
            feeds.add(new Feed(scalar(group, labels, problem.parameters().get(k), shape), problem.parameterColumn(k)));
        }
        return feeds;
    }

    private DrawArray scalar(String group, UniqueLabels labels, ProblemRecord.Label label, List<Dimension> shape) {
        String name = label.name();
        String plain = name.substring(0, Math.min(name.length(), 64)).replaceAll("[^A-Za-z0-9_-]", "_");
        Map<String, String> about =
                label.unit().isEmpty() ? Map.of("long_name", name) : Map.of("long_name", name, "units", label.unit());
        return new DrawArray(store, group + labels.unique(plain.isEmpty() ? "_" : plain), shape, about);
    }

    private Feed forecasts(String group, List<Dimension> shape) {
        List<String> names =
                problem.forecasts().stream().map(ProblemRecord.Outlook::name).toList();
        store.texts(group + "forecast_name", "forecast_name", names);
        return new Feed(
                new DrawArray(store, group + "forecast", with(shape, "forecast_name", names.size()), Map.of()),
                IntStream.range(0, names.size()).map(problem::forecastColumn).toArray());
    }

    private static List<Dimension> with(List<Dimension> shape, String name, int length) {
        return List.of(shape.get(0), shape.get(1), Dimension.whole(name, length));
    }

    private static void put(List<Feed> feeds, int chain, int draw, DrawRow row) {
        for (Feed feed : feeds) {
            double[] values = new double[feed.columns().length];
            Arrays.setAll(values, i -> row.values()[feed.columns()[i]]);
            feed.array().put(chain, draw, values, 0);
        }
    }
}
