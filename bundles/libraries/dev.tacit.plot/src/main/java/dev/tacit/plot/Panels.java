package dev.tacit.plot;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** Sets charts side by side in one SVG document. */
public final class Panels {
    private Panels() {}

    /**
     * The charts in rows of {@code columns}, where null leaves a gap.
     *
     * @param title what a screen reader says for the whole
     */
    public static String svg(String title, int columns, List<? extends @Nullable Chart> charts) {
        Markup body = new Markup();
        double width = 1;
        double left = 0;
        double top = 0;
        double bottom = 1;
        double last = 0;
        for (int i = 0; i < charts.size(); i++) {
            if (i > 0 && i % columns == 0) {
                left = 0;
                top = bottom + 6;
            }
            Chart chart = charts.get(i);
            if (chart != null) {
                Chart.Drawing drawing = chart.draw();
                body.open("g", "transform", "translate(" + Math.round(left) + " " + Math.round(top) + ")");
                body.raw(drawing.content()).close("g");
                last = drawing.width();
                width = Math.max(width, left + last);
                bottom = Math.max(bottom, top + drawing.height());
            }
            left += last + 6;
        }
        long wide = Math.round(width);
        long high = Math.round(bottom);
        return new Markup()
                .open(
                        "svg",
                        "xmlns",
                        "http://www.w3.org/2000/svg",
                        "xmlns:xlink",
                        "http://www.w3.org/1999/xlink",
                        "width",
                        wide,
                        "height",
                        high,
                        "viewBox",
                        "0 0 " + wide + " " + high,
                        "role",
                        "img",
                        "aria-label",
                        title,
                        "fill",
                        Ink.BLACK.code(),
                        "font-family",
                        "Helvetica, Arial, sans-serif",
                        "font-size",
                        12)
                .element("rect", "", "width", wide, "height", high, "fill", Ink.WHITE.code())
                .raw(body.toString())
                .close("svg")
                .toString();
    }
}
