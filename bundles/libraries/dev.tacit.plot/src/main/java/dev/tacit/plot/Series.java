package dev.tacit.plot;

import java.util.List;

/** One thing drawn on a chart. A point that is not finite is left out, and breaks a line. */
public final class Series {
    private static final double[] NONE = {};

    private final Form form;
    private final double[] x;
    private final double[] y;
    private final double[] other;
    private Ink ink = Ink.BLUE;
    private String name = "";
    private boolean dashed;
    private boolean faint;
    private boolean solid;
    private double halfWidth;
    private Symbol symbol = Symbol.DOT;
    private List<String> tips = List.of();

    private enum Form {
        LINE,
        POINTS,
        BAND,
        WHISKERS,
        BOXES,
        DASHES,
        HISTOGRAM,
        BARS,
        LEVEL,
        UPRIGHT
    }

    /** The shape of a point. All but the dot have a dark outline, which shows on any colour of a map. */
    public enum Symbol {
        DOT("m-2.4 0a2.4 2.4 0 1 0 4.8 0a2.4 2.4 0 1 0-4.8 0"),
        CIRCLE("m-2.6 0a2.6 2.6 0 1 0 5.2 0a2.6 2.6 0 1 0-5.2 0"),
        TRIANGLE("m0 5.5l-5.5-9h11z"),
        SQUARE("m-3.5-3.5h7v7h-7z"),
        DIAMOND("m0-5.5l5.5 5.5-5.5 5.5-5.5-5.5z");

        private final String outline;

        Symbol(String outline) {
            this.outline = outline;
        }
    }

    private Series(Form form, double[] x, double[] y, double[] other) {
        this.form = form;
        this.x = x;
        this.y = y;
        this.other = other;
    }

    public static Series line(double[] x, double[] y) {
        return new Series(Form.LINE, x, y, NONE);
    }

    public static Series points(double[] x, double[] y) {
        return new Series(Form.POINTS, x, y, NONE);
    }

    /** The area between two curves. */
    public static Series band(double[] x, double[] low, double[] high) {
        return new Series(Form.BAND, x, low, high);
    }

    /** An upright error bar at each x. */
    public static Series whiskers(double[] x, double[] low, double[] high) {
        return new Series(Form.WHISKERS, x, low, high);
    }

    /** A band in separate pieces, one about each x. */
    public static Series boxes(double[] x, double[] low, double[] high, double halfWidth) {
        Series boxes = new Series(Form.BOXES, x, low, high);
        boxes.halfWidth = halfWidth;
        return boxes;
    }

    /** A short level line about each point. */
    public static Series dashes(double[] x, double[] y, double halfWidth) {
        Series dashes = new Series(Form.DASHES, x, y, NONE);
        dashes.halfWidth = halfWidth;
        return dashes;
    }

    /** Bins that rise from zero. There is one more edge than there are heights. */
    public static Series histogram(double[] edges, double[] heights) {
        return new Series(Form.HISTOGRAM, edges, heights, new double[] {0});
    }

    /** Level bars at y = 0, 1, 2 and so on, for an axis of {@linkplain Axis#names names}. */
    public static Series bars(double... lengths) {
        return new Series(Form.BARS, lengths, NONE, NONE);
    }

    /** A line across the whole chart. */
    public static Series level(double y) {
        return new Series(Form.LEVEL, NONE, new double[] {y}, NONE);
    }

    /** A line up the whole chart. */
    public static Series upright(double x) {
        return new Series(Form.UPRIGHT, new double[] {x}, NONE, NONE);
    }

    /** Lists it in the legend. */
    public Series named(String legend) {
        name = legend;
        return this;
    }

    public Series ink(Ink colour) {
        ink = colour;
        return this;
    }

    public Series dashed() {
        dashed = true;
        return this;
    }

    /** Thin and see-through, for many lines or points. */
    public Series faint() {
        faint = true;
        return this;
    }

    /** Darker, for a band that lies on another. */
    public Series solid() {
        solid = true;
        return this;
    }

    public Series symbol(Symbol shape) {
        symbol = shape;
        return this;
    }

    /** What to show when the pointer rests on each point. */
    public Series tips(List<String> texts) {
        tips = texts;
        return this;
    }

    String name() {
        return name;
    }

    void widen(Axis xAxis, Axis yAxis) {
        xAxis.include(x).include(form == Form.BARS ? new double[] {0} : NONE);
        yAxis.include(y).include(other);
    }

    void draw(Markup svg, PlotArea frame) {
        if (tips.isEmpty()) {
            paint(svg, path(frame), "");
        }
        for (int i = 0; i < tips.size(); i++) {
            StringBuilder path = new StringBuilder();
            point(path, frame, i);
            paint(svg, path.toString(), tips.get(i));
        }
    }

    /** The legend's sample, 18 pixels wide, about this point. */
    void drawKey(Markup svg, double atX, double atY) {
        String shape = switch (form) {
            case POINTS -> symbol.outline;
            case BAND, BOXES, HISTOGRAM, BARS -> "m-8-5h16v10h-16z";
            case WHISKERS -> "m0-6v12";
            default -> "m-9 0h18";
        };
        paint(svg, "M" + Math.round(atX) + " " + Math.round(atY) + shape, "");
    }

    private void paint(Markup svg, String path, String tip) {
        if (path.isEmpty()) {
            return;
        }
        String colour = ink.code();
        switch (form) {
            case BAND, BOXES -> svg.open("path", "d", path, "fill", colour, "fill-opacity", solid ? "0.4" : "0.2");
            case HISTOGRAM, BARS -> svg.open("path", "d", path, "fill", colour, "fill-opacity", "0.55");
            case POINTS ->
                svg.open(
                        "path",
                        "d",
                        path,
                        "fill",
                        colour,
                        "fill-opacity",
                        faint ? "0.6" : "1",
                        "stroke",
                        symbol == Symbol.DOT ? "none" : Ink.BLACK.code(),
                        "stroke-width",
                        "0.8");
            default ->
                svg.open(
                        "path",
                        "d",
                        path,
                        "fill",
                        "none",
                        "stroke",
                        colour,
                        "stroke-linejoin",
                        "round",
                        "stroke-width",
                        faint ? "0.8" : "1.7",
                        "stroke-opacity",
                        faint ? "0.7" : "1",
                        "stroke-dasharray",
                        dashed ? "5 3" : "none");
        }
        if (!tip.isEmpty()) {
            svg.element("title", tip);
        }
        svg.close("path");
    }

    private String path(PlotArea frame) {
        StringBuilder path = new StringBuilder();
        if (form == Form.LEVEL && frame.yAxis().shows(y[0])) {
            Markup.pixels(path.append("M0 "), frame.y(y[0]));
            return path.append('h').append(Math.round(frame.width())).toString();
        }
        if (form == Form.UPRIGHT && frame.xAxis().shows(x[0])) {
            Markup.pixels(path.append('M'), frame.x(x[0]));
            return path.append(" 0v").append(Math.round(frame.height())).toString();
        }
        for (int i = 0; i < (form == Form.HISTOGRAM ? y.length : x.length); i++) {
            switch (form) {
                case POINTS -> point(path, frame, i);
                case HISTOGRAM -> box(path, frame, x[i], 0, x[i + 1], y[i]);
                case BARS -> box(path, frame, 0, i - 0.35, x[i], i + 0.35);
                case BOXES -> box(path, frame, x[i] - halfWidth, y[i], x[i] + halfWidth, other[i]);
                case DASHES -> box(path, frame, x[i] - halfWidth, y[i], x[i] + halfWidth, y[i]);
                case LINE, BAND, WHISKERS -> segment(path, frame, i);
                default -> {}
            }
        }
        return path.toString();
    }

    private void point(StringBuilder path, PlotArea frame, int i) {
        if (frame.shows(x[i], y[i])) {
            frame.step(path, 'M', x[i], y[i]);
            path.append(faint ? "m-1.3-1.3h2.6v2.6h-2.6z" : symbol.outline);
        }
    }

    private boolean shows(PlotArea frame, int i) {
        return i >= 0 && i < x.length && frame.shows(x[i], y[i]) && (form == Form.LINE || frame.shows(x[i], other[i]));
    }

    private void segment(StringBuilder path, PlotArea frame, int i) {
        if (!shows(frame, i)) {
            return;
        }
        frame.step(path, form != Form.WHISKERS && shows(frame, i - 1) ? 'L' : 'M', x[i], y[i]);
        if (form == Form.WHISKERS) {
            frame.step(path, 'L', x[i], other[i]);
        } else if (form == Form.BAND && !shows(frame, i + 1)) {
            for (int back = i; shows(frame, back); back--) {
                frame.step(path, 'L', x[back], other[back]);
            }
        }
    }

    private static void box(StringBuilder path, PlotArea frame, double x0, double y0, double x1, double y1) {
        if (frame.shows(x0, y0) && frame.shows(x1, y1)) {
            frame.step(path, 'M', x0, y0);
            frame.step(path, 'L', x0, y1);
            frame.step(path, 'L', x1, y1);
            frame.step(path, 'L', x1, y0);
        }
    }
}
