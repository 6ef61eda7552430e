package dev.tacit.store.codec;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.annotation.JsonProperty;
import dev.tacit.store.data.Estimate;
import dev.tacit.store.data.Goal;
import dev.tacit.store.data.Manifest;
import dev.tacit.store.data.ProblemRecord;
import dev.tacit.store.data.Progress;
import dev.tacit.store.data.Summary;
import dev.tacit.store.data.Worth;
import java.io.IOException;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RecordJsonTest {
    enum Shade {
        DARK
    }

    record Part(
            @JsonProperty("R") double r,
            double q05,
            @Nullable String unit) {}

    record Whole(
            long seedUsed,
            boolean paretoK,
            Shade shade,
            List<Part> parts,
            Map<String, Double> byName,
            double[] values,
            List<Integer> none) {}

    private static final Whole WHOLE = new Whole(
            Long.MIN_VALUE,
            true,
            Shade.DARK,
            List.of(new Part(1.5, Double.NaN, "m\u00b3 \"a\"\n"), new Part(1e-9, -0.0, null)),
            Map.of("keptAsIs", Double.NaN),
            new double[] {1, Double.NEGATIVE_INFINITY},
            List.of());

    @Test
    void writesTheLayoutOfStoredRuns() throws IOException {
        assertThat(new String(RecordJson.write(WHOLE), StandardCharsets.UTF_8)).isEqualTo("""
                {
                  "seed_used": -9223372036854775808,
                  "pareto_k": true,
                  "shade": "DARK",
                  "parts": [ {
                    "R": 1.5,
                    "q05": null,
                    "unit": "m\u00b3 \\"a\\"\\n"
                  }, {
                    "R": 1.0E-9,
                    "q05": -0.0,
                    "unit": null
                  } ],
                  "by_name": {
                    "keptAsIs": null
                  },
                  "values": [ 1.0, "-Infinity" ],
                  "none": [ ]
                }
                """);
    }

    @Test
    void readsWhatItWrites() throws IOException {
        Whole read = RecordJson.read(RecordJson.write(WHOLE), Whole.class);
        assertThat(read.seedUsed()).isEqualTo(WHOLE.seedUsed());
        assertThat(read.shade()).isEqualTo(WHOLE.shade());
        assertThat(read.parts()).isEqualTo(WHOLE.parts());
        assertThat(read.byName()).isEqualTo(WHOLE.byName());
        assertThat(read.values()).isEqualTo(WHOLE.values());
    }

    @Test
    void refusesWhatHasNoJsonForm() {
        assertThatThrownBy(() -> RecordJson.write(List.of(new Object()))).isInstanceOf(IllegalStateException.class);
    }

    /** A part of another type would fail only in a run that fills it, once the run's work is done. */
    @ParameterizedTest
    @ValueSource(
            classes = {
                Summary.class,
                Manifest.class,
                Progress.class,
                Goal.class,
                ProblemRecord.class,
                Estimate.Stage.class,
                Worth.class
            })
    void whatIsStoredHasOnlyPartsThatCanBeWritten(Class<?> stored) {
        assertThat(leaves(stored))
                .isSubsetOf(
                        String.class,
                        int.class,
                        long.class,
                        double.class,
                        boolean.class,
                        Double.class,
                        Boolean.class,
                        double[].class,
                        List.class,
                        Map.class);
    }

    private static Stream<Type> leaves(Type type) {
        if (type instanceof ParameterizedType generic) {
            return Stream.concat(
                    Stream.of(generic.getRawType()),
                    Stream.of(generic.getActualTypeArguments()).flatMap(RecordJsonTest::leaves));
        }
        if (type instanceof Class<?> record && record.isRecord()) {
            return Stream.of(record.getRecordComponents()).flatMap(part -> leaves(part.getGenericType()));
        }
        return type instanceof Class<?> plain && plain.isEnum() ? Stream.empty() : Stream.of(type);
    }
}
