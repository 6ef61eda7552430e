package dev.tacit.plot;

import dev.tacit.api.model.Rectangle;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One panel with labelled axes, a legend for its named series and, on a map, a colour bar.
 *
 * <pre>{@code
 * new Chart("Spectrum", new Axis("mode").whole(), new Axis("variance").log()).add(Series.points(k, variance)).svg()
 * }</pre>
 */
public final class Chart {
    /** No font is measured: a character of 12 pixels is taken to be this wide, as in the widest usual sans-serif. */
    private static final double CHARACTER = 7.2;

    private static final double LINE = 17;
    private static final double BELOW = 42;
    private static final String RULE = "#8a8a8a";

    private final String title;
    private final Axis x;
    private final Axis y;
    private final List<Series> series = new ArrayList<>();
    private double width = 360;
    private double plotHeight = 190;
    private double leastMargin = 50;
    private @Nullable Picture picture;
    private @Nullable Drawing drawn;

    private record Picture(ColourGrid raster, ColourScale scale, String unit) {}

    /** A chart as it is drawn: the content of an SVG element of this size. */
    record Drawing(String content, double width, double height) {}

    public Chart(String title, Axis x, Axis y) {
        this.title = title;
        this.x = x;
        this.y = y;
    }

    /** A map whose unit of length is not known. */
    public static Chart map(String title, Rectangle domain, ColourGrid raster, ColourScale scale) {
        return map(title, domain, raster, scale, "");
    }

    /** A map with a scale bar. x and y are to one scale, unless that would leave it a sliver: the bar is then for x. */
    public static Chart map(String title, Rectangle domain, ColourGrid raster, ColourScale scale, String unit) {
        String in = unit.isEmpty() ? "" : " (" + unit + ")";
        Chart chart = new Chart(
                title,
                new Axis("x" + in).range(domain.x0(), domain.x1()),
                new Axis("y" + in).range(domain.y0(), domain.y1()));
        chart.picture = new Picture(raster, scale, unit);
        return chart.size(420, 380);
    }

    /** The whole width, and the height of the plotting area, in pixels. For a map, the height is the most allowed. */
    public Chart size(double wide, double high) {
        width = wide;
        plotHeight = high;
        drawn = null;
        return this;
    }

    /** Leaves at least this much to the left of the plotting area, so that stacked charts line up. */
    public Chart margin(double pixels) {
        leastMargin = pixels;
        drawn = null;
        return this;
    }

    /** Later series lie on top. */
    public Chart add(Series more) {
        series.add(more);
        more.widen(x, y);
        drawn = null;
        return this;
    }

    /** An SVG document, which may also stand within HTML. */
    public String svg() {
        return Panels.svg(title.isEmpty() ? y.label() + " against " + x.label() : title, 1, List.of(this));
    }

    Drawing draw() {
        if (drawn == null) {
            drawn = layOut();
        }
        return drawn;
    }

    private Drawing layOut() {
        x.settle(0.03);
        y.settle(0.05);
        double top = title.isEmpty() ? 10 : 28;
        double left = Math.max(leastMargin, 28 + widest(y.ticks(6)));
        double right = picture == null
                ? Math.max(12, x.isNamed() ? 0 : Math.max(widest(x.ticks(5)), widest(x.ticks(7))) / 2)
                : 52 + widest(barAxis(picture).ticks(8));
        PlotArea frame = frame(Math.max(40, width - left - right));
        Markup svg = new Markup();
        if (!title.isEmpty()) {
            String shown = Markup.fit(title, (int) ((width - left) / (CHARACTER + 0.8)));
            svg.element("text", shown, "x", left, "y", 17, "font-size", 13, "font-weight", 600);
        }
        svg.open("g", "transform", "translate(" + Math.round(left) + " " + Math.round(top) + ")");
        drawAxes(svg, frame);
        if (picture != null) {
            drawPicture(svg, frame, picture);
        }
        // A nested svg clips without an id, so any number of charts can share a page. Marks on a map's edge show whole.
        svg.open(
                "svg",
                "width",
                frame.width(),
                "height",
                frame.height(),
                "overflow",
                picture == null ? "hidden" : "visible");
        for (Series each : series) {
            each.draw(svg, frame);
        }
        svg.close("svg");
        svg.element("rect", "", "width", frame.width(), "height", frame.height(), "fill", "none", "stroke", RULE);
        svg.close("g");
        double below = top + frame.height() + BELOW;
        if (picture != null) {
            ScaleBar.draw(svg, frame, picture.unit(), left, below);
            below += ScaleBar.HEIGHT;
        }
        double bottom = drawLegend(svg, left, below);
        return new Drawing(svg.toString(), width, bottom);
    }

    private PlotArea frame(double room) {
        if (picture == null) {
            return new PlotArea(x, y, room, plotHeight);
        }
        double shape = Math.max(0.25, Math.min(4, (y.high() - y.low()) / (x.high() - x.low())));
        double wide = Math.min(room, plotHeight / shape);
        return new PlotArea(x, y, wide, wide * shape);
    }

    private void drawAxes(Markup svg, PlotArea frame) {
        StringBuilder grid = new StringBuilder();
        StringBuilder marks = new StringBuilder();
        int most = 7;
        while (most > 2 && crowded(x.ticks(most), frame)) {
            most--;
        }
        List<Axis.Tick> across = x.ticks(most);
        int stride = crowded(across, frame) ? 2 : 1;
        for (int i = 0; i < across.size(); i++) {
            double at = frame.x(across.get(i).value());
            Markup.pixels(grid.append('M'), at);
            grid.append(" 0v").append(Math.round(frame.height()));
            Markup.pixels(marks.append('M'), at);
            marks.append(' ').append(Math.round(frame.height())).append("v4");
            if (i % stride == 0) {
                svg.element("text", across.get(i).text(), "x", at, "y", frame.height() + 17, "text-anchor", "middle");
            }
        }
        for (Axis.Tick tick : y.ticks((int) Math.max(2, Math.min(6, frame.height() / 28)))) {
            double at = frame.y(tick.value());
            Markup.pixels(grid.append("M0 "), at);
            grid.append('h').append(Math.round(frame.width()));
            Markup.pixels(marks.append("M0 "), at);
            marks.append("h-4");
            svg.element("text", tick.text(), "x", -7, "y", at + 4, "text-anchor", "end");
        }
        svg.element("path", "", "d", grid, "stroke", "#ececec").element("path", "", "d", marks, "stroke", RULE);
        String below = Markup.fit(x.label(), (int) ((frame.width() + 24) / (CHARACTER - 1)));
        svg.element("text", below, "x", frame.width() / 2, "y", frame.height() + 34, "text-anchor", "middle");
        upright(svg, y.label(), -15 - widest(y.ticks(6)), frame.height());
    }

    private static void drawPicture(Markup svg, PlotArea frame, Picture picture) {
        ColourGrid raster = picture.raster().thinned(512);
        double x0 = frame.x(raster.left());
        double y0 = frame.y(raster.bottom() + raster.ny() * raster.dy());
        double x1 = frame.x(raster.left() + raster.nx() * raster.dx());
        svg.open("svg", "width", frame.width(), "height", frame.height());
        image(svg, Png.address(raster, picture.scale()), x0, y0, x1 - x0, frame.y(raster.bottom()) - y0);
        svg.close("svg");

        ColourScale scale = picture.scale();
        double[] ramp = new double[128];
        for (int i = 0; i < ramp.length; i++) {
            ramp[i] = scale.low() + (scale.high() - scale.low()) * (i + 0.5) / ramp.length;
        }
        double left = frame.width() + 12;
        image(svg, Png.address(new ColourGrid(1, ramp.length, 0, 0, 1, 1, ramp), scale), left, 0, 12, frame.height());
        Axis bar = barAxis(picture);
        for (Axis.Tick tick : bar.ticks((int) Math.max(2, Math.min(8, frame.height() / 22)))) {
            double at = frame.height() * (1 - bar.share(tick.value()));
            svg.element("rect", "", "x", left + 12, "y", at - 0.5, "width", 3, "height", 1, "fill", RULE);
            svg.element("text", tick.text(), "x", left + 17, "y", at + 4);
        }
        upright(svg, scale.label(), left + 34 + widest(bar.ticks(8)), frame.height());
    }

    private double drawLegend(Markup svg, double left, double top) {
        double atX = width;
        double bottom = top;
        for (Series each : series) {
            if (!each.name().isEmpty()) {
                String name = Markup.fit(each.name(), (int) ((width - left - 24) / CHARACTER));
                double length = 32 + (CHARACTER - 0.6) * name.length();
                if (atX + length > width + 8) {
                    atX = left;
                    bottom += LINE;
                }
                each.drawKey(svg, atX + 9, bottom - 10);
                svg.element("text", name, "x", atX + 22, "y", bottom - 6);
                atX += length;
            }
        }
        return bottom;
    }

    private static Axis barAxis(Picture picture) {
        Axis bar = new Axis("").range(picture.scale().low(), picture.scale().high());
        bar.settle(0);
        return bar;
    }

    private static void image(Markup svg, String address, double x, double y, double wide, double high) {
        svg.element(
                "image",
                "",
                "x",
                x,
                "y",
                y,
                "width",
                wide,
                "height",
                high,
                "preserveAspectRatio",
                "none",
                "style",
                "image-rendering:pixelated",
                "xlink:href",
                address);
    }

    private static void upright(Markup svg, String text, double x, double high) {
        String shown = Markup.fit(text, (int) ((high + 40) / (CHARACTER - 1)));
        svg.element("text", shown, "transform", "rotate(-90)", "x", -high / 2, "y", x, "text-anchor", "middle");
    }

    private static boolean crowded(List<Axis.Tick> ticks, PlotArea frame) {
        return ticks.size() > 1
                && frame.x(ticks.get(1).value()) - frame.x(ticks.get(0).value()) < widest(ticks) + 10;
    }

    private static double widest(List<Axis.Tick> ticks) {
        int longest = 0;
        for (Axis.Tick tick : ticks) {
            longest = Math.max(longest, tick.text().length());
        }
        return CHARACTER * longest;
    }
}
