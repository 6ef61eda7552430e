package dev.tacit.model.command;

/** One run of the program gave no usable predictions. */
final class RunFailure extends RuntimeException {
    private static final long serialVersionUID = 1L;

    RunFailure(String reason) {
        super(reason, null, false, false);
    }
}
