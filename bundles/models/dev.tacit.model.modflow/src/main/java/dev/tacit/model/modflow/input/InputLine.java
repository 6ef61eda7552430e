package dev.tacit.model.modflow.input;

import dev.tacit.api.InputException;
import dev.tacit.io.TextFile;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;

/** One line of an input file that is neither blank nor a comment. Words count from 0, and lines from 1. */
public record InputLine(Path file, int number, String text) {
    private static final int SHOWN = 40;

    /** Split at blanks, tabs and commas, without their quotes, and up to any comment. */
    public List<String> words() {
        List<String> words = new ArrayList<>();
        int at = 0;
        while (at < text.length()) {
            char first = text.charAt(at);
            if (separates(first)) {
                at++;
            } else if (first == '#' || first == '!' || (words.isEmpty() && text.startsWith("//", at))) {
                break;
            } else if (first == '\'' || first == '"') {
                int close = text.indexOf(first, at + 1);
                int end = close < 0 ? text.length() : close;
                words.add(text.substring(at + 1, end));
                at = end + 1;
            } else {
                int start = at;
                while (at < text.length() && !separates(text.charAt(at))) {
                    at++;
                }
                words.add(text.substring(start, at));
            }
        }
        return words;
    }

    /** The first word, in capitals. */
    public String keyword() {
        return upper(0);
    }

    /** The word in capitals, or "" beyond the last. */
    public String upper(int index) {
        List<String> words = words();
        return index < words.size() ? words.get(index).toUpperCase(Locale.ROOT) : "";
    }

    /** Where this keyword stands in any case, or -1. */
    public int indexOf(String keyword) {
        List<String> words = words();
        return IntStream.range(0, words.size())
                .filter(i -> words.get(i).equalsIgnoreCase(keyword))
                .findFirst()
                .orElse(-1);
    }

    /** {@code what} names the word for the error if it is missing. */
    public String word(int index, String what) {
        List<String> words = words();
        if (index >= words.size()) {
            throw error("the line ends before " + what + ". Add it.");
        }
        return words.get(index);
    }

    public double number(int index, String what) {
        String word = word(index, what);
        return FortranNumber.parse(word)
                .orElseThrow(() -> error(what + " is " + quoted(word) + ", which is no number. Correct it."));
    }

    public int integer(int index, String what, int min, int max) {
        String word = word(index, what);
        double value = FortranNumber.parse(word).orElse(Double.NaN);
        if (!(value >= min && value <= max && value == Math.rint(value))) {
            throw error(what + " is " + quoted(word) + ". Make it a whole number from " + min + " to " + max + ".");
        }
        return (int) value;
    }

    public String locate() {
        return TextFile.name(file) + ", line " + number;
    }

    /** {@code problem} ends with the cure. */
    public InputException error(String problem) {
        return new InputException(locate() + ": " + problem);
    }

    /** A user's word, fit for a message. */
    public static String quoted(String word) {
        String plain = word.replaceAll("\\p{Cc}", " ");
        return "\"" + (plain.length() > SHOWN ? plain.substring(0, SHOWN) + "..." : plain) + "\"";
    }

    /** Whether the text has a word, and so is no comment. */
    static boolean counts(String text) {
        int at = 0;
        while (at < text.length() && separates(text.charAt(at))) {
            at++;
        }
        return at < text.length() && text.charAt(at) != '#' && text.charAt(at) != '!' && !text.startsWith("//", at);
    }

    private static boolean separates(char c) {
        return c <= ' ' || c == ',';
    }
}
