package dev.tacit.model.modflow.input;

import java.util.OptionalDouble;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Numbers as Fortran reads them: 2.5, 2.5e3, 2.5D3, and 2.5+3 with no letter. */
public final class FortranNumber {
    private static final Pattern FORM =
            Pattern.compile("([+-]?+(?:\\d++\\.?+\\d*+|\\.\\d++))(?:[eEdDqQ]([+-]?+\\d++)|([+-]\\d++))?+");

    private FortranNumber() {}

    /** Nothing unless the word is a finite number. */
    public static OptionalDouble parse(String word) {
        Matcher parts = FORM.matcher(word);
        if (!parts.matches()) {
            return OptionalDouble.empty();
        }
        String exponent = parts.group(2) == null ? parts.group(3) : parts.group(2);
        double value = Double.parseDouble(exponent == null ? word : parts.group(1) + "e" + exponent);
        return Double.isFinite(value) ? OptionalDouble.of(value) : OptionalDouble.empty();
    }
}
