package dev.tacit.io;

import dev.tacit.api.InputException;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** Finds a column by its name, whatever the header's case, with or without a unit, or as the study maps it. */
final class Columns {
    private final String place;
    private final List<String> written;
    private final Map<String, Integer> indices = new LinkedHashMap<>();
    private final Set<String> repeated = new HashSet<>();

    Columns(String place, List<String> written, Map<String, String> mapping) {
        this(place, written, mapping, true);
    }

    /**
     * @param mapping leads from a name that is read to the heading that the file has for it
     * @param whole whether the file must have each of those headings
     */
    Columns(String place, List<String> written, Map<String, String> mapping, boolean whole) {
        this.place = place;
        this.written = written;
        List<String> headings =
                written.stream().map(Cells::unguard).map(Cells::heading).toList();
        for (int i = 0; i < headings.size(); i++) {
            String name = Cells.withoutUnit(headings.get(i));
            if (!name.isEmpty() && indices.putIfAbsent(name, i) != null) {
                repeated.add(name);
            }
        }
        Map<String, Integer> mapped = new LinkedHashMap<>();
        mapping.forEach((name, heading) -> {
            if (whole || headings.contains(Cells.heading(heading)) || indices.containsKey(Cells.heading(heading))) {
                mapped.put(name, mapped(name, heading, headings));
            }
        });
        indices.values().removeAll(mapped.values());
        indices.putAll(mapped);
        repeated.removeAll(mapped.keySet());
    }

    List<String> names() {
        return indices.keySet().stream()
                .sorted(Comparator.comparing(indices::get))
                .toList();
    }

    /** The column's place, or -1. A name that stands twice is a fault only if it is read. */
    int index(String name) {
        if (repeated.contains(name)) {
            throw error("there is more than one column \"" + name + "\". Rename or remove all but one.");
        }
        return indices.getOrDefault(name, -1);
    }

    boolean repeated(String name) {
        return repeated.contains(name);
    }

    /** The file's own heading for the column, as it is compared, or nothing where there is none. */
    String heading(String name) {
        return index(name) < 0 ? "" : Cells.shorten(Cells.withoutUnit(Cells.heading(written.get(index(name)))), 200);
    }

    String unit(String name) {
        return index(name) < 0 ? "" : Cells.unit(written.get(index(name)));
    }

    /** The header as written, for messages. */
    String shown() {
        return Cells.shorten(
                written.stream().filter(cell -> !cell.isEmpty()).toList().toString(), 200);
    }

    InputException error(String problem) {
        return new InputException(place + ": " + problem);
    }

    private int mapped(String name, String heading, List<String> headings) {
        String wanted = Cells.heading(heading);
        int exact = headings.indexOf(wanted);
        if (exact != headings.lastIndexOf(wanted)) {
            throw error("there is more than one column \"" + heading + "\". Rename or remove all but one.");
        }
        int found = exact >= 0 ? exact : index(wanted);
        if (found < 0) {
            String cure = headings.contains(name)
                    ? "Write it the other way round: " + wanted + " = \"" + name + "\"."
                    : "Use one of " + shown() + ".";
            throw error("there is no column \"" + heading + "\", which columns." + name + " asks for. " + cure);
        }
        return found;
    }

    /** No unit is converted, so headings that show two must not pass. "m" and "m a.s.l." are one unit. */
    void requireOneUnit(String first, String second) {
        requireOneUnit(first, unit(first), second);
    }

    /** As above, where the first unit may be another table's. */
    void requireOneUnit(String first, String a, String second) {
        String b = unit(second);
        Set<String> scales =
                Set.of("%", "mm", "cm", "m", "km", "ft", "in", "s", "min", "h", "d", "pa", "kpa", "mpa", "bar");
        List<String> units = Stream.of(a, b)
                .map(unit -> Cells.heading(unit).split(" ", 2)[0])
                .toList();
        if (!units.get(0).equals(units.get(1)) && (scales.containsAll(units) || b.equals("%"))) {
            throw error(second + " is in " + b + ", but " + first + " is " + (a.isEmpty() ? "not" : "in " + a)
                    + ". Give both in the same unit.");
        }
    }

    /** The column's heading in quotes, or its number where it has none. */
    String label(int index) {
        String heading = index < written.size() ? Cells.shorten(written.get(index), 60) : "";
        return heading.isEmpty() ? (index + 1) + " (no heading)" : '"' + heading + '"';
    }
}
