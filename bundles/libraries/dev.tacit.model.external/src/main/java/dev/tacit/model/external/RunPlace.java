package dev.tacit.model.external;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;

/** Where one run of a program happens: its working folder, and beside that the files that take what it prints. */
public record RunPlace(Path outer) {
    private static final int TEXT_BYTES = 600;

    public Path folder() {
        return outer.resolve("work");
    }

    public Path out() {
        return outer.resolve("stdout");
    }

    public Path err() {
        return outer.resolve("stderr");
    }

    /** The end of what the program printed. Without the folder's random name, like failures read alike. */
    String lastWords() throws IOException {
        String errors = tail(err());
        return (errors.isEmpty() ? tail(out()) : errors).replace(folder().toString(), ".");
    }

    /** The last lines of a log, on one line. */
    static String tail(Path log) throws IOException {
        if (!Files.exists(log)) {
            return "";
        }
        try (InputStream in = Files.newInputStream(log)) {
            long skipped = in.skip(Math.max(0, Files.size(log) - TEXT_BYTES));
            String text = decode(in.readNBytes(TEXT_BYTES))
                    .replaceAll("\\e\\[[0-9;]*m", "")
                    .replaceAll("[\\s\\p{Cc}]+", " ")
                    .strip();
            return skipped > 0 ? "..." + text : text;
        }
    }

    private static String decode(byte[] bytes) {
        boolean wide = bytes.length > 1 && (bytes[0] == -1 && bytes[1] == -2 || bytes[0] == -2 && bytes[1] == -1);
        return new String(bytes, wide ? StandardCharsets.UTF_16 : StandardCharsets.UTF_8).replace("\uFEFF", "");
    }
}
