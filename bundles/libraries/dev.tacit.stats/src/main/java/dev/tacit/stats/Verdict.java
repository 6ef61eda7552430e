package dev.tacit.stats;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;

/**
 * Whether to trust a run.
 *
 * @param reliable empty for draws from an approximation, which cannot tell
 * @param reasons why not, each a sentence that says what to try
 */
public record Verdict(OptionalDouble ess, Optional<Boolean> reliable, List<String> reasons) {
    static Verdict of(double ess, List<String> reasons) {
        return new Verdict(OptionalDouble.of(ess), Optional.of(reasons.isEmpty()), List.copyOf(reasons));
    }
}
