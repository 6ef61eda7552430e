package dev.tacit.solver.bddc;

import dev.tacit.api.solver.Diffusion;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Cuts the grid into subdomains, and their interface into corners and edges. Each corner and edge has one coarse unknown:
 * the value there, or the average along it. None of this depends on the coefficient.
 */
final class Decomposition {
    final Diffusion system;
    final List<Subdomain> subdomains;
    final int[] interfaceNodes;
    final CoarsePattern coarse;

    /** Whether every unknown is joined to a held node or a leak. The matrix is singular if not. */
    final boolean anchored;

    final int side;

    Decomposition(Diffusion system, int side) {
        this.system = system;
        this.side = side;
        int[] xs = cuts(system.nx(), side);
        int[] ys = cuts(system.ny(), side);
        List<ConnectedPiece> pieces = new ArrayList<>();
        for (int j = 0; j + 1 < ys.length; j++) {
            for (int i = 0; i + 1 < xs.length; i++) {
                pieces.addAll(ConnectedPiece.within(system, xs[i], xs[i + 1], ys[j], ys[j + 1]));
            }
        }
        int[] sharers = new int[system.nodes()];
        pieces.forEach(piece -> Arrays.stream(piece.nodes()).forEach(node -> sharers[node]++));
        for (int node = 0; node < sharers.length; node++) {
            // An unknown outside every active cell has its leak alone.
            if (system.unknown()[node] && sharers[node] == 0) {
                pieces.add(new ConnectedPiece(new int[] {node}, new int[0]));
                sharers[node] = 1;
            }
        }
        interfaceNodes = IntStream.range(0, sharers.length)
                .filter(node -> sharers[node] > 1)
                .toArray();
        int[] constraints = constraints(pieces, xs, ys);
        subdomains = pieces.stream()
                .map(piece -> Subdomain.of(system, piece, sharers, interfaceNodes, constraints))
                .toList();
        coarse = new CoarsePattern(subdomains);
        anchored = isAnchored(pieces);
    }

    /** Boxes differ in width by at most one cell. */
    private static int[] cuts(int cells, int side) {
        int boxes = (cells + side - 1) / side;
        return IntStream.rangeClosed(0, boxes)
                .map(k -> (int) ((long) k * cells / boxes))
                .toArray();
    }

    /** The coarse unknown of each interface node. An edge is an unbroken run of nodes between the same two pieces. */
    private int[] constraints(List<ConnectedPiece> pieces, int[] xs, int[] ys) {
        long[] owners = new long[interfaceNodes.length];
        for (int p = 0; p < pieces.size(); p++) {
            for (int node : pieces.get(p).nodes()) {
                int at = Arrays.binarySearch(interfaceNodes, node);
                if (at >= 0) {
                    owners[at] = owners[at] << 32 | p;
                }
            }
        }
        int stride = system.nx() + 1;
        int[] groups = new int[interfaceNodes.length];
        List<CoarseOrdering.Place> places = new ArrayList<>();
        for (int at = 0; at < groups.length; at++) {
            int node = interfaceNodes[at];
            CoarseOrdering.Place place =
                    new CoarseOrdering.Place(position(xs, node % stride), position(ys, node / stride));
            int before = Arrays.binarySearch(interfaceNodes, node - (place.x() % 2 == 0 ? stride : 1));
            if (before >= 0
                    && owners[before] == owners[at]
                    && places.get(groups[before]).equals(place)) {
                groups[at] = groups[before];
            } else {
                groups[at] = places.size();
                places.add(place);
            }
        }
        int[] ranks = CoarseOrdering.ranks(places);
        return Arrays.stream(groups).map(group -> ranks[group]).toArray();
    }

    /** 2k on cut k, and 2k + 1 between it and the next. */
    private static int position(int[] cuts, int coordinate) {
        int found = Arrays.binarySearch(cuts, coordinate);
        return found >= 0 ? 2 * found : 2 * (-found - 1) - 1;
    }

    private boolean isAnchored(List<ConnectedPiece> pieces) {
        int ground = system.nodes();
        DisjointSets components = new DisjointSets(ground + 1);
        for (ConnectedPiece piece : pieces) {
            for (int link : piece.links()) {
                components.join(ConnectedPiece.first(system, link), ConnectedPiece.second(system, link));
            }
        }
        IntStream.range(0, ground)
                .filter(node -> !system.unknown()[node] || system.leak()[node] > 0)
                .forEach(node -> components.join(node, ground));
        return IntStream.range(0, ground).allMatch(node -> components.root(node) == components.root(ground));
    }
}
