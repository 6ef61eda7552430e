package dev.tacit.model.modflow.input;

import dev.tacit.math.Numbers;
import java.time.DateTimeException;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntUnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** TDIS: the stress periods and their time steps, both counted from 0. Steps are counted through the whole simulation. */
public final class TimeSteps {
    public static final int MAX_STEPS = 1_000_000;

    private static final Map<String, Double> SECONDS =
            Map.of("SECONDS", 1.0, "MINUTES", 60.0, "HOURS", 3600.0, "DAYS", 86_400.0, "YEARS", 31_557_600.0);
    private static final Pattern DATE = Pattern.compile(
            "(\\d{4})(?:[-/](\\d\\d?)(?:[-/](\\d\\d?)(?:[T ](\\d\\d?)(?::(\\d\\d)(?::(\\d\\d))?)?(?:\\.\\d+)?(Z|[+-]\\d\\d:?\\d\\d)?)?)?)?");

    private final InputFile file;
    /** Each period's first step, and last the number of steps. */
    private final int[] firstSteps;

    private final double[] lengths;
    private final double[] ends;

    TimeSteps(InputFile file) {
        this.file = file;
        int periods = file.dimension("NPER", MAX_STEPS);
        InputBlock data = file.require("PERIODDATA");
        if (data.lines().size() < periods) {
            throw data.begin()
                    .error("this block has " + data.lines().size() + " rows, and NPER is " + periods
                            + ". Make them agree.");
        }
        firstSteps = new int[periods + 1];
        for (int p = 0; p < periods; p++) {
            firstSteps[p + 1] = firstSteps[p] + data.lines().get(p).integer(1, "NSTP", 1, MAX_STEPS);
            if (firstSteps[p + 1] > MAX_STEPS) {
                throw data.lines()
                        .get(p)
                        .error("this makes more than the limit of " + Numbers.count(MAX_STEPS)
                                + " time steps. Use fewer.");
            }
        }
        lengths = new double[firstSteps[periods]];
        ends = new double[lengths.length];
        for (int p = 0; p < periods; p++) {
            divide(data.lines().get(p), firstSteps[p], firstSteps[p + 1] - firstSteps[p]);
        }
    }

    /** The first of n steps is PERLEN (m - 1) / (m^n - 1), and each is m times the one before. */
    private void divide(InputLine line, int first, int count) {
        double length = line.number(0, "PERLEN");
        double growth = line.number(2, "TSMULT");
        if (length < 0 || growth <= 0 || !Double.isFinite(Math.pow(growth, count))) {
            throw line.error(
                    "PERLEN or TSMULT is out of range. Make the first at least 0, and the second above 0 and near 1.");
        }
        double start = first == 0 ? 0 : ends[first - 1];
        double step = growth == 1 ? length / count : length * (1 - growth) / (1 - Math.pow(growth, count));
        double passed = 0;
        for (int k = 0; k < count; k++) {
            lengths[first + k] = step;
            passed += step;
            ends[first + k] = start + (k == count - 1 ? length : passed);
            step *= growth;
        }
    }

    public InputFile file() {
        return file;
    }

    public int periods() {
        return firstSteps.length - 1;
    }

    public int steps() {
        return ends.length;
    }

    /** For {@link #periods}, the number of steps. */
    public int firstStep(int period) {
        return firstSteps[period];
    }

    public int period(int step) {
        int found = Arrays.binarySearch(firstSteps, step);
        return found < 0 ? -found - 2 : found;
    }

    public double length(int step) {
        return lengths[step];
    }

    /** The time at the end of each step. With ATS6 among the options, the program chooses other steps. */
    public double[] ends() {
        return ends.clone();
    }

    public double end() {
        return ends[ends.length - 1];
    }

    /** TIME_UNITS in lower case, if they are known. */
    public Optional<String> unit() {
        return file.option("TIME_UNITS")
                .map(line -> line.upper(1))
                .filter(SECONDS::containsKey)
                .map(unit -> unit.toLowerCase(Locale.ROOT));
    }

    /** The seconds in one unit of time. */
    public Optional<Double> unitSeconds() {
        return unit().map(unit -> SECONDS.get(unit.toUpperCase(Locale.ROOT)));
    }

    /** START_DATE_TIME. The program takes any text for it, so it is read only when a date needs it. */
    public Optional<LocalDateTime> start() {
        return file.option("START_DATE_TIME").map(line -> {
            String text = String.join(" ", line.words().subList(1, line.words().size()));
            return date(text)
                    .orElseThrow(() -> line.error("START_DATE_TIME is " + InputLine.quoted(text)
                            + ", which Tacit cannot read as a date. Write it as 2024-05-31 or 2024-05-31T14:30:00."));
        });
    }

    /** A date with its year first, in UTC if it names a zone. */
    public static Optional<LocalDateTime> date(String text) {
        Matcher parts = DATE.matcher(text.strip().toUpperCase(Locale.ROOT));
        if (!parts.matches()) {
            return Optional.empty();
        }
        IntUnaryOperator part = k -> parts.group(k) == null ? (k <= 3 ? 1 : 0) : Integer.parseInt(parts.group(k));
        try {
            int offset =
                    parts.group(7) == null ? 0 : ZoneOffset.of(parts.group(7)).getTotalSeconds();
            return Optional.of(LocalDateTime.of(
                            part.applyAsInt(1),
                            part.applyAsInt(2),
                            part.applyAsInt(3),
                            part.applyAsInt(4),
                            part.applyAsInt(5),
                            part.applyAsInt(6))
                    .minusSeconds(offset));
        } catch (DateTimeException e) {
            return Optional.empty();
        }
    }
}
