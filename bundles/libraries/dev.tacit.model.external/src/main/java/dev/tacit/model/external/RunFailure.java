package dev.tacit.model.external;

/** One run of the program gave no usable predictions. */
public final class RunFailure extends RuntimeException {
    private static final long serialVersionUID = 1L;

    public RunFailure(String reason) {
        super(reason, null, false, false);
    }
}
