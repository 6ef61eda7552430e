package dev.tacit.report;

import dev.tacit.math.Numbers;
import dev.tacit.plot.Chart;
import dev.tacit.plot.Markup;
import dev.tacit.plot.Panels;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The page as it grows, with the figures that it holds. It has no script, and its policy forbids any request. */
final class Page {
    private static final String POLICY = "default-src 'none'; img-src data:; style-src 'unsafe-inline'";
    private static final int MOST_ITEMS = 50;
    static final int OPEN_ROWS = 20;

    private final String title;
    private final Markup body = new Markup();
    private final Markup contents = new Markup();
    private final Map<String, String> plots = new LinkedHashMap<>();

    Page(String title) {
        this.title = title;
    }

    Markup body() {
        return body;
    }

    void section(String heading) {
        String id = heading.toLowerCase(Locale.ROOT).replace(' ', '-');
        contents.element("a", heading, "href", "#" + id);
        body.raw("\n").element("h2", heading, "id", id);
    }

    void subheading(String heading) {
        body.raw("\n").element("h3", heading);
    }

    void paragraph(String text) {
        body.element("p", text);
    }

    void list(List<String> items) {
        if (items.isEmpty()) {
            return;
        }
        body.open("ul");
        for (String item : items.subList(0, Math.min(items.size(), MOST_ITEMS))) {
            body.element("li", item);
        }
        if (items.size() > MOST_ITEMS) {
            body.element("li", "And " + (items.size() - MOST_ITEMS) + " more, which summary.json lists.");
        }
        body.close("ul");
    }

    /** Panels that flow to fit the window, with {@code columns} of them across a wide one and in the file. */
    void figure(String name, String caption, int columns, List<Chart> charts) {
        if (charts.isEmpty()) {
            return;
        }
        body.raw("\n")
                .open("figure")
                .open("div", "class", "panels", "style", "--least:" + (1128 / (columns + 1) + 10) + "px");
        for (Chart chart : charts) {
            body.raw(chart.svg());
        }
        caption(name, caption, Panels.svg(caption, columns, charts));
    }

    /** Panels against time, which are larger where they are few. */
    void series(String name, String caption, List<Chart> charts) {
        boolean few = charts.size() < 3;
        figure(
                name,
                caption,
                few ? 2 : 3,
                few ? charts.stream().map(chart -> chart.size(420, 220)).toList() : charts);
    }

    /** Maps, which go only into their file once the page would pass so many characters. */
    void mapsWithin(int size, String name, String caption, int columns, List<Chart> charts) {
        if (body.length()
                        + charts.stream()
                                .mapToInt(chart -> chart.svg().length())
                                .sum()
                <= size) {
            figure(name, caption, columns, charts);
        } else {
            figureApart(name, charts.size() + " more maps", columns, charts);
        }
    }

    /** A figure that is only in its file. */
    void figureApart(String name, String what, int columns, List<Chart> charts) {
        plots.put(name + ".svg", Panels.svg(what, columns, charts));
        paragraph("To keep this page small, " + what + " are in plots/" + name + ".svg.");
    }

    /** Panels that keep their places. */
    void matrix(String name, String caption, int columns, List<@Nullable Chart> charts) {
        String svg = Panels.svg(caption, columns, charts);
        body.raw("\n").open("figure").open("div", "class", "scroll").raw(svg);
        caption(name, caption, svg);
    }

    /** The first row is the header. The first {@code texts} columns hold text, and the rest numbers. */
    void table(int texts, List<List<String>> rows) {
        table(column -> column < texts, rows);
    }

    /** @param text whether a column holds words, and not numbers */
    void table(IntPredicate text, List<List<String>> rows) {
        body.raw("\n").open("div", "class", "scroll").open("table");
        for (int r = 0; r < rows.size(); r++) {
            body.open("tr");
            for (int c = 0; c < rows.get(r).size(); c++) {
                Object[] style = text.test(c) ? new Object[] {"class", "text"} : new Object[0];
                body.element(r == 0 ? "th" : "td", rows.get(r).get(c), style);
            }
            body.close("tr");
        }
        body.close("table").close("div");
    }

    /** A table that opens on a click. */
    void foldedTable(String label, int texts, List<List<String>> rows) {
        body.open("details").element("summary", label);
        table(texts, rows);
        body.close("details");
    }

    /** A table of some or all of so many things, folded if it is long. An empty column is left out, and so is an empty table. */
    void longTable(String thing, int all, int texts, List<List<String>> rows) {
        int[] used = IntStream.range(0, rows.get(0).size())
                .filter(c -> rows.stream().skip(1).anyMatch(row -> !row.get(c).isEmpty()))
                .toArray();
        List<List<String>> kept = rows.stream()
                .map(row -> Arrays.stream(used).mapToObj(row::get).toList())
                .toList();
        int left = (int) Arrays.stream(used).filter(c -> c < texts).count();
        int shown = rows.size() - 1;
        if (shown > 0) {
            table(left, kept.subList(0, 1 + Math.min(shown, OPEN_ROWS)));
        }
        if (shown > OPEN_ROWS) {
            List<List<String>> rest = new ArrayList<>(kept);
            rest.subList(1, 1 + OPEN_ROWS).clear();
            foldedTable(
                    PagePhrases.counted(shown - OPEN_ROWS, "more " + thing)
                            + (shown < all ? ", of " + Numbers.count(all) + " in all" : ""),
                    left,
                    rest);
        }
    }

    /** Each figure as an SVG document, by its file's name. */
    Map<String, String> plots() {
        return plots;
    }

    String html() throws IOException {
        Markup html =
                new Markup().raw("<!DOCTYPE html>\n").open("html", "lang", "en").open("head");
        html.open("meta", "charset", "utf-8");
        html.open("meta", "http-equiv", "Content-Security-Policy", "content", POLICY);
        html.open("meta", "name", "viewport", "content", "width=device-width, initial-scale=1");
        html.open("link", "rel", "icon", "href", "data:,").element("title", title);
        try (InputStream css = Objects.requireNonNull(Page.class.getResourceAsStream("report.css"))) {
            html.open("style")
                    .raw(new String(css.readAllBytes(), StandardCharsets.UTF_8))
                    .close("style");
        }
        html.close("head").open("body").open("main").element("h1", title);
        // The contents stand between the verdict and the first section. No text can hold a "<".
        String text = body.toString();
        int first = text.indexOf("<h2");
        html.raw(text.substring(0, first))
                .open("nav")
                .raw(contents.toString())
                .close("nav")
                .raw(text.substring(first));
        return html.close("main").close("body").close("html").raw("\n").toString();
    }

    private void caption(String name, String caption, String svg) {
        plots.put(name + ".svg", svg);
        body.close("div")
                .element("figcaption", caption + " (plots/" + name + ".svg)")
                .close("figure");
    }
}
