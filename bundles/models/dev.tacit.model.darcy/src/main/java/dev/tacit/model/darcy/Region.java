package dev.tacit.model.darcy;

import dev.tacit.api.InputException;
import dev.tacit.api.model.Rectangle;
import dev.tacit.spatial.CoordinateText;
import dev.tacit.spatial.Degrees;
import java.util.function.Function;

/** The part of the grid's rectangle that lies within the outline. */
record Region(Rectangle domain, Outline outline) {

    /** Points this close to the edge are on it: coordinates are rounded when they are written down. */
    double slack() {
        double far =
                Math.max(Math.abs(domain.x0()) + Math.abs(domain.x1()), Math.abs(domain.y0()) + Math.abs(domain.y1()));
        return 1e-9 * Math.min(domain.width(), domain.height()) + 4 * Math.ulp(far);
    }

    boolean covers(double x, double y) {
        // Rounding moves a point on a sloping outline off it, by far more than one on a side.
        return inDomain(x, y)
                && outline.covers(x, y, Math.max(slack(), 1e-4 * Math.min(domain.width(), domain.height())));
    }

    /** Throws what {@code error} makes of the cause and cure, if the point is outside. */
    void require(double x, double y, Function<String, InputException> error) {
        if (covers(x, y)) {
            return;
        }
        String point = "the point " + CoordinateText.point(x, y) + " is outside ";
        if (inDomain(x, y)) {
            throw error.apply(point + "the outline. Correct or remove it, or widen model.outline.");
        }
        throw error.apply(point + "the domain, which has " + CoordinateText.extent(domain) + ". "
                + (covers(y, x)
                        ? "Are x and y swapped? "
                        : Degrees.possible(x, y) && !Degrees.possible(domain.x0(), domain.y0())
                                ? "Is it in degrees? "
                                : "")
                + "Correct or remove it, or widen model.domain.");
    }

    boolean inDomain(double x, double y) {
        return new Outline.Box(domain).covers(x, y, slack());
    }
}
