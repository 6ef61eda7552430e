package dev.tacit.cluster.worker;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tacit.api.InputException;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class StudyDeliveryTest {
    @Test
    void shippedFilesStayInTheirFolder(@TempDir Path outer) throws IOException {
        Path folder = outer.resolve("study");
        assertThat(StudyDelivery.write(folder, "inputs/./a/b.txt", new byte[1])).startsWith(folder);
        assertThatThrownBy(() -> StudyDelivery.write(folder, "inputs/../../b.txt", new byte[1]))
                .isInstanceOf(InputException.class);
    }
}
