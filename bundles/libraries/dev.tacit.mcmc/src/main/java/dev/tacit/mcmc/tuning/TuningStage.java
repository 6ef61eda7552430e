package dev.tacit.mcmc.tuning;

/** What is tuned while chains advance. Their draws count only while it is nothing. */
public enum TuningStage {
    NOTHING,
    STEP,
    STEP_AND_FRAME
}
