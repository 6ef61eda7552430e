package dev.tacit.model.modflow.network;

/**
 * A smooth stand-in for max(0, level), with which a dry cell still conducts a little. Newton's method follows the solution
 * as the width shrinks to nothing, as an interior-point method does. Levels and widths are shares of a cell's thickness.
 */
public final class SoftBottom {
    private SoftBottom() {}

    /** (level + sqrt(level^2 + width^2)) / 2. */
    public static double filled(double level, double width) {
        double root = Math.sqrt(level * level + width * width);
        return level > 0 ? (level + root) / 2 : width * width / (2 * (root - level));
    }

    public static double slope(double level, double width) {
        return filled(level, width) / Math.sqrt(level * level + width * width);
    }

    /** The inverse of {@link #filled}. */
    public static double level(double filled, double width) {
        return filled - width * width / (4 * filled);
    }
}
