package dev.tacit.model.command;

import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;

/** Reads numbers as C, Fortran, Python, R, MATLAB and PowerShell print them. */
final class Predictions {
    private static final Pattern COMMENT = Pattern.compile("(?m)(^|\\s)[#%].*$");
    private static final Pattern R_INDEX = Pattern.compile("(?m)^ *\\[\\d+] +(?=[-\\w])");
    private static final Pattern WRAPPING = Pattern.compile("np\\.float\\d+|array(?=\\()|[\\[\\](){}\"']");
    private static final Pattern SEPARATOR = Pattern.compile("[\\s,;=:]+");
    private static final Pattern DECIMAL_COMMA = Pattern.compile("(?<=\\d),(?=\\d)");
    private static final Pattern NOT_FINITE =
            Pattern.compile("(?i)[-+]?(nanq?|na|inf|infinity|null|none|\\*+|1\\.#\\w+)");
    /** Fortran may write a repeat count, D or Q for E, and no letter before an exponent of three digits. */
    private static final Pattern NUMBER = Pattern.compile(
            "(?i)(?:(\\d{1,6})\\*)?([-+]?(?:\\d+\\.?\\d*|\\.\\d+))(?:[edq]([-+]?\\d+)|([-+]\\d{3})(?![\\d.]))?(?=[-+]|$)");

    private Predictions() {}

    /**
     * The numbers in a file that should hold {@code expected} of them. What is not finite comes back as NaN.
     *
     * @throws RunFailure if there is anything else but comments, a header and labels
     */
    static double[] read(byte[] file, int expected) {
        String text = decode(file).replace('\u2212', '-').replaceAll("(?i)nan\\(\\w*\\)", "nan");
        text = R_INDEX.matcher(COMMENT.matcher(text).replaceAll("$1")).replaceAll("");
        text = WRAPPING.matcher(text).replaceAll(" ");
        double[] values = numbers(text);
        // Only the count can tell "1,5" from two numbers.
        if (values.length > expected && !text.contains(".") && !text.matches("(?s).*,\\d+,\\d.*")) {
            double[] joined = numbers(DECIMAL_COMMA.matcher(text).replaceAll("."));
            return joined.length == expected ? joined : values;
        }
        return values;
    }

    static String decode(byte[] bytes) {
        boolean wide = bytes.length > 1 && (bytes[0] == -1 && bytes[1] == -2 || bytes[0] == -2 && bytes[1] == -1);
        return new String(bytes, wide ? StandardCharsets.UTF_16 : StandardCharsets.UTF_8).replace("\uFEFF", "");
    }

    private static double[] numbers(String text) {
        List<List<String>> lines = text.lines()
                .map(line ->
                        SEPARATOR.splitAsStream(line).filter(s -> !s.isEmpty()).toList())
                .filter(words -> !words.isEmpty())
                .toList();
        if (lines.size() > 1 && lines.get(0).stream().allMatch(Predictions::isLabel)) {
            lines = lines.subList(1, lines.size());
        }
        boolean labelled = lines.stream().allMatch(words -> words.size() > 1 && isLabel(words.get(0)));
        DoubleStream.Builder values = DoubleStream.builder();
        lines.forEach(words -> words.stream().skip(labelled ? 1 : 0).forEach(word -> parse(word, values)));
        return values.build().toArray();
    }

    private static boolean isLabel(String word) {
        return Character.isLetter(word.charAt(0)) && !NOT_FINITE.matcher(word).matches();
    }

    /** A word may hold several numbers, as full Fortran fields touch: "1.5E+00-2.5E+00". */
    private static void parse(String word, DoubleStream.Builder values) {
        if (NOT_FINITE.matcher(word).matches()) {
            values.add(Double.NaN);
            return;
        }
        Matcher number = NUMBER.matcher(word);
        for (int at = 0; at < word.length(); at = number.end()) {
            if (!number.region(at, word.length()).lookingAt()
                    || (at > 0 && !number.group(2).contains("."))) {
                throw new RunFailure("wrote \"" + word.substring(0, Math.min(40, word.length())) + "\" for a number");
            }
            String exponent =
                    Objects.requireNonNullElse(number.group(3), number.group(4) == null ? "0" : number.group(4));
            double value = Double.parseDouble(number.group(2) + "e" + exponent);
            for (int n = number.group(1) == null ? 1 : Integer.parseInt(number.group(1)); n > 0; n--) {
                values.add(value);
            }
        }
    }
}
