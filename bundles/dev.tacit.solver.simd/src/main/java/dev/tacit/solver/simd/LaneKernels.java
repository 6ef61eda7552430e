package dev.tacit.solver.simd;

import dev.tacit.solver.frontal.Form;
import dev.tacit.solver.frontal.Kernels;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;

/**
 * The scalar kernels with a vector of systems for each number. All systems share the pattern, so there are no shuffles
 * and no masks. Each kernel is small, because vector code crawls until the optimising compiler has finished it.
 */
public final class LaneKernels implements Kernels {
    private static final VectorSpecies<Double> SPECIES = DoubleVector.SPECIES_PREFERRED;
    private static final int LANES = SPECIES.length();

    @Override
    public int lanes() {
        return LANES;
    }

    @Override
    public void clear(double[] memory, int at, int stride, int size) {
        DoubleVector zero = DoubleVector.zero(SPECIES);
        for (int j = 0; j < size; j++) {
            for (int i = j; i < size; i++) {
                zero.intoArray(memory, at + j * stride + i * LANES);
            }
        }
    }

    @Override
    public void assemble(double[] memory, int at, int stride, int[] links, Form[] forms, int kappa) {
        for (int l = 0; l < links.length; l += 4) {
            int[] offsets = forms[links[l + 3]].offsets();
            double[] weights = forms[links[l + 3]].weights();
            int anchor = kappa + links[l + 2] * LANES;
            DoubleVector conductance = DoubleVector.zero(SPECIES);
            for (int t = 0; t < offsets.length; t++) {
                conductance =
                        conductance.add(get(memory, anchor + offsets[t] * LANES).mul(weights[t]));
            }
            int pivot = at + links[l] * (stride + LANES);
            get(memory, pivot).add(conductance).intoArray(memory, pivot);
            if (links[l + 1] >= 0) {
                int other = at + links[l + 1] * (stride + LANES);
                int between = at + links[l] * stride + links[l + 1] * LANES;
                get(memory, other).add(conductance).intoArray(memory, other);
                get(memory, between).sub(conductance).intoArray(memory, between);
            }
        }
    }

    @Override
    public void extendAdd(double[] memory, int at, int stride, int[] rows, int from, int fromStride) {
        for (int j = 0; j < rows.length; j++) {
            int source = from + j * fromStride;
            int target = at + rows[j] * stride;
            for (int i = j; i < rows.length; i++) {
                int to = target + rows[i] * LANES;
                get(memory, to).add(get(memory, source + i * LANES)).intoArray(memory, to);
            }
        }
    }

    @Override
    public void pivot(double[] memory, int diagonal, int length, int next) {
        DoubleVector pivot = get(memory, diagonal);
        DoubleVector scale = pivot.sqrt().div(pivot);
        scale.intoArray(memory, diagonal);
        DoubleVector first = get(memory, diagonal + LANES).mul(scale);
        for (int i = 1; i < length; i++) {
            DoubleVector entry = get(memory, diagonal + i * LANES).mul(scale);
            entry.intoArray(memory, diagonal + i * LANES);
            if (next >= 0) {
                int to = next + (i - 1) * LANES;
                get(memory, to).sub(entry.mul(first)).intoArray(memory, to);
            }
        }
    }

    @Override
    public void update(
            double[] memory, int at, int stride, int size, int first, int end, int firstPivot, int endPivot) {
        for (int j = first; j < end; j += 2) {
            for (int i = j; i < size; i += 4) {
                int row = at + i * LANES;
                tile(
                        memory,
                        row + j * stride,
                        stride,
                        row + firstPivot * stride,
                        (j - i) * LANES,
                        endPivot - firstPivot);
            }
        }
    }

    private static void tile(double[] memory, int to, int stride, int from, int across, int pivots) {
        DoubleVector left0 = get(memory, to);
        DoubleVector left1 = get(memory, to + LANES);
        DoubleVector left2 = get(memory, to + 2 * LANES);
        DoubleVector left3 = get(memory, to + 3 * LANES);
        DoubleVector right0 = get(memory, to + stride);
        DoubleVector right1 = get(memory, to + stride + LANES);
        DoubleVector right2 = get(memory, to + stride + 2 * LANES);
        DoubleVector right3 = get(memory, to + stride + 3 * LANES);
        for (int k = from, end = from + pivots * stride; k < end; k += stride) {
            DoubleVector left = get(memory, k + across);
            DoubleVector right = get(memory, k + across + LANES);
            DoubleVector row0 = get(memory, k);
            DoubleVector row1 = get(memory, k + LANES);
            DoubleVector row2 = get(memory, k + 2 * LANES);
            DoubleVector row3 = get(memory, k + 3 * LANES);
            left0 = left0.sub(row0.mul(left));
            right0 = right0.sub(row0.mul(right));
            left1 = left1.sub(row1.mul(left));
            right1 = right1.sub(row1.mul(right));
            left2 = left2.sub(row2.mul(left));
            right2 = right2.sub(row2.mul(right));
            left3 = left3.sub(row3.mul(left));
            right3 = right3.sub(row3.mul(right));
        }
        left0.intoArray(memory, to);
        left1.intoArray(memory, to + LANES);
        left2.intoArray(memory, to + 2 * LANES);
        left3.intoArray(memory, to + 3 * LANES);
        right0.intoArray(memory, to + stride);
        right1.intoArray(memory, to + stride + LANES);
        right2.intoArray(memory, to + stride + 2 * LANES);
        right3.intoArray(memory, to + stride + 3 * LANES);
    }

    @Override
    public void forward(double[] memory, int at, int stride, int pivots, int[] nodes, int x) {
        for (int j = 0; j < pivots; j++) {
            int column = at + j * stride;
            DoubleVector solved = get(memory, x + nodes[j] * LANES).mul(get(memory, column + j * LANES));
            solved.intoArray(memory, x + nodes[j] * LANES);
            for (int i = j + 1; i < nodes.length; i++) {
                int to = x + nodes[i] * LANES;
                get(memory, to).sub(get(memory, column + i * LANES).mul(solved)).intoArray(memory, to);
            }
        }
    }

    @Override
    public void backward(double[] memory, int at, int stride, int pivots, int[] nodes, int x) {
        for (int j = pivots - 1; j >= 0; j--) {
            int column = at + j * stride;
            DoubleVector sum = get(memory, x + nodes[j] * LANES);
            for (int i = nodes.length - 1; i > j; i--) {
                sum = sum.sub(get(memory, column + i * LANES).mul(get(memory, x + nodes[i] * LANES)));
            }
            sum.mul(get(memory, column + j * LANES)).intoArray(memory, x + nodes[j] * LANES);
        }
    }

    private static DoubleVector get(double[] memory, int at) {
        return DoubleVector.fromArray(SPECIES, memory, at);
    }
}
