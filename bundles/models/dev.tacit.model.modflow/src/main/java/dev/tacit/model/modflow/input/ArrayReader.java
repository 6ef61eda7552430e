package dev.tacit.model.modflow.input;

import dev.tacit.io.TextFile;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.Function;

/** Reads the arrays of a block: CONSTANT, INTERNAL and OPEN/CLOSE, as text or binary, whole or LAYERED. */
public final class ArrayReader {
    /** Of a binary array: step, period, two times, 16 letters, and three counts. */
    private static final int HEADER_BYTES = 52;

    private static final Set<String> WHOLE_NUMBERS = Set.of("IDOMAIN", "ICELLTYPE", "ICONVERT", "IRCH", "IEVT");

    private final SimulationFolder folder;
    private final InputBlock block;
    private int next;

    /**
     * @param size the values in one layer
     * @param row so many values of a layer start on a new line, and any more on their last line are dropped. But for TOP,
     *     an array that is not LAYERED is one stream, even in a grid of one layer
     */
    public record Shape(int layers, int size, int row) {
        public static Shape stream(int size) {
            return new Shape(1, size, size);
        }
    }

    private ArrayReader(SimulationFolder folder, InputBlock block) {
        this.folder = folder;
        this.block = block;
    }

    /**
     * Each array by its name in capitals, in the file's order.
     *
     * @param shapes gives the shape for a name
     */
    public static Map<String, InputArray> read(
            SimulationFolder folder, InputBlock block, Function<String, Shape> shapes) {
        ArrayReader reader = new ArrayReader(folder, block);
        Map<String, InputArray> arrays = new LinkedHashMap<>();
        while (reader.next < block.lines().size()) {
            int start = reader.next++;
            InputLine name = block.lines().get(start);
            if (name.keyword().isEmpty() || !Character.isLetter(name.keyword().charAt(0))) {
                throw name.error("an array's name should stand here, not " + InputLine.quoted(name.word(0, "a name"))
                        + ". Check that the array above has no more values than the grid has cells.");
            }
            double[] values = reader.named(name, shapes.apply(name.keyword()));
            if (arrays.put(name.keyword(), new InputArray(block.lines().subList(start, reader.next), values)) != null) {
                throw name.error(name.keyword() + " is given twice in this block. Remove one.");
            }
        }
        return arrays;
    }

    /** The one array of a block that gives it no name, as in a time-array series. */
    public static double[] unnamed(SimulationFolder folder, InputBlock block, Shape shape) {
        return new ArrayReader(folder, block).part(block.begin(), shape.size(), shape.row());
    }

    private double[] named(InputLine name, Shape shape) {
        if (name.upper(1).equals("TIMEARRAYSERIES")) {
            name.word(2, "the name of the series");
            return new double[0];
        }
        if (name.upper(1).equals("NETCDF")) {
            throw name.error(
                    "Tacit cannot read an array from a NetCDF file. Write " + name.keyword() + " as text or binary.");
        }
        int all = shape.layers() * shape.size();
        if (!name.upper(1).equals("LAYERED")) {
            return part(name, all, name.keyword().equals("TOP") ? shape.row() : all);
        }
        double[] values = new double[all];
        for (int layer = 0; layer < shape.layers(); layer++) {
            System.arraycopy(part(name, shape.size(), shape.row()), 0, values, layer * shape.size(), shape.size());
        }
        return values;
    }

    private double[] part(InputLine name, int size, int row) {
        if (next == block.lines().size()) {
            throw name.error("the block ends before all of " + name.keyword()
                    + " is given. Add CONSTANT, INTERNAL or OPEN/CLOSE, once for each layer if it is LAYERED.");
        }
        InputLine control = block.lines().get(next++);
        double[] values = new double[size];
        switch (control.keyword()) {
            case "CONSTANT" -> Arrays.fill(values, control.number(1, "the constant"));
            case "INTERNAL" -> next = text(block.lines(), next, control, values, row);
            case SimulationFolder.OPEN_CLOSE -> {
                Path file = folder.resolve(control, 1);
                if (control.indexOf(SimulationFolder.BINARY) > 1) {
                    binary(file, control, values, WHOLE_NUMBERS.contains(name.keyword()));
                } else {
                    text(SimulationFolder.lines(file), 0, control, values, row);
                }
            }
            default ->
                throw control.error("CONSTANT, INTERNAL or OPEN/CLOSE should stand here for " + name.keyword()
                        + ", not " + InputLine.quoted(control.word(0, "a keyword"))
                        + ". Check the number of layers and of values above.");
        }
        int at = control.keyword().equals("CONSTANT") ? -1 : control.indexOf("FACTOR");
        double factor = at < 0 ? 0 : control.number(at + 1, "FACTOR");
        // To the program a factor of 0 is none.
        for (int i = 0; factor != 0 && i < size; i++) {
            values[i] *= factor;
        }
        return values;
    }

    /** Returns the index of the first line that it has not read. */
    private static int text(List<InputLine> lines, int from, InputLine control, double[] values, int row) {
        int at = from;
        int count = 0;
        while (count < values.length) {
            if (at == lines.size()) {
                throw control.error("this array has " + count + " of its " + values.length + " values"
                        + (row < values.length ? ", read in rows of " + row + " that each start a line" : "")
                        + ". Add the rest.");
            }
            InputLine line = lines.get(at++);
            int rowEnd = (count / row + 1) * row;
            for (Iterator<String> words = line.words().iterator(); words.hasNext() && count < rowEnd; ) {
                String word = words.next();
                int star = word.indexOf('*');
                double times = star < 0
                        ? 1
                        : FortranNumber.parse(word.substring(0, star)).orElse(0);
                OptionalDouble value = FortranNumber.parse(word.substring(star + 1));
                if (value.isEmpty() || times < 1 || times != Math.rint(times)) {
                    throw line.error(InputLine.quoted(word) + " is no number, and should be value " + (count + 1)
                            + " of " + values.length + " in the array of " + control.locate()
                            + ". Correct it, or add the values that are missing.");
                }
                int end = (int) Math.min(rowEnd, count + times);
                Arrays.fill(values, count, end, value.getAsDouble());
                count = end;
            }
        }
        return at;
    }

    /** One record or several, each with a header that counts its values. */
    private static void binary(Path file, InputLine control, double[] values, boolean whole) {
        ByteBuffer bytes = ByteBuffer.wrap(TextFile.bytes(file, SimulationFolder.MAX_MEGABYTES))
                .order(ByteOrder.LITTLE_ENDIAN);
        int width = whole ? Integer.BYTES : Double.BYTES;
        int count = 0;
        while (count < values.length) {
            int start = bytes.position();
            long size =
                    bytes.remaining() < HEADER_BYTES ? 0 : (long) bytes.getInt(start + 40) * bytes.getInt(start + 44);
            if (size < 1 || size > values.length - count || size * width > bytes.remaining() - HEADER_BYTES) {
                throw control.error(TextFile.name(file) + " does not hold " + values.length
                        + (whole ? " whole numbers of 4" : " numbers of 8")
                        + " bytes behind MODFLOW 6's header. Write it again, in double precision.");
            }
            bytes.position(start + HEADER_BYTES);
            for (int i = 0; i < size; i++) {
                values[count] = whole ? bytes.getInt() : bytes.getDouble();
                if (!Double.isFinite(values[count++])) {
                    throw control.error(
                            "value " + count + " in " + TextFile.name(file) + " is not finite. Correct it.");
                }
            }
        }
    }
}
