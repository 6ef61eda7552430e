package dev.tacit.model.modflow.stress;

import dev.tacit.model.modflow.input.FlowModel;
import dev.tacit.model.modflow.input.InputBlock;
import dev.tacit.model.modflow.input.ModelPackage;
import dev.tacit.model.modflow.input.StressRow;
import dev.tacit.model.modflow.network.FlowNetwork;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;

/** Reads the PERIOD blocks of a package that lists its cells. */
record StressLists(FlowModel model, FlowNetwork network, ModelPackage source, PackageSeries series) {
    private record Varying(int value, int row, IntToDoubleFunction atStep) {}

    /** The rows in each step for which the block holds. */
    IntFunction<StepStresses> period(InputBlock block) {
        List<StressRow> rows = model.rows(source, block);
        if (rows.size()
                > source.file()
                        .require("DIMENSIONS")
                        .require("MAXBOUND")
                        .integer(1, "MAXBOUND", 0, Integer.MAX_VALUE)) {
            throw block.begin()
                    .error("this period has " + rows.size() + " rows, which is more than MAXBOUND. Raise that.");
        }
        int width = StressRow.ownValues(source).orElseThrow()
                + source.file().auxiliaries().size();
        boolean named = source.file().option("BOUNDNAMES").isPresent();
        int[] nodes = rows.stream()
                .mapToInt(row -> network.node(row.line(), row.cell()))
                .toArray();
        List<String> names = rows.stream()
                .map(row -> named ? row.line().upper(row.firstValue() + width) : "")
                .toList();
        double[][] constant = new double[width][rows.size()];
        List<Varying> varying = new ArrayList<>();
        for (int r = 0; r < rows.size(); r++) {
            StressRow row = rows.get(r);
            for (int k = 0; k < width; k++) {
                OptionalDouble number = row.value(k);
                constant[k][r] = number.orElse(0);
                if (number.isEmpty()) {
                    varying.add(new Varying(k, r, series.value(row.line(), row.word(k))));
                }
            }
        }
        return step -> {
            double[][] values = constant.clone();
            varying.stream().mapToInt(Varying::value).distinct().forEach(k -> values[k] = constant[k].clone());
            varying.forEach(one -> values[one.value()][one.row()] = one.atStep().applyAsDouble(step));
            return new StepStresses(nodes, names, values);
        };
    }
}
