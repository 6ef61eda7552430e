package dev.tacit.spatial;

import dev.tacit.api.Setting;
import java.util.Arrays;
import java.util.stream.IntStream;

/** Points joined in order. Segment s runs from point s to point s + 1. */
public record Polyline(double[] x, double[] y) {
    public static final int MAX_POINTS = 100_000;

    /** A list of [x, y], written in the study. */
    public static Setting<Polyline> points(String key) {
        return Setting.number(key)
                .list()
                .where("a point such as [x, y]", point -> point.size() == 2)
                .list()
                .where("a list of at least two points, such as [[0, 0], [5, 1]]", points -> points.size() > 1)
                .map(points -> new Polyline(
                        points.stream().mapToDouble(point -> point.get(0)).toArray(),
                        points.stream().mapToDouble(point -> point.get(1)).toArray()));
    }

    boolean isClosed() {
        return x.length > 1 && x[0] == x[segments()] && y[0] == y[segments()];
    }

    public int segments() {
        return x.length - 1;
    }

    /** With the first point again at the end. */
    public Polyline closed() {
        Polyline ring = new Polyline(Arrays.copyOf(x, x.length + 1), Arrays.copyOf(y, y.length + 1));
        ring.x[x.length] = x[0];
        ring.y[y.length] = y[0];
        return ring;
    }

    /** Where the line crosses this y, from west to east. Inside a ring, an odd number lie to either side. */
    public double[] crossings(double atY) {
        return IntStream.range(0, segments())
                .filter(s -> (y[s] > atY) != (y[s + 1] > atY))
                .mapToDouble(s -> x[s] + (atY - y[s]) / (y[s + 1] - y[s]) * (x[s + 1] - x[s]))
                .sorted()
                .toArray();
    }

    /** The nearest segment that has a length. */
    public int nearest(double atX, double atY) {
        int nearest = 0;
        double least = Double.POSITIVE_INFINITY;
        for (int s = 0; s < segments(); s++) {
            double distance = distance(s, atX, atY);
            if (distance < least) {
                nearest = s;
                least = distance;
            }
        }
        return nearest;
    }

    /** From a segment to a point. NaN where the segment has no length. */
    public double distance(int s, double atX, double atY) {
        double dx = x[s + 1] - x[s];
        double dy = y[s + 1] - y[s];
        double t = Math.max(0, Math.min(1, ((atX - x[s]) * dx + (atY - y[s]) * dy) / (dx * dx + dy * dy)));
        double offX = atX - x[s] - t * dx;
        double offY = atY - y[s] - t * dy;
        return Math.sqrt(offX * offX + offY * offY);
    }

    public double length(int s) {
        return Math.hypot(x[s + 1] - x[s], y[s + 1] - y[s]);
    }
}
