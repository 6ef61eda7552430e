package dev.tacit.stats;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Stream;

/**
 * Whether to trust a run.
 *
 * @param ess empty where it cannot be estimated
 * @param reliable empty for draws from an approximation, which cannot tell
 * @param reasons why not, each a sentence that says what to try
 */
public record Verdict(OptionalDouble ess, Optional<Boolean> reliable, List<String> reasons) {
    static Verdict of(double ess, List<String> reasons) {
        OptionalDouble known = Double.isNaN(ess) ? OptionalDouble.empty() : OptionalDouble.of(ess);
        return new Verdict(known, Optional.of(reasons.isEmpty()), List.copyOf(reasons));
    }

    /** This verdict, failed by any further reasons, which come first. */
    public Verdict against(List<String> further) {
        return further.isEmpty()
                ? this
                : new Verdict(
                        ess,
                        Optional.of(false),
                        Stream.concat(further.stream(), reasons.stream()).toList());
    }
}
