package dev.tacit.commands;

import dev.tacit.core.Study;
import java.nio.file.Path;
import java.util.List;

/** What {@code open} returns. Scripts read {@code file}, {@code title} and {@code parameters}. */
public final class OpenStudy {
    private final Study study;

    OpenStudy(Study study) {
        this.study = study;
    }

    public Study study() {
        return study;
    }

    public Path file() {
        return study.file();
    }

    public String title() {
        return study.problem().title();
    }

    public List<String> parameters() {
        return study.problem().names();
    }

    @Override
    public String toString() {
        return file().toString();
    }
}
