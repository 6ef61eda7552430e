package dev.tacit.plot;

import java.util.List;

/** How a map turns values into colours. Maps that share one can be compared by eye. */
public record ColourScale(String label, Palette palette, double low, double high) {
    /** The scale that covers all these rasters. */
    public static ColourScale covering(String label, Palette palette, List<ColourGrid> rasters) {
        Axis range = new Axis(label);
        for (ColourGrid raster : rasters) {
            range.include(raster.values());
        }
        range.settle(0);
        return new ColourScale(label, palette, range.low(), range.high());
    }

    double share(double value) {
        return Math.max(0, Math.min(1, (value - low) / (high - low)));
    }
}
