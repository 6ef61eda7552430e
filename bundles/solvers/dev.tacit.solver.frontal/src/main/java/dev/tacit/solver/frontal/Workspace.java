package dev.tacit.solver.frontal;

import java.util.Arrays;

/** The memory of as many systems as the kernels have lanes: where each part lies, and how rows get into lanes and out. */
final class Workspace {
    /** Lanes are filled in turn for so many entries, which stay in cache meanwhile. */
    private static final int STRIP = 256;

    private static final double[] ZEROS = new double[STRIP];

    final EliminationPlan plan;
    final Kernels kernels;
    final double[] memory;
    final int lanes;

    /** Whether every panel is kept. */
    final boolean whole;

    /** Where the coefficient and the stars start. */
    final int kappa;

    final int stars;

    private final int vectors;
    private final int panels;
    private final int[] starts;

    /** For each front, a bit for each vector that has a load in its subtree. An adjoint load is 0 away from the readings. */
    private final int[] loaded;

    /**
     * Uses {@link EliminationPlan#entries} entries of the memory.
     *
     * @param loads how many loads there will be, all known before the factorisation. It then keeps only the wanted
     *     panels and lets the others share the cache. With 0, the whole factor is kept for later loads.
     */
    Workspace(EliminationPlan plan, Kernels kernels, double[] memory, int loads) {
        this.plan = plan;
        this.kernels = kernels;
        this.memory = memory;
        whole = loads == 0;
        starts = whole ? plan.fronts().whole : plan.fronts().compact;
        lanes = kernels.lanes();
        kappa = kernels.origin(memory);
        vectors = kappa + plan.coefficients() * lanes;
        stars = vector(EliminationPlan.vectors(loads));
        panels = stars + plan.stars().entries() * lanes;
        loaded = new int[starts.length];
        Arrays.fill(memory, panels - Stars.ENTRIES * lanes, panels, 0);
    }

    int vector(int vector) {
        return vectors + vector * plan.vectorEntries() * lanes;
    }

    int panel(int front) {
        return panels + starts[front] * lanes;
    }

    int stride(int front) {
        return plan.fronts().stride[front] * lanes;
    }

    boolean keeps(int front) {
        return whole || plan.fronts().wanted[front];
    }

    boolean loaded(int front, int vector) {
        return (loaded[front] >> vector & 1) == 1;
    }

    /** Takes a coefficient for each lane. Spare lanes repeat the last. */
    void take(double[][] kappas) {
        if (lanes == 1) {
            System.arraycopy(kappas[0], 0, memory, kappa, plan.coefficients());
            return;
        }
        for (int first = 0; first < plan.coefficients(); first += STRIP) {
            for (int lane = 0; lane < lanes; lane += 2) {
                takePair(kappas, lane, first, Math.min(first + STRIP, plan.coefficients()));
            }
        }
    }

    /** Neighbouring stores share one write to the cache. */
    private void takePair(double[][] kappas, int lane, int first, int end) {
        double[] even = kappas[Math.min(lane, kappas.length - 1)];
        double[] odd = kappas[Math.min(lane + 1, kappas.length - 1)];
        for (int k = first, at = kappa + first * lanes + lane; k < end; k++, at += lanes) {
            memory[at] = even[k];
            memory[at + 1] = odd[k];
        }
    }

    /** Puts one load for each lane into a vector. Spare lanes get the same load or none. */
    void load(int vector, double[][] loads) {
        boolean shared = loads.length > 1;
        for (double[] load : loads) {
            shared &= load == loads[0];
        }
        for (int front = 0; front < loaded.length; front++) {
            loaded[front] = shared ? loaded[front] | 1 << vector : loaded[front] & ~(1 << vector);
        }
        if (shared) {
            kernels.broadcast(memory, vector(vector), loads[0], plan.order());
        } else {
            scatter(vector, loads);
        }
    }

    /** Zeroes the entry that stands for the fixed nodes. */
    void clearFixed(int vector) {
        Arrays.fill(memory, vector(vector) + plan.order().length * lanes, vector(vector + 1), 0);
    }

    /**
     * Copies the solutions at these places in the order of elimination to a row for each of the first lanes.
     *
     * @return true only if all are finite, which spares the caller a pass over them
     */
    boolean gather(int vector, int[] ranks, double[][] rows) {
        boolean finite = true;
        for (int first = 0; first < ranks.length; first += STRIP) {
            for (int lane = 0; lane < rows.length; lane += 2) {
                finite &= gatherPair(vector(vector), ranks, first, rows, lane);
            }
        }
        return finite;
    }

    /** A last odd lane is paired with itself. */
    private boolean gatherPair(int x, int[] ranks, int first, double[][] rows, int lane) {
        int next = Math.min(lane + 1, rows.length - 1);
        double[] even = rows[lane];
        double[] odd = rows[next];
        boolean finite = true;
        for (int k = first, end = Math.min(first + STRIP, ranks.length); k < end; k++) {
            int at = x + ranks[k] * lanes;
            double a = memory[at + lane];
            double b = memory[at + next];
            even[k] = a;
            odd[k] = b;
            if (!Double.isFinite(a + b)) {
                finite = false;
            }
        }
        return finite;
    }

    private void scatter(int vector, double[][] loads) {
        int nodes = plan.ranks().length;
        Arrays.fill(memory, vector(vector), vector(vector + 1), 0);
        for (int first = 0; first < nodes; first += STRIP) {
            int end = Math.min(first + STRIP, nodes);
            for (int lane = 0; lane < loads.length; lane++) {
                scatter(vector, lane, loads[lane], first, end);
            }
        }
    }

    /** Passes over zeros by {@link Arrays#mismatch}, which compares whole vectors. */
    private void scatter(int vector, int lane, double[] load, int first, int end) {
        int[] ranks = plan.ranks();
        int x = vector(vector) + lane;
        for (int node = first; node < end; node++) {
            int zeros = Arrays.mismatch(load, node, end, ZEROS, 0, end - node);
            for (node = zeros < 0 ? end : node + zeros; node < end && load[node] != 0; node++) {
                memory[x + ranks[node] * lanes] = load[node];
                mark(plan.hosts()[ranks[node]], vector);
            }
        }
    }

    private void mark(int host, int vector) {
        for (int front = host; front != Fronts.NONE && !loaded(front, vector); front = plan.fronts().parent[front]) {
            loaded[front] |= 1 << vector;
        }
    }
}
