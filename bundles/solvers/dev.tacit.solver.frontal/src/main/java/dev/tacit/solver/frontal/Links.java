package dev.tacit.solver.frontal;

import dev.tacit.api.solver.Diffusion;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;

/** The grid as a network: which nodes are linked, and how a link's conductance follows from the coefficient. */
final class Links {
    /** Directions 0 to 3 lead east, north, north-east and north-west. Adding 4 reverses one. */
    static final int DIRECTIONS = 8;

    private static final int[] DX = {1, 0, 1, -1, -1, 0, -1, 1};
    private static final int[] DY = {0, 1, 1, 1, 0, -1, -1, -1};

    /** For each of the four forward directions, the cells that hold the link: x and y offsets, and the pair. */
    private static final int[][][] HOLDERS = {
        {{0, 0, 0}, {0, -1, 1}}, {{0, 0, 2}, {-1, 0, 3}}, {{0, 0, 4}}, {{-1, 0, 5}}
    };

    private final Diffusion system;
    private final int width;
    private final int coefficientWidth;
    private final List<ConductanceForm> forms = new ArrayList<>(List.of(ConductanceForm.NONE));

    /** A link's kind is 4 times its direction, plus a bit for each active cell that holds it. These are its forms. */
    private final int[][] formsOfKind = new int[16][];

    /** The kind of each node's four forward links, or 0 where there is no link. */
    private final byte[] kinds;

    Links(Diffusion system) {
        this.system = system;
        width = system.nx() + 1;
        coefficientWidth = system.stencil().nodal() ? width : system.nx();
        for (int kind = 0; kind < formsOfKind.length; kind++) {
            int first = forms.size();
            forms.addAll(ConductanceForm.covering(terms(HOLDERS[kind / 4], kind % 4)));
            formsOfKind[kind] = IntStream.range(first, forms.size()).toArray();
        }
        kinds = new byte[4 * system.nodes()];
        for (int link = 0; link < kinds.length; link++) {
            int kind = 4 * (link % 4) + activeHolders(link / 4, link % 4);
            kinds[link] = (byte) (formsOfKind[kind].length == 0 ? 0 : kind);
        }
    }

    /** Whether links run only along the axes, each with one form. */
    boolean starShaped() {
        return NestedDissection.fivePoint(system.stencil())
                && Arrays.stream(formsOfKind).allMatch(parts -> parts.length <= 1);
    }

    /** The first is {@link ConductanceForm#NONE}. */
    ConductanceForm[] forms() {
        return forms.toArray(new ConductanceForm[0]);
    }

    ConductanceForm form(int place) {
        return forms.get(place);
    }

    /** How many values a coefficient has. */
    int coefficients() {
        return system.stencil().nodal() ? system.nodes() : system.nx() * system.ny();
    }

    /** The node at the other end of the link, or -1 if there is no link that way. */
    int neighbour(int node, int direction) {
        int start = start(node, direction);
        return start < 0 || kinds[4 * start + direction % 4] == 0 ? -1 : node + step(direction);
    }

    /** The places in {@link #forms()} of the parts of the link's conductance. There are at most two. */
    int[] forms(int node, int direction) {
        return formsOfKind[kinds[4 * start(node, direction) + direction % 4]];
    }

    /** The index in the coefficient from which the offsets of the link's form count. */
    int anchor(int node, int direction) {
        int start = start(node, direction);
        return start % width + start / width * coefficientWidth;
    }

    /** Whether every unknown drains to a fixed node or a leak. If not, the system is singular for any coefficient. */
    boolean grounded() {
        boolean[] reached = new boolean[system.nodes()];
        int[] queue = new int[reached.length];
        int count = 0;
        for (int node = 0; node < reached.length; node++) {
            if (!system.unknown()[node] || system.leak()[node] != 0) {
                reached[node] = true;
                queue[count++] = node;
            }
        }
        for (int next = 0; next < count; next++) {
            for (int direction = 0; direction < DIRECTIONS; direction++) {
                int other = neighbour(queue[next], direction);
                if (other >= 0 && !reached[other]) {
                    reached[other] = true;
                    queue[count++] = other;
                }
            }
        }
        return count == reached.length;
    }

    private int step(int direction) {
        return DX[direction] + DY[direction] * width;
    }

    /** The end from which the link runs forward. A step that wraps round the grid finds no link there. */
    private int start(int node, int direction) {
        return direction < 4 ? node : node + step(direction);
    }

    private int activeHolders(int node, int direction) {
        int mask = 0;
        for (int h = 0; h < HOLDERS[direction].length; h++) {
            int i = node % width + HOLDERS[direction][h][0];
            int j = node / width + HOLDERS[direction][h][1];
            boolean inside = i >= 0 && j >= 0 && i < system.nx() && j < system.ny();
            if (inside && system.active()[i + j * system.nx()]) {
                mask |= 1 << h;
            }
        }
        return mask;
    }

    private Map<Integer, Double> terms(int[][] holders, int mask) {
        Map<Integer, Double> terms = new TreeMap<>();
        for (int h = 0; h < holders.length; h++) {
            double[] weights = system.stencil().weights()[holders[h][2]];
            for (int corner = 0; corner < weights.length; corner++) {
                int offset = holders[h][0] + (corner & 1) + (holders[h][1] + (corner >> 1)) * coefficientWidth;
                if ((mask >> h & 1) == 1 && weights[corner] != 0) {
                    terms.put(offset, terms.getOrDefault(offset, 0.0) + weights[corner]);
                }
            }
        }
        return terms;
    }
}
