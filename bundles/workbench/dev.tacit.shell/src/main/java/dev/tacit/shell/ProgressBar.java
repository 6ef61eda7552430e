package dev.tacit.shell;

import java.util.Locale;

/** One activity's progress as a line of text, with the time that remains at its recent pace. */
final class ProgressBar {
    private static final int CELLS = 24;
    private static final double SECONDS_TO_ESTIMATE = 0.3;

    private final String activity;
    private final long startNanos;
    private Mark from;
    private Mark next;
    private Mark last;
    private long total;

    private record Mark(long done, long nanos) {}

    ProgressBar(String activity, long done, long nanos) {
        this.activity = activity;
        this.startNanos = nanos;
        from = new Mark(done, nanos);
        next = from;
        last = from;
    }

    /** This bar moved on, or a new one for another activity. */
    ProgressBar moved(String nowDoing, long done, long nowTotal, long nanos) {
        ProgressBar bar =
                nowDoing.equals(activity) && done >= last.done() ? this : new ProgressBar(nowDoing, done, nanos);
        bar.total = nowTotal;
        if (done > bar.last.done()) {
            bar.mark(new Mark(done, nanos));
        }
        return bar;
    }

    /** The pace is taken over the later half or so, since the JIT makes the start slow. */
    private void mark(Mark now) {
        last = now;
        if (now.nanos() - startNanos >= 2 * (next.nanos() - startNanos)) {
            from = next;
            next = now;
        }
    }

    String line(long nanos) {
        long done = last.done();
        if (total <= 0) {
            return activity + (done > 0 ? "  " + done : "") + "  " + clock((nanos - startNanos) / 1e9);
        }
        double share = Math.min(1, (double) done / total);
        int full = (int) (share * CELLS);
        String bar = "#".repeat(full) + "-".repeat(CELLS - full);
        String line =
                String.format(Locale.ROOT, "%s [%s] %3d%%  %d/%d", activity, bar, (int) (100 * share), done, total);
        double measured = (last.nanos() - from.nanos()) / 1e9;
        if (done == from.done() || measured < SECONDS_TO_ESTIMATE) {
            return line;
        }
        double left = measured * (total - done) / (done - from.done()) - (nanos - last.nanos()) / 1e9;
        return line + "  " + clock(Math.ceil(Math.max(0, left))) + " left";
    }

    private static String clock(double seconds) {
        long whole = (long) seconds;
        return whole < 3600
                ? String.format(Locale.ROOT, "%d:%02d", whole / 60, whole % 60)
                : String.format(Locale.ROOT, "%d:%02d:%02d", whole / 3600, whole / 60 % 60, whole % 60);
    }
}
