package dev.tacit.model.darcy;

import dev.tacit.api.Context;
import dev.tacit.api.Setting;
import dev.tacit.api.Settings;
import dev.tacit.api.Table;
import dev.tacit.io.Tables;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;

/** A point source. A negative rate pumps out. */
record Well(String name, double x, double y, double rate) {
    private static final Setting<String> NAME = Setting.text("name").orElse("").help("A label for maps.");
    private static final Setting<Double> X = Setting.number("x").help("The well's x.");
    private static final Setting<Double> Y = Setting.number("y").help("The well's y.");
    private static final Setting<Double> RATE =
            Setting.number("rate").help("Volume per time. A negative rate pumps out.");

    static final Setting<Source> WELLS = Setting.table("wells", List.of(NAME, X, Y, RATE))
            .list()
            .<Source>map(items -> (region, context) ->
                    items.stream().map(item -> of(item, region)).toList())
            .or(Setting.file("wells").<Source>map(file -> (region, context) -> read(file, region, context)))
            .help("Wells, written out or in a table with columns x, y, rate and name.");

    /** What the study wrote. */
    interface Source {
        List<Well> load(Region region, Context context);
    }

    private static Well of(Settings item, Region region) {
        region.require(item.get(X), item.get(Y), problem -> item.error(X, problem));
        return new Well(item.get(NAME), item.get(X), item.get(Y), item.get(RATE));
    }

    private static List<Well> read(Path file, Region region, Context context) {
        Table table = Tables.read(file, List.of("x", "y", "rate"), context::warn);
        return IntStream.range(0, table.rows())
                .mapToObj(row -> {
                    double x = table.number(row, "x");
                    double y = table.number(row, "y");
                    region.require(x, y, problem -> table.error(row, problem));
                    return new Well(table.text(row, "name").orElse(""), x, y, table.number(row, "rate"));
                })
                .toList();
    }
}
