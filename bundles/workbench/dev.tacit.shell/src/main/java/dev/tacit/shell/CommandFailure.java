package dev.tacit.shell;

import dev.tacit.api.InputException;
import dev.tacit.api.StopException;
import java.io.EOFException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.reflect.InvocationTargetException;
import java.nio.file.FileSystemException;
import java.util.Locale;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import org.apache.felix.gogo.runtime.CommandNotFoundException;
import org.apache.felix.gogo.runtime.SyntaxError;

/** What went wrong, as an exit status and one message. */
record CommandFailure(int status, String message) {
    static final int DONE = 0;
    static final int FAILED = 1;
    static final int BAD_INPUT = 2;
    static final int UNRELIABLE = 3;

    private static final String TRACE = "tacit.trace";

    static CommandFailure of(Throwable thrown) {
        if (Boolean.getBoolean(TRACE)) {
            thrown.printStackTrace();
        }
        Throwable cause = thrown;
        while (isWrapper(cause) && cause.getCause() != null) {
            cause = cause.getCause();
        }
        String message = String.valueOf(cause.getMessage());
        if (cause instanceof InputException || cause instanceof CommandNotFoundException) {
            return new CommandFailure(BAD_INPUT, message);
        }
        if (cause instanceof SyntaxError
                || (cause instanceof EOFException && cause.getCause() instanceof SyntaxError)) {
            return new CommandFailure(BAD_INPUT, message + ". Close or quote it.");
        }
        if (cause instanceof IllegalArgumentException && message.startsWith("Cannot coerce")) {
            String name = message.replaceFirst("(?s)Cannot coerce ([^(]*).*", "$1");
            String unknown = "that value has no property \"" + name + "\". docs/commands.md lists them.";
            return new CommandFailure(
                    BAD_INPUT, message.endsWith("of []") ? unknown : message + ". Check the arguments.");
        }
        return new CommandFailure(FAILED, describe(cause, message));
    }

    private static boolean isWrapper(Throwable thrown) {
        return thrown instanceof ExecutionException
                || thrown instanceof InvocationTargetException
                || thrown instanceof UncheckedIOException;
    }

    private static String describe(Throwable cause, String message) {
        if (cause instanceof InterruptedException || cause instanceof CancellationException) {
            return "interrupted.";
        }
        if (cause instanceof OutOfMemoryError) {
            return "out of memory (" + message + "). Allow more, as with JAVA_OPTS=-Xmx8g, or use fewer threads.";
        }
        if (cause instanceof FileSystemException refused && refused.getReason() == null) {
            String reason = cause.getClass().getSimpleName().replace("Exception", "");
            return message + ": " + reason.replaceAll("(?<=.)(?=[A-Z])", " ").toLowerCase(Locale.ROOT) + ".";
        }
        if (cause instanceof StopException || cause instanceof IOException) {
            return message;
        }
        return cause + ". JAVA_OPTS=-D" + TRACE + "=true shows where.";
    }
}
