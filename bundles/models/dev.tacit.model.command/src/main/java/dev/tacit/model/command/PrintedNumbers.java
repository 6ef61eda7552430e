package dev.tacit.model.command;

import dev.tacit.model.external.RunFailure;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import java.util.function.DoubleConsumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Numbers as C, Fortran, Python, R, MATLAB and PowerShell print them. What is not finite is NaN. */
final class PrintedNumbers {
    private static final Pattern NOT_FINITE =
            Pattern.compile("(?i)[-+]?(nanq?|na|#?n/a|#[a-z/0]{3,5}!|inf|infinity|null|none|\\*++|1\\.#\\w++)");

    /** Fortran may write a repeat count, D or Q for E, and no letter before an exponent of three digits. */
    private static final Pattern NUMBER = Pattern.compile(
            "(?i)(?:(\\d{1,6})\\*)?([-+]?(?:\\d++\\.?+\\d*+|\\.\\d++))(?:[edq]([-+]?\\d++)|([-+]\\d{3})(?![\\d.]))?(?=[-+]|$)");

    private PrintedNumbers() {}

    /** The word's value, if it is exactly one number. */
    static OptionalDouble one(String word) {
        if (isNotFinite(word)) {
            return OptionalDouble.of(Double.NaN);
        }
        Matcher number = NUMBER.matcher(word);
        return number.matches() && number.group(1) == null ? OptionalDouble.of(value(number)) : OptionalDouble.empty();
    }

    static boolean isLabel(String word) {
        return !word.isEmpty() && Character.isLetter(word.charAt(0)) && !isNotFinite(word);
    }

    /** A word may hold several numbers, as full Fortran fields touch: "1.5E+00-2.5E+00". */
    static void each(String word, DoubleConsumer action) {
        if (isNotFinite(word)) {
            action.accept(Double.NaN);
            return;
        }
        boolean whole = scan(word, number -> {
            double value = value(number);
            for (int n = number.group(1) == null ? 1 : Integer.parseInt(number.group(1)); n > 0; n--) {
                action.accept(value);
            }
        });
        if (!whole) {
            throw notANumber(word);
        }
    }

    /** Whether {@link #each} can read it. */
    static boolean areNumbers(String word) {
        return isNotFinite(word) || scan(word, number -> {});
    }

    private static boolean scan(String word, Consumer<Matcher> action) {
        Matcher number = NUMBER.matcher(word);
        for (int at = 0; at < word.length(); at = number.end()) {
            if (!number.region(at, word.length()).lookingAt()
                    || (at > 0 && !number.group(2).contains("."))) {
                return false;
            }
            action.accept(number);
        }
        return true;
    }

    /** The length and the last character spare nearly every number the pattern. */
    private static boolean isNotFinite(String word) {
        return (word.length() <= 12 || word.endsWith("*"))
                && NOT_FINITE.matcher(word).matches();
    }

    static RunFailure notANumber(String word) {
        return new RunFailure("wrote " + OutputText.quoted(word) + " for a number");
    }

    private static double value(Matcher number) {
        String exponent = Objects.requireNonNullElse(number.group(3), number.group(4) == null ? "0" : number.group(4));
        return Double.parseDouble(number.group(2) + "e" + exponent);
    }
}
