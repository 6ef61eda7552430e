package dev.tacit.spatial;

import dev.tacit.api.model.Rectangle;
import dev.tacit.math.Numbers;

/** Places, as messages name them. */
public final class CoordinateText {
    private CoordinateText() {}

    public static String point(double x, double y) {
        return "(" + Numbers.plain(x) + ", " + Numbers.plain(y) + ")";
    }

    public static String extent(Rectangle r) {
        return "x from " + Numbers.plain(r.x0()) + " to " + Numbers.plain(r.x1()) + " and y from "
                + Numbers.plain(r.y0()) + " to " + Numbers.plain(r.y1());
    }
}
