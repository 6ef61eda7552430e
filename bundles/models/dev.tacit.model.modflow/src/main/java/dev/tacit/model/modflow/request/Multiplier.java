package dev.tacit.model.modflow.request;

import java.util.BitSet;
import java.util.Set;

/**
 * A field or a factor of the study. It multiplies the file's values by exp(input) if it is a field, and else by the input.
 *
 * @param property RECHARGE, and never RATE, for a recharge package
 * @param packages the names of those that it acts on
 * @param layers those that it acts on, counted from 0
 * @param offset the index of its first value in the model's input
 * @param pointOfColumn for a field, each column's point, or -1 where none of its cells is active. Empty for a factor
 */
public record Multiplier(
        String name, FlowProperty property, Set<String> packages, BitSet layers, int offset, int[] pointOfColumn) {
    public boolean isField() {
        return pointOfColumn.length > 0;
    }

    /** The index in the model's input of the value that acts on this cell, or -1. */
    public int inputAt(int layer, int column) {
        if (!layers.get(layer) || (isField() && pointOfColumn[column] < 0)) {
            return -1;
        }
        return offset + (isField() ? pointOfColumn[column] : 0);
    }

    /** What that value multiplies by. */
    public double scale(double input) {
        return isField() ? Math.exp(input) : input;
    }
}
