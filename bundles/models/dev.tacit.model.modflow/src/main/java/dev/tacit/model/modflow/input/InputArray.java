package dev.tacit.model.modflow.input;

import java.util.List;
import java.util.Optional;

/**
 * An array with its FACTOR applied, by cell or by column of cells.
 *
 * @param lines all that it takes up in its block, from its name on
 * @param values none where a time-array series stands for them
 */
public record InputArray(List<InputLine> lines, double[] values) {
    /** The line with its name. */
    public InputLine line() {
        return lines.get(0);
    }

    /** The name of the time-array series that gives its values, in capitals. */
    public Optional<String> series() {
        return values.length == 0 ? Optional.of(line().upper(2)) : Optional.empty();
    }
}
