package dev.tacit.solver.frontal;

import static dev.tacit.solver.frontal.Stars.MESH;
import static dev.tacit.solver.frontal.Stars.SPOKES;

import dev.tacit.api.solver.Diffusion;
import java.util.Arrays;

/** Chooses the {@link Stars}, tells how the other unknowns are linked without them, and numbers them once the fronts are known. */
final class StarAnalysis {
    /** The spokes, as directions of {@link Links}. */
    private static final int[] DIRECTIONS = {0, 1, 4, 5};

    /** A subtree with no more stars than this has them all at its top, in loops that are long and yet stay in cache. */
    private static final int AT_ONCE = 48;

    private final Diffusion system;
    private final Links links;
    private final boolean[] centre;
    private final int count;

    /** {@link Links#DIRECTIONS} for each node that is no centre, in the order of {@link Stars#meshes}. */
    private final int[] neighbours;

    StarAnalysis(Diffusion system, Links links) {
        this.system = system;
        this.links = links;
        centre = new boolean[system.nodes()];
        count = links.starShaped() ? chooseCentres() : 0;
        neighbours = new int[count > 0 ? Links.DIRECTIONS * centre.length : 0];
        Arrays.fill(neighbours, -1);
        for (int node = 0; node < centre.length; node++) {
            if (centre[node]) {
                join(node);
            }
        }
    }

    boolean any() {
        return count > 0;
    }

    int count() {
        return count;
    }

    boolean isCentre(int node) {
        return centre[node];
    }

    /** One of the {@link Links#DIRECTIONS} nodes that this one is linked to when the stars are gone, or -1. */
    int neighbour(int node, int which) {
        return any() ? neighbours[node * Links.DIRECTIONS + which] : links.neighbour(node, which);
    }

    /** The nodes whose solutions these need: themselves, and the ends of a centre's spokes. */
    boolean[] needed(int[] wanted) {
        boolean[] needed = new boolean[centre.length];
        for (int node : wanted) {
            needed[node] = true;
            for (int s = 0; s < SPOKES && centre[node]; s++) {
                if (end(node, s) >= 0) {
                    needed[end(node, s)] = true;
                }
            }
        }
        return needed;
    }

    /**
     * Gives each star to the last front that it touches, which is the first to be assembled. Stars are numbered in the order
     * of assembly, and appended to {@code order} and {@code rank}.
     */
    Stars number(Fronts fronts, int[] order, int[] rank, int[] wanted) {
        int firstRank = order.length - count;
        own(fronts, fronts.root(), order, rank, firstRank);
        int[][] spokes = new int[SPOKES][2 * count];
        int[] ends = new int[SPOKES * count];
        double[] leaks = new double[count];
        for (int star = 0; star < count; star++) {
            int node = order[firstRank + star];
            leaks[star] = system.leak()[node];
            listSpokes(node, spokes, 2 * star);
            for (int s = 0; s < SPOKES; s++) {
                int end = end(node, s);
                ends[SPOKES * star + s] = end < 0 ? order.length : rank[end];
            }
        }
        int[] wantedStars = Arrays.stream(wanted)
                .filter(node -> centre[node])
                .map(node -> rank[node] - firstRank)
                .distinct()
                .toArray();
        return new Stars(firstRank, spokes, ends, leaks, any() ? meshes(fronts, order, rank) : new int[0], wantedStars);
    }

    /** A centre has an unknown end, to which its failure would spread. */
    private int chooseCentres() {
        int chosen = 0;
        int width = system.nx() + 1;
        for (int node = 0; node < centre.length; node++) {
            if (system.unknown()[node] && (node % width + node / width) % 2 == 1) {
                for (int s = 0; s < SPOKES && !centre[node]; s++) {
                    centre[node] = end(node, s) >= 0;
                }
                chosen += centre[node] ? 1 : 0;
            }
        }
        return chosen;
    }

    /** The unknown at the end of a spoke, or -1. */
    private int end(int node, int spoke) {
        int other = links.neighbour(node, DIRECTIONS[spoke]);
        return other >= 0 && system.unknown()[other] ? other : -1;
    }

    private void join(int node) {
        int[] ends = {end(node, 0), end(node, 1), end(node, 2), end(node, 3)};
        for (int s = 0; s < SPOKES; s++) {
            // The star lies this way from the spoke's end.
            int way = (s + 2) % SPOKES;
            if (ends[s] >= 0) {
                link(ends[s], way, ends[way]);
                link(ends[s], SPOKES + way, ends[(way + 1) % SPOKES]);
                link(ends[s], SPOKES + (way + 3) % SPOKES, ends[(way + 3) % SPOKES]);
            }
        }
    }

    private void link(int node, int which, int other) {
        if (other >= 0) {
            neighbours[node * Links.DIRECTIONS + which] = other;
        }
    }

    /** Returns the place after the subtree's last star. */
    private int own(Fronts fronts, int front, int[] order, int[] rank, int firstPlace) {
        int place = firstPlace;
        fronts.firstStar[front] = place - (order.length - count);
        for (int j = 0; j < fronts.pivots[front] && any(); j++) {
            for (int s = 0; s < SPOKES; s++) {
                int other = end(order[fronts.firstPivot(front) + j], s);
                if (other >= 0 && rank[other] < 0) {
                    rank[other] = place;
                    order[place++] = other;
                }
            }
        }
        fronts.endStar[front] = place - (order.length - count);
        if (fronts.firstChild[front] != Fronts.NONE) {
            place = own(fronts, fronts.firstChild[front], order, rank, place);
            place = own(fronts, front - 1, order, rank, place);
        }
        if (place - firstPlace <= AT_ONCE) {
            disown(fronts, front);
            fronts.endStar[front] = fronts.firstStar[front] + place - firstPlace;
        }
        return place;
    }

    private static void disown(Fronts fronts, int front) {
        fronts.endStar[front] = fronts.firstStar[front];
        if (fronts.firstChild[front] != Fronts.NONE) {
            disown(fronts, fronts.firstChild[front]);
            disown(fronts, front - 1);
        }
    }

    /** A missing spoke weighs by 0 a value that another spoke reads: one that no link reads need not be finite. */
    private void listSpokes(int node, int[][] spokes, int at) {
        int read = 0;
        for (int s = 0; s < SPOKES; s++) {
            if (links.neighbour(node, DIRECTIONS[s]) >= 0) {
                int form = links.forms(node, DIRECTIONS[s])[0];
                spokes[s][at] = links.anchor(node, DIRECTIONS[s]);
                spokes[s][at + 1] = form;
                read = spokes[s][at] + links.form(form).offset0();
            }
        }
        for (int s = 0; s < SPOKES; s++) {
            if (links.neighbour(node, DIRECTIONS[s]) < 0) {
                spokes[s][at] = read;
            }
        }
    }

    private int[] meshes(Fronts fronts, int[] order, int[] rank) {
        int firstRank = order.length - count;
        int[] meshes = new int[MESH * firstRank];
        for (int front = 0; front <= fronts.root(); front++) {
            for (int j = 0; j < fronts.pivots[front]; j++) {
                int place = fronts.firstPivot(front) + j;
                for (int s = 0; s < SPOKES; s++) {
                    int other = end(order[place], s);
                    meshes[MESH * place + s] = other < 0 ? count : rank[other] - firstRank;
                }
                for (int which = 0; which < Links.DIRECTIONS; which++) {
                    int other = neighbour(order[place], which);
                    meshes[MESH * place + SPOKES + which] =
                            other >= 0 && rank[other] > place ? fronts.row(front, rank[other]) : fronts.size(front) + 1;
                }
            }
        }
        return meshes;
    }
}
