package dev.tacit.plot;

import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** Ticks at the starts of years, months, days, hours or minutes, on an axis of days since 1970. */
final class DateTicks {
    private static final double DAY = 86_400;
    private static final int[] MINUTES = {1, 2, 5, 10, 15, 30, 60, 120, 180, 360, 720, 1440, 2880, 7200, 14_400, 21_600
    };
    private static final int[] MONTHS = {1, 2, 3, 4, 6, 12, 24, 36, 60, 120, 240, 600, 1200, 2400, 6000, 12_000, 60_000
    };

    private DateTicks() {}

    /** The finest that gives no more than {@code most}, unless the next would leave fewer than two. */
    static List<Axis.Tick> between(double from, double to, int most) {
        List<Axis.Tick> best = List.of();
        for (int k = 0; k < MINUTES.length + MONTHS.length; k++) {
            double days = k < MINUTES.length ? MINUTES[k] / 1440.0 : 30.5 * MONTHS[k - MINUTES.length];
            if ((to - from) / days > 10 * most) {
                continue;
            }
            List<Axis.Tick> ticks =
                    k < MINUTES.length ? even(from, to, MINUTES[k]) : monthly(from, to, MONTHS[k - MINUTES.length]);
            if (ticks.size() <= most) {
                return ticks.size() < 2 && !best.isEmpty() ? best : ticks;
            }
            best = ticks;
        }
        return best;
    }

    private static List<Axis.Tick> even(double from, double to, int minutes) {
        DateTimeFormatter format = DateTimeFormatter.ofPattern(
                minutes >= 1440 ? "uuuu-MM-dd" : to - from < 1 ? "HH:mm" : "d MMM HH:mm", Locale.ENGLISH);
        List<Axis.Tick> ticks = new ArrayList<>();
        for (long at = (long) Math.ceil(from * 1440 / minutes) * minutes; at <= to * 1440; at += minutes) {
            ticks.add(
                    new Axis.Tick(at / 1440.0, format.format(LocalDateTime.ofEpochSecond(60 * at, 0, ZoneOffset.UTC))));
        }
        return ticks;
    }

    private static List<Axis.Tick> monthly(double from, double to, int months) {
        LocalDateTime start = LocalDateTime.ofEpochSecond((long) (from * DAY), 0, ZoneOffset.UTC);
        int first = Math.floorDiv(12 * start.getYear() + start.getMonthValue() - 1, months) * months;
        DateTimeFormatter format = DateTimeFormatter.ofPattern(months < 12 ? "MMM uuuu" : "uuuu", Locale.ENGLISH);
        List<Axis.Tick> ticks = new ArrayList<>();
        for (LocalDate day = LocalDate.of(0, 1, 1).plusMonths(first);
                day.toEpochDay() <= to;
                day = day.plusMonths(months)) {
            if (day.toEpochDay() >= from) {
                ticks.add(new Axis.Tick((double) day.toEpochDay(), format.format(day)));
            }
        }
        return ticks;
    }
}
