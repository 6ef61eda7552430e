package dev.tacit.spatial;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.index.strtree.STRtree;

/** Finds the nearest of many lines' segments without a look at each. Thread-safe. */
public final class SegmentIndex {
    private final STRtree tree = new STRtree();
    private final List<Segment> segments = new ArrayList<>();
    private final double shortest;

    /** The one from a line's point {@code index} to the next. */
    public record Segment(Polyline line, int index) {
        public double distance(double x, double y) {
            return line.distance(index, x, y);
        }

        public double length() {
            return line.length(index);
        }
    }

    /** Some segment must have a length. */
    public SegmentIndex(List<Polyline> lines) {
        for (Polyline line : lines) {
            for (int s = 0; s < line.segments(); s++) {
                if (line.length(s) > 0) {
                    tree.insert(
                            new Envelope(line.x()[s], line.x()[s + 1], line.y()[s], line.y()[s + 1]), segments.size());
                    segments.add(new Segment(line, s));
                }
            }
        }
        shortest = segments.stream().mapToDouble(Segment::length).min().orElseThrow();
        tree.build();
    }

    /** Of several as near, the first. */
    public Segment nearest(double x, double y) {
        for (double reach = shortest; Double.isFinite(reach); reach *= 2) {
            List<?> near = tree.query(new Envelope(x - reach, x + reach, y - reach, y + reach));
            Optional<Segment> best = near.stream()
                    .mapToInt(Integer.class::cast)
                    .sorted()
                    .mapToObj(segments::get)
                    .min(Comparator.comparingDouble(segment -> segment.distance(x, y)));
            if (best.isPresent() && best.get().distance(x, y) < reach) {
                return best.get();
            }
        }
        return segments.get(0);
    }
}
