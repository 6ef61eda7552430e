package dev.tacit.model.command;

import dev.tacit.api.Context;
import dev.tacit.api.Setting;
import dev.tacit.api.Settings;
import dev.tacit.api.model.Field;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Locale;

/** A field that the program reads from a file of its own. {@code entry} is its table in the study. */
record FieldInput(Settings entry, FieldPoints points, Path file) {
    private static final Setting<String> NAME = Setting.text("name")
            .where("a name of letters, digits, _ and -", name -> name.matches("[\\p{L}\\p{N}_][\\p{L}\\p{N}_-]*"))
            .help("What the prior and the results call the field.");
    private static final Setting<Path> POINTS = Setting.file("points")
            .help("A table with the x and y of each point at which the program wants a value. On a line, x is enough.");
    private static final Setting<Path> FILE = Program.fileName("file")
            .optional()
            .help(
                    "The file that the program reads: one value a line, in the order of the points. By default NAME.txt.");

    static final Setting<List<Settings>> FIELDS = Setting.table("fields", List.of(NAME, POINTS, FILE))
            .list()
            .orElse(List.of())
            .help("Fields that the program takes, besides any scalars.");

    static List<FieldInput> read(Settings settings, Context context) {
        List<FieldInput> all = new ArrayList<>();
        for (Settings entry : settings.get(FIELDS)) {
            String name = entry.get(NAME);
            if (all.stream().anyMatch(other -> other.field().name().equals(name))) {
                throw entry.error(NAME, "\"" + name + "\" is listed twice. Rename or remove one.");
            }
            FieldInput input = new FieldInput(
                    entry,
                    FieldPoints.read(name, entry.get(POINTS), context),
                    entry.find(FILE).orElseGet(() -> entry.get(NAME.map(own -> Path.of(own + ".txt")))));
            input.refuseClash(all.stream().map(FieldInput::file).toList(), "another field's file");
            all.add(input);
        }
        return List.copyOf(all);
    }

    Field field() {
        return points.field();
    }

    /** Case does not count, since on macOS and Windows one file would overwrite the other. */
    void refuseClash(Collection<Path> others, String what) {
        for (Path other : others) {
            if (folded(file).startsWith(folded(other)) || folded(other).startsWith(folded(file))) {
                throw entry.error(
                        FILE,
                        file + " would clash with " + what + ", " + other
                                + ", in a run's folder. Set file to another name.");
            }
        }
    }

    /** Writes the values that start at {@code from} in the model's input. */
    void write(Path folder, double[] input, int from) throws IOException {
        StringBuilder text = new StringBuilder();
        for (int point : points.pointOfRow()) {
            text.append(input[from + point]).append('\n');
        }
        Files.createDirectories(folder.resolve(file).getParent());
        Files.writeString(folder.resolve(file), text);
    }

    private static String folded(Path path) {
        return (path + File.separator).toLowerCase(Locale.ROOT);
    }
}
