package dev.tacit.plot;

/** Builds SVG or HTML. Text and attribute values are always escaped, so what a user wrote stays text. */
public final class Markup {
    private final StringBuilder out = new StringBuilder();

    /** Opens an element. Attributes come as name and value in turn. */
    public Markup open(String tag, Object... attributes) {
        out.append('<').append(tag);
        for (int i = 0; i < attributes.length; i += 2) {
            out.append(' ').append(attributes[i]).append("=\"");
            if (attributes[i + 1] instanceof Double pixels) {
                pixels(out, pixels);
            } else {
                text(attributes[i + 1].toString());
            }
            out.append('"');
        }
        out.append('>');
        return this;
    }

    public Markup close(String tag) {
        out.append("</").append(tag).append('>');
        return this;
    }

    /** A whole element that holds only text. */
    public Markup element(String tag, String text, Object... attributes) {
        return open(tag, attributes).text(text).close(tag);
    }

    public Markup text(String text) {
        for (int i = 0; i < text.length(); i += Character.charCount(text.codePointAt(i))) {
            int c = text.codePointAt(i);
            switch (c) {
                case '<' -> out.append("&lt;");
                case '>' -> out.append("&gt;");
                case '&' -> out.append("&amp;");
                case '"' -> out.append("&quot;");
                default -> out.appendCodePoint(allowed(c) ? c : ' ');
            }
        }
        return this;
    }

    /** Markup that is already safe. */
    public Markup raw(String markup) {
        out.append(markup);
        return this;
    }

    public int length() {
        return out.length();
    }

    @Override
    public String toString() {
        return out.toString();
    }

    /** Cuts text to about this many characters. */
    public static String fit(String text, int length) {
        return text.codePointCount(0, text.length()) <= length
                ? text
                : text.substring(0, text.offsetByCodePoints(0, Math.max(1, length - 1))) + "\u2026";
    }

    /** To a tenth of a pixel, and no further off the page than browsers draw well. */
    static void pixels(StringBuilder out, double value) {
        long tenths = Math.round(10 * Math.max(-1e5, Math.min(1e5, value)));
        out.append(tenths < 0 ? "-" : "").append(Math.abs(tenths) / 10);
        if (tenths % 10 != 0) {
            out.append('.').append(Math.abs(tenths) % 10);
        }
    }

    /** XML has no way to write most others. A change of direction in a name would reverse the numbers after it. */
    private static boolean allowed(int c) {
        return !Character.isISOControl(c)
                && (c < 0xd800 || c > 0xdfff)
                && c != 0xfffe
                && c != 0xffff
                && (c < 0x202a || c > 0x202e)
                && (c < 0x2066 || c > 0x2069);
    }
}
