package dev.tacit.store.data;

import dev.tacit.api.inference.Sampling.Choice;
import dev.tacit.api.inference.Sampling.Kind;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Where sampling stood when a block was written. Counts and costs are totals so far.
 *
 * @param kind null before the first draw
 * @param failures the failed model runs, by their words
 * @param statistics the names of each draw's statistics
 * @param bundles the providers that sampling has used
 */
public record Progress(
        int draws,
        @Nullable Kind kind,
        double solves,
        double seconds,
        List<Summary.Failure> failures,
        Map<String, Double> figures,
        List<String> doubts,
        @Nullable Choice choice,
        List<String> notes,
        List<String> warnings,
        List<Manifest.Bundle> bundles,
        List<String> statistics,
        Findings findings) {
    public static final Progress NONE = new Progress(
            0,
            null,
            0,
            0,
            List.of(),
            Map.of(),
            List.of(),
            null,
            List.of(),
            List.of(),
            List.of(),
            List.of(),
            Findings.NONE);

    public Progress {
        // Older runs have no such keys.
        findings = Objects.requireNonNullElse(findings, Findings.NONE);
        statistics = Objects.requireNonNullElse(statistics, List.of());
    }
}
