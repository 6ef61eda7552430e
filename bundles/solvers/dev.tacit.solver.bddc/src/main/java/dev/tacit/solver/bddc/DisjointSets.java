package dev.tacit.solver.bddc;

import java.util.stream.IntStream;

/** Which of the numbers 0 to n - 1 are joined, by union and find. */
final class DisjointSets {
    private final int[] parent;

    DisjointSets(int size) {
        parent = IntStream.range(0, size).toArray();
    }

    void join(int a, int b) {
        parent[root(a)] = root(b);
    }

    int root(int member) {
        int at = member;
        while (parent[at] != at) {
            parent[at] = parent[parent[at]];
            at = parent[at];
        }
        return at;
    }
}
