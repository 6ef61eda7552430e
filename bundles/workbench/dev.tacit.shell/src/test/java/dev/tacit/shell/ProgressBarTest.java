package dev.tacit.shell;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class ProgressBarTest {
    private static final long SECOND = 1_000_000_000L;

    @Test
    void aResumedRunIsTimedByWhatItDidItself() {
        ProgressBar bar = new ProgressBar("", 0, 0).moved("sampling", 5000, 10_000, 100 * SECOND);
        assertThat(bar.line(100 * SECOND)).isEqualTo("sampling [############------------]  50%  5000/10000");
        bar = bar.moved("sampling", 6000, 10_000, 120 * SECOND);
        assertThat(bar.line(120 * SECOND)).endsWith("60%  6000/10000  1:20 left");
        assertThat(bar.line(130 * SECOND)).endsWith("1:10 left");
    }

    @Test
    void aSlowStartIsForgotten() {
        ProgressBar bar = new ProgressBar("", 0, 0).moved("sampling", 0, 10_001, 0);
        for (int second = 0; second <= 40; second++) {
            bar = bar.moved("sampling", 1 + 100 * second, 10_001, (10 + second) * SECOND);
        }
        assertThat(bar.line(50 * SECOND)).endsWith("1:00 left");
    }

    @Test
    void withoutATotalItShowsTheTimeSpent() {
        ProgressBar bar = new ProgressBar("", 0, 0).moved("warm-up", 0, 0, SECOND);
        assertThat(bar.line(3726 * SECOND)).isEqualTo("warm-up  1:02:05");
    }
}
