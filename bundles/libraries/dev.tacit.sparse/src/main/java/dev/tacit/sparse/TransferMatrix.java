package dev.tacit.sparse;

import java.util.Arrays;

/**
 * The Jacobian of a conservation law on a graph. Along link e, the flow from its first node a to its second node b changes
 * by {@code forward[e] x[a] - backward[e] x[b]}, and node a loses {@code leak[a] x[a]} to the outside. Row a of the matrix
 * is the node's net outflow. In this form no diagonal is a difference of large numbers.
 */
public record TransferMatrix(int[] first, int[] second, double[] forward, double[] backward, double[] leak) {
    public void clear() {
        Arrays.fill(forward, 0);
        Arrays.fill(backward, 0);
        Arrays.fill(leak, 0);
    }

    /** Sets the residual to A x - load, or to A' x - load. */
    public void residual(double[] x, double[] load, boolean transposed, double[] residual) {
        for (int node = 0; node < leak.length; node++) {
            residual[node] = leak[node] * x[node] - load[node];
        }
        if (transposed) {
            for (int e = 0; e < first.length; e++) {
                double drop = x[first[e]] - x[second[e]];
                residual[first[e]] += forward[e] * drop;
                residual[second[e]] -= backward[e] * drop;
            }
            return;
        }
        for (int e = 0; e < first.length; e++) {
            double flow = forward[e] * x[first[e]] - backward[e] * x[second[e]];
            residual[first[e]] += flow;
            residual[second[e]] -= flow;
        }
    }
}
