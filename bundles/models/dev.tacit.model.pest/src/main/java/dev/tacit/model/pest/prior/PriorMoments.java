package dev.tacit.model.pest.prior;

import dev.tacit.api.InputException;
import java.util.Arrays;

/**
 * What a file says of the adjustable parameters, in log10 for the log ones. NaN where it says nothing.
 *
 * @param description follows the words "the prior is"
 */
record PriorMoments(double[] mean, double[] sd, CorrelationRoot root, String description) {
    static double[] unknown(int count) {
        double[] none = new double[count];
        Arrays.fill(none, Double.NaN);
        return none;
    }

    /** Refuses to try for more numbers than half the heap holds. */
    static void requireRoom(long numbers, String file) {
        if (numbers * Double.BYTES > Runtime.getRuntime().maxMemory() / 2) {
            throw new InputException(file + " needs " + (numbers * Double.BYTES >> 20)
                    + " MB, which is over half the heap. Give Java more, as in JAVA_OPTS=-Xmx8g.");
        }
    }
}
