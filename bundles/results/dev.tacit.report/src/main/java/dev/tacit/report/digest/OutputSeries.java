package dev.tacit.report.digest;

import dev.tacit.math.Numbers;
import dev.tacit.store.data.ProblemRecord;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Readings or forecasts that share a panel: one well's through time, or else one group's in the file's order.
 *
 * @param members in the order of the axis
 */
public record OutputSeries(String title, String unit, Along along, List<Member> members) {
    /** Smaller groups share a panel, as when each well is a group and has one reading. */
    private static final int LEAST_GROUP = 3;

    private static final int MOST_NAMED = 5;

    /** What the axis shows. */
    public enum Along {
        DATE,
        TIME,
        ORDER
    }

    /**
     * @param index among the readings, or among the forecasts
     * @param place empty where it is not known
     * @param day since 1970, or NaN
     */
    public record Member(
            int index, String name, String group, String type, String unit, String place, double time, double day) {
        boolean timed() {
            return Double.isFinite(time) || Double.isFinite(day);
        }
    }

    public static List<OutputSeries> ofReadings(List<ProblemRecord.Reading> readings) {
        return split(IntStream.range(0, readings.size())
                .mapToObj(i -> {
                    ProblemRecord.Reading r = readings.get(i);
                    return new Member(
                            i,
                            r.name(),
                            r.group(),
                            r.type(),
                            r.unit(),
                            place(r),
                            r.time(),
                            ProblemRecord.epochDays(r.date()));
                })
                .toList());
    }

    /** Only those that belong together: by their times, or as a group. */
    public static List<OutputSeries> ofForecasts(List<ProblemRecord.Outlook> forecasts) {
        return split(IntStream.range(0, forecasts.size())
                        .mapToObj(j -> {
                            ProblemRecord.Outlook f = forecasts.get(j);
                            return new Member(
                                    j,
                                    f.name(),
                                    f.group(),
                                    "",
                                    f.unit(),
                                    "",
                                    f.time(),
                                    ProblemRecord.epochDays(f.date()));
                        })
                        .toList())
                .stream()
                .filter(series -> series.along != Along.ORDER || series.isGroup())
                .toList();
    }

    public double[] positions() {
        return IntStream.range(0, members.size())
                .mapToDouble(i -> isNamed() ? i : position(along, members.get(i)))
                .toArray();
    }

    /** Whether the members are so few that the axis can name each. They then stand at 0, 1, 2 and so on. */
    public boolean isNamed() {
        return along == Along.ORDER && members.size() <= MOST_NAMED;
    }

    /** Whether a line through the members means anything. Two at one time may be from different wells. */
    public boolean isCurve() {
        return along != Along.ORDER && Arrays.stream(positions()).distinct().count() == members.size();
    }

    /** An even selection, with both ends. */
    public OutputSeries thinned(int most) {
        int all = members.size();
        return all <= most
                ? this
                : new OutputSeries(
                        title,
                        unit,
                        along,
                        IntStream.range(0, most)
                                .mapToObj(i -> members.get((int) ((long) i * (all - 1) / (most - 1))))
                                .toList());
    }

    private boolean isGroup() {
        return members.size() >= LEAST_GROUP && !shared(members, Member::group).isEmpty();
    }

    private static List<OutputSeries> split(List<Member> all) {
        Map<String, Long> uses = all.stream().collect(Collectors.groupingBy(Member::name, Collectors.counting()));
        List<OutputSeries> series = new ArrayList<>();
        List<Member> rest =
                new ArrayList<>(all.stream().filter(member -> !member.timed()).toList());
        for (List<Member> well : grouped(all.stream().filter(Member::timed).toList(), member -> well(member, uses))) {
            Along along = well.stream().allMatch(member -> Double.isFinite(member.day())) ? Along.DATE : Along.TIME;
            double[] times = well.stream()
                    .mapToDouble(member -> position(along, member))
                    .distinct()
                    .toArray();
            if (times.length > 1 && Arrays.stream(times).allMatch(Double::isFinite)) {
                series.add(sorted(wellTitle(well), along, well));
            } else {
                rest.addAll(well);
            }
        }
        Map<String, Long> sizes = rest.stream().collect(Collectors.groupingBy(Member::group, Collectors.counting()));
        for (List<Member> group :
                grouped(rest, member -> sizes.getOrDefault(member.group(), 0L) < LEAST_GROUP ? "" : member.group())) {
            series.add(sorted(joined(shared(group, Member::group), group.get(0).type()), Along.ORDER, group));
        }
        return series;
    }

    /** A well is known by its place, or else by a name that recurs, its group, or its name without a closing number. */
    private static List<String> well(Member member, Map<String, Long> uses) {
        String name = uses.getOrDefault(member.name(), 0L) > 1
                ? member.name()
                : member.group().isEmpty() ? stem(member.name()) : "";
        return List.of(member.group(), member.place().isEmpty() ? name : member.place());
    }

    /** No panel mixes types or units. */
    private static Collection<List<Member>> grouped(List<Member> members, Function<Member, Object> key) {
        return members.stream()
                .collect(Collectors.groupingBy(
                        member -> List.of(member.type(), member.unit(), key.apply(member)),
                        LinkedHashMap::new,
                        Collectors.toList()))
                .values();
    }

    private static OutputSeries sorted(String title, Along along, List<Member> members) {
        return new OutputSeries(
                title,
                members.get(0).unit(),
                along,
                members.stream()
                        .sorted(Comparator.comparingDouble(member -> position(along, member)))
                        .toList());
    }

    private static double position(Along along, Member member) {
        return switch (along) {
            case DATE -> member.day();
            case TIME -> member.time();
            case ORDER -> member.index() + 1;
        };
    }

    private static String wellTitle(List<Member> well) {
        Member first = well.get(0);
        String name = shared(well, Member::name);
        name = name.isEmpty() ? shared(well, member -> stem(member.name())) : name;
        return joined(first.group(), name.isEmpty() ? first.place() : name, first.type());
    }

    private static String joined(String... parts) {
        return Stream.of(parts).filter(part -> !part.isEmpty()).distinct().collect(Collectors.joining(", "));
    }

    private static String shared(List<Member> members, Function<Member, String> text) {
        return members.stream().map(text).distinct().count() == 1 ? text.apply(members.get(0)) : "";
    }

    private static String stem(String name) {
        return name.replaceFirst("[\\s_.:-]?(\\d{4}-\\d\\d-\\d\\d|\\d+(\\.\\d+)?)$", "");
    }

    private static String place(ProblemRecord.Reading reading) {
        String layer = Double.isFinite(reading.layer()) ? " layer " + Numbers.plain(reading.layer()) : "";
        return Double.isFinite(reading.x() + reading.y())
                ? "(" + Numbers.plain(reading.x()) + ", " + Numbers.plain(reading.y()) + ")" + layer
                : "";
    }
}
