package dev.tacit.model.pest;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Optional;

/**
 * A number in a field of a template, with as many digits as fit. It always has a point, without which Fortran's F format
 * would put one in.
 *
 * @param resolution the value of the last place that the field has room for
 */
record FittedNumber(String text, double resolution) {
    /** With fewer digits than this, the 0 before the point gives way to one more. Some readers want that 0. */
    private static final int AMPLE = 7;

    /** Empty where not one digit fits. With {@code plain} there is no exponent. */
    static Optional<FittedNumber> of(double value, int width, boolean plain) {
        if (!Double.isFinite(value)) {
            return Optional.empty();
        }
        if (value == 0) {
            return Optional.of(new FittedNumber("0.0", Math.pow(10, 2 - width)));
        }
        BigDecimal exact = BigDecimal.valueOf(Math.abs(value)).stripTrailingZeros();
        String sign = value < 0 ? "-" : "";
        int room = width - sign.length();
        BigDecimal number = exact;
        // Rounding can carry into a new leading digit, which needs another layout.
        for (int attempt = 0; attempt < 2; attempt++) {
            int exponent = exponent(number);
            int inPlain = exponent >= 0 ? (exponent + 2 <= room ? room - 1 : 0) : room + exponent;
            boolean zero = exponent < 0 && (inPlain > AMPLE || inPlain > number.precision());
            inPlain -= zero ? 1 : 0;
            int inScientific = plain ? 0 : room - 2 - Integer.toString(exponent).length();
            int digits = Math.max(inPlain, inScientific);
            if (digits < 1) {
                break;
            }
            number = number.round(new MathContext(digits, RoundingMode.HALF_EVEN))
                    .stripTrailingZeros();
            if (exponent(number) == exponent) {
                String text = inPlain >= inScientific ? plain(number, zero, room) : scientific(number, digits);
                return Optional.of(new FittedNumber(sign + text, Math.pow(10, exponent - digits + 1)));
            }
        }
        return Optional.empty();
    }

    private static int exponent(BigDecimal number) {
        return number.precision() - number.scale() - 1;
    }

    private static String plain(BigDecimal number, boolean zero, int room) {
        String text = number.toPlainString();
        if (number.scale() <= 0) {
            return text + (text.length() + 1 < room ? ".0" : ".");
        }
        return zero || !text.startsWith("0") ? text : text.substring(1);
    }

    private static String scientific(BigDecimal number, int digits) {
        String all = number.unscaledValue().toString();
        return all.charAt(0) + "." + (all.length() == 1 && digits > 1 ? "0" : all.substring(1)) + "E"
                + exponent(number);
    }
}
