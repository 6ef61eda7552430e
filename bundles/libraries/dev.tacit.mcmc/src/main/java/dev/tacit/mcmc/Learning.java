package dev.tacit.mcmc;

/** What is tuned while chains advance. Their draws count only while it is nothing. */
public enum Learning {
    NOTHING,
    STEP,
    STEP_AND_FRAME
}
