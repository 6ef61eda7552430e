package dev.tacit.io;

import dev.tacit.api.InputException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** One {@code --set table.key=value}. A step of the path is a key, or an item's number counted from 1. */
record Assignment(String path, List<Object> steps, Object value, String place) {
    private static final Pattern STEP = Pattern.compile("([^.\\[\\]\"'\\s]+)(?:\\[(\\d{1,9})])?");

    static Assignment parse(String option) {
        String place = "--set " + Cells.shorten(option, 80);
        String[] sides = option.split("=", 2);
        String path = sides[0].strip();
        List<Object> steps = new ArrayList<>();
        for (String part : path.split("\\.", -1)) {
            Matcher step = STEP.matcher(part);
            if (sides.length < 2 || !step.matches()) {
                throw new InputException(place + ": write it as table.key=value, such as sampler.samples=1000.");
            }
            steps.add(step.group(1));
            if (step.group(2) != null) {
                steps.add(Integer.valueOf(step.group(2)));
            }
        }
        if (steps.size() > TomlReader.MAX_DEPTH) {
            throw TomlReader.tooDeep(place);
        }
        return new Assignment(path, steps, TomlReader.value(sides[1].strip(), path, place), place);
    }

    /** A copy of the root table with the value in place. Tables on the way are made as needed. */
    Map<String, Object> applyTo(Map<?, ?> root) {
        return inTable(root, 0);
    }

    private Map<String, Object> inTable(Map<?, ?> table, int step) {
        Map<String, Object> copy = new LinkedHashMap<>();
        table.forEach((key, item) -> copy.put(key.toString(), item));
        String key = steps.get(step).toString();
        copy.put(key, changed(copy.getOrDefault(key, Map.of()), step + 1));
        return Collections.unmodifiableMap(copy);
    }

    private Object changed(Object old, int step) {
        if (step == steps.size()) {
            return value;
        }
        if (steps.get(step) instanceof Integer item) {
            if (!(old instanceof List<?> items) || item < 1 || item > items.size()) {
                throw new InputException(place + ": " + steps.get(step - 1) + " has no item " + item
                        + ". Count items from 1, or set the whole list.");
            }
            List<Object> copy = new ArrayList<>(items);
            copy.set(item - 1, changed(items.get(item - 1), step + 1));
            return List.copyOf(copy);
        }
        if (old instanceof Map<?, ?> table) {
            return inTable(table, step);
        }
        throw new InputException(place + ": " + steps.get(step - 1) + " is not a table. Set it as a whole"
                + (old instanceof List<?> ? ", or name an item as in wells[1].rate." : "."));
    }
}
