package dev.tacit.solver.frontal;

import java.util.concurrent.ForkJoinTask;

/** The numeric factorisation and solves of as many systems as the kernels have lanes. */
final class Elimination {
    /** Pivots are applied in blocks whose columns stay in cache. The order of each entry's sum does not depend on it. */
    private static final int BLOCK = 16;

    private final Plan plan;
    private final Layout layout;
    private final Kernels kernels;
    private final int lanes;
    private final double[] memory;
    private final int origin;
    private final boolean[] failed;

    Elimination(Layout layout, Kernels kernels, double[] memory) {
        this.plan = layout.plan();
        this.layout = layout;
        this.kernels = kernels;
        this.lanes = kernels.lanes();
        this.memory = memory;
        this.origin = 6;
        this.failed = new boolean[lanes];
    }

    double[] memory() {
        return memory;
    }

    /** Factors one system in each lane, and takes the carried loads through forward substitution. */
    void factor(double[][] kappas) {
        interleave(kappas, plan.coefficients(), origin);
        eliminate(plan.root(), address(layout.stack()), layout.threads());
    }

    /** Whether the lane met a pivot that was not positive and finite. */
    boolean failed(int lane) {
        return failed[lane];
    }

    /** Puts one load for each lane into a vector. */
    void load(int vector, double[][] loads) {
        interleave(loads, plan.nodes(), vector(vector));
    }

    /** Forward substitution in vector 0, for a load that was not carried. */
    void forward() {
        forward(plan.root());
    }

    /** Back-substitution through the panels that were kept. */
    void backward(int vector) {
        backward(plan.root(), vector(vector));
    }

    /** A lane's solution at these nodes. */
    double[] solution(int vector, int lane, int[] nodes) {
        double[] values = new double[nodes.length];
        boolean[] unknown = plan.unknown();
        int at = vector(vector) + lane;
        for (int k = 0; k < nodes.length; k++) {
            values[k] = unknown[nodes[k]] ? memory[at + nodes[k] * lanes] : 0;
        }
        return values;
    }

    /** Leaves the front at {@code at}, with its panel finished and its rim ready for the parent. */
    private void eliminate(Front front, int at, int threads) {
        int stride = front.stride() * lanes;
        int above = at + (int) front.entries() * lanes;
        Front[] children = front.children();
        if (threads > 1 && children.length > 0) {
            eliminateChildrenTogether(front, at, above, Front.threadsPerChild(threads));
        } else if (children.length > 0) {
            // Clearing waits for the first child, so that the front is still in cache when it is filled.
            eliminate(children[0], above, 1);
            kernels.clear(memory, at, stride, front.size());
            extendAdd(at, stride, children[0], above);
            eliminate(children[1], above, 1);
            extendAdd(at, stride, children[1], above);
        } else {
            kernels.clear(memory, at, stride, front.size());
        }
        kernels.assemble(memory, at, stride, front.links(), plan.forms(), origin);
        addLeaks(front.leaks(), at, stride);
        factorPanel(front, at, stride);
        usePanel(front, at, stride);
    }

    private void eliminateChildrenTogether(Front front, int at, int firstAt, int threads) {
        Front first = front.children()[0];
        Front second = front.children()[1];
        int secondAt = firstAt + (int) first.stackEntries(threads) * lanes;
        ForkJoinTask.invokeAll(
                ForkJoinTask.adapt(() -> eliminate(first, firstAt, threads)),
                ForkJoinTask.adapt(() -> eliminate(second, secondAt, threads)));
        int stride = front.stride() * lanes;
        kernels.clear(memory, at, stride, front.size());
        extendAdd(at, stride, first, firstAt);
        extendAdd(at, stride, second, secondAt);
    }

    private void extendAdd(int at, int stride, Front child, int childAt) {
        int childStride = child.stride() * lanes;
        int rim = childAt + child.pivots() * (childStride + lanes);
        kernels.extendAdd(memory, at, stride, child.rowsInParent(), rim, childStride);
    }

    private void addLeaks(double[] leaks, int at, int stride) {
        for (int j = 0; j < leaks.length; j++) {
            for (int lane = 0; lane < lanes; lane++) {
                memory[at + j * (stride + lanes) + lane] += leaks[j];
            }
        }
    }

    /** Cholesky on the pivots' columns, two at a time, and the Schur complement on the rim. */
    private void factorPanel(Front front, int at, int stride) {
        int size = front.size();
        int step = stride + lanes;
        for (int first = 0; first < front.pivots(); first += BLOCK) {
            int end = Math.min(first + BLOCK, front.pivots());
            int j = first;
            for (; j < end; j += 2) {
                if (j > first) {
                    kernels.update(memory, at, stride, size, j, j + 2, first, j);
                }
                kernels.pivot(memory, at + j * step, size - j, at + (j + 1) * step);
                if (j + 1 < end) {
                    kernels.pivot(memory, at + (j + 1) * step, size - j - 1, -1);
                }
            }
            kernels.update(memory, at, stride, size, j, size, first, end);
        }
    }

    private void usePanel(Front front, int at, int stride) {
        // A bad pivot is NaN, which spreads up the tree to the last pivot of a front without a rim.
        if (front.pivots() == front.size() && front.size() > 0) {
            for (int lane = 0; lane < lanes; lane++) {
                if (Double.isNaN(memory[at + (front.size() - 1) * (stride + lanes) + lane])) {
                    failed[lane] = true;
                }
            }
        }
        for (int vector = 0; vector < layout.carried(); vector++) {
            kernels.forward(memory, at, stride, front.pivots(), front.nodes(), vector(vector));
        }
        if (layout.panel(front) >= 0) {
            System.arraycopy(memory, at, memory, panel(front), front.pivots() * stride);
        }
    }

    private void forward(Front front) {
        for (Front child : front.children()) {
            forward(child);
        }
        kernels.forward(memory, panel(front), front.stride() * lanes, front.pivots(), front.nodes(), vector(0));
    }

    private void backward(Front front, int x) {
        if (layout.panel(front) >= 0) {
            kernels.backward(memory, panel(front), front.stride() * lanes, front.pivots(), front.nodes(), x);
            for (int c = front.children().length - 1; c >= 0; c--) {
                backward(front.children()[c], x);
            }
        }
    }

    /** Stores row b in lane b. Spare lanes repeat the last row. */
    private void interleave(double[][] rows, int length, int at) {
        for (int first = 0; first < length; first += 256) {
            int end = Math.min(first + 256, length);
            for (int lane = 0; lane < lanes; lane++) {
                double[] row = rows[Math.min(lane, rows.length - 1)];
                for (int k = first; k < end; k++) {
                    memory[at + k * lanes + lane] = row[k];
                }
            }
        }
    }

    private int vector(int vector) {
        return address(layout.vectors() + (long) vector * plan.nodes());
    }

    private int panel(Front front) {
        return address(layout.panels() + layout.panel(front));
    }

    private int address(long entry) {
        return origin + (int) entry * lanes;
    }
}
