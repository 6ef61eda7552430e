package dev.tacit.spatial;

import dev.tacit.api.InputException;
import dev.tacit.io.TextFile;
import dev.tacit.io.formats.Sidecars;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/** Reads a shapefile, after ESRI's technical description of 1998. Z and M follow x and y in a record, and are passed over. */
final class Shapefile {
    private static final int FILE_CODE = 9994;
    private static final int HEADER_BYTES = 100;
    private static final int BOX_BYTES = 32;

    private final String name;
    private int points;

    private Shapefile(String name) {
        this.name = name;
    }

    static MapLayer read(Path file, Consumer<String> warn) {
        String name = TextFile.name(file);
        if (name.matches("(?is).*\\.(shx|dbf|prj|cpg)")) {
            throw new InputException(name + " is only a part of a shapefile. Name the .shp file.");
        }
        Shapefile reader = new Shapefile(name);
        try {
            List<ByteBuffer> records = reader.records(ByteBuffer.wrap(TextFile.bytes(file, MapLayer.MAX_MEGABYTES)));
            List<Optional<Map<String, String>>> rows = Sidecars.find(file, "dbf")
                    .map(dbf -> DbaseFile.read(dbf, warn))
                    .orElseGet(() -> {
                        warn.accept(
                                name
                                        + " has no .dbf file beside it, and so no attributes. Copy all of a shapefile's files together.");
                        return Collections.nCopies(records.size(), Optional.of(Map.of()));
                    });
            if (rows.size() != records.size()) {
                throw new InputException(name + " has " + records.size() + " shapes, but its .dbf file has "
                        + rows.size() + " rows. Export the layer again.");
            }
            List<MapFeature> features = new ArrayList<>();
            for (int i = 0; i < rows.size(); i++) {
                if (rows.get(i).isPresent()) {
                    features.add(
                            reader.feature(i + 1, records.get(i), rows.get(i).orElseThrow()));
                }
            }
            return new MapLayer(name, features, Degrees.systemBeside(file), warn);
        } catch (BufferUnderflowException | IndexOutOfBoundsException | IllegalArgumentException e) {
            throw new InputException(name + " is no shapefile, or is cut short or damaged. Export the layer again.", e);
        }
    }

    private List<ByteBuffer> records(ByteBuffer in) {
        // Lengths count 16-bit words.
        int end = 2 * in.getInt(24);
        require(in.getInt(0) == FILE_CODE && end >= HEADER_BYTES && end <= in.limit());
        List<ByteBuffer> records = new ArrayList<>();
        for (int at = HEADER_BYTES; at < end; ) {
            int length = 2 * in.getInt(at + 4);
            records.add(in.slice(at + 8, length).order(ByteOrder.LITTLE_ENDIAN));
            at += 8 + length;
            if (records.size() > MapLayer.MAX_POINTS) {
                throw MapLayer.tooLarge(name);
            }
        }
        return records;
    }

    private MapFeature feature(int number, ByteBuffer in, Map<String, String> attributes) {
        List<Polyline> parts = new ArrayList<>();
        MapFeature.Shape shape = MapFeature.Shape.POINT;
        int type = in.getInt();
        switch (type) {
            case 0 -> parts.clear();
            case 1, 11, 21 -> parts.add(line(in, 1));
            case 8, 18, 28 -> {
                for (int left = in.position(4 + BOX_BYTES).getInt(); left > 0; left--) {
                    parts.add(line(in, 1));
                }
            }
            case 3, 13, 23, 5, 15, 25 -> {
                shape = type % 10 == 3 ? MapFeature.Shape.LINE : MapFeature.Shape.POLYGON;
                int count = in.position(4 + BOX_BYTES).getInt();
                int total = in.getInt();
                require(count >= 0 && count <= in.remaining() / 4);
                int[] starts = IntStream.rangeClosed(0, count)
                        .map(part -> part < count ? in.getInt() : total)
                        .toArray();
                require(starts[0] == 0);
                IntStream.range(0, count).forEach(part -> parts.add(line(in, starts[part + 1] - starts[part])));
            }
            default ->
                throw new InputException(name + ", feature " + number + ": shapes of type " + type
                        + " are no points, lines or polygons. Convert them with: ogr2ogr -nlt MULTIPOLYGON -dim XY new.shp "
                        + name);
        }
        return new MapFeature(number, shape, parts, attributes);
    }

    private Polyline line(ByteBuffer in, int count) {
        require(count > 0 && count <= in.remaining() / 16);
        points += count;
        if (points > MapLayer.MAX_POINTS) {
            throw MapLayer.tooLarge(name);
        }
        Polyline line = new Polyline(new double[count], new double[count]);
        for (int i = 0; i < count; i++) {
            line.x()[i] = in.getDouble();
            line.y()[i] = in.getDouble();
            require(Double.isFinite(line.x()[i] + line.y()[i]));
        }
        return line;
    }

    private static void require(boolean sound) {
        if (!sound) {
            throw new IllegalArgumentException("a count or a number that no shapefile has");
        }
    }
}
