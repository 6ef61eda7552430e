package dev.tacit.model.modflow.mf6;

import dev.tacit.math.Vectors;
import dev.tacit.model.external.RunFailure;
import dev.tacit.model.modflow.input.FlowModel;
import dev.tacit.model.modflow.input.FortranNumber;
import dev.tacit.model.modflow.input.ModelPackage;
import dev.tacit.model.modflow.request.FlowRequest;
import dev.tacit.model.modflow.request.ModelOutput;
import dev.tacit.model.modflow.request.Probe;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Has the program write the probes' values in each time step, in place of the model's own output, and reads them back. */
final class ProbeFiles {
    /** The program writes -1e30 for a dry cell, and 3e30 for a boundary that the period does not have. */
    private static final double NO_VALUE = 1e29;

    private final FlowRequest request;
    /** The columns of each binary file of observations, by its name. */
    private final Map<String, List<Column>> observed = new LinkedHashMap<>();

    private final List<Probe.PackageFlow> totals = new ArrayList<>();
    private final String budget;

    /** The values of one probe, and the times of the steps' ends. */
    private record History(double[] times, double[] values) {}

    private record Column(Probe probe, ObservedTerm term, boolean flow) {}

    ProbeFiles(FlowRequest request, WorkingCopy copy) {
        this.request = request;
        FlowModel model = request.model();
        Map<String, List<Probe>> byPackage = new HashMap<>();
        request.outputs().stream().map(ModelOutput::probe).distinct().forEach(probe -> {
            if (probe instanceof Probe.PackageFlow total) {
                totals.add(total);
            } else {
                byPackage
                        .computeIfAbsent(owner(probe), unused -> new ArrayList<>())
                        .add(probe);
            }
        });
        FileDraft names = copy.draft(model.entry(), model.file());
        names.drop("PACKAGES", "OC6", "OBS6");
        names.drop("OPTIONS", "PRINT_INPUT", "PRINT_FLOWS");
        budget = copy.reserve("tacit-budget.csv");
        names.append(
                "PACKAGES",
                "OC6 "
                        + copy.add(
                                "tacit.oc",
                                FileDraft.line("BEGIN OPTIONS\n"
                                        + (totals.isEmpty() ? "" : "BUDGETCSV FILEOUT " + budget + "\n")
                                        + "END OPTIONS")));
        if (byPackage.containsKey("")) {
            Stream<Column> heads = byPackage.get("").stream()
                    .map(probe -> new Column(
                            probe, new ObservedTerm("HEAD " + model.grid().id(((Probe.Head) probe).cell()), 1), false));
            names.append("PACKAGES", "OBS6 " + observe(copy, heads.toList()));
        }
        for (ModelPackage source : model.boundaries()) {
            copy.draft(source).drop("OPTIONS", "OBS6", "PRINT_INPUT", "PRINT_FLOWS");
            if (byPackage.containsKey(source.name())) {
                Stream<Column> terms = byPackage.get(source.name()).stream()
                        .flatMap(probe -> ObservedTerm.of(probe, source, model.grid()).stream()
                                .map(term -> new Column(probe, term, ObservedTerm.isFlow(probe, source))));
                copy.draft(source).append("OPTIONS", "OBS6 FILEIN " + observe(copy, terms.toList()));
            }
        }
    }

    /** One value for each of the request's outputs. */
    double[] read(Path folder) throws IOException {
        Map<Probe, History> histories = new HashMap<>();
        for (Map.Entry<String, List<Column>> file : observed.entrySet()) {
            readObserved(written(folder, file.getKey()), file.getValue(), histories);
        }
        if (!totals.isEmpty()) {
            readBudget(written(folder, budget), histories);
        }
        return request.outputs().stream()
                .mapToDouble(output -> value(output, Objects.requireNonNull(histories.get(output.probe()))))
                .toArray();
    }

    private double value(ModelOutput output, History history) {
        double[] times = history.times();
        if (times.length == 0
                || times[times.length - 1] < request.simulation().time().end() * (1 - 1e-6)) {
            throw new RunFailure("stopped before the end of the simulation");
        }
        return output.value(times, step -> {
            double value = history.values()[step];
            if (Math.abs(value) < NO_VALUE) {
                return value;
            }
            if (output.probe() instanceof Probe.Head head) {
                throw new RunFailure("left the cell of " + output.label() + " dry ("
                        + request.model().grid().describe(head.cell()) + ")" + cure(output));
            }
            throw new RunFailure("gave no value for " + output.label());
        });
    }

    /** A dry reading speaks against a point. A dry forecast does not, yet it fails the point all the same. */
    private String cure(ModelOutput dry) {
        int readings = request.outputs().size() - request.forecasts().size();
        return request.outputs().indexOf(dry) < readings
                ? ""
                : ". That shifts the estimates too, so move the forecast to a deeper layer";
    }

    /** The package that observes it, or "" for the model. */
    private static String owner(Probe probe) {
        if (probe instanceof Probe.CellFlow flow) {
            return flow.packageName();
        }
        return probe instanceof Probe.Named named ? named.packageName() : "";
    }

    private String observe(WorkingCopy copy, List<Column> columns) {
        String output = copy.reserve("tacit-values.bin");
        observed.put(output, columns);
        StringBuilder text = new StringBuilder("BEGIN CONTINUOUS FILEOUT " + output + " BINARY\n");
        for (int i = 0; i < columns.size(); i++) {
            text.append("P" + (i + 1) + " " + columns.get(i).term().text() + "\n");
        }
        return copy.add("tacit.obs", FileDraft.line(text + "END CONTINUOUS"));
    }

    private static Path written(Path folder, String name) {
        if (!Files.isRegularFile(folder.resolve(name))) {
            throw new RunFailure("wrote no " + name);
        }
        return folder.resolve(name);
    }

    /** 100 letters with the length of a name, the count, the names, and then for each step its time and values. */
    private static void readObserved(Path file, List<Column> columns, Map<Probe, History> histories)
            throws IOException {
        ByteBuffer bytes = ByteBuffer.wrap(Files.readAllBytes(file)).order(ByteOrder.LITTLE_ENDIAN);
        String header = new String(bytes.array(), 0, Math.min(15, bytes.limit()), StandardCharsets.US_ASCII);
        if (bytes.limit() < 104 || !header.matches("cont double *\\d+") || bytes.getInt(100) != columns.size()) {
            throw new RunFailure("wrote observations that Tacit cannot read");
        }
        int start = 104 + columns.size() * Integer.parseInt(header.substring(11).strip());
        int width = Double.BYTES * (columns.size() + 1);
        int steps = Math.max(0, (bytes.limit() - start) / width);
        IntFunction<double[]> column = k -> IntStream.range(0, steps)
                .mapToDouble(step -> bytes.getDouble(start + step * width + Double.BYTES * k))
                .toArray();
        double[] times = column.apply(0);
        for (int k = 0; k < columns.size(); k++) {
            Column one = columns.get(k);
            double[] values = column.apply(k + 1);
            Arrays.setAll(
                    values,
                    step -> one.flow() && values[step] > NO_VALUE
                            ? 0
                            : one.term().sign() * values[step]);
            histories.merge(
                    one.probe(),
                    new History(times, values),
                    (sum, more) -> new History(times, Vectors.plus(sum.values(), 1, more.values())));
        }
    }

    /** Its headings are TYPE(NAME)_IN and TYPE(NAME)_OUT. Water that a package hands to the mover has left the aquifer too. */
    private void readBudget(Path file, Map<Probe, History> histories) throws IOException {
        List<String[]> rows = Files.readAllLines(file, StandardCharsets.UTF_8).stream()
                .map(line -> line.split(","))
                .toList();
        if (rows.size() < 2 || rows.stream().anyMatch(row -> row.length != rows.get(0).length)) {
            throw new RunFailure("wrote a budget that Tacit cannot read");
        }
        IntFunction<double[]> column = k -> rows.stream()
                .skip(1)
                .mapToDouble(row -> FortranNumber.parse(row[k].strip()).orElse(Double.NaN))
                .toArray();
        double[] times = column.apply(0);
        for (Probe.PackageFlow total : totals) {
            double[] net = new double[times.length];
            int terms = 0;
            for (int k = 1; k < rows.get(0).length; k++) {
                String heading = rows.get(0)[k].strip().toUpperCase(Locale.ROOT);
                if (heading.contains("(" + total.packageName() + ")_")) {
                    net = Vectors.plus(net, heading.endsWith("_IN") ? 1 : -1, column.apply(k));
                    terms++;
                }
            }
            if (terms == 0) {
                throw new RunFailure("wrote no budget for " + total.packageName());
            }
            histories.put(total, new History(times, net));
        }
    }
}
