package dev.tacit.shell;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tacit.api.InputException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.concurrent.ExecutionException;
import org.junit.jupiter.api.Test;

class FailureTest {
    @Test
    void badInputKeepsItsStatusThroughAJob() {
        assertThat(Failure.of(new ExecutionException(new InputException("Make it 1."))))
                .isEqualTo(new Failure(2, "Make it 1."));
    }

    @Test
    void aRefusedFileIsNamedWithTheReason() {
        IOException refused = new java.nio.file.AccessDeniedException("runs/a");
        assertThat(Failure.of(new UncheckedIOException(refused))).isEqualTo(new Failure(1, "runs/a: access denied."));
    }

    @Test
    void aLackOfMemoryNamesTheCure() {
        assertThat(Failure.of(new OutOfMemoryError("Java heap space")).message())
                .contains("JAVA_OPTS=-Xmx");
    }
}
