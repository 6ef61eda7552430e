package dev.tacit.api.inference;

/**
 * A point with its gradient, the Jacobian Q of the outputs (one row for each) and the Gauss-Newton Hessian
 * I + Q' R^-1 Q. Both matrices are empty at a failed point.
 */
public record Curvature(Evaluation point, double[][] jacobian, double[][] hessian) {}
