package dev.tacit.core.run;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class CallPacerTest {
    /** Draws cost 50 solves, so a quarter of the 1,000 that are left buys 5. */
    @Test
    void aCallThatEndsEarlyDoesNotMakeDrawsLookCheap() {
        CallPacer pacer = new CallPacer(10);
        pacer.record(100, 2, 100, 0.01);
        assertThat(pacer.wanted(64, 10_000, 1000)).isEqualTo(5);
    }
}
