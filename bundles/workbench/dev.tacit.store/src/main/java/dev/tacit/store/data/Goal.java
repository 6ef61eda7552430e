package dev.tacit.store.data;

/**
 * When sampling ends.
 *
 * @param samples how many draws to keep. With an {@code ess}, the most to try
 * @param ess the effective sample size to reach, or NaN
 * @param maxSolves a budget of fine solves with set-up included, or NaN
 * @param maxSeconds a budget of time with set-up included, or NaN
 */
public record Goal(int samples, double ess, double maxSolves, double maxSeconds) {}
