package dev.tacit.prior.joint;

import dev.tacit.api.Context;
import dev.tacit.api.Provider;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/** Puts a field's name before what its prior tells the user, who could not otherwise tell two fields apart. */
record LabelledContext(String field, Context context) implements Context {
    @Override
    public void note(String message) {
        context.note(labelled(message));
    }

    @Override
    public void warn(String message) {
        context.warn(labelled(message));
    }

    @Override
    public int threads() {
        return context.threads();
    }

    @Override
    public Path scratch() {
        return context.scratch();
    }

    @Override
    public List<String> names(Class<? extends Provider> kind) {
        return context.names(kind);
    }

    @Override
    public <P extends Provider> P provider(Class<P> kind, String name) {
        return context.provider(kind, name);
    }

    @Override
    public <P extends Provider> Optional<P> peek(Class<P> kind, String name) {
        return context.peek(kind, name);
    }

    private String labelled(String message) {
        return "Field " + field + ": " + message;
    }
}
