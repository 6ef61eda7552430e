package dev.tacit.cli;

import org.jspecify.annotations.Nullable;

/**
 * One command. It is a component of prototype scope, so that each call gets a new object, whose fields picocli fills.
 *
 * <pre>
 * &#64;Component(scope = ServiceScope.PROTOTYPE, property = Action.NAME + "=export")
 * &#64;Command(header = "Writes a run's draws for other programs.")
 * public final class Export implements Action {
 *     &#64;Parameters(paramLabel = "DIR", description = "The run folder.")
 *     Path folder = Path.of("");
 * </pre>
 *
 * The shell adds {@code --help} and {@code --background}. Ctrl-C, SIGTERM and {@code cancel} interrupt the thread. An
 * {@code InputException} gives exit status 2, and any other exception 1, each with one message.
 */
public interface Action {
    /** The service property that holds the command's name. */
    String NAME = "tacit.command";

    /** Prints its results, and returns a value for scripts or null. The shell does not print that value. */
    @Nullable
    Object run(Console console) throws Exception;
}
