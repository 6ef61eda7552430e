package dev.tacit.spatial;

import dev.tacit.api.InputException;
import dev.tacit.io.TextFile;
import dev.tacit.io.formats.Sidecars;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;

/** Reads a shapefile's attributes: a dBASE III table, whose cells are text of fixed widths. */
final class DbaseFile {
    private static final int DESCRIPTOR_BYTES = 32;
    private static final int END_OF_HEADER = 0x0d;

    private DbaseFile() {}

    /** The filled cells of each row, or nothing for a row that is marked as deleted. */
    static List<Optional<Map<String, String>>> read(Path file, Consumer<String> warn) {
        byte[] bytes = TextFile.bytes(file, MapLayer.MAX_MEGABYTES);
        try {
            return rows(TextFile.name(file), bytes, charset(file, warn));
        } catch (IndexOutOfBoundsException e) {
            throw damaged(TextFile.name(file));
        }
    }

    private static List<Optional<Map<String, String>>> rows(String name, byte[] bytes, Charset charset) {
        ByteBuffer in = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
        int count = in.getInt(4);
        int start = in.getChar(8);
        int width = in.getChar(10);
        Map<String, Integer> widths = new LinkedHashMap<>();
        for (int at = DESCRIPTOR_BYTES; at < start - 1 && bytes[at] != END_OF_HEADER; at += DESCRIPTOR_BYTES) {
            String column = text(bytes, at, 11, charset).toLowerCase(Locale.ROOT);
            if (widths.put(column, bytes[at + 16] & 0xff) != null) {
                throw new InputException(
                        name + " has more than one column \"" + column + "\". Rename or remove all but one.");
            }
        }
        if (count < 0
                || start + (long) count * width > bytes.length
                || 1 + widths.values().stream().mapToInt(Integer::intValue).sum() > width) {
            throw damaged(name);
        }
        if (count > MapLayer.MAX_POINTS || (long) count * widths.size() > MapLayer.MAX_ATTRIBUTES) {
            throw MapLayer.tooLarge(name);
        }
        List<Optional<Map<String, String>>> rows = new ArrayList<>();
        for (int row = 0; row < count; row++) {
            int at = start + row * width;
            boolean deleted = bytes[at++] == '*';
            Map<String, String> cells = new LinkedHashMap<>();
            for (Map.Entry<String, Integer> column : widths.entrySet()) {
                String cell = text(bytes, at, column.getValue(), charset);
                // Stars fill a numeric cell that has no value.
                if (!cell.chars().allMatch(c -> c == '*')) {
                    cells.put(column.getKey(), cell);
                }
                at += column.getValue();
            }
            rows.add(deleted ? Optional.empty() : Optional.of(cells));
        }
        return rows;
    }

    private static String text(byte[] bytes, int from, int length, Charset charset) {
        String text;
        try {
            text = charset.newDecoder()
                    .decode(ByteBuffer.wrap(bytes, from, length))
                    .toString();
        } catch (CharacterCodingException e) {
            text = new String(bytes, from, length, Charset.forName("windows-1252"));
        }
        return (text.indexOf(0) < 0 ? text : text.substring(0, text.indexOf(0))).strip();
    }

    /** As the .cpg file names it. Otherwise UTF-8, and Windows-1252 for text that is not. */
    private static Charset charset(Path file, Consumer<String> warn) {
        String page = Sidecars.find(file, "cpg")
                .map(cpg -> TextFile.read(cpg, 1).strip())
                .orElse("UTF-8");
        try {
            return Charset.forName(page.replaceFirst("^8859-?", "ISO-8859-")
                    .replaceFirst("^(?:ANSI |OEM )?(\\d{3,4})$", "cp$1")
                    .replace("65001", "UTF-8"));
        } catch (IllegalArgumentException e) {
            warn.accept(TextFile.name(file)
                    + ": the encoding in its .cpg file is unknown. If names look wrong, export the layer as UTF-8.");
            return StandardCharsets.UTF_8;
        }
    }

    private static InputException damaged(String name) {
        return new InputException(name + " is no dBASE table, or is cut short or damaged. Export the layer again.");
    }
}
