package dev.tacit.math;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import org.junit.jupiter.api.Test;

class LogsTest {
    private static final double NONE = Double.NEGATIVE_INFINITY;

    @Test
    void addsWeightsThatNoDoubleCouldHold() {
        assertEquals(1000 + Math.log(4), Logs.sum(1000, 1000 + Math.log(3), NONE), 1e-12);
        assertArrayEquals(new double[] {0.25, 0.75}, Logs.shares(new double[] {-1000, Math.log(3) - 1000}), 1e-12);
        assertEquals(NONE, Logs.sum(NONE, NONE));
    }

    @Test
    void keepsATermBelowTheRoundingOfOne() {
        assertEquals(Math.exp(-50), Logs.strictSum(0, -50), 1e-36);
    }

    @Test
    void neverPicksAnEmptyShare() {
        double[] shares = {0, 0.5, 0.49, 0};
        assertEquals(1, Logs.pick(shares, 0));
        assertEquals(2, Logs.pick(shares, 0.999));
    }
}
