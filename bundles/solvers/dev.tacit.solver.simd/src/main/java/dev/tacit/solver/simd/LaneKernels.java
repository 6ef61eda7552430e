package dev.tacit.solver.simd;

import static jdk.incubator.vector.DoubleVector.fromArray;

import dev.tacit.solver.frontal.ConductanceForm;
import dev.tacit.solver.frontal.Kernels;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;

/**
 * The scalar kernels with a vector of systems for each number. All systems share the pattern, so there are no shuffles
 * and no masks. No vector passes through a method of ours: if the compiler did not inline it, the vector would be boxed.
 */
public final class LaneKernels implements Kernels {
    private static final VectorSpecies<Double> SPECIES = DoubleVector.SPECIES_PREFERRED;
    private static final int LANES = SPECIES.length();

    @Override
    public int lanes() {
        return LANES;
    }

    @Override
    public int origin(double[] memory) {
        return Alignment.of(memory);
    }

    @Override
    public void broadcast(double[] memory, int x, double[] values, int[] order) {
        for (int k = 0; k < order.length; k++) {
            DoubleVector.broadcast(SPECIES, values[order[k]]).intoArray(memory, x + k * LANES);
        }
    }

    @Override
    public void assemble(
            double[] memory, int at, int stride, int pivots, int[] links, ConductanceForm[] forms, int kappa) {
        for (int to = at, end = at + pivots * stride; to < end; to += LANES) {
            DoubleVector.zero(SPECIES).intoArray(memory, to);
        }
        for (int l = 0; l < links.length; l += 4) {
            int diagonal = at + links[l] * (stride + LANES);
            int between = at + links[l] * stride + links[l + 1] * LANES;
            int anchor = kappa + links[l + 2] * LANES;
            ConductanceForm form = forms[links[l + 3]];
            DoubleVector conductance = fromArray(SPECIES, memory, anchor + form.offset0() * LANES)
                    .mul(form.weight0())
                    .add(fromArray(SPECIES, memory, anchor + form.offset1() * LANES)
                            .mul(form.weight1()))
                    .add(fromArray(SPECIES, memory, anchor + form.offset2() * LANES)
                            .mul(form.weight2()))
                    .add(fromArray(SPECIES, memory, anchor + form.offset3() * LANES)
                            .mul(form.weight3()));
            fromArray(SPECIES, memory, diagonal).add(conductance).intoArray(memory, diagonal);
            fromArray(SPECIES, memory, between).sub(conductance).intoArray(memory, between);
        }
    }

    @Override
    public void pivot(double[] memory, int diagonal, int length) {
        DoubleVector pivot = fromArray(SPECIES, memory, diagonal);
        DoubleVector scale = pivot.sqrt().div(pivot);
        scale.intoArray(memory, diagonal);
        for (int at = diagonal + LANES, end = diagonal + length * LANES; at < end; at += LANES) {
            fromArray(SPECIES, memory, at).mul(scale).intoArray(memory, at);
        }
    }

    @Override
    public void pivotPair(double[] memory, int diagonal, int stride, int length) {
        DoubleVector first = fromArray(SPECIES, memory, diagonal);
        DoubleVector firstScale = first.sqrt().div(first);
        DoubleVector between = fromArray(SPECIES, memory, diagonal + LANES).mul(firstScale);
        DoubleVector second =
                fromArray(SPECIES, memory, diagonal + stride + LANES).sub(between.mul(between));
        DoubleVector secondScale = second.sqrt().div(second);
        firstScale.intoArray(memory, diagonal);
        between.intoArray(memory, diagonal + LANES);
        secondScale.intoArray(memory, diagonal + stride + LANES);
        for (int at = diagonal + 2 * LANES, end = diagonal + length * LANES; at < end; at += LANES) {
            DoubleVector left = fromArray(SPECIES, memory, at).mul(firstScale);
            DoubleVector right = fromArray(SPECIES, memory, at + stride).sub(left.mul(between));
            left.intoArray(memory, at);
            right.mul(secondScale).intoArray(memory, at + stride);
        }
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
            int next = Math.min(j + 1, columns - 1);
            int left = to + rows[firstRow + j] * toStride;
            int right = to + rows[firstRow + next] * toStride;
            for (int i = j; i < length; i += 4) {
                int at0 = rows[firstRow + i] * LANES;
                int at1 = rows[firstRow + i + 1] * LANES;
                int at2 = rows[firstRow + i + 2] * LANES;
                int at3 = rows[firstRow + i + 3] * LANES;
                DoubleVector left0 = fromArray(SPECIES, memory, left + at0);
                DoubleVector left1 = fromArray(SPECIES, memory, left + at1);
                DoubleVector left2 = fromArray(SPECIES, memory, left + at2);
                DoubleVector left3 = fromArray(SPECIES, memory, left + at3);
                DoubleVector right0 = fromArray(SPECIES, memory, right + at0);
                DoubleVector right1 = fromArray(SPECIES, memory, right + at1);
                DoubleVector right2 = fromArray(SPECIES, memory, right + at2);
                DoubleVector right3 = fromArray(SPECIES, memory, right + at3);
                for (int k = from + i * LANES, end = k + pivots * stride; k < end; k += stride) {
                    DoubleVector forLeft = fromArray(SPECIES, memory, k + (j - i) * LANES);
                    DoubleVector forRight = fromArray(SPECIES, memory, k + (next - i) * LANES);
                    DoubleVector row0 = fromArray(SPECIES, memory, k);
                    DoubleVector row1 = fromArray(SPECIES, memory, k + LANES);
                    DoubleVector row2 = fromArray(SPECIES, memory, k + 2 * LANES);
                    DoubleVector row3 = fromArray(SPECIES, memory, k + 3 * LANES);
                    left0 = left0.sub(row0.mul(forLeft));
                    right0 = right0.sub(row0.mul(forRight));
                    left1 = left1.sub(row1.mul(forLeft));
                    right1 = right1.sub(row1.mul(forRight));
                    left2 = left2.sub(row2.mul(forLeft));
                    right2 = right2.sub(row2.mul(forRight));
                    left3 = left3.sub(row3.mul(forLeft));
                    right3 = right3.sub(row3.mul(forRight));
                }
                left0.intoArray(memory, left + at0);
                left1.intoArray(memory, left + at1);
                left2.intoArray(memory, left + at2);
                left3.intoArray(memory, left + at3);
                right0.intoArray(memory, right + at0);
                right1.intoArray(memory, right + at1);
                right2.intoArray(memory, right + at2);
                right3.intoArray(memory, right + at3);
            }
        }
    }

    @Override
    public void forward(double[] memory, int at, int stride, int pivots, int[] unknowns, int x) {
        for (int i = 0; i < unknowns.length; i++) {
            DoubleVector sum = fromArray(SPECIES, memory, x + unknowns[i] * LANES);
            int solved = x + unknowns[0] * LANES;
            int k = at + i * LANES;
            for (int end = k + Math.min(i, pivots) * stride; k < end; k += stride, solved += LANES) {
                sum = sum.sub(fromArray(SPECIES, memory, k).mul(fromArray(SPECIES, memory, solved)));
            }
            if (i < pivots) {
                sum.mul(fromArray(SPECIES, memory, k)).intoArray(memory, solved);
            } else {
                sum.intoArray(memory, x + unknowns[i] * LANES);
            }
        }
    }

    @Override
    public void backward(double[] memory, int at, int stride, int pivots, int[] unknowns, int x) {
        for (int j = pivots - 1; j >= 0; j--) {
            int column = at + j * stride;
            DoubleVector sum = fromArray(SPECIES, memory, x + unknowns[j] * LANES);
            for (int i = unknowns.length - 1; i > j; i--) {
                DoubleVector solved = fromArray(SPECIES, memory, x + unknowns[i] * LANES);
                sum = sum.sub(fromArray(SPECIES, memory, column + i * LANES).mul(solved));
            }
            sum.mul(fromArray(SPECIES, memory, column + j * LANES)).intoArray(memory, x + unknowns[j] * LANES);
        }
    }
}
