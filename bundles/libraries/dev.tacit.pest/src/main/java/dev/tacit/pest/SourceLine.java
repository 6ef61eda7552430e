package dev.tacit.pest;

import dev.tacit.api.InputException;
import java.util.Collection;
import java.util.stream.Collectors;

/** Where something stands in a file of the case. Lines count from 1. */
public record SourceLine(String file, int line) {
    private static final int SHOWN = 60;
    private static final int LISTED = 8;

    /** {@code problem} ends with the cure. */
    public InputException error(String problem) {
        return new InputException(this + ": " + problem);
    }

    /** @throws InputException unless the word is a finite number */
    public double number(String word, String meaning) {
        double value = NumberWord.parse(word);
        if (Double.isNaN(value)) {
            throw error(meaning + " is " + quoted(word) + ". Make it a finite number.");
        }
        return value;
    }

    /** A user's text for a message, cut short. */
    public static String quoted(String text) {
        String shown = text.length() > SHOWN ? text.substring(0, SHOWN) + "..." : text;
        return '"' + shown.replaceAll("\\p{Cc}", " ") + '"';
    }

    /** The first few names, for a message. */
    public static String listed(Collection<String> names) {
        return names.stream().limit(LISTED).collect(Collectors.joining(", "))
                + (names.size() > LISTED ? " and " + (names.size() - LISTED) + " more" : "");
    }

    @Override
    public String toString() {
        return file + ", line " + line;
    }
}
