package dev.tacit.model.modflow.stepping;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.tacit.api.model.Model;
import dev.tacit.model.modflow.StripModel;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class NativeAgreementTest {
    static IntStream models() {
        return IntStream.range(0, 32);
    }

    @ParameterizedTest
    @MethodSource("models")
    void givesTheHeadsAndFlowsOfTheRealProgram(int number, @TempDir Path folder) {
        StripModel.assumeMf6();
        MixedModel mixed = new MixedModel(folder, number);
        try (Model own = mixed.open("native");
                Model program = mixed.open("mf6")) {
            double[] point = MixedModel.point(own, new SplittableRandom(number));
            double[] expected = program.predict(point);
            double[] found = own.predict(point);
            String[] rows = MixedModel.rows();
            for (int k = 0; k < rows.length; k++) {
                // A flow is a conductance of up to a few hundred times a head.
                boolean level = rows[k].endsWith(",,,") || rows[k].endsWith("stage") || rows[k].endsWith("depth");
                assertThat(found[k]).as(rows[k]).isCloseTo(expected[k], within(level ? 1e-7 : 1e-5));
            }
            assertThat(Arrays.stream(found, 0, 8).sum()).as("the steady budget").isCloseTo(0, within(1e-5));
        }
    }
}
