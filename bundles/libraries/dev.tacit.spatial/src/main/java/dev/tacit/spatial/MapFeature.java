package dev.tacit.spatial;

import java.util.List;
import java.util.Map;

/**
 * One shape of a map, in plan view.
 *
 * @param number its place in the file, from 1
 * @param parts its points, its lines, or the rings of its polygons. None where it has no geometry
 * @param attributes those that are filled, by their names in lower case
 */
record MapFeature(int number, Shape shape, List<Polyline> parts, Map<String, String> attributes) {
    enum Shape {
        POINT,
        LINE,
        POLYGON
    }
}
