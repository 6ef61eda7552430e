package dev.tacit.commands.check;

import java.util.List;

/**
 * What {@code check} found. The cost is that of the search, the sampler's preparation and one solve for each draw.
 *
 * @param secondsPerSolve with every thread busy
 * @param predictions the first few, at a point near the centre of the prior
 * @param sampler the one that is expected to draw, which for {@code auto} is its likely choice
 */
public record CheckReport(
        List<Finding> findings,
        double secondsPerSolve,
        double solves,
        double seconds,
        List<Prediction> predictions,
        String sampler) {
    /** What the model gave for a reading, beside what was observed. */
    public record Prediction(String name, double observed, double predicted) {}

    public enum Grade {
        PASSED,
        FAILED,
        SKIPPED,
        /** Worth a look, though a run's answer would be right. */
        WARNING
    }

    /** One test, with a sentence on what it measured. */
    public record Finding(String test, Grade verdict, String detail) {}

    /** 3 where a test failed, since a run's answer could not be relied on. */
    public int exitStatus() {
        return findings.stream().anyMatch(finding -> finding.verdict() == Grade.FAILED) ? 3 : 0;
    }
}
