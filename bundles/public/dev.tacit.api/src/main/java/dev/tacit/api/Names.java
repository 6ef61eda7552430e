package dev.tacit.api;

import java.util.Collection;
import java.util.Comparator;
import java.util.Locale;
import java.util.stream.IntStream;

/** Advice for a name that is not known. */
public final class Names {
    private Names() {}

    /** A sentence or two that offer the nearest known name, if one is near, and list them all. */
    public static String advice(String unknown, Collection<String> known) {
        if (known.isEmpty()) {
            return "None is available here.";
        }
        String nearest = known.stream()
                .min(Comparator.comparingInt(name -> distance(unknown, name)))
                .orElseThrow();
        String all = "Use one of: " + String.join(", ", known) + ".";
        boolean near = distance(unknown, nearest) <= Math.max(2, nearest.length() / 3);
        return near ? "Did you mean \"" + nearest + "\"? " + all : all;
    }

    /** Levenshtein's, ignoring case. */
    private static int distance(String first, String second) {
        String a = first.toLowerCase(Locale.ROOT);
        String b = second.toLowerCase(Locale.ROOT);
        int[] row = IntStream.rangeClosed(0, b.length()).toArray();
        for (int i = 1; i <= a.length(); i++) {
            int diagonal = row[0];
            row[0] = i;
            for (int j = 1; j <= b.length(); j++) {
                int replace = diagonal + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
                diagonal = row[j];
                row[j] = Math.min(replace, Math.min(row[j], row[j - 1]) + 1);
            }
        }
        return row[b.length()];
    }
}
