package dev.tacit.shell;

import java.util.Locale;

/** One activity's progress as a line of text, with the time that remains at its pace so far. */
final class ProgressBar {
    private static final int CELLS = 24;
    private static final double SECONDS_TO_ESTIMATE = 0.3;

    private final String activity;
    private final long firstDone;
    private final long startNanos;
    private long done;
    private long total;
    private long movedNanos;

    ProgressBar(String activity, long done, long nanos) {
        this.activity = activity;
        this.firstDone = done;
        this.startNanos = nanos;
    }

    /** This bar moved on, or a new one for another activity. */
    ProgressBar moved(String nowDoing, long nowDone, long nowTotal, long nanos) {
        ProgressBar bar =
                nowDoing.equals(activity) && nowDone >= done ? this : new ProgressBar(nowDoing, nowDone, nanos);
        if (bar != this || nowDone > done) {
            bar.movedNanos = nanos;
        }
        bar.done = nowDone;
        bar.total = nowTotal;
        return bar;
    }

    String line(long nanos) {
        if (total <= 0) {
            return activity + (done > 0 ? "  " + done : "") + "  " + clock((nanos - startNanos) / 1e9);
        }
        double share = Math.min(1, (double) done / total);
        int full = (int) (share * CELLS);
        String bar = "#".repeat(full) + "-".repeat(CELLS - full);
        String line =
                String.format(Locale.ROOT, "%s [%s] %3d%%  %d/%d", activity, bar, (int) (100 * share), done, total);
        double measured = (movedNanos - startNanos) / 1e9;
        if (done == firstDone || measured < SECONDS_TO_ESTIMATE) {
            return line;
        }
        double left = measured * (total - done) / (done - firstDone) - (nanos - movedNanos) / 1e9;
        return line + "  " + clock(Math.ceil(Math.max(0, left))) + " left";
    }

    private static String clock(double seconds) {
        long whole = (long) seconds;
        return whole < 3600
                ? String.format(Locale.ROOT, "%d:%02d", whole / 60, whole % 60)
                : String.format(Locale.ROOT, "%d:%02d:%02d", whole / 3600, whole / 60 % 60, whole % 60);
    }
}
