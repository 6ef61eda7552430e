package dev.tacit.model.modflow.stress;

import dev.tacit.model.modflow.input.ArrayReader;
import dev.tacit.model.modflow.input.CellGrid;
import dev.tacit.model.modflow.input.FlowSimulation;
import dev.tacit.model.modflow.input.FortranNumber;
import dev.tacit.model.modflow.input.InputArray;
import dev.tacit.model.modflow.input.InputBlock;
import dev.tacit.model.modflow.input.InputFile;
import dev.tacit.model.modflow.input.InputLine;
import dev.tacit.model.modflow.input.ModelPackage;
import dev.tacit.model.modflow.input.SimulationFolder;
import dev.tacit.model.modflow.network.NativeRefusal;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.IntToDoubleFunction;

/** The time series and time-array series of one package. */
public final class PackageSeries {
    private final double[] ends;
    private final Map<String, Series> all = new HashMap<>();

    /** {@code values} has one number, or one array, for each time. */
    private record Series(SeriesTimes times, double factor, List<double[]> values) {}

    public PackageSeries(FlowSimulation simulation, CellGrid grid, ModelPackage source) {
        ends = simulation.time().ends();
        source.linked("TS6").forEach(link -> readNumbers(simulation.folder().open(link, 2)));
        source.linked("TAS6")
                .forEach(link -> readArrays(
                        simulation.folder(), grid, simulation.folder().open(link, 2)));
    }

    /** What a word of a line is in each step: a number, or the name of a series. */
    public IntToDoubleFunction value(InputLine line, String word) {
        OptionalDouble number = FortranNumber.parse(word);
        if (number.isPresent()) {
            return step -> number.getAsDouble();
        }
        Series series = named(line, word);
        return step -> at(series, step)[0];
    }

    /** An array's values in a step. */
    double[] values(InputArray array, int step) {
        return array.series().map(name -> at(named(array.line(), name), step)).orElse(array.values());
    }

    private Series named(InputLine line, String name) {
        Series series = all.get(name.toUpperCase(Locale.ROOT));
        if (series == null) {
            throw line.error(
                    InputLine.quoted(name) + " is neither a number nor one of the package's time series. Correct it.");
        }
        return series;
    }

    private double[] at(Series series, int step) {
        double[] sum =
                new double[series.values().isEmpty() ? 0 : series.values().get(0).length];
        series.times().shares(step == 0 ? 0 : ends[step - 1], ends[step], (index, weight) -> {
            double[] values = series.values().get(index);
            for (int k = 0; k < sum.length; k++) {
                sum[k] += series.factor() * weight * values[k];
            }
        });
        return sum;
    }

    private void readNumbers(InputFile file) {
        InputBlock attributes = attributes(file, "TIMESERIES");
        InputLine names = attributes.find("NAME").orElseGet(() -> attributes.require("NAMES"));
        List<InputLine> rows = file.require("TIMESERIES").lines();
        double[] times =
                rows.stream().mapToDouble(row -> row.number(0, "the time")).toArray();
        for (int k = 1; k < names.words().size(); k++) {
            int column = k;
            List<double[]> values = rows.stream()
                    .map(row -> new double[] {row.number(column, "the value")})
                    .toList();
            if (values.stream().anyMatch(value -> value[0] == 3e30)) {
                throw new NativeRefusal(names, "a time series with gaps");
            }
            add(attributes, names, column, times, values);
        }
    }

    private void readArrays(SimulationFolder folder, CellGrid grid, InputFile file) {
        InputBlock attributes = attributes(file, "TIME");
        attributes
                .find("METHOD")
                .filter(line -> line.upper(1).equals("LINEAREND"))
                .ifPresent(line -> {
                    throw line.error("a series of arrays has no such method. Use LINEAR or STEPWISE.");
                });
        List<InputBlock> blocks = file.blocks("TIME");
        ArrayReader.Shape shape =
                new ArrayReader.Shape(1, grid.columns(), grid.shape().row());
        add(
                attributes,
                attributes.require("NAME"),
                1,
                blocks.stream()
                        .mapToDouble(block -> block.begin().number(2, "the time"))
                        .toArray(),
                blocks.stream()
                        .map(block -> ArrayReader.unnamed(folder, block, shape))
                        .toList());
    }

    private static InputBlock attributes(InputFile file, String data) {
        KnownWords.blocks(file, "ATTRIBUTES " + data);
        KnownWords.keywords(file.lines("ATTRIBUTES"), "NAME NAMES METHOD METHODS SFAC SFACS");
        return file.require("ATTRIBUTES");
    }

    private void add(InputBlock attributes, InputLine names, int column, double[] times, List<double[]> values) {
        String method = attributes
                .find("METHODS")
                .map(line -> line.upper(column))
                .orElseGet(() -> attributes.require("METHOD").upper(1));
        double factor = attributes
                .find("SFACS")
                .map(line -> line.number(column, "SFACS"))
                .or(() -> attributes.find("SFAC").map(line -> line.number(1, "SFAC")))
                .orElse(1.0);
        all.put(names.upper(column), new Series(new SeriesTimes(names, method, times), factor, values));
    }
}
