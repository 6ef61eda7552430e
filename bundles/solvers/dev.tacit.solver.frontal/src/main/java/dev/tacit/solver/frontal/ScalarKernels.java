package dev.tacit.solver.frontal;

import static dev.tacit.dense.Fused.plus;

import java.util.Arrays;

/** The kernels for one system, in plain Java. They define what the vector kernels must compute. */
public class ScalarKernels implements Kernels {
    @Override
    public int lanes() {
        return 1;
    }

    @Override
    public StarKernels stars() {
        return new ScalarStars();
    }

    @Override
    public void broadcast(double[] memory, int x, double[] values, int[] order) {
        for (int k = 0; k < order.length; k++) {
            memory[x + k] = values[order[k]] + 0.0;
        }
    }

    @Override
    public void copy(double[] memory, int from, int fromStep, int to, int toStep, int count) {
        for (int k = 0; k < count; k++) {
            memory[to + k * toStep] = memory[from + k * fromStep];
        }
    }

    @Override
    public void assemble(
            double[] memory,
            int at,
            int stride,
            int pivots,
            int[] links,
            int first,
            int end,
            ConductanceForm[] forms,
            int kappa) {
        Arrays.fill(memory, at, at + pivots * stride, 0);
        for (int l = first; l < end; l += 4) {
            int column = at + links[l] * stride;
            double conductance = forms[links[l + 3]].of(memory, kappa + links[l + 2]);
            memory[column + links[l]] -= conductance;
            memory[column + links[l + 1]] += conductance;
        }
    }

    @Override
    public void pivot(double[] memory, int diagonal, int length) {
        // This is 1 / sqrt(d), but NaN unless d is positive and finite.
        double scale = Math.sqrt(-memory[diagonal]) * (1 / -memory[diagonal]);
        memory[diagonal] = scale;
        for (int i = 1; i < length; i++) {
            memory[diagonal + i] *= scale;
        }
    }

    @Override
    public void pivotPair(double[] memory, int diagonal, int stride, int length, int behind, int[] counting) {
        if (behind > 0) {
            update(memory, diagonal - behind * stride, stride, behind, length, 2, counting, 0, diagonal, stride);
        }
        pivot(memory, diagonal, length);
        double between = memory[diagonal + 1];
        for (int i = 1; i < length; i++) {
            memory[diagonal + stride + i] = plus(memory[diagonal + stride + i], memory[diagonal + i], between);
        }
        pivot(memory, diagonal + stride + 1, length - 1);
    }

    @Override
    public void update(
            double[] memory,
            int from,
            int stride,
            int pivots,
            int length,
            int columns,
            int[] rows,
            int firstRow,
            int to,
            int toStride) {
        for (int j = 0; j < columns; j += 2) {
            // A last odd column is paired with itself.
            int next = Math.min(j + 1, columns - 1);
            int left = to + rows[firstRow + j] * toStride;
            int right = to + rows[firstRow + next] * toStride;
            for (int i = j; i < length; i += 4) {
                tile(memory, from + i, stride, pivots, j - i, next - i, rows, firstRow + i, left, right);
            }
        }
    }

    /**
     * Updates {@code rows[i]} and the three after it in the columns at {@code left} and {@code right}, in registers. The
     * factor's rows for them start at {@code from}, and its rows for the columns lie at two offsets from there.
     */
    protected static void tile(
            double[] memory,
            int from,
            int stride,
            int pivots,
            int toLeft,
            int toRight,
            int[] rows,
            int i,
            int left,
            int right) {
        double left0 = memory[left + rows[i]];
        double left1 = memory[left + rows[i + 1]];
        double left2 = memory[left + rows[i + 2]];
        double left3 = memory[left + rows[i + 3]];
        double right0 = memory[right + rows[i]];
        double right1 = memory[right + rows[i + 1]];
        double right2 = memory[right + rows[i + 2]];
        double right3 = memory[right + rows[i + 3]];
        for (int k = from, end = from + pivots * stride; k < end; k += stride) {
            double forLeft = memory[k + toLeft];
            double forRight = memory[k + toRight];
            left0 = plus(left0, memory[k], forLeft);
            right0 = plus(right0, memory[k], forRight);
            left1 = plus(left1, memory[k + 1], forLeft);
            right1 = plus(right1, memory[k + 1], forRight);
            left2 = plus(left2, memory[k + 2], forLeft);
            right2 = plus(right2, memory[k + 2], forRight);
            left3 = plus(left3, memory[k + 3], forLeft);
            right3 = plus(right3, memory[k + 3], forRight);
        }
        memory[left + rows[i]] = left0;
        memory[left + rows[i + 1]] = left1;
        memory[left + rows[i + 2]] = left2;
        memory[left + rows[i + 3]] = left3;
        memory[right + rows[i]] = right0;
        memory[right + rows[i + 1]] = right1;
        memory[right + rows[i + 2]] = right2;
        memory[right + rows[i + 3]] = right3;
    }

    @Override
    public void forward(double[] memory, int at, int stride, int pivots, int size, int[] unknowns, int first, int x) {
        for (int i = 0; i < size; i++) {
            double sum = memory[x + unknowns[first + i]];
            int solved = x + unknowns[first];
            for (int k = at + i, end = k + Math.min(i, pivots) * stride; k < end; k += stride) {
                sum = plus(sum, memory[k], memory[solved++]);
            }
            memory[x + unknowns[first + i]] = i < pivots ? sum * memory[at + i * stride + i] : sum;
        }
    }

    @Override
    public void backward(double[] memory, int at, int stride, int pivots, int size, int[] unknowns, int first, int x) {
        for (int j = pivots - 1; j >= 0; j--) {
            int column = at + j * stride;
            double sum = memory[x + unknowns[first + j]];
            for (int i = size - 1; i > j; i--) {
                sum = plus(sum, memory[column + i], memory[x + unknowns[first + i]]);
            }
            memory[x + unknowns[first + j]] = sum * memory[column + j];
        }
    }
}
