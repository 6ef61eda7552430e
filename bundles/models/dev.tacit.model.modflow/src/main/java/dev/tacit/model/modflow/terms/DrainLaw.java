package dev.tacit.model.modflow.terms;

/**
 * DRN: an elevation and a conductance. With AUXDEPTHNAME the conductance sets in over a depth: linearly, or with NEWTON as
 * 2 s^2 - s^3.
 *
 * @param depthIndex of that depth among the values, or -1
 */
record DrainLaw(int depthIndex, boolean cubic) implements BoundaryLaw {
    @Override
    public void exchange(double[][] values, int row, int node, double head, double scale, Exchange result) {
        double depth = depthIndex < 0 ? 0 : values[depthIndex][row];
        double height = head - values[0][row] - Math.min(0, depth);
        double conductance = height > 0 ? values[1][row] : 0;
        if (height <= 0 || height >= Math.abs(depth)) {
            result.set(-conductance * height, -conductance);
            return;
        }
        double s = height / Math.abs(depth);
        result.set(
                -conductance * height * (cubic ? s * s * (2 - s) : s),
                -conductance * (cubic ? s * s * (6 - 4 * s) : 2 * s));
    }
}
