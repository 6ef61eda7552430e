package dev.tacit.plot;

import dev.tacit.math.Numbers;

/** A bar of a round length under a map. */
final class ScaleBar {
    static final double HEIGHT = 20;

    private ScaleBar() {}

    /** The longest of 1, 2 or 5 times a power of ten that is at most a third of the span. */
    static double length(double span) {
        double power = Math.pow(10, Math.floor(Math.log10(span / 3)));
        double leading = span / 3 / power;
        return power * (leading >= 5 ? 5 : leading >= 2 ? 2 : 1);
    }

    static void draw(Markup svg, PlotArea frame, String unit, double left, double top) {
        double span = frame.xAxis().high() - frame.xAxis().low();
        double length = length(span);
        double pixels = frame.width() * length / span;
        String ink = Ink.BLACK.code();
        svg.element(
                "rect", "", "x", left, "y", top + 5, "width", pixels, "height", 5, "fill", "none", "stroke", ink,
                "class", "scale");
        svg.element("rect", "", "x", left, "y", top + 5, "width", pixels / 2, "height", 5, "fill", ink);
        String label = Numbers.atMost(length, 3) + (unit.isEmpty() ? "" : " " + Markup.fit(unit, 12));
        double stretch = frame.height()
                * span
                / (frame.width() * (frame.yAxis().high() - frame.yAxis().low()));
        svg.element(
                "text",
                Math.abs(stretch - 1) > 0.01 ? label + " along x" : label,
                "x",
                left + pixels + 6,
                "y",
                top + 12);
    }
}
