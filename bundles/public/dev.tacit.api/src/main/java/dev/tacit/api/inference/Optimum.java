package dev.tacit.api.inference;

import java.util.Optional;

/** Where an optimizer ended, on the finest level, and its own estimate of the inverse Hessian if it keeps one. */
public record Optimum(Evaluation point, boolean converged, int iterations, Optional<double[][]> inverseHessian) {}
