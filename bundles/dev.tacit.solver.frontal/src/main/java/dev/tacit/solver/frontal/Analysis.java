package dev.tacit.solver.frontal;

import dev.tacit.api.solver.Diffusion;
import dev.tacit.solver.frontal.Dissection.Part;
import java.util.Arrays;

/** The symbolic factorisation: turns a dissection into a tree of fronts. */
final class Analysis {
    private static final double[] NO_LEAKS = {};
    private static final Front[] NO_CHILDREN = {};

    private final Diffusion system;
    private final Links links;
    private final int[] order;

    /** Each node's place in the order of elimination, or -1 for a fixed node. */
    private final int[] rank;

    /** Each node's row in the last front that took it in. */
    private final int[] row;

    private final boolean[] wanted;
    private long panels;
    private long wantedPanels;

    private Analysis(Diffusion system, Links links, int[] order, int[] wantedNodes) {
        this.system = system;
        this.links = links;
        this.order = order;
        rank = new int[system.nodes()];
        row = new int[system.nodes()];
        wanted = new boolean[system.nodes()];
        Arrays.fill(rank, -1);
        for (int k = 0; k < order.length; k++) {
            rank[order[k]] = k;
        }
        for (int node : wantedNodes) {
            wanted[node] = true;
        }
    }

    static Plan plan(Diffusion system, int[] wanted) {
        Links links = new Links(system);
        Dissection dissection = new Dissection(system);
        Part whole = dissection.dissect();
        Analysis analysis = new Analysis(system, links, dissection.order(), wanted);
        Front root = analysis.front(whole);
        return new Plan(
                root,
                links.forms(),
                links.coefficients(),
                system.unknown().clone(),
                wanted.clone(),
                links.grounded(),
                analysis.panels,
                analysis.wantedPanels);
    }

    private Front front(Part part) {
        Front[] children = part.children().isEmpty()
                ? NO_CHILDREN
                : new Front[part.children().size()];
        boolean needed = false;
        for (int c = 0; c < children.length; c++) {
            children[c] = front(part.children().get(c));
            needed |= children[c].wantedPanel() >= 0;
        }
        int pivots = part.end() - part.first();
        int[] nodes = nodes(part, children);
        for (int r = 0; r < nodes.length; r++) {
            row[nodes[r]] = r;
            needed |= r < pivots && wanted[nodes[r]];
        }
        for (Front child : children) {
            for (int r = 0; r < child.rowsInParent().length; r++) {
                child.rowsInParent()[r] = row[child.nodes()[child.pivots() + r]];
            }
        }
        int[] rowsInParent = new int[nodes.length - pivots];
        Front front = new Front(
                pivots, nodes, rowsInParent, links(part), leaks(part), children, panels, needed ? wantedPanels : -1);
        panels += front.panelEntries();
        wantedPanels += needed ? front.panelEntries() : 0;
        return front;
    }

    /** The pivots, then every later node that they or the children's rims touch, in the order of elimination. */
    private int[] nodes(Part part, Front[] children) {
        int most = (part.end() - part.first()) * (1 + Links.DIRECTIONS);
        for (Front child : children) {
            most += child.size();
        }
        int[] ranks = new int[most];
        int count = 0;
        for (int k = part.first(); k < part.end(); k++) {
            ranks[count++] = k;
            for (int direction = 0; direction < Links.DIRECTIONS; direction++) {
                int other = links.neighbour(order[k], direction);
                if (other >= 0 && rank[other] >= part.end()) {
                    ranks[count++] = rank[other];
                }
            }
        }
        for (Front child : children) {
            for (int r = child.pivots(); r < child.size(); r++) {
                ranks[count++] = rank[child.nodes()[r]];
            }
        }
        Arrays.sort(ranks, 0, count);
        int[] nodes = new int[count];
        int distinct = 0;
        for (int k = 0; k < count; k++) {
            if (k == 0 || ranks[k] != ranks[k - 1]) {
                nodes[distinct++] = order[ranks[k]];
            }
        }
        return Arrays.copyOf(nodes, distinct);
    }

    /** A link is assembled once, where the first of its ends is eliminated. */
    private int[] links(Part part) {
        int[] found = new int[4 * Links.DIRECTIONS * (part.end() - part.first())];
        int count = 0;
        for (int k = part.first(); k < part.end(); k++) {
            for (int direction = 0; direction < Links.DIRECTIONS; direction++) {
                int other = links.neighbour(order[k], direction);
                if (other >= 0 && (rank[other] < 0 || rank[other] > k)) {
                    found[count++] = k - part.first();
                    found[count++] = rank[other] < 0 ? -1 : row[other];
                    found[count++] = links.anchor(order[k], direction);
                    found[count++] = links.form(order[k], direction);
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
