package dev.tacit.api;

/**
 * The work cannot go on, through no fault of any one point: a lost connection, say, or an interrupt. A run stops with
 * its draws kept, and the exit status is 1.
 */
public final class StopException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    public StopException(String message) {
        super(message);
    }

    public StopException(String message, Throwable cause) {
        super(message, cause);
    }
}
