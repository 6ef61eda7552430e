package dev.tacit.pest;

/** Numbers as C and Fortran print them. */
public final class NumberWord {
    private NumberWord() {}

    /** NaN unless the whole word is a finite number. The exponent's letter may be D, or absent as in 1.5-100. */
    public static double parse(String word) {
        int start = afterSign(word, 0);
        int whole = afterDigits(word, start);
        boolean point = whole < word.length() && word.charAt(whole) == '.';
        int end = point ? afterDigits(word, whole + 1) : whole;
        if (end - start == (point ? 1 : 0)) {
            return Double.NaN;
        }
        String plain = word;
        if (end < word.length()) {
            boolean letter = "eEdD".indexOf(word.charAt(end)) >= 0;
            int sign = letter ? end + 1 : end;
            int digits = afterSign(word, sign);
            int count = afterDigits(word, digits) - digits;
            // Fortran drops the letter only for three digits. Anything else is two numbers that touch.
            boolean bare = point && digits > sign && count == 3;
            if (count == 0 || digits + count < word.length() || !(letter || bare)) {
                return Double.NaN;
            }
            plain = word.substring(0, end) + "e" + word.substring(sign);
        }
        double value = Double.parseDouble(plain);
        return Double.isFinite(value) ? value : Double.NaN;
    }

    private static int afterSign(String word, int at) {
        return at < word.length() && (word.charAt(at) == '-' || word.charAt(at) == '+') ? at + 1 : at;
    }

    private static int afterDigits(String word, int from) {
        int at = from;
        while (at < word.length() && word.charAt(at) >= '0' && word.charAt(at) <= '9') {
            at++;
        }
        return at;
    }
}
