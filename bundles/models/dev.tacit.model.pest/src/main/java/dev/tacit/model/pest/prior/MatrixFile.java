package dev.tacit.model.pest.prior;

import dev.tacit.pest.LineWords;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.List;

/** A matrix with named rows and columns in one of PEST's formats. Its entries stay on disk, and can be read many times. */
interface MatrixFile {
    /** Takes one finite entry. Indices count from 0. */
    @FunctionalInterface
    interface EntrySink {
        void accept(int row, int column, double value);
    }

    /** In lower case. */
    List<String> rows();

    List<String> columns();

    /** Entries that are not handed over are 0. */
    void read(EntrySink sink) throws IOException;

    /** By its extension, as PEST++ does. */
    static MatrixFile open(Path file) throws IOException {
        String name = LineWords.name(String.valueOf(file.getFileName()));
        if (name.matches(".*\\.(jcb|jco|bin)")) {
            return new BinaryMatrix(file);
        }
        return name.endsWith(".csv") ? new CsvMatrix(file) : new TextMatrix(file);
    }

    /** The lines of a text file that may be too large to hold. */
    static BufferedReader lines(Path file) throws IOException {
        String start;
        try (InputStream in = Files.newInputStream(file)) {
            start = HexFormat.of().formatHex(in.readNBytes(3));
        }
        boolean wide = start.startsWith("fffe") || start.startsWith("feff");
        InputStream in = Files.newInputStream(file);
        in.skipNBytes(start.equals("efbbbf") ? 3 : 0);
        return new BufferedReader(new InputStreamReader(in, wide ? StandardCharsets.UTF_16 : StandardCharsets.UTF_8));
    }
}
