package dev.tacit.worth;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tacit.store.data.Worth;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.OptionalInt;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PlannedRowsTest {
    @TempDir
    Path folder;

    @BeforeEach
    void run() throws IOException {
        model().run(
                        "Well,x,time,kind,Head (m),sd (m)\na,1,2024-01-05,head,1,0.5\nb,2,2024-02-05,head,2,0.5\n",
                        "sampler.samples=1000",
                        "observations.columns.value=Head",
                        "observations.columns.name=Well",
                        "observations.date_order=day-first");
    }

    private RowModel model() {
        return new RowModel(folder, 1, (x, theta) -> x * theta[0], 1);
    }

    private Worth worth(String planned) throws IOException {
        return model().worth(Optional.of(Files.writeString(folder.resolve("plan.csv"), planned)), OptionalInt.empty());
    }

    @Test
    void aTableNeedsOnlyTheColumnsThatTheModelReads() throws IOException {
        Worth worth = worth("x,sd\n3,0.5\n");

        // The precision is 1 + (1 + 4 + 9) / 0.25, and 1,000 draws give an sd to 2.2%.
        assertThat(worth.entries())
                .filteredOn(Worth.Entry::planned)
                .singleElement()
                .satisfies(entry -> {
                    assertThat(entry.reading()).isEqualTo("planned 1");
                    assertThat(entry.sdAfter() * Math.sqrt(57)).isBetween(0.9, 1.1);
                });
        assertThat(worth.notes()).isEmpty();
    }

    @Test
    void whatWouldBeMisreadIsRefusedOrNamed() throws IOException {
        assertThatThrownBy(() -> worth("x,sd (cm)\n3,5\n"))
                .hasMessageContaining("sd is in cm, but the study's value is in m");
        assertThat(worth("x,time,sigma\n3,45425,0.01\n").notes())
                .anyMatch(note -> note.contains("no column \"sigma\""))
                .anyMatch(note -> note.contains("its times are numbers and the study's are dates"));
    }

    @Test
    void anSdFromAnotherKindOfReadingMakesTheFigureRough() throws IOException {
        assertThat(worth("x,kind\n1,head\n1,flow\n").entries())
                .filteredOn(Worth.Entry::planned)
                .extracting(Worth.Entry::trust)
                .containsExactly("sound", "rough: its sd is a guess from unlike readings");
    }
}
