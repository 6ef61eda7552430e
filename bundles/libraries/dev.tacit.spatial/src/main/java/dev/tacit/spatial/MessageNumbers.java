package dev.tacit.spatial;

import dev.tacit.api.model.Rectangle;
import java.math.BigDecimal;
import java.math.MathContext;

/** Numbers for messages. */
public final class MessageNumbers {
    private MessageNumbers() {}

    /** As a person would write it: 500250.5, and not 5.002505E5. */
    public static String plain(double value) {
        if (!Double.isFinite(value) || Math.abs(value) > 1e15 || (value != 0 && Math.abs(value) < 1e-9)) {
            return String.valueOf(value);
        }
        return new BigDecimal(value, new MathContext(10)).stripTrailingZeros().toPlainString();
    }

    public static String point(double x, double y) {
        return "(" + plain(x) + ", " + plain(y) + ")";
    }

    public static String extent(Rectangle r) {
        return "x from " + plain(r.x0()) + " to " + plain(r.x1()) + " and y from " + plain(r.y0()) + " to "
                + plain(r.y1());
    }
}
