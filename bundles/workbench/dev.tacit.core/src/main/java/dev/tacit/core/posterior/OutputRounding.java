package dev.tacit.core.posterior;

import java.math.BigDecimal;

/** How coarsely a model prints, read off the outputs that it has given: so many decimals, or so many digits. */
final class OutputRounding {
    /** From this many digits on, the rounding is that of a double. */
    private static final int FULL = 15;

    /** Writing a number out is slow, and this many of a run's outputs tell enough. */
    private static final int SAMPLE = 16;

    private int digits;
    private int decimals = Integer.MIN_VALUE;
    private boolean single = true;

    /** Takes note of the first {@code count} outputs. */
    void see(double[] outputs, int count) {
        int stride = Math.max(1, count / SAMPLE);
        for (int i = 0; i < count && (single || digits < FULL); i += stride) {
            if (outputs[i] != 0) {
                BigDecimal written = BigDecimal.valueOf(outputs[i]).stripTrailingZeros();
                digits = Math.max(digits, written.precision());
                decimals = Math.max(decimals, written.scale());
                single &= (float) outputs[i] == outputs[i];
            }
        }
    }

    /** The gap between an output and the next one that the model could give. */
    double quantum(double output) {
        // Arithmetic loses a few bits on the way to an output.
        double gap = 4 * Math.ulp(output);
        if (digits == 0) {
            return gap;
        } else if (digits < FULL) {
            double last = Math.floor(Math.log10(Math.abs(output))) + 1 - digits;
            gap = Math.max(gap, Math.pow(10, Math.max(last, -decimals)));
        }
        return single ? Math.max(gap, Math.ulp((float) output)) : gap;
    }
}
