package dev.tacit.solver.frontal;

/** A link's conductance: the sum over t of {@code weights[t] * kappa[anchor + offsets[t]]}. */
public record Form(int[] offsets, double[] weights) {}
