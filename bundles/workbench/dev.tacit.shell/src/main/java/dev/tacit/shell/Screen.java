package dev.tacit.shell;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.util.Timer;
import java.util.TimerTask;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Standard error: messages, and on a terminal one line of progress below them. An interrupt cannot close it. */
final class Screen {
    private static final long REDRAW_MILLIS = 150;
    private static final String ERASE = "\r\u001b[K";
    private static final String NO_WRAP = "\u001b[?7l";
    private static final String WRAP = "\u001b[?7h";

    private final PrintStream err =
            new PrintStream(new FileOutputStream(FileDescriptor.err), true, StandardCharsets.UTF_8);
    private final boolean terminal = isTerminal(2) && !"dumb".equals(System.getenv("TERM"));
    private @Nullable Timer redraw;
    private boolean drawn;

    /** Whether stream 0, 1 or 2 is a terminal. The start script knows; without it, the JVM guesses. */
    static boolean isTerminal(int stream) {
        String terminals = System.getProperty("tacit.terminals");
        return terminals == null ? stream < 2 && System.console() != null : terminals.indexOf('0' + stream) >= 0;
    }

    /** Users' text may hold escape sequences, which a terminal would obey. */
    static String harmless(String text) {
        return text.replaceAll("[\\p{Cc}&&[^\\n\\t]]", " ");
    }

    synchronized void say(String line) {
        erase();
        err.println(harmless(line));
    }

    void warn(String message) {
        say("warning: " + message);
    }

    /** Prints the failure, and returns its status. */
    int report(String where, CommandFailure failure) {
        say("error: " + where + failure.message());
        return failure.status();
    }

    /** Shows what the supplier gives, again and again, until {@link #hideProgress}. */
    synchronized void showProgress(Supplier<String> line) {
        hideProgress();
        if (!terminal) {
            return;
        }
        Timer timer = new Timer("tacit-progress", true);
        redraw = timer;
        TimerTask task = new TimerTask() {
            @Override
            public void run() {
                draw(timer, line.get());
            }
        };
        timer.schedule(task, REDRAW_MILLIS, REDRAW_MILLIS);
    }

    synchronized void hideProgress() {
        if (redraw != null) {
            redraw.cancel();
            redraw = null;
        }
        erase();
    }

    /** Clears the progress line, so that something else can be printed. */
    synchronized void erase() {
        if (drawn) {
            err.print(ERASE);
            drawn = false;
        }
    }

    private synchronized void draw(Timer timer, String line) {
        if (timer != redraw || line.isEmpty()) {
            return;
        }
        err.print(ERASE + NO_WRAP + harmless(line) + WRAP);
        drawn = true;
    }
}
