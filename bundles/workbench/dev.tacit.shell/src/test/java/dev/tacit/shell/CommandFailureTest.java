package dev.tacit.shell;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tacit.api.InputException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.concurrent.ExecutionException;
import org.junit.jupiter.api.Test;

class CommandFailureTest {
    @Test
    void badInputKeepsItsStatusThroughAJob() {
        assertThat(CommandFailure.of(new ExecutionException(new InputException("Make it 1."))))
                .isEqualTo(new CommandFailure(2, "Make it 1."));
    }

    @Test
    void aRefusedFileIsNamedWithTheReason() {
        IOException refused = new java.nio.file.AccessDeniedException("runs/a");
        assertThat(CommandFailure.of(new UncheckedIOException(refused)))
                .isEqualTo(new CommandFailure(1, "runs/a: access denied."));
    }

    @Test
    void aLackOfMemoryNamesTheCure() {
        assertThat(CommandFailure.of(new OutOfMemoryError("Java heap space")).message())
                .contains("JAVA_OPTS=-Xmx");
    }
}
