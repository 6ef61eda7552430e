package dev.tacit.mcmc.kernel;

/** A finished transition, with the probability that it had of being accepted. */
public record Transition(ChainState state, double acceptance, Ending ending) {
    /** How the transition ended. */
    public enum Ending {
        NORMAL,
        /** The integrator lost the trajectory. */
        DIVERGED,
        /** The trajectory was cut short at its greatest length. */
        CUT
    }
}
