package dev.tacit.model.modflow.input;

import dev.tacit.io.TextFile;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.StringJoiner;

/**
 * One row in a PERIOD block of a list package, such as WEL or RIV.
 *
 * @param line for a binary list, the row as text, at the place of its OPEN/CLOSE
 * @param firstValue the word that follows the cell. The package's own values start there, then its auxiliary ones
 */
public record StressRow(InputLine line, int cell, int firstValue) {
    /** The value with this index, from 0. Nothing where the name of a time series stands for it. */
    public OptionalDouble value(int index) {
        return FortranNumber.parse(word(index));
    }

    public String word(int index) {
        return line.word(firstValue + index, "value " + (index + 1) + " after the cell");
    }

    /** How many values a row of this package has before its auxiliary ones. Nothing if it is no plain list. */
    public static OptionalInt ownValues(ModelPackage source) {
        if (source.hasArrays()) {
            return OptionalInt.empty();
        }
        return switch (source.type()) {
            case "CHD", "WEL", "RCH" -> OptionalInt.of(1);
            case "DRN", "GHB" -> OptionalInt.of(2);
            case "RIV" -> OptionalInt.of(3);
            case "EVT" -> {
                int segments = source.file()
                        .require("DIMENSIONS")
                        .find("NSEG")
                        .map(line -> line.integer(1, "NSEG", 1, 1000))
                        .orElse(1);
                yield OptionalInt.of(1
                        + 2 * segments
                        + (source.file().option("SURF_RATE_SPECIFIED").isPresent() ? 1 : 0));
            }
            default -> OptionalInt.empty();
        };
    }

    static List<StressRow> read(SimulationFolder folder, CellGrid grid, ModelPackage source, InputBlock period) {
        int values =
                ownValues(source).orElseThrow() + source.file().auxiliaries().size();
        List<StressRow> rows = new ArrayList<>();
        for (InputLine given : period.lines()) {
            for (InputLine line : given.keyword().equals(SimulationFolder.OPEN_CLOSE)
                    ? external(folder, given, grid.idWords(), values)
                    : List.of(given)) {
                StressRow row = new StressRow(line, grid.cell(line, 0), grid.idWords());
                row.word(values - 1);
                rows.add(row);
            }
        }
        return rows;
    }

    /** A binary row is the cell as integers of 4 bytes, then its values as doubles. */
    private static List<InputLine> external(SimulationFolder folder, InputLine control, int idWords, int values) {
        Path file = folder.resolve(control, 1);
        if (control.indexOf(SimulationFolder.BINARY) < 0) {
            return SimulationFolder.lines(file);
        }
        ByteBuffer bytes = ByteBuffer.wrap(TextFile.bytes(file, SimulationFolder.MAX_MEGABYTES))
                .order(ByteOrder.LITTLE_ENDIAN);
        int width = idWords * Integer.BYTES + values * Double.BYTES;
        if (bytes.remaining() % width != 0) {
            throw control.error(TextFile.name(file) + " is no whole number of rows of " + width
                    + " bytes. Write it again, in double precision and with each auxiliary value.");
        }
        List<InputLine> lines = new ArrayList<>();
        while (bytes.hasRemaining()) {
            StringJoiner text = new StringJoiner(" ");
            for (int k = 0; k < idWords + values; k++) {
                text.add(k < idWords ? Integer.toString(bytes.getInt()) : Double.toString(bytes.getDouble()));
            }
            lines.add(new InputLine(control.file(), control.number(), text.toString()));
        }
        return lines;
    }
}
