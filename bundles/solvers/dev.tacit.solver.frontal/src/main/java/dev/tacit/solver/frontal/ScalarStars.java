package dev.tacit.solver.frontal;

import static dev.tacit.dense.Fused.plus;
import static dev.tacit.solver.frontal.Stars.ENTRIES;
import static dev.tacit.solver.frontal.Stars.MESH;
import static dev.tacit.solver.frontal.Stars.SPOKES;

/** The stars of one system, in plain Java. They define what the vector kernels must compute. */
final class ScalarStars implements StarKernels {
    @Override
    public void prepare(double[] memory, int at, Stars stars, int first, int end, ConductanceForm[] forms, int kappa) {
        for (int star = first; star < end; star++) {
            double diagonal = stars.leaks()[star];
            for (int s = 0; s < SPOKES; s++) {
                int[] spokes = stars.spokes()[s];
                double conductance = forms[spokes[2 * star + 1]].of(memory, kappa + spokes[2 * star]);
                memory[at + star * ENTRIES + s] = conductance;
                diagonal += conductance;
            }
            // This is 1 / sqrt(d), but NaN unless d is positive and finite.
            double scale = Math.sqrt(diagonal) / diagonal;
            memory[at + star * ENTRIES + SPOKES] = scale * scale;
        }
    }

    /** A star of diagonal d links the ends of spokes a and b by a b / d, and adds a - a a / d to the diagonal at a's. */
    @Override
    public void mesh(double[] memory, int at, Stars stars, int first, int end, int panel, int stride) {
        int[] meshes = stars.meshes();
        for (int j = 0; j < end - first; j++) {
            int mesh = (first + j) * MESH;
            int column = panel + j * stride;
            int east = at + meshes[mesh] * ENTRIES;
            int north = at + meshes[mesh + 1] * ENTRIES;
            int west = at + meshes[mesh + 2] * ENTRIES;
            int south = at + meshes[mesh + 3] * ENTRIES;
            double toEast = memory[east + 2];
            double toNorth = memory[north + 3];
            double toWest = memory[west];
            double toSouth = memory[south + 1];
            double byEast = toEast * memory[east + SPOKES];
            double byNorth = toNorth * memory[north + SPOKES];
            double byWest = toWest * memory[west + SPOKES];
            double bySouth = toSouth * memory[south + SPOKES];
            double diagonal = memory[column + j] - ((toEast + toNorth) + (toWest + toSouth));
            diagonal = plus(plus(diagonal, toEast, byEast), toNorth, byNorth);
            memory[column + j] = plus(plus(diagonal, toWest, byWest), toSouth, bySouth);
            memory[column + meshes[mesh + 4]] = byEast * memory[east];
            memory[column + meshes[mesh + 5]] = byNorth * memory[north + 1];
            memory[column + meshes[mesh + 6]] = byWest * memory[west + 2];
            memory[column + meshes[mesh + 7]] = bySouth * memory[south + 3];
            memory[column + meshes[mesh + 8]] = plus(byEast * memory[east + 1], byNorth, memory[north]);
            memory[column + meshes[mesh + 9]] = plus(byNorth * memory[north + 2], byWest, memory[west + 1]);
            memory[column + meshes[mesh + 10]] = plus(byWest * memory[west + 3], bySouth, memory[south + 2]);
            memory[column + meshes[mesh + 11]] = plus(bySouth * memory[south], byEast, memory[east + 3]);
        }
    }

    @Override
    public void forward(double[] memory, int at, Stars stars, int first, int end, int x) {
        int[] ends = stars.ends();
        for (int star = first; star < end; star++) {
            int centre = x + stars.firstRank() + star;
            memory[centre] *= memory[at + star * ENTRIES + SPOKES];
            for (int s = 0; s < SPOKES; s++) {
                int to = x + ends[star * SPOKES + s];
                memory[to] = plus(memory[to], memory[at + star * ENTRIES + s], memory[centre]);
            }
        }
    }

    @Override
    public void backward(double[] memory, int at, Stars stars, int first, int end, int x) {
        int[] ends = stars.ends();
        for (int star = first; star < end; star++) {
            int entry = at + star * ENTRIES;
            int spoke = star * SPOKES;
            double inflow = memory[entry] * memory[x + ends[spoke]];
            for (int s = 1; s < SPOKES; s++) {
                inflow = plus(inflow, memory[entry + s], memory[x + ends[spoke + s]]);
            }
            int centre = x + stars.firstRank() + star;
            memory[centre] = plus(memory[centre], inflow, memory[entry + SPOKES]);
        }
    }
}
