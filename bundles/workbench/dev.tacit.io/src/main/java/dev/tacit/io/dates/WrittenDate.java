package dev.tacit.io.dates;

import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.Month;
import java.time.ZoneOffset;
import java.time.format.TextStyle;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A date as people write it, before it is known whether its day or its month comes first.
 *
 * @param first the day, unless the order is {@code open}
 * @param open whether day and month are bare numbers before the year, as in 01/02/2024
 * @param shortYear whether the year has two digits
 * @param clock the text after the date
 */
record WrittenDate(int first, int second, int year, boolean open, boolean shortYear, String clock) {
    private static final int MAX_LENGTH = 80;
    private static final String DAY = "(\\d\\d?)(?:st|nd|rd|th)?";
    private static final String NAME = "(\\p{L}{3,10})\\.?";
    private static final String YEAR = "(\\d{4}|\\d\\d)";
    private static final String CLOCK = "(?:(?:t|_|,? |,? at )(\\d.*))?";
    private static final Pattern YEAR_FIRST =
            Pattern.compile("(\\d{4})([-/.])(\\d\\d?|\\p{L}{3,10})\\2(\\d\\d?)" + CLOCK);
    private static final Pattern YEAR_LAST = Pattern.compile("(\\d\\d?)([-/.]) ?(\\d\\d?)\\2 ?" + YEAR + CLOCK);
    private static final Pattern DAY_NAME = Pattern.compile(DAY + "[-/. ]{0,2}" + NAME + "[-/, ]{0,2}" + YEAR + CLOCK);
    private static final Pattern NAME_DAY = Pattern.compile(NAME + "[-/ ]" + DAY + "[-/, ]{1,2}" + YEAR + CLOCK);
    private static final Pattern WEEKDAY = Pattern.compile("^(mon|tue|wed|thu|fri|sat|sun)[a-z]*\\.?,? ");
    private static final Pattern TIME = Pattern.compile(
            "(\\d\\d?):(\\d\\d)(?::(\\d\\d)(?:[.,](\\d{1,9}))?)? ?(?:([ap])\\.?m\\.?)? ?(z|utc|gmt|[+-]\\d\\d(?::?\\d\\d)?)?");

    /** Loaded at the first name, since the JDK's locale data take a while. */
    private static final class MonthNames {
        static final Map<String, Integer> ALL = months();
    }

    /** A time in UTC where {@code zoned}, and otherwise as written. */
    record Moment(LocalDateTime time, boolean zoned) {}

    /** Nothing where the text has not the form of a date. */
    static Optional<WrittenDate> of(String cell) {
        if (cell.length() < 6 || cell.length() > MAX_LENGTH) {
            return Optional.empty();
        }
        String text = WEEKDAY.matcher(cell.toLowerCase(Locale.ROOT).replaceAll("\\h+", " "))
                .replaceFirst("");
        Matcher m = YEAR_FIRST.matcher(text);
        if (m.matches()) {
            return of(m.group(4), m.group(3), m.group(1), false, m.group(5));
        }
        if (m.usePattern(YEAR_LAST).matches()) {
            return of(m.group(1), m.group(3), m.group(4), true, m.group(5));
        }
        if (m.usePattern(DAY_NAME).matches()) {
            return of(m.group(1), m.group(2), m.group(3), false, m.group(4));
        }
        return m.usePattern(NAME_DAY).matches()
                ? of(m.group(2), m.group(1), m.group(3), false, m.group(4))
                : Optional.empty();
    }

    private static Optional<WrittenDate> of(
            String first, String second, String year, boolean open, @Nullable String clock) {
        Integer month = Character.isLetter(second.charAt(0)) ? MonthNames.ALL.get(second) : Integer.valueOf(second);
        int number = Integer.parseInt(year);
        // POSIX's rule: 69 is 1969, and 68 is 2068.
        int century = year.length() == 4 ? 0 : number < 69 ? 2000 : 1900;
        return Optional.ofNullable(month)
                .map(known -> new WrittenDate(
                        Integer.parseInt(first),
                        known,
                        century + number,
                        open,
                        century > 0,
                        clock == null ? "" : clock));
    }

    /** Whether the text is a time of day alone. */
    static boolean isClock(String cell) {
        return TIME.matcher(cell.toLowerCase(Locale.ROOT).replaceAll("\\h+", " "))
                .matches();
    }

    /** @throws DateTimeException if there is no such day or time */
    Moment resolve(boolean monthFirst) {
        LocalDate day = open && monthFirst ? LocalDate.of(year, first, second) : LocalDate.of(year, second, first);
        if (clock.isEmpty()) {
            return new Moment(day.atStartOfDay(), false);
        }
        Matcher m = TIME.matcher(clock);
        if (!m.matches() || (m.group(5) != null && Integer.parseInt(m.group(1)) > 12)) {
            throw new DateTimeException("its time of day is not like 14:30, 2:30 pm or 14:30:05+01:00");
        }
        int hour = Integer.parseInt(m.group(1));
        hour = m.group(5) == null ? hour : hour % 12 + (m.group(5).equals("p") ? 12 : 0);
        int seconds = m.group(3) == null ? 0 : Integer.parseInt(m.group(3));
        int nanos = m.group(4) == null ? 0 : Integer.parseInt((m.group(4) + "00000000").substring(0, 9));
        LocalTime within = LocalTime.of(0, Integer.parseInt(m.group(2)), seconds, nanos);
        // Loggers write the end of a day as 24:00.
        LocalDateTime time = hour == 24 && within.equals(LocalTime.MIDNIGHT)
                ? day.plusDays(1).atStartOfDay()
                : day.atTime(within.withHour(hour));
        String zone = m.group(6);
        int ahead = zone == null || Character.isLetter(zone.charAt(0))
                ? 0
                : ZoneOffset.of(zone).getTotalSeconds();
        return new Moment(time.minusSeconds(ahead), zone != null);
    }

    /** Whole names and their beginnings. One that fits two months, as the French "jui" does, is left out. */
    private static Map<String, Integer> months() {
        Map<String, Integer> months = new HashMap<>(Map.of("mrz", 3, "mrt", 3));
        for (String language : List.of("en", "de", "fr", "es", "it", "nl", "pt")) {
            for (Month month : Month.values()) {
                String name = month.getDisplayName(TextStyle.FULL, Locale.forLanguageTag(language))
                        .toLowerCase(Locale.ROOT);
                for (int length = 3; length <= name.length(); length++) {
                    months.merge(name.substring(0, length), month.getValue(), (a, b) -> a.equals(b) ? a : 0);
                }
            }
        }
        months.values().removeIf(month -> month == 0);
        return Map.copyOf(months);
    }
}
