package dev.tacit.export;

import dev.tacit.io.Csv;
import dev.tacit.pest.ControlFile;
import dev.tacit.pest.LineWords;
import dev.tacit.pest.PestObservation;
import dev.tacit.pest.PestParameter;
import dev.tacit.store.StoredRun;
import dev.tacit.store.data.Manifest;
import dev.tacit.store.data.ProblemRecord;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A PEST case's draws as equally weighted ensembles, and its MAP, in the files that pyEMU and PEST++ read. */
final class PestFiles {
    private static final String CONTROL = "model.control";
    private static final String LABEL = "real_name";

    private final StoredRun run;
    private final WeightedDraws sample;
    private final ControlFile control;
    private final UnaryOperator<double[]> expansion;

    /** Where each adjustable parameter stands in the run, or -1 for one that the study's own prior fixes. */
    private final int[] estimated;

    /** The control file's parameters whose values the run knows. */
    private final int[] known;

    private final int[] copies;

    /** The label of each draw's first copy. */
    private final int[] labels;

    private PestFiles(StoredRun run, WeightedDraws sample) {
        this.run = run;
        this.sample = sample;
        control = ControlFile.read(storedControl(run));
        expansion = control.expansion();
        Map<String, Integer> index = ControlFile.indexOf(run.problem().names(), LineWords::name);
        estimated = control.adjustable().stream()
                .mapToInt(own -> index.getOrDefault(own.name(), -1))
                .toArray();
        double[] probe = values(k -> 1);
        known = IntStream.range(0, probe.length)
                .filter(k -> !Double.isNaN(probe[k]))
                .toArray();
        copies = sample.copies();
        labels = new int[copies.length];
        Arrays.setAll(labels, i -> i == 0 ? 0 : labels[i - 1] + copies[i - 1]);
    }

    static boolean suit(StoredRun run) {
        return run.manifest().bundles().stream()
                .anyMatch(own -> own.kind().equals("model") && own.name().equals("pest"));
    }

    static void write(StoredRun run, WeightedDraws sample, Path folder) throws IOException {
        PestFiles files = new PestFiles(run, sample);
        files.parameters(folder.resolve("ensemble.par.csv"));
        files.observations(folder.resolve("ensemble.obs.csv"));
        if (run.estimate().hasMap()) {
            files.map(folder.resolve("map.par"));
        }
    }

    /** The copy that lies among the case's other files, where there are two. */
    private static Path storedControl(StoredRun run) {
        List<Manifest.Input> inputs = run.manifest().inputs();
        Manifest.Input named = inputs.stream()
                .filter(input -> input.key().equals(CONTROL))
                .findFirst()
                .orElseThrow();
        Path name = Path.of(named.copy()).getFileName();
        return run.folder()
                .resolve(inputs.stream()
                        .filter(input -> !input.key().equals(CONTROL)
                                && input.sha256().equals(named.sha256())
                                && Path.of(input.copy()).endsWith(name))
                        .min(Comparator.comparing((Manifest.Input input) ->
                                        !input.original().equals(named.original()))
                                .thenComparing(input -> input.copy().length()))
                        .orElse(named)
                        .copy());
    }

    private double[] values(IntToDoubleFunction ofParameter) {
        return expansion.apply(Arrays.stream(estimated)
                .mapToDouble(k -> k < 0 ? Double.NaN : ofParameter.applyAsDouble(k))
                .toArray());
    }

    private void parameters(Path file) throws IOException {
        try (Csv csv = Csv.create(file)) {
            header(
                    csv,
                    Arrays.stream(known)
                            .mapToObj(k -> control.parameters().get(k).name()));
            sample.forEach("writing the ensemble", (row, index) -> {
                if (copies[index] > 0) {
                    double[] all = values(k -> row.values()[run.problem().parameterColumn(k)]);
                    members(
                            csv,
                            index,
                            Arrays.stream(known).mapToDouble(k -> all[k]).toArray());
                }
            });
        }
    }

    /** Each observation once, though it may be several readings and a forecast. Prior information is none. */
    private void observations(Path file) throws IOException {
        ProblemRecord problem = run.problem();
        Map<String, Integer> readings = ControlFile.indexOf(problem.readings(), own -> LineWords.name(own.name()));
        Map<String, Integer> forecasts = ControlFile.indexOf(problem.forecasts(), ProblemRecord.Outlook::name);
        List<String> names = control.observations().stream()
                .filter(own -> !own.isEquation())
                .map(PestObservation::name)
                .filter(name -> readings.containsKey(name) || forecasts.containsKey(name))
                .toList();
        try (Csv csv = Csv.create(file)) {
            header(csv, names.stream());
            run.draws()
                    .forEachPredicted((row, index) -> members(
                            csv,
                            index,
                            names.stream()
                                    .mapToDouble(name -> readings.containsKey(name)
                                            ? row.predictions()[readings.get(name)]
                                            : row.values()[
                                                    problem.forecastColumn(
                                                            Objects.requireNonNull(forecasts.get(name)))])
                                    .toArray()));
        }
    }

    private void map(Path file) throws IOException {
        double[] all = values(k -> run.estimate().parameters().get(0)[k]);
        try (Writer out = Files.newBufferedWriter(file)) {
            out.write("double point\n");
            for (int k : known) {
                PestParameter own = control.parameters().get(k);
                out.write(String.format(
                        Locale.ROOT, "%-20s %24s %12s %12s%n", own.name(), all[k], own.scale(), own.offset()));
            }
        }
    }

    private static void header(Csv csv, Stream<String> names) {
        csv.row(Stream.concat(Stream.of(LABEL), names).toList());
    }

    private void members(Csv csv, int draw, double[] values) {
        for (int copy = 0; copy < copies[draw]; copy++) {
            csv.whole((long) labels[draw] + copy);
            Arrays.stream(values).forEach(csv::number);
            csv.endRow();
        }
    }
}
