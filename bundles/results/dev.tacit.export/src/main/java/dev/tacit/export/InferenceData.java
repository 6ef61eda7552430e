package dev.tacit.export;

import dev.tacit.core.study.RandomStreams;
import dev.tacit.export.ZarrStore.Dimension;
import dev.tacit.store.StoredRun;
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
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A run in ArviZ's InferenceData layout. */
final class InferenceData {

    /** The size of the prior group where there are no scalars, and so no stored draws. */
    private static final double PRIOR_NUMBERS = 1e6;

    private static final List<String> STATISTICS = List.of("lp", "log_weight", "weight", "group");
    private static final List<String> RESERVED = Stream.concat(
                    STATISTICS.stream(), Stream.of("chain", "draw", "forecast", "forecast_name"))
            .toList();

    private final ZarrStore store;
    private final ProblemRecord problem;
    private final WeightedDraws sample;
    private final Map<String, Object> attributes = new HashMap<>();
    private final ZarrGroups groups;

    /** An array that takes its values from these columns of a row. */
    private record Feed(DrawArray array, int... columns) {}

    private InferenceData(StoredRun run, WeightedDraws sample, Path root) {
        this.store = new ZarrStore(root);
        this.problem = run.problem();
        this.sample = sample;
        this.groups = new ZarrGroups(store, attributes);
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

    static void write(StoredRun run, WeightedDraws sample, ExportAids aids, Path root) throws IOException {
        InferenceData data = new InferenceData(run, sample, root);
        data.store.group("", data.attributes);
        PosteriorLayout layout = sample.layout(index -> true);
        if (layout.draws() > 0) {
            data.posterior(layout, run.statistics());
        }
        if (sample.weighted() && sample.count() > 0) {
            data.weightedDraws();
        }
        data.prior(run, aids);
        if (!run.problem().readings().isEmpty()) {
            ReadingGroups readings = new ReadingGroups(data.groups, run, aids.notes());
            readings.observed();
            readings.prior();
            if (layout.draws() > 0) {
                readings.posterior(sample, layout, aids.noise());
            }
        }
        data.store.consolidate();
    }

    private void posterior(PosteriorLayout layout, List<String> statistics) {
        List<Dimension> shape = shape(layout.chains(), layout.draws());
        List<Feed> feeds = new ArrayList<>(parameters(groups.group("posterior/", shape), shape, true));
        if (!problem.forecasts().isEmpty()) {
            feeds.add(forecasts(groups.group("predictions/", shape), shape));
        }
        String group = groups.group("sample_stats/", shape);
        DrawArray lp = new DrawArray(store, group + "lp", shape, Map.of());
        UniqueLabels labels = new UniqueLabels(List.of("lp", "chain", "draw"), name -> name.toLowerCase(Locale.ROOT));
        List<DrawArray> own = statistics.stream()
                .map(name -> name.equals("diverging")
                        ? DrawArray.ofFlags(store, group + labels.unique(name), shape)
                        : scalar(group, labels, new ProblemRecord.Label(name, "", true), shape))
                .toList();
        int[] next = new int[layout.chains()];
        sample.forEachWhole(
                "writing Zarr",
                (row, index) -> layout.place(index, row, next, (chain, draw) -> {
                    put(feeds, chain, draw, row.values());
                    lp.put(chain, draw, new double[] {-row.objective()}, 0);
                    for (int i = 0; i < own.size(); i++) {
                        own.get(i).put(chain, draw, row.statistics(), i);
                    }
                }));
    }

    /** A field's coefficients are standard normal, so they are drawn here. */
    private void prior(StoredRun run, ExportAids aids) {
        List<double[]> scalars = run.prior().scalars();
        int[] places = problem.scalars();
        int count = places.length > 0
                ? scalars.size()
                : (int) Math.max(4, Math.min(1000, PRIOR_NUMBERS / problem.dimension()));
        if (count == 0) {
            aids.notes()
                    .accept(
                            "There is no prior group, because this folder holds no draws of the prior. A new run does.");
            return;
        }
        List<Dimension> shape = shape(1, count);
        List<Feed> feeds = parameters(groups.group("prior/", shape), shape, false);
        RandomStreams streams = new RandomStreams(run.summary().seed());
        for (int i = 0; i < count; i++) {
            double[] values =
                    Arrays.copyOf(streams.normal(RandomStreams.PRIOR, i, problem.dimension()), problem.columns());
            for (int k = 0; k < places.length; k++) {
                values[problem.parameterColumn(places[k])] = scalars.get(i)[k];
            }
            put(feeds, 0, i, values);
        }
    }

    private void weightedDraws() {
        List<Dimension> shape = shape(1, sample.count());
        String group = groups.group("weighted_draws/", shape);
        List<Feed> feeds = new ArrayList<>(parameters(group, shape, true));
        if (!problem.forecasts().isEmpty()) {
            feeds.add(forecasts(group, shape));
        }
        List<DrawArray> statistics = STATISTICS.stream()
                .map(name -> new DrawArray(store, group + name, shape, Map.of()))
                .toList();
        sample.forEach("writing Zarr", (row, index) -> {
            put(feeds, 0, index, row.values());
            double[] values = {-row.objective(), row.logWeight(), sample.weight(index), row.group()};
            for (int i = 0; i < values.length; i++) {
                statistics.get(i).put(0, index, values, i);
            }
        });
    }

    private List<Dimension> shape(int chains, int draws) {
        return ZarrGroups.shape(chains, draws, problem.columns() + STATISTICS.size());
    }

    /** One array for all the fields' coefficients, and one for each named scalar. */
    private List<Feed> parameters(String group, List<Dimension> shape, boolean withNoise) {
        List<Feed> feeds = new ArrayList<>();
        List<String> reserved = new ArrayList<>(RESERVED);
        int[] coefficients = problem.coefficients();
        if (coefficients.length > 0) {
            reserved.addAll(List.of("theta", "mode", "mode_name"));
            store.count(group, "mode", 1, coefficients.length);
            feeds.add(new Feed(
                    new DrawArray(
                            store, group + "theta", ZarrGroups.with(shape, "mode", coefficients.length), Map.of()),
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
        for (int i = 0; withNoise && i < problem.noise().size(); i++) {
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
        LabelCoordinates labels = new LabelCoordinates(store, group, "forecast_name", new ArrayList<>());
        // Among the weighted draws, a parameter may have one of these names.
        if (group.equals("predictions/")) {
            labels.texts(
                    "unit",
                    problem.forecasts().stream()
                            .map(ProblemRecord.Outlook::unit)
                            .toList());
            labels.times(
                    problem.forecasts().stream()
                            .mapToDouble(ProblemRecord.Outlook::time)
                            .toArray(),
                    problem.background().timeUnit());
            labels.dates(problem.forecasts().stream()
                    .map(ProblemRecord.Outlook::date)
                    .toList());
        }
        return new Feed(
                new DrawArray(
                        store,
                        group + "forecast",
                        ZarrGroups.with(shape, "forecast_name", names.size()),
                        labels.written().isEmpty()
                                ? Map.of()
                                : Map.of("coordinates", String.join(" ", labels.written()))),
                IntStream.range(0, names.size()).map(problem::forecastColumn).toArray());
    }

    private static void put(List<Feed> feeds, int chain, int draw, double[] row) {
        for (Feed feed : feeds) {
            double[] values = new double[feed.columns().length];
            Arrays.setAll(values, i -> row[feed.columns()[i]]);
            feed.array().put(chain, draw, values, 0);
        }
    }
}
