package dev.tacit.plot;

/** The plotting area, with its origin at the top left. It turns data into pixels. */
record PlotArea(Axis xAxis, Axis yAxis, double width, double height) {
    double x(double value) {
        return width * xAxis.share(value);
    }

    double y(double value) {
        return height * (1 - yAxis.share(value));
    }

    boolean shows(double x, double y) {
        return xAxis.shows(x) && yAxis.shows(y);
    }

    /** Appends a command of an SVG path, such as M or L, at a point of the data. */
    void step(StringBuilder path, char command, double x, double y) {
        Markup.pixels(path.append(command), x(x));
        Markup.pixels(path.append(' '), y(y));
    }
}
