package dev.tacit.solver.frontal;

import java.util.Arrays;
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
    private final Fronts fronts;
    private final int[] starts;
    private final Kernels kernels;
    private final int lanes;
    private final double[] memory;
    private final boolean whole;
    private final int kappa;
    private final int vectors;
    private final int panels;
    private final boolean[] failed;
    private int carried;

    /**
     * Uses {@link EliminationPlan#entries} entries of the memory.
     *
     * @param loads how many loads there will be, all known before the factorisation. It then keeps only the wanted
     *     panels and lets the others share the cache. With 0, the whole factor is kept for later loads.
     */
    Elimination(EliminationPlan plan, Kernels kernels, double[] memory, int loads) {
        this.plan = plan;
        this.kernels = kernels;
        this.memory = memory;
        whole = loads == 0;
        fronts = plan.fronts();
        starts = whole ? fronts.whole : fronts.compact;
        lanes = kernels.lanes();
        kappa = kernels.origin(memory);
        vectors = kappa + plan.coefficients() * lanes;
        panels = vector(EliminationPlan.vectors(loads));
        failed = new boolean[lanes];
    }

    double[] memory() {
        return memory;
    }

    /** Takes a coefficient for each lane, a few cache lines at a time. Spare lanes repeat the last. */
    void take(double[][] kappas) {
        for (int first = 0; first < plan.coefficients(); first += STRIP) {
            int end = Math.min(first + STRIP, plan.coefficients());
            for (int lane = 0; lane < lanes; lane++) {
                double[] row = kappas[Math.min(lane, kappas.length - 1)];
                for (int k = first, at = kappa + first * lanes + lane; k < end; k++, at += lanes) {
                    memory[at] = row[k];
                }
            }
        }
    }

    /** Factors, and substitutes forward in the first so many vectors: on one thread, while each panel is in cache. */
    void factor(int count, int threads) {
        carried = threads == 1 ? count : 0;
        eliminate(fronts.root(), 0, threads);
        forward(count - carried);
    }

    /** Whether the lane met a pivot that was not positive and finite. */
    boolean failed(int lane) {
        return failed[lane];
    }

    /** Puts one load for each lane into a vector. Spare lanes get the same load or none. */
    void load(int vector, double[][] loads) {
        int x = vector(vector);
        boolean shared = true;
        for (double[] load : loads) {
            shared &= load == loads[0];
        }
        if (shared) {
            kernels.broadcast(memory, x, loads[0], plan.order());
        } else {
            scatter(loads, x);
        }
        Arrays.fill(memory, x + plan.order().length * lanes, vector(vector + 1), 0);
    }

    /** Forward substitution in the first so many vectors, for loads that were not carried. */
    void forward(int count) {
        for (int front = 0; count > 0 && front <= fronts.root(); front++) {
            for (int vector = 0; vector < count; vector++) {
                if (loaded(front, vector(vector))) {
                    forward(front, vector(vector));
                }
            }
        }
    }

    /** Back-substitution in the first so many vectors, through the panels that were kept. */
    void backward(int count) {
        int[] unknowns = fronts.unknowns.values();
        for (int front = fronts.root(); front >= 0; front--) {
            if (!whole && !fronts.wanted[front]) {
                continue;
            }
            int at = address(front);
            int stride = fronts.stride[front] * lanes;
            int pivots = fronts.pivots[front];
            int first = fronts.unknowns.start(front);
            int size = fronts.size(front);
            int vector = 0;
            for (int apart = vector(1) - vector(0); vector + Kernels.TOGETHER <= count; vector += Kernels.TOGETHER) {
                kernels.backwardTogether(memory, at, stride, pivots, size, unknowns, first, vector(vector), apart);
            }
            for (; vector < count; vector++) {
                kernels.backward(memory, at, stride, pivots, size, unknowns, first, vector(vector));
            }
        }
    }

    /** The solutions of the first so many lanes, at these places in the order of elimination. */
    double[][] solutions(int vector, int systems, int[] ranks) {
        double[][] rows = new double[systems][ranks.length];
        for (int first = 0; first < ranks.length; first += STRIP) {
            for (int lane = 0; lane < systems; lane++) {
                gather(vector(vector) + lane, ranks, first, Math.min(first + STRIP, ranks.length), rows[lane]);
            }
        }
        return rows;
    }

    private void gather(int at, int[] ranks, int first, int end, double[] row) {
        for (int k = first; k < end; k++) {
            row[k] = memory[at + ranks[k] * lanes];
        }
    }

    /** Factors a subtree. Ancestors with a depth below {@code top} are another thread's, and are updated later. */
    private void eliminate(int front, int top, int threads) {
        assemble(front);
        if (fronts.firstChild[front] != Fronts.NONE) {
            if (threads > 1) {
                eliminateChildrenTogether(front, top, (threads + 1) / 2);
            } else {
                eliminate(fronts.firstChild[front], top, 1);
                eliminate(front - 1, top, 1);
            }
        }
        factorPanel(front);
        updateAncestors(front, top, Integer.MAX_VALUE);
        for (int vector = 0; vector < carried; vector++) {
            forward(front, vector(vector));
        }
    }

    /** The second child holds back its updates to shared ancestors, so every sum keeps the order of one thread. */
    private void eliminateChildrenTogether(int front, int top, int threads) {
        int below = fronts.depth[front] + 1;
        ForkJoinTask.invokeAll(
                ForkJoinTask.adapt(() -> eliminate(fronts.firstChild[front], top, threads)),
                ForkJoinTask.adapt(() -> eliminate(front - 1, below, threads)));
        catchUp(front - 1, top, below);
    }

    private void catchUp(int front, int top, int below) {
        if (fronts.reach[front] < below) {
            if (fronts.firstChild[front] != Fronts.NONE) {
                catchUp(fronts.firstChild[front], top, below);
                catchUp(front - 1, top, below);
            }
            updateAncestors(front, top, below);
        }
    }

    private void assemble(int front) {
        int at = address(front);
        int stride = fronts.stride[front] * lanes;
        int pivots = fronts.pivots[front];
        Fronts.Lists links = fronts.links;
        kernels.assemble(
                memory, at, stride, pivots, links.values(), links.start(front), links.end(front), plan.forms(), kappa);
        for (int j = 0; j < pivots && plan.leaks().length > 0; j++) {
            double leak = plan.leaks()[firstPivot(front) + j];
            for (int lane = 0; lane < lanes && leak != 0; lane++) {
                memory[at + j * (stride + lanes) + lane] += leak;
            }
        }
    }

    /** Cholesky on the pivots' columns, two at a time. */
    private void factorPanel(int front) {
        int at = address(front);
        int stride = fronts.stride[front] * lanes;
        int pivots = fronts.pivots[front];
        int size = fronts.size(front);
        for (int j = 0; j < pivots; j += 2) {
            int diagonal = at + j * (stride + lanes);
            if (j > 0) {
                // A full block updates all later columns. Within a block, each pair catches up by itself.
                int behind = (j - 1) % BLOCK + 1;
                int columns = behind == BLOCK ? pivots - j : Math.min(2, pivots - j);
                int from = diagonal - behind * stride;
                kernels.update(memory, from, stride, behind, size - j, columns, plan.counting(), 0, diagonal, stride);
            }
            if (j + 1 < pivots) {
                kernels.pivotPair(memory, diagonal, stride, size - j);
            } else {
                kernels.pivot(memory, diagonal, size - j);
            }
        }
        // A bad pivot is NaN, which spreads up the tree to the last pivot of a front without a rim.
        if (pivots == size && size > 0) {
            noteFailures(at + (size - 1) * (stride + lanes));
        }
    }

    /** Subtracts the panel's outer product from its ancestors at the depths from {@code top} to before {@code below}. */
    private void updateAncestors(int front, int top, int below) {
        int stride = fronts.stride[front] * lanes;
        int all = fronts.pivots[front];
        int[] updates = fronts.updates.values();
        for (int k = 0; k < all; k += BLOCK) {
            int pivots = Math.min(BLOCK, all - k);
            int from = address(front) + k * stride + all * lanes;
            int next = fronts.updates.start(front);
            for (int length = fronts.size(front) - all; length > 0; ) {
                int target = updates[next++];
                int columns = updates[next++];
                if (fronts.depth[target] >= top && fronts.depth[target] < below) {
                    int toStride = fronts.stride[target] * lanes;
                    kernels.update(
                            memory, from, stride, pivots, length, columns, updates, next, address(target), toStride);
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

    private void forward(int front, int x) {
        kernels.forward(
                memory,
                address(front),
                fronts.stride[front] * lanes,
                fronts.pivots[front],
                fronts.size(front),
                fronts.unknowns.values(),
                fronts.unknowns.start(front),
                x);
    }

    /** An adjoint load is 0 away from the readings, and a panel whose pivots have no load changes nothing. */
    private boolean loaded(int front, int x) {
        if (fronts.pivots[front] == 0) {
            return false;
        }
        int first = x + firstPivot(front) * lanes;
        for (int at = first, end = first + fronts.pivots[front] * lanes; at < end; at++) {
            if (memory[at] != 0) {
                return true;
            }
        }
        return false;
    }

    private int firstPivot(int front) {
        return fronts.unknowns.values()[fronts.unknowns.start(front)];
    }

    private void scatter(double[][] loads, int x) {
        int[] ranks = plan.ranks();
        Arrays.fill(memory, x, x + plan.order().length * lanes, 0);
        for (int first = 0; first < ranks.length; first += STRIP) {
            int end = Math.min(first + STRIP, ranks.length);
            for (int lane = 0; lane < loads.length; lane++) {
                double[] load = loads[lane];
                for (int node = first; node < end; node++) {
                    if (load[node] != 0) {
                        memory[x + ranks[node] * lanes + lane] = load[node];
                    }
                }
            }
        }
    }

    private int vector(int vector) {
        return vectors + vector * plan.vectorEntries() * lanes;
    }

    private int address(int front) {
        return panels + starts[front] * lanes;
    }
}
