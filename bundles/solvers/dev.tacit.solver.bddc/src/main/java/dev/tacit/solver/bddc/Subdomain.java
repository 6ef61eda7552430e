package dev.tacit.solver.bddc;

import dev.tacit.api.solver.Diffusion;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;

/**
 * A piece with its nodes numbered. The interface comes first: one leading node of each corner and edge, then the edges'
 * other nodes. The interior follows, row by row.
 *
 * @param nodes the grid's node for each local number
 * @param shared the place in the whole interface of each local interface node
 * @param coarse the coarse unknown of each leading node
 * @param leaders the leading node of each local interface node's corner or edge
 * @param links the conducting pairs, as in {@link ConnectedPiece}
 * @param ends the two local numbers of each link, the lower first, with -1 for a held node
 * @param leak this subdomain's share of each node's leak
 * @param band the most by which the numbers of two linked interior nodes differ
 */
record Subdomain(
        int[] nodes, int[] shared, int[] coarse, int[] leaders, int[] links, int[] ends, double[] leak, int band) {
    static Subdomain of(
            Diffusion system, ConnectedPiece piece, int[] sharers, int[] interfaceNodes, int[] constraints) {
        Map<Integer, Integer> leaderOf = new LinkedHashMap<>();
        List<Integer> order = new ArrayList<>();
        List<Integer> followers = new ArrayList<>();
        for (int node : piece.nodes()) {
            if (sharers[node] > 1) {
                int constraint = constraints[Arrays.binarySearch(interfaceNodes, node)];
                (leaderOf.putIfAbsent(constraint, order.size()) == null ? order : followers).add(node);
            }
        }
        order.addAll(followers);
        int[] shared = order.stream()
                .mapToInt(node -> Arrays.binarySearch(interfaceNodes, node))
                .toArray();
        int[] nodes = IntStream.concat(
                        order.stream().mapToInt(node -> node),
                        Arrays.stream(piece.nodes()).filter(node -> sharers[node] == 1))
                .toArray();
        int[] ends = ends(system, piece, nodes);
        return new Subdomain(
                nodes,
                shared,
                leaderOf.keySet().stream().mapToInt(constraint -> constraint).toArray(),
                Arrays.stream(shared)
                        .map(at -> Objects.requireNonNull(leaderOf.get(constraints[at])))
                        .toArray(),
                piece.links(),
                ends,
                Arrays.stream(nodes)
                        .mapToDouble(node -> system.leak()[node] / sharers[node])
                        .toArray(),
                IntStream.range(0, piece.links().length)
                        .filter(k -> ends[2 * k] >= shared.length)
                        .map(k -> ends[2 * k + 1] - ends[2 * k])
                        .max()
                        .orElse(0));
    }

    /** About what one set-up holds: the Schur complement, its factor, the band, and a few vectors. */
    long bytes() {
        long outer = shared.length;
        return Double.BYTES * (3 * outer * outer / 2 + nodes.length * (band + 5L));
    }

    private static int[] ends(Diffusion system, ConnectedPiece piece, int[] nodes) {
        int[] numbers = new int[nodes.length];
        for (int local = 0; local < nodes.length; local++) {
            numbers[Arrays.binarySearch(piece.nodes(), nodes[local])] = local;
        }
        int[] ends = new int[2 * piece.links().length];
        for (int k = 0; k < piece.links().length; k++) {
            int first = Arrays.binarySearch(piece.nodes(), ConnectedPiece.first(system, piece.links()[k]));
            int second = Arrays.binarySearch(piece.nodes(), ConnectedPiece.second(system, piece.links()[k]));
            int a = first < 0 ? -1 : numbers[first];
            int b = second < 0 ? -1 : numbers[second];
            ends[2 * k] = Math.min(a, b);
            ends[2 * k + 1] = Math.max(a, b);
        }
        return ends;
    }
}
