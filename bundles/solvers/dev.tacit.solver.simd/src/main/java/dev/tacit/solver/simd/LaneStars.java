package dev.tacit.solver.simd;

import static dev.tacit.dense.FusedVectors.plus;
import static dev.tacit.solver.frontal.Stars.MESH;
import static dev.tacit.solver.frontal.Stars.SPOKES;
import static jdk.incubator.vector.DoubleVector.fromArray;

import dev.tacit.solver.frontal.ConductanceForm;
import dev.tacit.solver.frontal.Kernels;
import dev.tacit.solver.frontal.StarKernels;
import dev.tacit.solver.frontal.Stars;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;

/** The scalar stars with a vector of systems for each number, written as {@link LaneKernels} are. */
final class LaneStars implements StarKernels {
    private static final VectorSpecies<Double> SPECIES = DoubleVector.SPECIES_PREFERRED;
    private static final int LANES = SPECIES.length();

    /** Where a star's entries lie, and its length. */
    private static final int EAST = 0;

    private static final int NORTH = LANES;
    private static final int WEST = 2 * LANES;
    private static final int SOUTH = 3 * LANES;
    private static final int INVERSE = 4 * LANES;
    private static final int STAR = Stars.ENTRIES * LANES;

    /** As in {@link LaneTiles}. */
    private static final int BOUND = Kernels.LONGEST_IN_LANES - 1;

    @Override
    public void prepare(double[] memory, int at, Stars stars, int first, int end, ConductanceForm[] forms, int kappa) {
        for (int s = 0; s < SPOKES; s++) {
            for (int star = first; star < end; ) {
                star = conductances(memory, at + s * LANES, stars.spokes()[s], star, end, forms, kappa);
            }
        }
        double[] leaks = stars.leaks();
        for (int star = first; star < end; star++) {
            int entry = (at + star * STAR) & BOUND;
            DoubleVector diagonal = fromArray(SPECIES, memory, entry + EAST)
                    .add(leaks[star])
                    .add(fromArray(SPECIES, memory, entry + NORTH))
                    .add(fromArray(SPECIES, memory, entry + WEST))
                    .add(fromArray(SPECIES, memory, entry + SOUTH));
            DoubleVector scale = diagonal.sqrt().div(diagonal);
            scale.mul(scale).intoArray(memory, entry + INVERSE);
        }
    }

    /** One spoke of each star, for as long as the form stays the same and in registers. Returns the next star. */
    private int conductances(
            double[] memory, int at, int[] spokes, int first, int end, ConductanceForm[] forms, int kappa) {
        int kind = spokes[2 * first + 1];
        ConductanceForm form = forms[kind];
        int from0 = kappa + form.offset0() * LANES;
        int from1 = kappa + form.offset1() * LANES;
        int from2 = kappa + form.offset2() * LANES;
        int from3 = kappa + form.offset3() * LANES;
        DoubleVector weight0 = DoubleVector.broadcast(SPECIES, form.weight0());
        DoubleVector weight1 = DoubleVector.broadcast(SPECIES, form.weight1());
        DoubleVector weight2 = DoubleVector.broadcast(SPECIES, form.weight2());
        DoubleVector weight3 = DoubleVector.broadcast(SPECIES, form.weight3());
        int star = first;
        do {
            int anchor = spokes[2 * star] * LANES;
            DoubleVector sum = fromArray(SPECIES, memory, from0 + anchor).mul(weight0);
            sum = plus(sum, fromArray(SPECIES, memory, from1 + anchor), weight1);
            sum = plus(sum, fromArray(SPECIES, memory, from2 + anchor), weight2);
            plus(sum, fromArray(SPECIES, memory, from3 + anchor), weight3).intoArray(memory, at + star * STAR);
            star++;
        } while (star < end && spokes[2 * star + 1] == kind);
        return star;
    }

    /** In two parts, as JDK 17 boxes the last vectors of a method that has both. */
    @Override
    public void mesh(double[] memory, int at, Stars stars, int first, int end, int panel, int stride) {
        alongAxes(memory, at, stars.meshes(), first, end, panel, stride);
        acrossCorners(memory, at, stars.meshes(), first, end, panel, stride);
    }

    private void alongAxes(double[] memory, int at, int[] meshes, int first, int end, int panel, int stride) {
        for (int j = 0; j < end - first; j++) {
            int mesh = (first + j) * MESH & BOUND;
            int column = panel + j * stride;
            int east = (at + meshes[mesh] * STAR) & BOUND;
            int north = (at + meshes[mesh + 1] * STAR) & BOUND;
            int west = (at + meshes[mesh + 2] * STAR) & BOUND;
            int south = (at + meshes[mesh + 3] * STAR) & BOUND;
            DoubleVector toEast = fromArray(SPECIES, memory, east + WEST);
            DoubleVector toNorth = fromArray(SPECIES, memory, north + SOUTH);
            DoubleVector toWest = fromArray(SPECIES, memory, west + EAST);
            DoubleVector toSouth = fromArray(SPECIES, memory, south + NORTH);
            DoubleVector byEast = toEast.mul(fromArray(SPECIES, memory, east + INVERSE));
            DoubleVector byNorth = toNorth.mul(fromArray(SPECIES, memory, north + INVERSE));
            DoubleVector byWest = toWest.mul(fromArray(SPECIES, memory, west + INVERSE));
            DoubleVector bySouth = toSouth.mul(fromArray(SPECIES, memory, south + INVERSE));
            DoubleVector diagonal = fromArray(SPECIES, memory, column + j * LANES)
                    .sub(toEast.add(toNorth).add(toWest.add(toSouth)));
            diagonal = plus(plus(diagonal, toEast, byEast), toNorth, byNorth);
            plus(plus(diagonal, toWest, byWest), toSouth, bySouth).intoArray(memory, column + j * LANES);
            byEast.mul(fromArray(SPECIES, memory, east + EAST)).intoArray(memory, column + meshes[mesh + 4] * LANES);
            byNorth.mul(fromArray(SPECIES, memory, north + NORTH)).intoArray(memory, column + meshes[mesh + 5] * LANES);
            byWest.mul(fromArray(SPECIES, memory, west + WEST)).intoArray(memory, column + meshes[mesh + 6] * LANES);
            bySouth.mul(fromArray(SPECIES, memory, south + SOUTH)).intoArray(memory, column + meshes[mesh + 7] * LANES);
        }
    }

    private void acrossCorners(double[] memory, int at, int[] meshes, int first, int end, int panel, int stride) {
        for (int j = 0; j < end - first; j++) {
            int mesh = (first + j) * MESH & BOUND;
            int column = panel + j * stride;
            int east = (at + meshes[mesh] * STAR) & BOUND;
            int north = (at + meshes[mesh + 1] * STAR) & BOUND;
            int west = (at + meshes[mesh + 2] * STAR) & BOUND;
            int south = (at + meshes[mesh + 3] * STAR) & BOUND;
            DoubleVector byEast =
                    fromArray(SPECIES, memory, east + WEST).mul(fromArray(SPECIES, memory, east + INVERSE));
            DoubleVector byNorth =
                    fromArray(SPECIES, memory, north + SOUTH).mul(fromArray(SPECIES, memory, north + INVERSE));
            DoubleVector byWest =
                    fromArray(SPECIES, memory, west + EAST).mul(fromArray(SPECIES, memory, west + INVERSE));
            DoubleVector bySouth =
                    fromArray(SPECIES, memory, south + NORTH).mul(fromArray(SPECIES, memory, south + INVERSE));
            plus(
                            byEast.mul(fromArray(SPECIES, memory, east + NORTH)),
                            byNorth,
                            fromArray(SPECIES, memory, north + EAST))
                    .intoArray(memory, column + meshes[mesh + 8] * LANES);
            plus(
                            byNorth.mul(fromArray(SPECIES, memory, north + WEST)),
                            byWest,
                            fromArray(SPECIES, memory, west + NORTH))
                    .intoArray(memory, column + meshes[mesh + 9] * LANES);
            plus(
                            byWest.mul(fromArray(SPECIES, memory, west + SOUTH)),
                            bySouth,
                            fromArray(SPECIES, memory, south + WEST))
                    .intoArray(memory, column + meshes[mesh + 10] * LANES);
            plus(
                            bySouth.mul(fromArray(SPECIES, memory, south + EAST)),
                            byEast,
                            fromArray(SPECIES, memory, east + SOUTH))
                    .intoArray(memory, column + meshes[mesh + 11] * LANES);
        }
    }

    @Override
    public void forward(double[] memory, int at, Stars stars, int first, int end, int x) {
        int[] ends = stars.ends();
        for (int star = first; star < end; star++) {
            int entry = (at + star * STAR) & BOUND;
            int centre = x + (stars.firstRank() + star) * LANES;
            int spoke = star * SPOKES & BOUND;
            int east = x + ends[spoke] * LANES;
            int north = x + ends[spoke + 1] * LANES;
            int west = x + ends[spoke + 2] * LANES;
            int south = x + ends[spoke + 3] * LANES;
            DoubleVector load = fromArray(SPECIES, memory, centre).mul(fromArray(SPECIES, memory, entry + INVERSE));
            load.intoArray(memory, centre);
            plus(fromArray(SPECIES, memory, east), fromArray(SPECIES, memory, entry + EAST), load)
                    .intoArray(memory, east);
            plus(fromArray(SPECIES, memory, north), fromArray(SPECIES, memory, entry + NORTH), load)
                    .intoArray(memory, north);
            plus(fromArray(SPECIES, memory, west), fromArray(SPECIES, memory, entry + WEST), load)
                    .intoArray(memory, west);
            plus(fromArray(SPECIES, memory, south), fromArray(SPECIES, memory, entry + SOUTH), load)
                    .intoArray(memory, south);
        }
    }

    @Override
    public void backward(double[] memory, int at, Stars stars, int first, int end, int x) {
        int[] ends = stars.ends();
        for (int star = first; star < end; star++) {
            int entry = (at + star * STAR) & BOUND;
            int centre = x + (stars.firstRank() + star) * LANES;
            int spoke = star * SPOKES & BOUND;
            DoubleVector inflow =
                    fromArray(SPECIES, memory, entry + EAST).mul(fromArray(SPECIES, memory, x + ends[spoke] * LANES));
            inflow = plus(
                    inflow,
                    fromArray(SPECIES, memory, entry + NORTH),
                    fromArray(SPECIES, memory, x + ends[spoke + 1] * LANES));
            inflow = plus(
                    inflow,
                    fromArray(SPECIES, memory, entry + WEST),
                    fromArray(SPECIES, memory, x + ends[spoke + 2] * LANES));
            inflow = plus(
                    inflow,
                    fromArray(SPECIES, memory, entry + SOUTH),
                    fromArray(SPECIES, memory, x + ends[spoke + 3] * LANES));
            plus(fromArray(SPECIES, memory, centre), inflow, fromArray(SPECIES, memory, entry + INVERSE))
                    .intoArray(memory, centre);
        }
    }
}
