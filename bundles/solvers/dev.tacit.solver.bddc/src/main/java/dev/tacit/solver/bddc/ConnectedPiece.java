package dev.tacit.solver.bddc;

import dev.tacit.api.solver.Diffusion;
import dev.tacit.api.solver.Stencil;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A connected part of one box of cells. A mask may cut a box into several, and each needs constraints of its own.
 *
 * @param nodes its unknown nodes, in rising order
 * @param links its conducting pairs, each as cell * PAIRS + pair
 */
record ConnectedPiece(int[] nodes, int[] links) {
    static int first(Diffusion system, int link) {
        return system.node(link / Stencil.PAIRS, Stencil.first(link % Stencil.PAIRS));
    }

    static int second(Diffusion system, int link) {
        return system.node(link / Stencil.PAIRS, Stencil.second(link % Stencil.PAIRS));
    }

    /** The pieces of the box with the cells x0 to x1 - 1 and y0 to y1 - 1. */
    static List<ConnectedPiece> within(Diffusion system, int x0, int x1, int y0, int y1) {
        int stride = system.nx() + 1;
        int width = x1 - x0 + 1;
        int size = width * (y1 - y0 + 1);
        boolean[] unknown = system.unknown();
        int[] links = links(system, x0, x1, y0, y1);
        int[] homes = new int[links.length];
        boolean[] used = new boolean[size];
        DisjointSets components = new DisjointSets(size);
        for (int k = 0; k < links.length; k++) {
            int a = first(system, links[k]);
            int b = second(system, links[k]);
            // A held end joins nothing, so it stands in for the other.
            int from = unknown[a] ? a : b;
            int to = unknown[b] ? b : a;
            int other = to % stride - x0 + (to / stride - y0) * width;
            homes[k] = from % stride - x0 + (from / stride - y0) * width;
            used[homes[k]] = true;
            used[other] = true;
            components.join(homes[k], other);
        }
        return IntStream.range(0, size)
                .filter(root -> used[root] && components.root(root) == root)
                .mapToObj(root -> new ConnectedPiece(
                        IntStream.range(0, size)
                                .filter(at -> components.root(at) == root)
                                .map(at -> x0 + at % width + (y0 + at / width) * stride)
                                .toArray(),
                        IntStream.range(0, links.length)
                                .filter(k -> components.root(homes[k]) == root)
                                .map(k -> links[k])
                                .toArray()))
                .toList();
    }

    private static int[] links(Diffusion system, int x0, int x1, int y0, int y1) {
        int[] pairs = IntStream.range(0, Stencil.PAIRS)
                .filter(system.stencil()::conducts)
                .toArray();
        IntStream.Builder links = IntStream.builder();
        for (int y = y0; y < y1; y++) {
            for (int cell = x0 + y * system.nx(); cell < x1 + y * system.nx(); cell++) {
                for (int pair : pairs) {
                    int link = cell * Stencil.PAIRS + pair;
                    if (system.active()[cell]
                            && (system.unknown()[first(system, link)] || system.unknown()[second(system, link)])) {
                        links.add(link);
                    }
                }
            }
        }
        return links.build().toArray();
    }
}
