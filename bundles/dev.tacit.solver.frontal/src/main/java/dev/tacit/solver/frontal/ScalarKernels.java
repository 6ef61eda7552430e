package dev.tacit.solver.frontal;

import java.util.Arrays;

/** The kernels for one system, in plain Java. They define what the vector kernels must compute. */
public class ScalarKernels implements Kernels {
    @Override
    public int lanes() {
        return 1;
    }

    @Override
    public void clear(double[] memory, int at, int stride, int size) {
        Arrays.fill(memory, at, at + size * stride, 0);
    }

    @Override
    public void assemble(double[] memory, int at, int stride, int[] links, Form[] forms, int kappa) {
        for (int l = 0; l < links.length; l += 4) {
            int[] offsets = forms[links[l + 3]].offsets();
            double[] weights = forms[links[l + 3]].weights();
            int anchor = kappa + links[l + 2];
            double conductance = 0;
            for (int t = 0; t < offsets.length; t++) {
                conductance += memory[anchor + offsets[t]] * weights[t];
            }
            int pivot = links[l];
            int other = links[l + 1];
            memory[at + pivot * stride + pivot] += conductance;
            if (other >= 0) {
                memory[at + other * stride + other] += conductance;
                memory[at + pivot * stride + other] -= conductance;
            }
        }
    }

    @Override
    public void extendAdd(double[] memory, int at, int stride, int[] rows, int from, int fromStride) {
        for (int j = 0; j < rows.length; j++) {
            int source = from + j * fromStride;
            int target = at + rows[j] * stride;
            for (int i = j; i < rows.length; i++) {
                memory[target + rows[i]] += memory[source + i];
            }
        }
    }

    @Override
    public void pivot(double[] memory, int diagonal, int length, int next) {
        double scale = Math.sqrt(memory[diagonal]) / memory[diagonal];
        memory[diagonal] = scale;
        double first = memory[diagonal + 1] * scale;
        for (int i = 1; i < length; i++) {
            double entry = memory[diagonal + i] * scale;
            memory[diagonal + i] = entry;
            if (next >= 0) {
                memory[next + i - 1] -= entry * first;
            }
        }
    }

    @Override
    public void update(
            double[] memory, int at, int stride, int size, int first, int end, int firstPivot, int endPivot) {
        for (int j = first; j < end; j += 2) {
            for (int i = j; i < size; i += 4) {
                tile(memory, at + j * stride + i, stride, at + firstPivot * stride + i, j - i, endPivot - firstPivot);
            }
        }
    }

    /**
     * Updates four rows of two columns at {@code to}, in registers. The same rows of the first pivot's column are at
     * {@code from}, and the rows that match the two columns lie {@code across} from there.
     */
    protected static void tile(double[] memory, int to, int stride, int from, int across, int pivots) {
        double left0 = memory[to];
        double left1 = memory[to + 1];
        double left2 = memory[to + 2];
        double left3 = memory[to + 3];
        double right0 = memory[to + stride];
        double right1 = memory[to + stride + 1];
        double right2 = memory[to + stride + 2];
        double right3 = memory[to + stride + 3];
        for (int k = from, end = from + pivots * stride; k < end; k += stride) {
            double left = memory[k + across];
            double right = memory[k + across + 1];
            left0 -= memory[k] * left;
            right0 -= memory[k] * right;
            left1 -= memory[k + 1] * left;
            right1 -= memory[k + 1] * right;
            left2 -= memory[k + 2] * left;
            right2 -= memory[k + 2] * right;
            left3 -= memory[k + 3] * left;
            right3 -= memory[k + 3] * right;
        }
        memory[to] = left0;
        memory[to + 1] = left1;
        memory[to + 2] = left2;
        memory[to + 3] = left3;
        memory[to + stride] = right0;
        memory[to + stride + 1] = right1;
        memory[to + stride + 2] = right2;
        memory[to + stride + 3] = right3;
    }

    @Override
    public void forward(double[] memory, int at, int stride, int pivots, int[] nodes, int x) {
        for (int j = 0; j < pivots; j++) {
            int column = at + j * stride;
            double solved = memory[x + nodes[j]] * memory[column + j];
            memory[x + nodes[j]] = solved;
            for (int i = j + 1; i < nodes.length; i++) {
                memory[x + nodes[i]] -= memory[column + i] * solved;
            }
        }
    }

    @Override
    public void backward(double[] memory, int at, int stride, int pivots, int[] nodes, int x) {
        for (int j = pivots - 1; j >= 0; j--) {
            int column = at + j * stride;
            double sum = memory[x + nodes[j]];
            for (int i = nodes.length - 1; i > j; i--) {
                sum -= memory[column + i] * memory[x + nodes[i]];
            }
            memory[x + nodes[j]] = sum * memory[column + j];
        }
    }
}
