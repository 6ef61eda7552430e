package dev.tacit.api.model;

/** The rectangle x0 to x1 by y0 to y1. */
public record Rectangle(double x0, double x1, double y0, double y1) {
    public Rectangle {
        if (!(x1 > x0 && y1 > y0 && Double.isFinite(x1 - x0) && Double.isFinite(y1 - y0))) {
            throw new IllegalArgumentException("a rectangle needs x0 < x1 and y0 < y1, in the order x0, x1, y0, y1.");
        }
    }

    public double width() {
        return x1 - x0;
    }

    public double height() {
        return y1 - y0;
    }
}
