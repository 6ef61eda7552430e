package dev.tacit.solver.simd;

import static dev.tacit.dense.FusedVectors.EXACT;
import static dev.tacit.dense.FusedVectors.plus;
import static jdk.incubator.vector.DoubleVector.fromArray;

import dev.tacit.solver.frontal.ConductanceForm;
import dev.tacit.solver.frontal.Kernels;
import dev.tacit.solver.frontal.StarKernels;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;

/**
 * The scalar kernels with a vector of systems for each number. All systems share the pattern, so there are no shuffles
 * and no masks. No vector passes through a method of this package: those are not inlined, so the vector would be boxed.
 */
public final class LaneKernels implements Kernels {
    private static final VectorSpecies<Double> SPECIES = DoubleVector.SPECIES_PREFERRED;
    private static final int LANES = SPECIES.length();

    /** As in {@link LaneTiles}. */
    private static final int BOUND = Kernels.LONGEST_IN_LANES - 1;

    /** Not a constant, so that the compiler leaves short loops whole. Unrolled in three parts, they are slower. */
    private final int step = LANES;

    @Override
    public int lanes() {
        return LANES;
    }

    @Override
    public StarKernels stars() {
        return new LaneStars();
    }

    @Override
    public int origin(double[] memory) {
        return Alignment.of(memory);
    }

    @Override
    public void broadcast(double[] memory, int x, double[] values, int[] order) {
        for (int k = 0; k < order.length; k++) {
            DoubleVector.broadcast(SPECIES, values[order[k]] + 0.0).intoArray(memory, x + k * LANES);
        }
    }

    @Override
    public void copy(double[] memory, int from, int fromStep, int to, int toStep, int count) {
        for (int at = from, end = from + count * fromStep, place = to; at < end; at += fromStep, place += toStep) {
            fromArray(SPECIES, memory, at).intoArray(memory, place);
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
        for (int to = at, last = at + pivots * stride; to < last; to += LANES) {
            DoubleVector.zero(SPECIES).intoArray(memory, to);
        }
        for (int l = first; l < end; ) {
            int pivot = links[l];
            int column = at + pivot * stride;
            DoubleVector diagonal = DoubleVector.zero(SPECIES);
            do {
                int between = column + links[l + 1] * LANES;
                int anchor = kappa + links[l + 2] * LANES;
                ConductanceForm form = forms[links[l + 3]];
                DoubleVector sum = fromArray(SPECIES, memory, anchor + form.offset0() * LANES)
                        .mul(form.weight0());
                sum = plus(
                        sum,
                        fromArray(SPECIES, memory, anchor + form.offset1() * LANES),
                        DoubleVector.broadcast(SPECIES, form.weight1()));
                sum = plus(
                        sum,
                        fromArray(SPECIES, memory, anchor + form.offset2() * LANES),
                        DoubleVector.broadcast(SPECIES, form.weight2()));
                sum = plus(
                        sum,
                        fromArray(SPECIES, memory, anchor + form.offset3() * LANES),
                        DoubleVector.broadcast(SPECIES, form.weight3()));
                diagonal = EXACT.cast(diagonal).sub(sum);
                fromArray(SPECIES, memory, between).add(sum).intoArray(memory, between);
                l += 4;
            } while (l < end && links[l] == pivot);
            EXACT.cast(diagonal).intoArray(memory, column + pivot * LANES);
        }
    }

    @Override
    public void pivot(double[] memory, int diagonal, int length) {
        DoubleVector pivot = fromArray(SPECIES, memory, diagonal).neg();
        DoubleVector scale =
                pivot.sqrt().mul(DoubleVector.broadcast(SPECIES, 1.0).div(pivot));
        scale.intoArray(memory, diagonal);
        for (int at = diagonal + LANES, end = diagonal + length * LANES; at < end; at += step) {
            fromArray(SPECIES, memory, at).mul(scale).intoArray(memory, at);
        }
    }

    @Override
    public void pivotPair(double[] memory, int diagonal, int stride, int length, int behind, int[] counting) {
        LanePivots.corner(memory, diagonal - behind * stride, diagonal, stride);
        LanePivots.below(memory, diagonal - behind * stride, diagonal, stride, length);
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
        for (int j = 0; j < columns; ) {
            int corner = from + j * LANES;
            int end = corner + pivots * stride;
            int left = columns - j;
            if (left == 1) {
                LaneTiles.byOne(memory, corner, stride, end, length - j, rows, firstRow + j, to, toStride);
                j += 1;
            } else if (left == 2 || left == 4) {
                LaneTiles.byTwo(memory, corner, stride, end, length - j, rows, firstRow + j, to, toStride);
                j += 2;
            } else {
                LaneTiles.byThree(memory, corner, stride, end, length - j, rows, firstRow + j, to, toStride);
                j += 3;
            }
        }
    }

    /** Two columns at a time, which reads the panel in the order of memory. */
    @Override
    public void forward(double[] memory, int at, int stride, int pivots, int size, int[] unknowns, int first, int x) {
        for (int j = 0; j < pivots; j += 2) {
            int k = at + j * (stride + LANES);
            int pivot = x + unknowns[first + j] * LANES;
            DoubleVector left = fromArray(SPECIES, memory, pivot).mul(fromArray(SPECIES, memory, k));
            left.intoArray(memory, pivot);
            int end = at + j * stride + size * LANES;
            int row = first + j + 1;
            k += LANES;
            if (j + 1 == pivots) {
                for (; k < end; k += step) {
                    int to = x + unknowns[row++] * LANES;
                    plus(fromArray(SPECIES, memory, to), fromArray(SPECIES, memory, k), left)
                            .intoArray(memory, to);
                }
            } else {
                DoubleVector right = plus(
                                fromArray(SPECIES, memory, pivot + LANES), fromArray(SPECIES, memory, k), left)
                        .mul(fromArray(SPECIES, memory, k + stride));
                right.intoArray(memory, pivot + LANES);
                for (k += LANES; k < end; k += step) {
                    int to = x + unknowns[++row] * LANES;
                    DoubleVector sum = plus(fromArray(SPECIES, memory, to), fromArray(SPECIES, memory, k), left);
                    plus(sum, fromArray(SPECIES, memory, k + stride), right).intoArray(memory, to);
                }
            }
        }
    }

    /** Four columns at a time and then two, so that no sum waits for its own last term. An odd one is paired with itself. */
    @Override
    public void backward(double[] memory, int at, int stride, int pivots, int size, int[] unknowns, int first, int x) {
        for (int j = pivots - 4; j >= 0; j -= 4) {
            backwardFour(memory, at + j * (stride + LANES), stride, size - j, unknowns, first + j, x);
        }
        for (int j = pivots % 4 - 1; j >= 0; j -= 2) {
            int diagonal = at + j * (stride + LANES);
            int back = Math.min(j, 1);
            int pivot = x + unknowns[first + j] * LANES;
            DoubleVector right = fromArray(SPECIES, memory, pivot);
            DoubleVector left = fromArray(SPECIES, memory, pivot - back * LANES);
            int row = first + size;
            for (int k = diagonal + (size - 1 - j) * LANES; k > diagonal; k -= step) {
                DoubleVector solved = fromArray(SPECIES, memory, x + unknowns[--row] * LANES);
                right = plus(right, fromArray(SPECIES, memory, k), solved);
                left = plus(left, fromArray(SPECIES, memory, k - back * stride), solved);
            }
            right = EXACT.cast(right).mul(fromArray(SPECIES, memory, diagonal));
            plus(left, fromArray(SPECIES, memory, diagonal - back * stride), right)
                    .mul(fromArray(SPECIES, memory, diagonal - back * (stride + LANES)))
                    .intoArray(memory, pivot - back * LANES);
            right.intoArray(memory, pivot);
        }
    }

    /** Columns a to d, of {@code length} entries from the diagonal of a, whose row is {@code unknowns[first]}. */
    private void backwardFour(double[] memory, int a, int stride, int length, int[] unknowns, int first, int x) {
        int b = a + stride;
        int c = b + stride;
        int d = c + stride;
        int pivot = (x + unknowns[first] * LANES) & BOUND;
        DoubleVector sumA = fromArray(SPECIES, memory, pivot);
        DoubleVector sumB = fromArray(SPECIES, memory, pivot + LANES);
        DoubleVector sumC = fromArray(SPECIES, memory, pivot + 2 * LANES);
        DoubleVector sumD = fromArray(SPECIES, memory, pivot + 3 * LANES);
        int row = first + length;
        for (int k = (length - 1) * LANES; k > 3 * LANES; k -= step) {
            DoubleVector solved = fromArray(SPECIES, memory, x + unknowns[--row] * LANES);
            sumA = plus(sumA, fromArray(SPECIES, memory, a + k), solved);
            sumB = plus(sumB, fromArray(SPECIES, memory, b + k), solved);
            sumC = plus(sumC, fromArray(SPECIES, memory, c + k), solved);
            sumD = plus(sumD, fromArray(SPECIES, memory, d + k), solved);
        }
        sumD = EXACT.cast(sumD).mul(fromArray(SPECIES, memory, d + 3 * LANES));
        sumC = plus(sumC, fromArray(SPECIES, memory, c + 3 * LANES), sumD)
                .mul(fromArray(SPECIES, memory, c + 2 * LANES));
        sumB = plus(sumB, fromArray(SPECIES, memory, b + 3 * LANES), sumD);
        sumB = plus(sumB, fromArray(SPECIES, memory, b + 2 * LANES), sumC).mul(fromArray(SPECIES, memory, b + LANES));
        sumA = plus(sumA, fromArray(SPECIES, memory, a + 3 * LANES), sumD);
        sumA = plus(sumA, fromArray(SPECIES, memory, a + 2 * LANES), sumC);
        plus(sumA, fromArray(SPECIES, memory, a + LANES), sumB)
                .mul(fromArray(SPECIES, memory, a))
                .intoArray(memory, pivot);
        sumB.intoArray(memory, pivot + LANES);
        sumC.intoArray(memory, pivot + 2 * LANES);
        sumD.intoArray(memory, pivot + 3 * LANES);
    }

    @Override
    public void backwardTogether(
            double[] memory, int at, int stride, int pivots, int size, int[] unknowns, int first, int x, int apart) {
        for (int j = pivots - 1; j >= 0; j--) {
            int diagonal = at + j * (stride + LANES);
            int pivot = x + unknowns[first + j] * LANES;
            DoubleVector sum0 = fromArray(SPECIES, memory, pivot);
            DoubleVector sum1 = fromArray(SPECIES, memory, pivot + apart);
            DoubleVector sum2 = fromArray(SPECIES, memory, pivot + 2 * apart);
            DoubleVector sum3 = fromArray(SPECIES, memory, pivot + 3 * apart);
            int row = first + size;
            for (int k = diagonal + (size - 1 - j) * LANES; k > diagonal; k -= step) {
                DoubleVector entry = fromArray(SPECIES, memory, k);
                int solved = x + unknowns[--row] * LANES;
                sum0 = plus(sum0, entry, fromArray(SPECIES, memory, solved));
                sum1 = plus(sum1, entry, fromArray(SPECIES, memory, solved + apart));
                sum2 = plus(sum2, entry, fromArray(SPECIES, memory, solved + 2 * apart));
                sum3 = plus(sum3, entry, fromArray(SPECIES, memory, solved + 3 * apart));
            }
            DoubleVector scale = fromArray(SPECIES, memory, diagonal);
            EXACT.cast(sum0).mul(scale).intoArray(memory, pivot);
            EXACT.cast(sum1).mul(scale).intoArray(memory, pivot + apart);
            EXACT.cast(sum2).mul(scale).intoArray(memory, pivot + 2 * apart);
            EXACT.cast(sum3).mul(scale).intoArray(memory, pivot + 3 * apart);
        }
    }
}
