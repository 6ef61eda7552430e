package dev.tacit.sparse;

import static jdk.incubator.vector.FloatVector.fromArray;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorSpecies;

/** One system in each SIMD lane. No vector passes through a method of ours, which would box it unless it were inlined. */
final class VectorPanels extends TransferPanels {
    /** Memory bounds the solves, so more than eight lanes would only make a batch harder to fill. */
    private static final VectorSpecies<Float> SPECIES =
            FloatVector.SPECIES_PREFERRED.length() > 8 ? FloatVector.SPECIES_256 : FloatVector.SPECIES_PREFERRED;

    private static final int W = SPECIES.length();

    VectorPanels(TransferPattern pattern) {
        super(pattern, W);
    }

    static int width() {
        return W;
    }

    @Override
    void eliminate(Supernode panel, int column) {
        int own = panel.row(column) * W;
        int length = column * W;
        int rows = panel.rows();
        int pivot = (panel.first() + column) * W;
        FloatVector.zero(SPECIES).intoArray(inverses, pivot);
        for (int i = column + 1; i < rows; i++) {
            int row = panel.row(i) * W;
            FloatVector out = fromArray(SPECIES, lower, row + length);
            FloatVector in = fromArray(SPECIES, upper, row + length);
            for (int k = 0; k < length; k += W) {
                out = out.add(fromArray(SPECIES, lower, row + k).mul(fromArray(SPECIES, upper, own + k)));
                in = in.add(fromArray(SPECIES, upper, row + k).mul(fromArray(SPECIES, lower, own + k)));
            }
            out.intoArray(lower, row + length);
            in.add(FLUSH).sub(FLUSH).intoArray(upper, row + length);
            fromArray(SPECIES, inverses, pivot).add(out).intoArray(inverses, pivot);
        }
        FloatVector inverse = FloatVector.broadcast(SPECIES, 1f).div(fromArray(SPECIES, inverses, pivot));
        inverse.intoArray(inverses, pivot);
        for (int i = column + 1; i < rows; i++) {
            int at = panel.row(i) * W + length;
            fromArray(SPECIES, lower, at).mul(inverse).add(FLUSH).sub(FLUSH).intoArray(lower, at);
        }
    }

    @Override
    void tile(int pivots, int a0, int a1, int b0, int b1, int a0b0, int a0b1, int a1b0, int a1b1) {
        half(lower, upper, pivots * W, a0 * W, a1 * W, b0 * W, b1 * W, a0b0 * W, a0b1 * W, a1b0 * W, a1b1 * W);
        half(upper, lower, pivots * W, a0 * W, a1 * W, b0 * W, b1 * W, a0b0 * W, a0b1 * W, a1b0 * W, a1b1 * W);
    }

    private static void half(
            float[] own,
            float[] other,
            int length,
            int a0,
            int a1,
            int b0,
            int b1,
            int a0b0,
            int a0b1,
            int a1b0,
            int a1b1) {
        FloatVector sum00 = fromArray(SPECIES, own, a0b0);
        FloatVector sum01 = fromArray(SPECIES, own, a0b1);
        FloatVector sum10 = fromArray(SPECIES, own, a1b0);
        FloatVector sum11 = fromArray(SPECIES, own, a1b1);
        for (int k = 0; k < length; k += W) {
            FloatVector left0 = fromArray(SPECIES, own, a0 + k);
            FloatVector left1 = fromArray(SPECIES, own, a1 + k);
            FloatVector right0 = fromArray(SPECIES, other, b0 + k);
            FloatVector right1 = fromArray(SPECIES, other, b1 + k);
            sum00 = sum00.add(left0.mul(right0));
            sum01 = sum01.add(left0.mul(right1));
            sum10 = sum10.add(left1.mul(right0));
            sum11 = sum11.add(left1.mul(right1));
        }
        sum00.intoArray(own, a0b0);
        sum01.intoArray(own, a0b1);
        sum10.intoArray(own, a1b0);
        sum11.intoArray(own, a1b1);
    }

    @Override
    void finish(Supernode panel) {
        for (int i = 1, at = panel.start() * W; i < panel.rows(); i++) {
            for (int k = panel.first() * W, end = k + Math.min(i, panel.pivots()) * W; k < end; k += W, at += W) {
                fromArray(SPECIES, upper, at)
                        .mul(fromArray(SPECIES, inverses, k))
                        .intoArray(upper, at);
            }
        }
    }

    @Override
    void forward(Supernode panel, float[] factor) {
        if (panel.pivots() == 1) {
            scatter(panel.first() * W, panel.rim(), factor, panel.start() * W);
        } else {
            forwardWide(panel, factor);
        }
    }

    /** Most panels have one pivot, and the loops of a wide one would cost them more than their arithmetic. */
    private void scatter(int pivot, int[] rim, float[] factor, int start) {
        float[] y = x;
        FloatVector known = fromArray(SPECIES, y, pivot).add(FLUSH).sub(FLUSH);
        for (int i = 0; i < rim.length - 1; i++) {
            fromArray(SPECIES, y, rim[i] * W)
                    .add(fromArray(SPECIES, factor, start + i * W).mul(known))
                    .intoArray(y, rim[i] * W);
        }
        known.mul(fromArray(SPECIES, inverses, pivot)).intoArray(y, pivot);
    }

    private void forwardWide(Supernode panel, float[] factor) {
        float[] y = x;
        int first = panel.first() * W;
        int end = first + panel.pivots() * W;
        int[] rim = panel.rim();
        int at = panel.start() * W;
        for (int i = first; i < end; i += W) {
            FloatVector sum = fromArray(SPECIES, y, i);
            for (int k = first; k < i; k += W, at += W) {
                sum = sum.add(fromArray(SPECIES, factor, at).mul(fromArray(SPECIES, y, k)));
            }
            sum.add(FLUSH).sub(FLUSH).intoArray(y, i);
        }
        for (int i = 0; i < rim.length - 1; i++) {
            FloatVector sum = fromArray(SPECIES, y, rim[i] * W);
            for (int k = first; k < end; k += W, at += W) {
                sum = sum.add(fromArray(SPECIES, factor, at).mul(fromArray(SPECIES, y, k)));
            }
            sum.intoArray(y, rim[i] * W);
        }
        for (int k = first; k < end; k += W) {
            fromArray(SPECIES, y, k).mul(fromArray(SPECIES, inverses, k)).intoArray(y, k);
        }
    }

    @Override
    void backward(Supernode panel, float[] factor) {
        if (panel.pivots() == 1) {
            gather(panel.first() * W, panel.rim(), factor, panel.start() * W);
        } else {
            backwardRim(panel, factor);
            backwardPivots(panel, factor);
        }
    }

    private void gather(int pivot, int[] rim, float[] factor, int start) {
        float[] y = x;
        FloatVector sum = fromArray(SPECIES, y, pivot);
        for (int i = 0; i < rim.length - 1; i++) {
            sum = sum.add(fromArray(SPECIES, factor, start + i * W).mul(fromArray(SPECIES, y, rim[i] * W)));
        }
        sum.add(FLUSH).sub(FLUSH).intoArray(y, pivot);
    }

    /** Four rows at a time, so that each pivot's sum passes through memory a quarter as often. */
    private void backwardRim(Supernode panel, float[] factor) {
        float[] y = x;
        int first = panel.first() * W;
        int length = panel.pivots() * W;
        int[] rim = panel.rim();
        int at = panel.row(panel.pivots()) * W;
        int i = 0;
        for (; i + 4 < rim.length; i += 4, at += 4 * length) {
            FloatVector known0 = fromArray(SPECIES, y, rim[i] * W);
            FloatVector known1 = fromArray(SPECIES, y, rim[i + 1] * W);
            FloatVector known2 = fromArray(SPECIES, y, rim[i + 2] * W);
            FloatVector known3 = fromArray(SPECIES, y, rim[i + 3] * W);
            for (int k = 0; k < length; k += W) {
                fromArray(SPECIES, y, first + k)
                        .add(fromArray(SPECIES, factor, at + k).mul(known0))
                        .add(fromArray(SPECIES, factor, at + length + k).mul(known1))
                        .add(fromArray(SPECIES, factor, at + 2 * length + k).mul(known2))
                        .add(fromArray(SPECIES, factor, at + 3 * length + k).mul(known3))
                        .intoArray(y, first + k);
            }
        }
        for (; i < rim.length - 1; i++, at += length) {
            FloatVector known = fromArray(SPECIES, y, rim[i] * W);
            for (int k = 0; k < length; k += W) {
                fromArray(SPECIES, y, first + k)
                        .add(fromArray(SPECIES, factor, at + k).mul(known))
                        .intoArray(y, first + k);
            }
        }
    }

    private void backwardPivots(Supernode panel, float[] factor) {
        float[] y = x;
        int first = panel.first() * W;
        int length = panel.pivots() * W;
        int at = panel.row(panel.pivots()) * W;
        for (int i = length - W; i >= 0; i -= W) {
            at -= i;
            FloatVector known = fromArray(SPECIES, y, first + i).add(FLUSH).sub(FLUSH);
            known.intoArray(y, first + i);
            for (int k = 0; k < i; k += W) {
                fromArray(SPECIES, y, first + k)
                        .add(fromArray(SPECIES, factor, at + k).mul(known))
                        .intoArray(y, first + k);
            }
        }
    }
}
