package dev.tacit.api;

/** The user's input is wrong. The message names the file, the line or key, and the cure. The exit status is 2. */
public final class InputException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    public InputException(String message) {
        super(message);
    }

    public InputException(String message, Throwable cause) {
        super(message, cause);
    }
}
