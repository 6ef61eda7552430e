package dev.tacit.solver.frontal;

import dev.tacit.solver.frontal.Front.Panel;
import java.util.concurrent.ForkJoinTask;

/**
 * The numeric factorisation and solves of as many systems as the kernels have lanes. A finished panel subtracts its
 * outer product straight from its ancestors' panels, so no update matrix is cleared, stored or copied.
 */
final class Elimination {
    /** Pivots are applied in blocks whose columns stay in cache. The order of each entry's sum does not depend on it. */
    private static final int BLOCK = 16;

    private static final int STRIP = 256;

    private final EliminationPlan plan;
    private final Kernels kernels;
    private final int lanes;
    private final double[] memory;
    private final int carried;
    private final int kappa;
    private final int vectors;
    private final int panels;
    private final boolean[] failed;

    /**
     * Uses {@link EliminationPlan#entries} entries of the memory.
     *
     * @param carried how many loads are solved along with the factorisation, which then keeps only the wanted panels and
     *     lets the others share the cache. With none, the whole factor is kept for later loads.
     */
    Elimination(EliminationPlan plan, Kernels kernels, double[] memory, int carried) {
        this.plan = plan;
        this.kernels = kernels;
        this.memory = memory;
        this.carried = carried;
        lanes = kernels.lanes();
        kappa = kernels.origin(memory);
        vectors = kappa + plan.coefficients() * lanes;
        panels = vector(Math.max(carried, 1));
        failed = new boolean[lanes];
    }

    double[] memory() {
        return memory;
    }

    /** Factors one system in each lane. Spare lanes repeat the last. Carried loads need a single thread. */
    void factor(double[][] kappas, int threads) {
        interleave(kappas, plan.counting(), plan.coefficients(), kappa);
        eliminate(plan.root(), 0, threads);
    }

    /** Whether the lane met a pivot that was not positive and finite. */
    boolean failed(int lane) {
        return failed[lane];
    }

    /** Puts one load for each lane into a vector. */
    void load(int vector, double[][] loads) {
        boolean shared = true;
        for (double[] load : loads) {
            shared &= load == loads[0];
        }
        if (shared) {
            kernels.broadcast(memory, vector(vector), loads[0], plan.order());
        } else {
            interleave(loads, plan.order(), plan.order().length, vector(vector));
        }
    }

    /** Forward substitution in vector 0, for a load that was not carried. */
    void forward() {
        forward(plan.root());
    }

    /** Back-substitution through the panels that were kept. */
    void backward(int vector) {
        backward(plan.root(), vector(vector));
    }

    /** A lane's solution at these places in the order of elimination, and 0 for -1. */
    double[] solution(int vector, int lane, int[] ranks) {
        double[] values = new double[ranks.length];
        int at = vector(vector) + lane;
        for (int k = 0; k < ranks.length; k++) {
            values[k] = ranks[k] < 0 ? 0 : memory[at + ranks[k] * lanes];
        }
        return values;
    }

    /** Factors a subtree. Ancestors with a depth below {@code top} are another thread's, and are updated later. */
    private void eliminate(Front front, int top, int threads) {
        int at = address(front.panel());
        int stride = front.panel().stride() * lanes;
        kernels.assemble(memory, at, stride, front.pivots(), front.links(), plan.forms(), kappa);
        addLeaks(front.leaks(), at, stride);
        if (threads > 1 && front.children().length > 0) {
            eliminateChildrenTogether(front, top, (threads + 1) / 2);
        } else {
            for (Front child : front.children()) {
                eliminate(child, top, 1);
            }
        }
        factorPanel(front, at, stride);
        updateAncestors(front, top, Integer.MAX_VALUE);
        for (int vector = 0; vector < carried; vector++) {
            kernels.forward(memory, at, stride, front.pivots(), front.unknowns(), vector(vector));
        }
        // A bad pivot is NaN, which spreads up the tree to the last pivot of a front without a rim.
        if (front.pivots() == front.size() && front.size() > 0) {
            noteFailures(at + (front.size() - 1) * (stride + lanes));
        }
    }

    /** The second child holds back its updates to shared ancestors, so every sum keeps the order of one thread. */
    private void eliminateChildrenTogether(Front front, int top, int threads) {
        int below = front.panel().depth() + 1;
        ForkJoinTask.invokeAll(
                ForkJoinTask.adapt(() -> eliminate(front.children()[0], top, threads)),
                ForkJoinTask.adapt(() -> eliminate(front.children()[1], below, threads)));
        catchUp(front.children()[1], top, below);
    }

    private void catchUp(Front front, int top, int below) {
        Panel[] targets = front.targets();
        if (targets.length > 0 && targets[targets.length - 1].depth() < below) {
            for (Front child : front.children()) {
                catchUp(child, top, below);
            }
            updateAncestors(front, top, below);
        }
    }

    private void addLeaks(double[] leaks, int at, int stride) {
        for (int j = 0; j < leaks.length; j++) {
            for (int lane = 0; lane < lanes; lane++) {
                memory[at + j * (stride + lanes) + lane] += leaks[j];
            }
        }
    }

    /** Cholesky on the pivots' columns, two at a time. */
    private void factorPanel(Front front, int at, int stride) {
        int pivots = front.pivots();
        for (int j = 0; j < pivots; j += 2) {
            int diagonal = at + j * (stride + lanes);
            int length = front.size() - j;
            if (j > 0) {
                // A full block updates all later columns. Within a block, each pair catches up by itself.
                int behind = (j - 1) % BLOCK + 1;
                int columns = behind == BLOCK ? pivots - j : Math.min(2, pivots - j);
                int from = diagonal - behind * stride;
                kernels.update(memory, from, stride, behind, length, columns, plan.counting(), 0, diagonal, stride);
            }
            if (j + 1 < pivots) {
                kernels.pivotPair(memory, diagonal, stride, length);
            } else {
                kernels.pivot(memory, diagonal, length);
            }
        }
    }

    /** Subtracts the panel's outer product from its ancestors at the depths from {@code top} to before {@code below}. */
    private void updateAncestors(Front front, int top, int below) {
        int stride = front.panel().stride() * lanes;
        int[] updates = front.updates();
        for (int k = 0; k < front.pivots(); k += BLOCK) {
            int pivots = Math.min(BLOCK, front.pivots() - k);
            int from = address(front.panel()) + k * stride + front.pivots() * lanes;
            int length = front.size() - front.pivots();
            int next = 0;
            for (Panel target : front.targets()) {
                int columns = updates[next++];
                if (target.depth() >= top && target.depth() < below) {
                    int to = address(target);
                    kernels.update(
                            memory, from, stride, pivots, length, columns, updates, next, to, target.stride() * lanes);
                }
                next += length + Kernels.OVERRUN;
                from += columns * lanes;
                length -= columns;
            }
        }
    }

    private void noteFailures(int pivot) {
        for (int lane = 0; lane < lanes; lane++) {
            if (Double.isNaN(memory[pivot + lane])) {
                failed[lane] = true;
            }
        }
    }

    private void forward(Front front) {
        for (Front child : front.children()) {
            forward(child);
        }
        Panel panel = front.panel();
        kernels.forward(memory, address(panel), panel.stride() * lanes, front.pivots(), front.unknowns(), vectors);
    }

    private void backward(Front front, int x) {
        if (carried == 0 || front.wanted()) {
            Panel panel = front.panel();
            kernels.backward(memory, address(panel), panel.stride() * lanes, front.pivots(), front.unknowns(), x);
            for (int c = front.children().length - 1; c >= 0; c--) {
                backward(front.children()[c], x);
            }
        }
    }

    /** Sets lane b of entry k to {@code rows[b][order[k]]}, a few cache lines at a time. */
    private void interleave(double[][] rows, int[] order, int count, int at) {
        for (int first = 0; first < count; first += STRIP) {
            int end = Math.min(first + STRIP, count);
            for (int lane = 0; lane < lanes; lane++) {
                double[] row = rows[Math.min(lane, rows.length - 1)];
                for (int k = first; k < end; k++) {
                    memory[at + k * lanes + lane] = row[order[k]];
                }
            }
        }
    }

    private int vector(int vector) {
        return vectors + vector * plan.order().length * lanes;
    }

    private int address(Panel panel) {
        return panels + (int) (carried == 0 ? panel.whole() : panel.compact()) * lanes;
    }
}
