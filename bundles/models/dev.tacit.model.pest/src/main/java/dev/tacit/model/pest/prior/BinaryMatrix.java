package dev.tacit.model.pest.prior;

import dev.tacit.api.InputException;
import dev.tacit.io.TextFile;
import dev.tacit.pest.LineWords;
import java.io.BufferedInputStream;
import java.io.DataInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/**
 * PEST's three binary forms, little-endian. Each starts with three integers: the columns, the rows and the entries. If the
 * first is negative, an entry is an index down the columns from 1 and a value, and names have 12 and 20 bytes. If it is
 * positive, an entry is a row, a column and a value, and names have 200 bytes. If it is 0, the file is dense: the lengths and
 * names of the columns, then for each row the length of its name, the name and the values.
 */
final class BinaryMatrix implements MatrixFile {
    private static final int HEADER = 12;
    private static final int LONG_NAME = 200;
    private static final int MAX_NAME = 10_000;

    private final Path file;
    private final List<String> rows = new ArrayList<>();
    private final List<String> columns = new ArrayList<>();
    private final int form;
    private final int entries;

    /** Where the first row of a dense file starts. */
    private long body = HEADER;

    BinaryMatrix(Path file) throws IOException {
        this.file = file;
        try (DataInputStream in = open(0)) {
            int first = integer(in);
            int second = integer(in);
            entries = integer(in);
            form = Integer.signum(first);
            if (form == 0) {
                denseNames(in, -(long) second);
            } else {
                sparseNames(in, Math.abs((long) first), Math.abs((long) second));
            }
        } catch (EOFException e) {
            throw damaged("it ends too early");
        }
    }

    @Override
    public List<String> rows() {
        return rows;
    }

    @Override
    public List<String> columns() {
        return columns;
    }

    @Override
    public void read(EntrySink sink) throws IOException {
        try (DataInputStream in = open(body)) {
            for (int row = 0; form == 0 && row < rows.size(); row++) {
                in.skipNBytes(integer(in));
                ByteBuffer values = block(in, Double.BYTES * columns.size());
                for (int column = 0; column < columns.size(); column++) {
                    put(sink, row, column, values.getDouble());
                }
            }
            for (int left = form == 0 ? 0 : entries; left > 0; left -= Math.min(left, 4096)) {
                ByteBuffer some = block(in, entryBytes() * Math.min(left, 4096));
                while (some.hasRemaining()) {
                    int index = some.getInt();
                    if (form > 0) {
                        put(sink, index, some.getInt(), some.getDouble());
                    } else {
                        put(sink, (index - 1) % rows.size(), (index - 1) / rows.size(), some.getDouble());
                    }
                }
            }
        }
    }

    private void put(EntrySink sink, int row, int column, double value) {
        if (row < 0 || row >= rows.size() || column < 0 || column >= columns.size()) {
            throw damaged("an entry lies outside the matrix");
        }
        if (!Double.isFinite(value)) {
            throw damaged("the entry for " + rows.get(row) + " and " + columns.get(column) + " is " + value);
        }
        sink.accept(row, column, value);
    }

    private int entryBytes() {
        return form > 0 ? 16 : 12;
    }

    private void sparseNames(DataInputStream in, long width, long height) throws IOException {
        int ofColumn = form > 0 ? LONG_NAME : 12;
        int ofRow = form > 0 ? LONG_NAME : 20;
        long size = HEADER + (long) entries * entryBytes() + width * ofColumn + height * ofRow;
        if (entries < 0 || height == 0 || size != Files.size(file)) {
            throw damaged("its header asks for " + size + " bytes, and it has " + Files.size(file));
        }
        in.skipNBytes((long) entries * entryBytes());
        while (columns.size() < width) {
            columns.add(name(in, ofColumn));
        }
        while (rows.size() < height) {
            rows.add(name(in, ofRow));
        }
    }

    private void denseNames(DataInputStream in, long width) throws IOException {
        long size = Files.size(file);
        if (width < 1 || width > Math.min(size, Integer.MAX_VALUE) / Double.BYTES) {
            throw damaged("its header gives " + width + " columns");
        }
        ByteBuffer lengths = block(in, Integer.BYTES * (int) width);
        while (lengths.hasRemaining()) {
            int length = lengths.getInt();
            columns.add(name(in, length));
            body += Integer.BYTES + length;
        }
        long at = body;
        while (at < size) {
            int length = integer(in);
            rows.add(name(in, length));
            at += Integer.BYTES + length + Double.BYTES * width;
            if (at > size) {
                throw damaged("its last row is cut short");
            }
            in.skipNBytes(Double.BYTES * width);
        }
    }

    private String name(DataInputStream in, int length) throws IOException {
        if (length < 0 || length > MAX_NAME) {
            throw damaged("a name has " + length + " bytes");
        }
        return LineWords.name(new String(block(in, length).array(), StandardCharsets.UTF_8).replace('\0', ' '));
    }

    private DataInputStream open(long from) throws IOException {
        DataInputStream in = new DataInputStream(new BufferedInputStream(Files.newInputStream(file), 1 << 16));
        in.skipNBytes(from);
        return in;
    }

    private static int integer(DataInputStream in) throws IOException {
        return Integer.reverseBytes(in.readInt());
    }

    private static ByteBuffer block(DataInputStream in, int length) throws IOException {
        byte[] bytes = new byte[length];
        in.readFully(bytes);
        return ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
    }

    private InputException damaged(String reason) {
        return new InputException(
                TextFile.name(file) + " is no binary matrix of PEST, or is damaged: " + reason + ". Write it again.");
    }
}
