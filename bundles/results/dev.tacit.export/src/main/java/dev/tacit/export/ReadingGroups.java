package dev.tacit.export;

import dev.tacit.api.noise.Noise;
import dev.tacit.core.study.RandomStreams;
import dev.tacit.export.ZarrStore.Dimension;
import dev.tacit.store.StoredRun;
import dev.tacit.store.data.ProblemRecord;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.random.RandomGenerator;

/** The groups of an InferenceData store that have a value for each reading. In each it is named "value". */
final class ReadingGroups {
    private static final String ALONG = "reading";

    private final ZarrGroups groups;
    private final StoredRun run;
    private final List<ProblemRecord.Reading> readings;
    private final Consumer<String> notes;

    ReadingGroups(ZarrGroups groups, StoredRun run, Consumer<String> notes) {
        this.groups = groups;
        this.run = run;
        this.readings = run.problem().readings();
        this.notes = notes;
    }

    void observed() {
        if (run.manifest().format() == 1) {
            notes.accept("There are no units, times or chance_above, because a folder of format 1 holds none.");
        }
        groups.store().group("observed_data/", groups.attributes());
        // ArviZ takes each variable here for readings, so the other columns are coordinates.
        List<String> coordinates = coordinates("observed_data/");
        coordinates.addAll(measurements("observed_data/"));
        Map<String, Object> about = Map.of("coordinates", String.join(" ", coordinates));
        groups.store()
                .numbers(
                        "observed_data/value",
                        ALONG,
                        readings.stream()
                                .mapToDouble(ProblemRecord.Reading::value)
                                .toArray(),
                        about);
    }

    /** The model's own outputs, since an estimated noise level has no useful prior. */
    void prior() {
        List<double[]> outputs = run.prior().outputs();
        if (!outputs.isEmpty()) {
            DrawArray array =
                    array("prior_predictive/", "fitted", ZarrGroups.shape(1, outputs.size(), readings.size()), 0);
            for (int i = 0; i < outputs.size(); i++) {
                array.put(0, i, outputs.get(i), 0);
            }
        }
    }

    /** @param whole the posterior's own layout */
    void posterior(WeightedDraws sample, PosteriorLayout whole, Supplier<Optional<Noise>> noises) {
        BitSet predicted = new BitSet();
        run.draws().forEachPredicted((row, index) -> predicted.set(index));
        PosteriorLayout layout = sample.layout(predicted::get);
        if (layout.draws() == 0) {
            notes.accept("There is no log_likelihood or posterior_predictive, because "
                    + (run.manifest().format() == 1
                            ? "a folder of format 1 holds no predictions. Run the study again to get them."
                            : "the sampler did not run the model at its draws."));
            return;
        }
        // Where only some draws have predictions, their numbers must not seem to match the posterior's.
        int first = layout.draws() == whole.draws() ? 0 : whole.draws();
        List<Dimension> shape = ZarrGroups.shape(layout.chains(), layout.draws(), 3 * readings.size());
        Optional<Noise> noise = noises.get();
        Map<String, DrawArray> arrays = new HashMap<>();
        RandomStreams streams = new RandomStreams(run.summary().seed());
        int[] next = new int[layout.chains()];
        sample.forEachWhole(
                "writing predictions",
                (row, index) -> layout.place(index, row, next, (chain, draw) -> {
                    double[] own = run.problem().noiseIn(row.values());
                    RandomGenerator random = streams.at(RandomStreams.REPLICATES, (long) draw * next.length + chain);
                    Map.of(
                                    "log_likelihood/value",
                                    noise.flatMap(it -> it.logDensities(row.predictions(), own)),
                                    "posterior_predictive/value",
                                    noise.flatMap(it -> it.replicate(row.predictions(), own, random)),
                                    "posterior_fitted/fitted",
                                    Optional.of(row.predictions()))
                            .forEach((path, values) -> values.ifPresent(each -> arrays.computeIfAbsent(
                                            path,
                                            key -> array(key.split("/")[0] + "/", key.split("/")[1], shape, first))
                                    .put(chain, draw, each, 0)));
                }));
        if (noise.isPresent() && !arrays.containsKey("log_likelihood/value")) {
            notes.accept("There is no log_likelihood, because the noise model gives no density for a single reading.");
        }
    }

    private DrawArray array(String group, String name, List<Dimension> shape, int firstDraw) {
        groups.group(group, shape, firstDraw);
        List<String> coordinates = coordinates(group);
        return new DrawArray(
                groups.store(),
                group + name,
                ZarrGroups.with(shape, ALONG, readings.size()),
                Map.of("coordinates", String.join(" ", coordinates)));
    }

    /** Writes the labels that any reading has, and names them. */
    private List<String> coordinates(String group) {
        groups.store().count(group, ALONG, 0, readings.size());
        LabelCoordinates labels = new LabelCoordinates(groups.store(), group, ALONG, new ArrayList<>());
        labels.texts("name", readings.stream().map(ProblemRecord.Reading::name).toList());
        labels.texts(
                "group", readings.stream().map(ProblemRecord.Reading::group).toList());
        labels.texts("unit", readings.stream().map(ProblemRecord.Reading::unit).toList());
        boolean dated = readings.stream().anyMatch(reading -> !reading.date().isEmpty());
        labels.times(
                readings.stream().mapToDouble(ProblemRecord.Reading::time).toArray(),
                dated ? "days" : run.problem().background().timeUnit());
        labels.dates(readings.stream().map(ProblemRecord.Reading::date).toList());
        return labels.written();
    }

    private List<String> measurements(String group) {
        List<String> written = new ArrayList<>();
        Map<String, ToDoubleFunction<ProblemRecord.Reading>> columns = Map.of(
                "sd", ProblemRecord.Reading::sd,
                "x", ProblemRecord.Reading::x,
                "y", ProblemRecord.Reading::y,
                "layer", ProblemRecord.Reading::layer);
        new TreeMap<>(columns).forEach((name, of) -> {
            double[] values = readings.stream().mapToDouble(of).toArray();
            if (Arrays.stream(values).anyMatch(Double::isFinite)) {
                groups.store().numbers(group + name, ALONG, values, Map.of());
                written.add(name);
            }
        });
        return written;
    }
}
