package dev.tacit.model.command;

import dev.tacit.api.Table;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The values that a study needs from each run: the readings' and then the forecasts'. It finds them among labelled ones. */
final class ExpectedOutputs {
    private static final Pattern GAPS = Pattern.compile("[\\s\\h,;=:|_()\\[\\]{}'\"]++");
    private static final Pattern NUMBERED = Pattern.compile("\\D*+(\\d{1,9})\\D*+");

    private final Table readings;
    private final int[] positions;
    private final int total;
    private final List<String> names = new ArrayList<>();
    private final boolean caseCounts;

    /** The needed values that have each name, as a series at one well does. */
    private final Map<String, List<Integer>> slots = new HashMap<>();

    /**
     * @param positions where each needed value stands among the {@code total} of a program that also predicts the rows
     *     with no reading
     */
    ExpectedOutputs(Table readings, List<String> forecasts, int[] positions, int total) {
        this.readings = readings;
        this.positions = positions;
        this.total = total;
        for (int row = 0; row < positions.length - forecasts.size(); row++) {
            names.add(row < readings.rows() ? readings.text(row, "name").orElse("") : "");
        }
        names.addAll(forecasts);
        caseCounts = names.stream().map(ExpectedOutputs::folded).distinct().count()
                < names.stream().map(ExpectedOutputs::joined).distinct().count();
        for (int slot = 0; slot < names.size(); slot++) {
            slots.computeIfAbsent(key(names.get(slot)), name -> new ArrayList<>())
                    .add(slot);
        }
        slots.remove("");
    }

    /** A name or heading as it is compared: "Well 1" is "well_1". */
    static String folded(String name) {
        return joined(name).toLowerCase(Locale.ROOT);
    }

    int total() {
        return total;
    }

    boolean accepts(int count) {
        return count == total || count == positions.length;
    }

    boolean knows(String label) {
        return slots.containsKey(key(label));
    }

    /** Whether every reading has a name, and each of these is among the labels. */
    boolean coveredBy(List<String> labels) {
        if (slots.isEmpty() || names.get(0).isEmpty()) {
            return false;
        }
        Set<String> keys = labels.stream().map(this::key).collect(Collectors.toSet());
        return names.stream().limit(readings.rows()).map(this::key).allMatch(keys::contains);
    }

    /** Whether the heading is that of a column which says where or when a reading was taken. */
    boolean isCoordinate(String heading) {
        return readings.columns().stream()
                .anyMatch(column ->
                        !column.matches("value|sd|weight") && folded(column).equals(folded(heading)));
    }

    /** Whether a column of the readings holds these numbers. */
    boolean hasColumnOf(double[] values) {
        return readings.rows() > 0
                && accepts(values.length)
                && readings.columns().stream()
                        .anyMatch(column -> IntStream.range(0, readings.rows())
                                .allMatch(row -> number(row, column) == values[inOrder(row, values.length)]));
    }

    RowCoordinates coordinates() {
        return new RowCoordinates(readings);
    }

    /**
     * The index of each needed value among values with these labels, or nothing where there are too few or too many. A
     * value with no label has an empty one.
     *
     * @throws AmbiguousOutput if the labels and the order disagree, and neither is complete
     */
    Optional<int[]> find(List<String> labels, Consumer<String> warn) {
        List<String> keys = labels.stream().map(this::key).toList();
        Map<String, List<Integer>> found = new HashMap<>();
        for (int i = 0; i < keys.size(); i++) {
            if (slots.containsKey(keys.get(i))) {
                found.computeIfAbsent(keys.get(i), name -> new ArrayList<>()).add(i);
            }
        }
        int[] sources = new int[positions.length];
        Arrays.fill(sources, -1);
        found.forEach((name, given) -> {
            List<Integer> wanted = slots.getOrDefault(name, List.of());
            for (int n = 0; n < wanted.size() && wanted.size() == given.size(); n++) {
                sources[wanted.get(n)] = given.get(n);
            }
        });
        int[] open = IntStream.range(0, sources.length)
                .filter(slot -> sources[slot] < 0)
                .toArray();
        if (open.length == 0) {
            if (labels.size() > total) {
                warn.accept("The program's predictions have " + (labels.size() - sources.length)
                        + " labels that no reading or forecast needs, such as "
                        + OutputText.quoted(labels.stream()
                                .filter(label -> !knows(label))
                                .findFirst()
                                .orElse("")) + ". Their values are not used.");
            }
            return Optional.of(sources);
        }
        if (!accepts(labels.size())) {
            return Optional.empty();
        }
        fillInOrder(labels, sources, open);
        remark(labels, sources, open, warn);
        return Optional.of(sources);
    }

    /** Values that no name has claimed go to the open slots in turn, unless their labels say otherwise. */
    private void fillInOrder(List<String> labels, int[] sources, int[] open) {
        boolean placed = IntStream.range(0, sources.length)
                .allMatch(slot -> sources[slot] < 0 || sources[slot] == inOrder(slot, labels.size()));
        Set<Integer> claimed = Arrays.stream(sources).boxed().collect(Collectors.toSet());
        int[] left = IntStream.range(0, labels.size())
                .filter(i -> !claimed.contains(i))
                .toArray();
        boolean onlyForecastsClaimed = open.length >= readings.rows()
                && (readings.rows() == 0 || open[readings.rows() - 1] == readings.rows() - 1);
        for (int n = 0; n < open.length; n++) {
            int slot = open[n];
            String name = names.get(slot);
            int source = -1;
            if (placed) {
                source = inOrder(slot, labels.size());
            } else if (onlyForecastsClaimed && slot < readings.rows()) {
                source = left[inOrder(slot, labels.size())];
            } else if (left.length == open.length
                    && (name.isEmpty() || (open.length == 1 && slot >= readings.rows()))) {
                source = left[n];
            }
            if (source < 0
                    || (knows(labels.get(source)) && !key(labels.get(source)).equals(key(name)))) {
                throw new AmbiguousOutput(
                        PredictionReader.LABELS,
                        "has labels in another order than the readings and forecasts, and not one for each "
                                + OutputText.quoted(name)
                                + ". Make the labels and the names agree, or set labels = \"ignore\" to take the values in order.");
            }
            sources[slot] = source;
        }
    }

    private void remark(List<String> labels, int[] sources, int[] open, Consumer<String> warn) {
        List<String> strangers = Arrays.stream(open)
                .mapToObj(slot -> labels.get(sources[slot]))
                .filter(label -> !label.isEmpty() && !knows(label))
                .distinct()
                .toList();
        if (isSortedAsText(strangers)) {
            throw new AmbiguousOutput(
                    PredictionReader.LABELS,
                    "has labels that are sorted as text, with 10 before 2, and are not the readings' names."
                            + " Put them in a column \"name\" of the observations, or set labels = \"ignore\" to take the values in order.");
        }
        boolean named = Arrays.stream(open)
                .anyMatch(slot -> !names.get(slot).isEmpty() && strangers.size() > (open.length > 1 ? 1 : 0));
        if (named) {
            warn.accept("The program's label " + OutputText.quoted(strangers.get(0))
                    + " is no reading's or forecast's name, so its values are taken in order."
                    + " Make the labels and the names agree, or set model.labels = \"ignore\".");
        }
    }

    private static boolean isSortedAsText(List<String> labels) {
        List<Matcher> numbered =
                labels.stream().map(NUMBERED::matcher).filter(Matcher::matches).toList();
        return IntStream.range(1, numbered.size())
                        .allMatch(i -> numbered.get(i - 1)
                                        .group()
                                        .compareTo(numbered.get(i).group())
                                < 0)
                && IntStream.range(1, numbered.size()).anyMatch(i -> {
                    Matcher before = numbered.get(i - 1);
                    Matcher after = numbered.get(i);
                    return before.group().startsWith(after.group().substring(0, after.start(1)))
                            && before.start(1) == after.start(1)
                            && Integer.parseInt(before.group(1)) > Integer.parseInt(after.group(1));
                });
    }

    private int inOrder(int slot, int count) {
        return count == positions.length ? slot : positions[slot];
    }

    private double number(int row, String column) {
        return PrintedNumbers.one(readings.text(row, column).orElse("").replace(',', '.'))
                .orElse(Double.NaN);
    }

    /** Letter case counts only where it alone tells two names apart. */
    String key(String label) {
        return caseCounts ? joined(label) : folded(label);
    }

    private static String joined(String name) {
        return name.chars().allMatch(Character::isLetterOrDigit)
                ? name
                : GAPS.matcher(Normalizer.normalize(name, Normalizer.Form.NFC))
                        .replaceAll(" ")
                        .strip()
                        .replace(' ', '_');
    }
}
