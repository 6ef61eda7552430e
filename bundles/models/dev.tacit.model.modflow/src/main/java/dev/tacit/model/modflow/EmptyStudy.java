package dev.tacit.model.modflow;

import dev.tacit.api.Context;
import dev.tacit.api.InputException;
import dev.tacit.api.Provider;
import dev.tacit.api.Table;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;

/** What a model is given outside any study: no readings, no other providers, and nobody to tell. */
public record EmptyStudy(Path scratch) implements Context, Table {
    @Override
    public int threads() {
        return 1;
    }

    @Override
    public void note(String message) {}

    @Override
    public void warn(String message) {}

    @Override
    public List<String> names(Class<? extends Provider> kind) {
        return List.of();
    }

    @Override
    public <P extends Provider> P provider(Class<P> kind, String name) {
        throw new InputException("a trial run has no provider " + name + ".");
    }

    @Override
    public int rows() {
        return 0;
    }

    @Override
    public List<String> columns() {
        return List.of();
    }

    @Override
    public Optional<String> text(int row, String column) {
        return Optional.empty();
    }

    @Override
    public OptionalDouble find(int row, String column) {
        return OptionalDouble.empty();
    }

    @Override
    public String locate(int row) {
        return "no readings";
    }
}
