package dev.tacit.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tacit.api.InputException;
import dev.tacit.core.run.RunOutcome;
import dev.tacit.core.study.AssumptionWriter;
import dev.tacit.noise.student.StudentNoiseProvider;
import dev.tacit.store.StoredRun;
import dev.tacit.store.data.Assumption;
import dev.tacit.store.data.ProblemRecord;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The units and assumptions that a run stores for its report. */
class ResultLabelsTest {
    private static final double[] X = {0, 1};

    @TempDir
    Path folder;

    private ProblemRecord problem(String table, String... overrides) throws IOException {
        TestWorkbench bench = TestWorkbench.line(folder, X, table);
        RunOutcome run = bench.run(Stream.concat(Stream.of("sampler.samples=20"), Stream.of(overrides))
                .toArray(String[]::new));
        return bench.workbench.withResult(run.folder(), bench, StoredRun::problem);
    }

    @Test
    void aRowsUnitGoesBeforeTheStudysAndThatBeforeTheHeadings() throws IOException {
        ProblemRecord problem = problem("value (ft),sd,unit,time (h)~1,1,l/s,1~2,1,,2~", "observations.unit=m");

        assertThat(problem.readings()).extracting(ProblemRecord.Reading::unit).containsExactly("l/s", "m");
        assertThat(problem.background().timeUnit()).isEqualTo("h");
    }

    @Test
    void aColumnThatIsDeclaredUnusedGivesNoUnit() throws IOException {
        ProblemRecord problem = problem("value (ft),sd,unit~1,1,sand~2,1,clay~", "observations.unused=[\"unit\"]");

        assertThat(problem.readings()).extracting(ProblemRecord.Reading::unit).containsOnly("ft");
    }

    @Test
    void theAssumptionsHoldDefaultsButNoAddressOrCommand() {
        Assumption noise = AssumptionWriter.of(
                "noise",
                "student-t",
                new StudentNoiseProvider(),
                Map.of("url", "secret", "command", List.of("run", "secret")),
                true);

        assertThat(noise.settings()).singleElement().satisfies(stated -> {
            assertThat(stated.key()).isEqualTo("dof");
            assertThat(stated.value()).contains("default");
        });
    }

    @Test
    void aThresholdForAFieldThatIsNotThereIsRefused() {
        assertThatThrownBy(() -> problem("value,sd~1,1~2,1~", "report.field_threshold=1"))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("has no field");
    }
}
