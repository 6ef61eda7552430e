package dev.tacit.solver.frontal;

import dev.tacit.api.solver.Diffusion;
import dev.tacit.solver.frontal.Front.Panel;
import dev.tacit.solver.frontal.NestedDissection.Part;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** The symbolic factorisation: finds each front's rows from the leaves up, and its place from the root down. */
final class SymbolicFactorization {
    private static final double[] NO_LEAKS = {};

    private final Diffusion system;
    private final Links links;
    private final int[] order;
    private final int[] rank;
    private final boolean[] wanted;
    private final List<Ancestor> ancestors = new ArrayList<>();
    private long wholeEntries;
    private long wantedEntries;
    private long compactEntries;

    /** Kept panels lie in the order of elimination, so that substitution streams through memory. */
    private record Shape(Part part, int[] unknowns, Shape[] children, boolean wanted, long whole, long amongWanted) {
        int pivots() {
            return part.end() - part.first();
        }

        /** Leaves a spare row. An odd number spreads a row over the sets of the cache. */
        int stride() {
            return (unknowns.length + 1) | 1;
        }

        long entries() {
            return (long) pivots() * stride() + Kernels.OVERRUN;
        }
    }

    private record Ancestor(Shape shape, Panel panel) {}

    private SymbolicFactorization(Diffusion system, Links links, int[] order, int[] wantedNodes) {
        this.system = system;
        this.links = links;
        this.order = order;
        rank = new int[system.nodes()];
        wanted = new boolean[system.nodes()];
        Arrays.fill(rank, -1);
        for (int k = 0; k < order.length; k++) {
            rank[order[k]] = k;
        }
        for (int node : wantedNodes) {
            wanted[node] = true;
        }
    }

    static EliminationPlan plan(Diffusion system, int[] wanted) {
        Links links = new Links(system);
        NestedDissection dissection = new NestedDissection(system);
        Part whole = dissection.dissect();
        SymbolicFactorization analysis = new SymbolicFactorization(system, links, dissection.order(), wanted);
        Shape shape = analysis.shape(whole);
        Front root = analysis.front(shape, analysis.wantedEntries);
        int[] wantedRanks = new int[wanted.length];
        for (int k = 0; k < wanted.length; k++) {
            wantedRanks[k] = analysis.rank[wanted[k]];
        }
        return new EliminationPlan(
                root,
                links.forms(),
                links.coefficients(),
                analysis.order,
                analysis.rank,
                wantedRanks,
                links.grounded(),
                analysis.wholeEntries,
                analysis.compactEntries,
                IntStream.range(0, system.nodes() + Kernels.OVERRUN).toArray());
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
        Shape shape = new Shape(part, unknowns(part, children), children, needed, wholeEntries, wantedEntries);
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
                int other = links.neighbour(order[k], direction);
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

    /** {@code stack} is the first entry that no ancestor and no wanted panel takes in the compact layout. */
    private Front front(Shape shape, long stack) {
        long compact = shape.wanted() ? shape.amongWanted() : stack;
        Panel panel = new Panel(shape.stride(), shape.whole(), compact, ancestors.size());
        compactEntries = Math.max(compactEntries, compact + shape.entries());
        List<Panel> targets = new ArrayList<>();
        int[] updates = updates(shape, targets);
        ancestors.add(new Ancestor(shape, panel));
        Front[] children = new Front[shape.children().length];
        for (int c = 0; c < children.length; c++) {
            children[c] = front(shape.children()[c], shape.wanted() ? stack : stack + shape.entries());
        }
        ancestors.remove(panel.depth());
        return new Front(
                shape.pivots(),
                shape.unknowns(),
                links(shape),
                leaks(shape.part()),
                panel,
                targets.toArray(new Panel[0]),
                updates,
                children,
                shape.wanted());
    }

    /** Also lists the panels that they go to. */
    private int[] updates(Shape shape, List<Panel> targets) {
        int[] unknowns = shape.unknowns();
        int[] updates = new int[ancestors.size() * (1 + unknowns.length + Kernels.OVERRUN)];
        int count = 0;
        int first = shape.pivots();
        for (int depth = ancestors.size() - 1; first < unknowns.length; depth--) {
            Shape owner = ancestors.get(depth).shape();
            int end = first;
            while (end < unknowns.length && unknowns[end] < owner.part().end()) {
                end++;
            }
            if (end > first) {
                targets.add(ancestors.get(depth).panel());
                updates[count++] = end - first;
                for (int r = first; r < unknowns.length + Kernels.OVERRUN; r++) {
                    updates[count++] = r < unknowns.length
                            ? Arrays.binarySearch(owner.unknowns(), unknowns[r])
                            : owner.unknowns().length;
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
                if (other < 0) {
                    continue;
                }
                int row = rank[other] > rank[node]
                        ? Arrays.binarySearch(shape.unknowns(), rank[other])
                        : shape.unknowns().length;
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

    private double[] leaks(Part part) {
        double[] leaks = new double[part.end() - part.first()];
        boolean any = false;
        for (int k = 0; k < leaks.length; k++) {
            leaks[k] = system.leak()[order[part.first() + k]];
            any |= leaks[k] != 0;
        }
        return any ? leaks : NO_LEAKS;
    }
}
