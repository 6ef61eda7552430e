package dev.tacit.solver.frontal;

import dev.tacit.api.solver.Diffusion;
import dev.tacit.solver.frontal.NestedDissection.Part;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** The symbolic factorisation: finds each front's rows from the leaves up, and its place from the root down. */
final class SymbolicFactorization {
    private final Diffusion system;
    private final Links links;
    private final StarAnalysis stars;
    private final int[] order;
    private final int[] rank;
    private final boolean[] wanted;
    private final List<Shape> shapes = new ArrayList<>();
    private final List<Shape> ancestors = new ArrayList<>();
    private long wholeEntries;
    private long wantedEntries;
    private long compactEntries;

    /** Kept panels lie in the order of elimination, so that substitution streams through memory. */
    private record Shape(
            int number, Part part, int[] unknowns, Shape[] children, boolean wanted, long whole, long amongWanted) {
        int pivots() {
            return part.end() - part.first();
        }

        /** Leaves a row for a load, and a spare one. An odd number spreads a row over the sets of the cache. */
        int stride() {
            return (unknowns.length + 3) | 1;
        }

        long entries() {
            return (long) pivots() * stride() + Kernels.OVERRUN;
        }
    }

    private SymbolicFactorization(
            Diffusion system, Links links, StarAnalysis stars, int[] dissected, int[] wantedNodes) {
        this.system = system;
        this.links = links;
        this.stars = stars;
        order = Arrays.copyOf(dissected, dissected.length + stars.count());
        rank = new int[system.nodes()];
        wanted = stars.needed(wantedNodes);
        Arrays.fill(rank, -1);
        for (int k = 0; k < dissected.length; k++) {
            rank[order[k]] = k;
        }
    }

    static EliminationPlan plan(Diffusion system, int[] wanted) {
        Links links = new Links(system);
        StarAnalysis starAnalysis = new StarAnalysis(system, links);
        NestedDissection dissection = new NestedDissection(system, starAnalysis);
        Part whole = dissection.dissect();
        SymbolicFactorization analysis =
                new SymbolicFactorization(system, links, starAnalysis, dissection.order(), wanted);
        Fronts fronts = analysis.fronts(analysis.shape(whole));
        Stars stars = starAnalysis.number(fronts, analysis.order, analysis.rank, wanted);
        int[] ranks = analysis.rank;
        Arrays.setAll(ranks, node -> ranks[node] < 0 ? analysis.order.length : ranks[node]);
        int[] wantedRanks = new int[wanted.length];
        for (int k = 0; k < wanted.length; k++) {
            wantedRanks[k] = ranks[wanted[k]];
        }
        return new EliminationPlan(
                fronts,
                stars,
                links.forms(),
                analysis.leaks(stars.firstRank()),
                links.coefficients(),
                analysis.order,
                ranks,
                wantedRanks,
                hosts(fronts, stars),
                links.grounded(),
                analysis.wholeEntries,
                analysis.compactEntries,
                IntStream.range(0, system.nodes() + 1 + Kernels.OVERRUN).toArray());
    }

    private Shape shape(Part part) {
        Shape[] children = new Shape[part.children().size()];
        boolean needed = false;
        for (int c = 0; c < children.length; c++) {
            children[c] = shape(part.children().get(c));
            needed |= children[c].wanted();
        }
        for (int k = part.first(); k < part.end(); k++) {
            needed |= wanted[order[k]];
        }
        Shape shape =
                new Shape(shapes.size(), part, unknowns(part, children), children, needed, wholeEntries, wantedEntries);
        shapes.add(shape);
        wholeEntries += shape.entries();
        wantedEntries += needed ? shape.entries() : 0;
        return shape;
    }

    /** The pivots, then every later unknown that they or the children's rims touch. */
    private int[] unknowns(Part part, Shape[] children) {
        int most = (part.end() - part.first()) * (1 + Links.DIRECTIONS);
        for (Shape child : children) {
            most += child.unknowns().length;
        }
        int[] found = new int[most];
        int count = 0;
        for (int k = part.first(); k < part.end(); k++) {
            found[count++] = k;
            for (int direction = 0; direction < Links.DIRECTIONS; direction++) {
                int other = stars.neighbour(order[k], direction);
                if (other >= 0 && rank[other] >= part.end()) {
                    found[count++] = rank[other];
                }
            }
        }
        for (Shape child : children) {
            for (int r = child.pivots(); r < child.unknowns().length; r++) {
                found[count++] = child.unknowns()[r];
            }
        }
        Arrays.sort(found, 0, count);
        int distinct = 0;
        for (int k = 0; k < count; k++) {
            if (k == 0 || found[k] != found[k - 1]) {
                found[distinct++] = found[k];
            }
        }
        return Arrays.copyOf(found, distinct);
    }

    private Fronts fronts(Shape root) {
        int[][] updates = new int[shapes.size()][];
        listUpdates(root, updates);
        Fronts fronts = new Fronts(
                shapes.stream().map(Shape::unknowns).toArray(int[][]::new),
                shapes.stream().map(this::links).toArray(int[][]::new),
                updates);
        place(root, wantedEntries, fronts);
        return fronts;
    }

    /**
     * {@code stack} is the first entry that no ancestor and no wanted panel takes in the compact layout. The solver refuses
     * a plan whose entries are too many for an int.
     */
    private void place(Shape shape, long stack, Fronts fronts) {
        int front = shape.number();
        long compact = shape.wanted() ? shape.amongWanted() : stack;
        compactEntries = Math.max(compactEntries, compact + shape.entries());
        fronts.pivots[front] = shape.pivots();
        fronts.firstChild[front] = shape.children().length == 0 ? Fronts.NONE : shape.children()[0].number();
        fronts.parent[front] = ancestors.isEmpty()
                ? Fronts.NONE
                : ancestors.get(ancestors.size() - 1).number();
        fronts.depth[front] = ancestors.size();
        fronts.reach[front] = reach(shape);
        fronts.stride[front] = shape.stride();
        fronts.whole[front] = (int) shape.whole();
        fronts.compact[front] = (int) compact;
        fronts.wanted[front] = shape.wanted();
        ancestors.add(shape);
        for (Shape child : shape.children()) {
            place(child, shape.wanted() ? stack : stack + shape.entries(), fronts);
        }
        ancestors.remove(ancestors.size() - 1);
    }

    private int reach(Shape shape) {
        int[] unknowns = shape.unknowns();
        if (unknowns.length == shape.pivots()) {
            return Fronts.NONE;
        }
        int depth = 0;
        while (ancestors.get(depth).part().first() > unknowns[unknowns.length - 1]) {
            depth++;
        }
        return depth;
    }

    private void listUpdates(Shape shape, int[][] updates) {
        updates[shape.number()] = updates(shape);
        ancestors.add(shape);
        for (Shape child : shape.children()) {
            listUpdates(child, updates);
        }
        ancestors.remove(ancestors.size() - 1);
    }

    private int[] updates(Shape shape) {
        int[] unknowns = shape.unknowns();
        int[] updates = new int[ancestors.size() * (3 + unknowns.length + Kernels.OVERRUN)];
        int count = 0;
        int first = shape.pivots();
        for (int depth = ancestors.size() - 1; first < unknowns.length; depth--) {
            Shape owner = ancestors.get(depth);
            int end = first;
            while (end < unknowns.length && unknowns[end] < owner.part().end()) {
                end++;
            }
            if (end > first) {
                updates[count++] = owner.number();
                updates[count++] = end - first;
                for (int r = first; r <= unknowns.length + Kernels.OVERRUN; r++) {
                    updates[count++] = r < unknowns.length
                            ? Arrays.binarySearch(owner.unknowns(), unknowns[r])
                            : owner.unknowns().length + Math.min(r - unknowns.length, 1);
                }
            }
            first = end;
        }
        return Arrays.copyOf(updates, count);
    }

    private int[] links(Shape shape) {
        int[] found = new int[4 * 2 * Links.DIRECTIONS * shape.pivots()];
        int count = 0;
        for (int j = 0; j < shape.pivots(); j++) {
            int node = order[shape.part().first() + j];
            for (int direction = 0; direction < Links.DIRECTIONS; direction++) {
                int other = links.neighbour(node, direction);
                if (other < 0 || stars.isCentre(other)) {
                    continue;
                }
                int row = rank[other] > rank[node]
                        ? Arrays.binarySearch(shape.unknowns(), rank[other])
                        : shape.unknowns().length + 1;
                for (int form : links.forms(node, direction)) {
                    found[count++] = j;
                    found[count++] = row;
                    found[count++] = links.anchor(node, direction);
                    found[count++] = form;
                }
            }
        }
        return Arrays.copyOf(found, count);
    }

    private static int[] hosts(Fronts fronts, Stars stars) {
        int[] hosts = new int[stars.firstRank() + stars.count() + 1];
        Arrays.fill(hosts, fronts.root());
        for (int front = 0; front <= fronts.root(); front++) {
            Arrays.fill(hosts, fronts.firstPivot(front), fronts.firstPivot(front) + fronts.pivots[front], front);
        }
        for (int spoke = 0; spoke < stars.ends().length; spoke++) {
            int centre = stars.firstRank() + spoke / Stars.SPOKES;
            hosts[centre] = Math.min(hosts[centre], hosts[stars.ends()[spoke]]);
        }
        return hosts;
    }

    private double[] leaks(int pivots) {
        double[] leaks = new double[pivots];
        boolean any = false;
        for (int k = 0; k < leaks.length; k++) {
            leaks[k] = system.leak()[order[k]];
            any |= leaks[k] != 0;
        }
        return any ? leaks : new double[0];
    }
}
