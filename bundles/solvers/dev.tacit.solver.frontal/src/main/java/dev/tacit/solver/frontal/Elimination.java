package dev.tacit.solver.frontal;

import java.util.concurrent.ForkJoinTask;

/**
 * The numeric factorisation in a {@link Workspace}. A finished panel subtracts its
 * outer product straight from its ancestors' panels, so no update matrix is cleared, stored or copied.
 */
final class Elimination {
    /** Pivots are applied in blocks whose columns stay in cache. The order of each entry's sum does not depend on it. */
    private static final int BLOCK = 16;

    private final Workspace space;
    private final Substitution substitution;
    private final EliminationPlan plan;
    private final Fronts fronts;
    private final Kernels kernels;
    private final StarKernels starKernels;
    private final int lanes;
    private final double[] memory;
    private final boolean[] failed;
    private int carried;

    Elimination(Workspace space) {
        this.space = space;
        substitution = new Substitution(space);
        plan = space.plan;
        fronts = plan.fronts();
        kernels = space.kernels;
        starKernels = kernels.stars();
        lanes = space.lanes;
        memory = space.memory;
        failed = new boolean[lanes];
    }

    /**
     * Factors, and solves in the first so many vectors. One thread substitutes forward while each panel is in cache. Several
     * cannot, as their subtrees would race to add to the loads of their rim.
     */
    void factorAndSolve(int count, int threads) {
        carried = threads == 1 ? count : 0;
        eliminate(fronts.root(), 0, threads);
        substitution.forward(fronts.root(), count - carried);
        substitution.backward(count);
    }

    /** Solves in the first so many vectors, with the whole factor. */
    void solve(int count) {
        substitution.forward(fronts.root(), count);
        substitution.backward(count);
    }

    /** Whether the lane met a pivot that was not positive and finite. */
    boolean failed(int lane) {
        return failed[lane];
    }

    /** Factors a subtree. Ancestors with a depth below {@code top} are another thread's, and are updated later. */
    private void eliminate(int front, int top, int threads) {
        assemble(front);
        substitution.forwardStars(front, carried);
        if (carried > 0) {
            kernels.copy(memory, pivotsLoad(front), lanes, loadRow(front), space.stride(front), fronts.pivots[front]);
        }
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
        if (carried > 0 && space.keeps(front)) {
            kernels.copy(memory, loadRow(front), space.stride(front), pivotsLoad(front), lanes, fronts.pivots[front]);
        }
        substitution.forwardPanel(front, 1, carried);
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
        int at = space.panel(front);
        int stride = space.stride(front);
        int pivots = fronts.pivots[front];
        Fronts.Lists links = fronts.links;
        kernels.assemble(
                memory,
                at,
                stride,
                pivots,
                links.values(),
                links.start(front),
                links.end(front),
                plan.forms(),
                space.kappa);
        int first = fronts.firstPivot(front);
        Stars stars = plan.stars();
        if (stars.count() > 0) {
            starKernels.prepare(
                    memory,
                    space.stars,
                    stars,
                    fronts.firstStar[front],
                    fronts.endStar[front],
                    plan.forms(),
                    space.kappa);
            starKernels.mesh(memory, space.stars, stars, first, first + pivots, at, stride);
        }
        for (int j = 0; j < pivots && plan.leaks().length > 0; j++) {
            double leak = plan.leaks()[first + j];
            for (int lane = 0; lane < lanes && leak != 0; lane++) {
                memory[at + j * (stride + lanes) + lane] -= leak;
            }
        }
    }

    /** Cholesky on the pivots' columns, two at a time. */
    private void factorPanel(int front) {
        int at = space.panel(front);
        int stride = space.stride(front);
        int pivots = fronts.pivots[front];
        int size = rows(front);
        for (int j = 0; j < pivots; j += 2) {
            int diagonal = at + j * (stride + lanes);
            // A full block updates all later columns. Within a block, each pair catches up by itself.
            int behind = j % BLOCK;
            if (j > 0 && (behind == 0 || j + 1 == pivots)) {
                int block = behind == 0 ? BLOCK : behind;
                int from = diagonal - block * stride;
                kernels.update(memory, from, stride, block, size - j, pivots - j, plan.counting(), 0, diagonal, stride);
            }
            if (j + 1 < pivots) {
                kernels.pivotPair(memory, diagonal, stride, size - j, behind, plan.counting());
            } else {
                kernels.pivot(memory, diagonal, size - j);
            }
        }
        // A bad pivot is NaN, which spreads up the tree to the last pivot of a front without a rim.
        if (pivots == fronts.size(front) && pivots > 0) {
            noteFailures(at + (pivots - 1) * (stride + lanes));
        }
    }

    /** Subtracts the panel's outer product from its ancestors at the depths from {@code top} to before {@code below}. */
    private void updateAncestors(int front, int top, int below) {
        int stride = space.stride(front);
        int all = fronts.pivots[front];
        int[] updates = fronts.updates.values();
        int spare = fronts.size(front) + 1 + Kernels.OVERRUN - rows(front);
        for (int k = 0; k < all; k += BLOCK) {
            int pivots = Math.min(BLOCK, all - k);
            int from = space.panel(front) + k * stride + all * lanes;
            int next = fronts.updates.start(front);
            for (int length = rows(front) - all; next < fronts.updates.end(front); ) {
                int target = updates[next++];
                int columns = updates[next++];
                if (fronts.depth[target] >= top && fronts.depth[target] < below) {
                    int toStride = space.stride(target);
                    kernels.update(
                            memory,
                            from,
                            stride,
                            pivots,
                            length,
                            columns,
                            updates,
                            next,
                            space.panel(target),
                            toStride);
                }
                next += length + spare;
                from += columns * lanes;
                length -= columns;
            }
        }
    }

    /** The first load rides in a row of the panels, where the factorisation itself substitutes it forward. */
    private int rows(int front) {
        return fronts.size(front) + Math.min(carried, 1);
    }

    private int loadRow(int front) {
        return space.panel(front) + fronts.size(front) * lanes;
    }

    private int pivotsLoad(int front) {
        return space.vector(0) + fronts.firstPivot(front) * lanes;
    }

    private void noteFailures(int pivot) {
        for (int lane = 0; lane < lanes; lane++) {
            if (Double.isNaN(memory[pivot + lane])) {
                failed[lane] = true;
            }
        }
    }
}
