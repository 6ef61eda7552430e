package dev.tacit.sparse;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The LU factors of one {@link TransferMatrix} in each lane, in single precision, for an iteration to refine. Where no
 * transfer is negative the elimination only adds, so the factors are good to about 1e-6 however ill-conditioned the matrix.
 * A lane's results depend neither on the others nor on their number. One thread uses it.
 */
public final class LaneFactors {
    private static final int SIMD_LANES = findSimdLanes();

    private final TransferPattern pattern;
    private final TransferPanels panels;
    private final int[] linkEntries;
    private final int[] leakEntries;
    /** By node, where its first lane is in the vector. */
    private final int[] places;
    /** By lane: both transfers of each link, then the leaks, with each column scaled to a sum of 1. */
    private final float[][] given;

    private final double[][] columnScales;
    private boolean changed;

    /** {@code lanes} is 1 or {@link #simdLanes}. */
    public LaneFactors(TransferPattern pattern, int lanes) {
        this.pattern = pattern;
        panels = lanes == 1 ? new PlainPanels(pattern) : Simd.panels(pattern);
        int[] ranks = pattern.ranks;
        linkEntries = IntStream.range(0, pattern.first.length)
                .map(e -> pattern.entry(ranks[pattern.first[e]], ranks[pattern.second[e]]))
                .toArray();
        leakEntries = IntStream.of(ranks)
                .map(rank -> pattern.entry(rank, ranks.length))
                .toArray();
        places = IntStream.of(ranks).map(rank -> rank * lanes).toArray();
        given = new float[lanes][2 * linkEntries.length + ranks.length];
        columnScales = new double[lanes][ranks.length];
    }

    /** 1 where the Vector API is absent, or would be emulated. */
    public static int simdLanes() {
        return SIMD_LANES;
    }

    /** About what each lane takes. */
    public static long bytesPerLane(TransferPattern pattern) {
        return 8L * pattern.entries() + 8L * pattern.first.length + 20L * pattern.nodes();
    }

    public int lanes() {
        return panels.lanes;
    }

    /** Gives a lane its matrix. The next solve factors all lanes, unless each has the matrix that it had. */
    public void set(int lane, TransferMatrix matrix) {
        double[] scales = columnScales[lane];
        int links = linkEntries.length;
        for (int node = 0; node < scales.length; node++) {
            scales[node] = Math.abs(matrix.leak()[node]);
        }
        for (int e = 0; e < links; e++) {
            scales[pattern.first[e]] += Math.abs(matrix.forward()[e]);
            scales[pattern.second[e]] += Math.abs(matrix.backward()[e]);
        }
        for (int node = 0; node < scales.length; node++) {
            scales[node] = 1 / scales[node];
            put(given[lane], 2 * links + node, matrix.leak()[node] * scales[node]);
        }
        for (int e = 0; e < links; e++) {
            put(given[lane], 2 * e, matrix.forward()[e] * scales[pattern.first[e]]);
            put(given[lane], 2 * e + 1, matrix.backward()[e] * scales[pattern.second[e]]);
        }
    }

    /** Replaces each lane's load by its solution, with the matrix or its transpose. An empty load is passed over. */
    public void solve(double[][] loads, boolean transposed) {
        if (changed) {
            factor();
        }
        Arrays.fill(panels.x, 0);
        double[] sizes = new double[loads.length];
        for (int lane = 0; lane < loads.length; lane++) {
            if (loads[lane].length > 0) {
                sizes[lane] = pack(lane, loads[lane], transposed);
            }
        }
        for (Supernode panel : pattern.supernodes) {
            panels.forward(panel, transposed ? panels.upper : panels.lower);
        }
        for (int s = pattern.supernodes.length - 1; s >= 0; s--) {
            panels.backward(pattern.supernodes[s], transposed ? panels.lower : panels.upper);
        }
        for (int lane = 0; lane < loads.length; lane++) {
            unpack(lane, sizes[lane], loads[lane]);
            if (!transposed) {
                scale(loads[lane], columnScales[lane]);
            }
        }
    }

    private void unpack(int lane, double size, double[] solution) {
        for (int node = 0; node < solution.length; node++) {
            solution[node] = panels.x[places[node] + lane] * size;
        }
    }

    /** Returns the size that the load was divided by, to fit the range of a float. */
    private double pack(int lane, double[] load, boolean transposed) {
        if (transposed) {
            scale(load, columnScales[lane]);
        }
        double size = AndersonMixer.largest(load, load.length) + Double.MIN_NORMAL;
        double inverse = 1 / size;
        for (int node = 0; node < load.length; node++) {
            panels.x[places[node] + lane] = (float) (load[node] * inverse + 1e-10 - 1e-10);
        }
        return size;
    }

    private static void scale(double[] values, double[] scales) {
        for (int k = 0; k < values.length; k++) {
            values[k] *= scales[k];
        }
    }

    private void put(float[] values, int index, double value) {
        changed |= values[index] != (float) value;
        values[index] = (float) value;
    }

    private void factor() {
        Arrays.fill(panels.lower, 0);
        Arrays.fill(panels.upper, 0);
        int lanes = panels.lanes;
        for (int e = 0; e < linkEntries.length; e++) {
            boolean rising = pattern.ranks[pattern.first[e]] < pattern.ranks[pattern.second[e]];
            for (int lane = 0; lane < lanes; lane++) {
                panels.lower[linkEntries[e] * lanes + lane] += given[lane][rising ? 2 * e : 2 * e + 1];
                panels.upper[linkEntries[e] * lanes + lane] += given[lane][rising ? 2 * e + 1 : 2 * e];
            }
        }
        for (int node = 0; node < leakEntries.length; node++) {
            for (int lane = 0; lane < lanes; lane++) {
                panels.lower[leakEntries[node] * lanes + lane] = given[lane][2 * linkEntries.length + node];
            }
        }
        for (int s = 0; s < pattern.supernodes.length; s++) {
            Supernode panel = pattern.supernodes[s];
            for (int column = 0; column < panel.pivots(); column++) {
                panels.eliminate(panel, column);
            }
            updateRim(panel, pattern.targetRows(s));
            panels.finish(panel);
        }
        changed = false;
    }

    /** For each pair of rim nodes a after b, in tiles of two by two. What a tile has too many goes to the spare entry. */
    private void updateRim(Supernode panel, int[] targetRows) {
        int[] rim = panel.rim();
        int pivots = panel.pivots();
        int block = panel.row(pivots);
        for (int from = 0, end = 0, listed = 0; from < rim.length - 1; listed += rim.length - from, from = end) {
            Supernode target = pattern.owners[rim[from]];
            while (rim[end] < target.first() + target.pivots()) {
                end++;
            }
            for (int a = from + 1; a < rim.length; a += 2) {
                boolean twoRows = a + 1 < rim.length;
                int row0 = targetRows[listed + a - from] - target.first();
                int row1 = twoRows ? targetRows[listed + a + 1 - from] - target.first() : 0;
                int a0 = block + a * pivots;
                for (int b = from; b < Math.min(a, end); b += 2) {
                    boolean twoColumns = b + 1 < end;
                    int b0 = block + b * pivots;
                    panels.tile(
                            pivots,
                            a0,
                            twoRows ? a0 + pivots : a0,
                            b0,
                            b0 + pivots,
                            row0 + rim[b],
                            twoColumns && b + 1 < a ? row0 + rim[b + 1] : 0,
                            twoRows ? row1 + rim[b] : 0,
                            twoRows && twoColumns ? row1 + rim[b + 1] : 0);
                }
            }
        }
    }

    private static int findSimdLanes() {
        String mode = System.getProperty("java.vm.info", "");
        try {
            return mode.contains("interpreted") || mode.contains("emulated-client") ? 1 : VectorPanels.width();
        } catch (LinkageError absent) {
            return 1;
        }
    }

    /** Apart, so that checking this class's code does not load one that needs the Vector API. */
    private static final class Simd {
        static TransferPanels panels(TransferPattern pattern) {
            return new VectorPanels(pattern);
        }
    }
}
