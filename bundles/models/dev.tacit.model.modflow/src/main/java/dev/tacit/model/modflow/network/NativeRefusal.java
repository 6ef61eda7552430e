package dev.tacit.model.modflow.network;

import dev.tacit.model.modflow.input.InputLine;

/** The simulation or the study has something that the native engine does not implement. The message names it. */
public final class NativeRefusal extends RuntimeException {
    private static final long serialVersionUID = 1;

    public NativeRefusal(String what) {
        super("the native engine does not implement " + what);
    }

    public NativeRefusal(InputLine line, String what) {
        this(what + " (" + line.locate() + ")");
    }
}
