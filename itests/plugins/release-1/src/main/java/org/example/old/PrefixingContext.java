package org.example.old;

import dev.tacit.api.Context;
import dev.tacit.api.Provider;
import java.nio.file.Path;
import java.util.List;

/** Signs each message. It implements a provider type, so bnd imports that package as [1.0,1.1). */
record PrefixingContext(Context context, String prefix) implements Context {
    @Override
    public int threads() {
        return context.threads();
    }

    @Override
    public Path scratch() {
        return context.scratch();
    }

    @Override
    public void note(String message) {
        context.note(prefix + message);
    }

    @Override
    public void warn(String message) {
        context.warn(prefix + message);
    }

    @Override
    public List<String> names(Class<? extends Provider> kind) {
        return context.names(kind);
    }

    @Override
    public <P extends Provider> P provider(Class<P> kind, String name) {
        return context.provider(kind, name);
    }
}
