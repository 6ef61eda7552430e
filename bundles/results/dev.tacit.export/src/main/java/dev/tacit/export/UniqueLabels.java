package dev.tacit.export;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.UnaryOperator;

/** Hands out names that differ from each other. */
final class UniqueLabels {
    private final Set<String> taken;
    private final UnaryOperator<String> key;

    /** Two names are the same if {@code key} makes them so. */
    UniqueLabels(List<String> reserved, UnaryOperator<String> key) {
        this.taken = new HashSet<>(reserved);
        this.key = key;
    }

    /** The name, with _2, _3 and so on after it if it is taken. */
    String unique(String name) {
        String free = name;
        for (int n = 2; !taken.add(key.apply(free)); n++) {
            free = name + "_" + n;
        }
        return free;
    }
}
