package dev.tacit.spatial;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.exc.StreamConstraintsException;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.tacit.api.InputException;
import dev.tacit.io.TextFile;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.DoubleStream;

/** Reads GeoJSON (RFC 7946), with the older "crs" member by which GDAL and QGIS mark projected coordinates. */
final class GeoJson {
    private static final int MAX_NESTING = 32;

    /** A point in space takes five. The tree of this many fits a heap of 256 MB. */
    private static final int MAX_TOKENS = 6 * MapLayer.MAX_POINTS;

    private final String name;
    private final List<MapFeature> features = new ArrayList<>();
    private int number;
    private int points;

    private GeoJson(String name) {
        this.name = name;
    }

    static MapLayer read(Path file, Consumer<String> warn) {
        GeoJson reader = new GeoJson(TextFile.name(file));
        JsonNode root = reader.parse(TextFile.read(file, MapLayer.MAX_MEGABYTES));
        if (!root.path("type")
                .asText()
                .matches("Feature(Collection)?|GeometryCollection|(Multi)?(Point|LineString|Polygon)")) {
            throw new InputException(reader.name
                    + "  is not GeoJSON: it has no \"type\" such as \"FeatureCollection\". If it is Esri JSON or TopoJSON, convert it with: ogr2ogr -f GeoJSON new.geojson "
                    + reader.name);
        }
        for (JsonNode item : root.has("features") ? root.path("features") : List.of(root)) {
            reader.number++;
            reader.add(
                    item.path("type").asText().equals("Feature") ? item.path("geometry") : item,
                    reader.attributes(item.path("properties")));
        }
        JsonNode system = root.path("crs").path("properties");
        return new MapLayer(
                reader.name,
                reader.features,
                system.has("code")
                        ? "EPSG:" + system.path("code").asText()
                        : system.path("name").asText(),
                warn);
    }

    private JsonNode parse(String text) {
        JsonFactory factory = JsonFactory.builder()
                .streamReadConstraints(StreamReadConstraints.builder()
                        .maxNestingDepth(MAX_NESTING)
                        .maxTokenCount(MAX_TOKENS)
                        .build())
                .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
                .enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS, JsonReadFeature.ALLOW_TRAILING_COMMA)
                .build();
        try {
            return new ObjectMapper(factory)
                    .enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
                    .readTree(text);
        } catch (StreamConstraintsException e) {
            throw new InputException(
                    name + " is past the limit of " + MapLayer.MAX_POINTS + " points, or of brackets " + MAX_NESTING
                            + " deep. Cut it down with ogr2ogr's -simplify, -clipsrc or -select.",
                    e);
        } catch (JsonProcessingException e) {
            JsonLocation at = e.getLocation();
            throw new InputException(
                    name + (at == null ? "" : ", line " + at.getLineNr() + ", column " + at.getColumnNr())
                            + ": the JSON is damaged, repeats a key or goes on after its end. Write it again with: ogr2ogr -f GeoJSON new.geojson "
                            + name,
                    e);
        }
    }

    private Map<String, String> attributes(JsonNode properties) {
        Map<String, String> values = new LinkedHashMap<>();
        for (Map.Entry<String, JsonNode> entry : properties.properties()) {
            JsonNode value = entry.getValue();
            String text = value.isNull()
                    ? ""
                    : value.isContainerNode()
                            ? value.toString()
                            : value.asText().strip();
            String key = entry.getKey().strip().toLowerCase(Locale.ROOT);
            if (!text.isEmpty() && values.put(key, text) != null) {
                throw error("more than one property is named \"" + key + "\". Rename or remove all but one.");
            }
        }
        return values;
    }

    private void add(JsonNode geometry, Map<String, String> attributes) {
        String type = geometry.isNull() ? "MultiPoint" : geometry.path("type").asText();
        JsonNode coordinates = geometry.path("coordinates");
        List<Polyline> parts = new ArrayList<>();
        switch (type) {
            case "Point" -> parts.add(line(List.of(coordinates)));
            case "MultiPoint" -> coordinates.forEach(point -> parts.add(line(List.of(point))));
            case "LineString" -> parts.add(line(coordinates));
            case "MultiLineString", "Polygon" -> coordinates.forEach(part -> parts.add(line(part)));
            case "MultiPolygon" -> coordinates.forEach(polygon -> polygon.forEach(ring -> parts.add(line(ring))));
            case "GeometryCollection" -> {
                // Its attributes, such as a well's rate, would count once for each member.
                if (geometry.path("geometries").size() != 1
                        && geometry.findValuesAsText("type").contains("Point")) {
                    throw error(
                            "this collection mixes a point with other shapes. Split it with ogr2ogr -explodecollections.");
                }
                geometry.path("geometries").forEach(member -> add(member, attributes));
                return;
            }
            default ->
                throw error("the geometry's type is \"" + type.substring(0, Math.min(40, type.length()))
                        + "\". Make it Point, LineString or Polygon, or one of these after Multi.");
        }
        MapFeature.Shape shape = type.endsWith("Point")
                ? MapFeature.Shape.POINT
                : type.endsWith("Polygon") ? MapFeature.Shape.POLYGON : MapFeature.Shape.LINE;
        features.add(new MapFeature(number, shape, parts, attributes));
    }

    private Polyline line(Iterable<JsonNode> positions) {
        DoubleStream.Builder x = DoubleStream.builder();
        DoubleStream.Builder y = DoubleStream.builder();
        int before = points;
        for (JsonNode position : positions) {
            if (++points > MapLayer.MAX_POINTS) {
                throw MapLayer.tooLarge(name);
            }
            x.add(coordinate(position.path(0)));
            y.add(coordinate(position.path(1)));
        }
        if (points == before) {
            throw error("a part has no points. Remove it, or export the layer again.");
        }
        return new Polyline(x.build().toArray(), y.build().toArray());
    }

    private double coordinate(JsonNode value) {
        if (!value.isNumber() || !Double.isFinite(value.doubleValue())) {
            throw error(
                    "a position is not two numbers, [x, y], at the depth of brackets that its type needs. Export the layer again.");
        }
        return value.doubleValue();
    }

    private InputException error(String problem) {
        return new InputException(name + ", feature " + number + ": " + problem);
    }
}
