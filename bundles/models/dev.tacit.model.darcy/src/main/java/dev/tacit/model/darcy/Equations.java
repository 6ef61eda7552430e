package dev.tacit.model.darcy;

import dev.tacit.api.solver.Diffusion;
import dev.tacit.api.solver.Stencil;
import dev.tacit.spatial.CoordinateText;
import dev.tacit.spatial.Surface;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The aquifer on one mesh: (A(kappa) + leak) p = sources at the unknown nodes, with p measured from a datum. The solver
 * holds the other nodes at 0, so their heads enter through the load.
 */
final class Equations {
    final Mesh mesh;
    final Element element;
    final BoundaryNodes contacts;
    final Diffusion system;
    final double datum;

    /** The head above the datum at each held node, and 0 at the rest. */
    final double[] heldHead;

    /** The inflow at each node that depends on neither kappa nor p. */
    final double[] sources;

    private final double[] load;
    private final int[] heldNodes;
    private final Link[] lifts;

    /** Node {@code from} loses weight kappa[coefficient] (p[from] - p[to]). */
    record Link(int from, int to, int coefficient, double weight) {}

    /** The mesh has nothing to solve for. */
    static final class TooCoarse extends IllegalArgumentException {
        private static final long serialVersionUID = 1L;

        TooCoarse(String message) {
            super(message);
        }
    }

    private Equations(Aquifer aquifer, Mesh mesh) {
        this.mesh = mesh;
        element = aquifer.element(mesh);
        contacts = new BoundaryNodes(aquifer.boundaries(), mesh, element);
        datum = contacts.datum();
        double[] areas = mesh.areas();
        sources = wellLoad(aquifer.wells());
        aquifer.sources().forEach(source -> addSource(source, areas));
        double[] leak = new double[areas.length];
        for (BoundaryNodes.Open contact : contacts.open) {
            sources[contact.node()] += contact.flux() + contact.conductance() * (contact.head() - datum);
            leak[contact.node()] += contact.conductance();
        }
        heldHead = new double[areas.length];
        double[] lengths = heldLengths();
        contacts.held.forEach(
                held -> heldHead[held.node()] += held.length() / lengths[held.node()] * (held.head() - datum));
        boolean[] unknown = new boolean[areas.length];
        for (int node = 0; node < unknown.length; node++) {
            unknown[node] = areas[node] > 0 && lengths[node] == 0;
        }
        system = new Diffusion(mesh.nx, mesh.ny, element.stencil(), mesh.active, unknown, leak);
        load = onUnknowns(sources.clone());
        heldNodes = IntStream.range(0, heldHead.length)
                .filter(node -> heldHead[node] != 0)
                .toArray();
        lifts = Arrays.stream(heldNodes)
                .mapToObj(this::links)
                .flatMap(List::stream)
                .filter(link -> unknown[link.to])
                .toArray(Link[]::new);
    }

    /** @throws IllegalArgumentException with the cause and the cure, if the head is not determined */
    static Equations of(Aquifer aquifer, Mesh mesh) {
        if (mesh.activeCells().findAny().isEmpty()) {
            throw new TooCoarse(
                    "no cell has its centre within the outline. Check that the outline lies in the domain, which has "
                            + CoordinateText.extent(mesh.region.domain()) + ", or use more cells.");
        }
        Equations equations = new Equations(aquifer, mesh);
        if (IntStream.range(0, mesh.nodes()).noneMatch(node -> equations.system.unknown()[node])) {
            throw new TooCoarse("every node of this grid is on a boundary of fixed head. Use more cells.");
        }
        equations.requireAnchors();
        return equations;
    }

    /** Whether the head is level, whatever kappa is. */
    boolean still(Aquifer aquifer) {
        return lifts.length == 0
                && aquifer.experiments().isEmpty()
                && Arrays.stream(load).allMatch(value -> value == 0);
    }

    /** The load of the aquifer as it always is. It may be shared. */
    double[] load(double[] kappa) {
        double[] lifted = lifts.length == 0 ? load : load.clone();
        for (Link link : lifts) {
            lifted[link.to] += link.weight * kappa[link.coefficient] * heldHead[link.from];
        }
        return lifted;
    }

    /** A solution for {@link #load}, with the held heads put in. */
    double[] withHeldHeads(double[] solution) {
        double[] p = heldNodes.length == 0 ? solution : solution.clone();
        for (int node : heldNodes) {
            p[node] = heldHead[node];
        }
        return p;
    }

    double[] wellLoad(List<Well> wells) {
        double[] inflow = new double[mesh.nodes()];
        for (Well well : wells) {
            Mesh.Place place = mesh.locate(well.x(), well.y());
            double[] shape = element.shape(place.u(), place.v());
            for (int corner = 0; corner < 4; corner++) {
                inflow[mesh.node(place.cell(), corner)] += well.rate() * shape[corner];
            }
        }
        return inflow;
    }

    /** Clears the nodes that have no equation. */
    double[] onUnknowns(double[] values) {
        for (int node = 0; node < values.length; node++) {
            values[node] = system.unknown()[node] ? values[node] : 0;
        }
        return values;
    }

    /** How much boundary holds each node. */
    double[] heldLengths() {
        double[] lengths = new double[mesh.nodes()];
        contacts.held.forEach(held -> lengths[held.node()] += held.length());
        return lengths;
    }

    /** The node's row of A(kappa). */
    List<Link> links(int node) {
        List<Link> links = new ArrayList<>();
        for (int corner = 0; corner < 4; corner++) {
            int i = node % (mesh.nx + 1) - (corner & 1);
            int j = node / (mesh.nx + 1) - (corner >> 1);
            if (mesh.isActive(i, j)) {
                addLinks(i + j * mesh.nx, corner, links);
            }
        }
        return links;
    }

    private void addLinks(int cell, int corner, List<Link> links) {
        for (int pair = 0; pair < Stencil.PAIRS; pair++) {
            boolean touches = Stencil.first(pair) == corner || Stencil.second(pair) == corner;
            int other = Stencil.first(pair) + Stencil.second(pair) - corner;
            double[] weights = system.stencil().weights()[pair];
            for (int k = 0; touches && k < weights.length; k++) {
                if (weights[k] != 0) {
                    int coefficient = system.stencil().nodal() ? mesh.node(cell, k) : cell;
                    links.add(new Link(mesh.node(cell, corner), mesh.node(cell, other), coefficient, weights[k]));
                }
            }
        }
    }

    private void addSource(Surface source, double[] areas) {
        for (int node = 0; node < areas.length; node++) {
            if (areas[node] > 0) {
                source.requireData(mesh.nodeX(node), mesh.nodeY(node), mesh.diagonal());
                sources[node] += areas[node] * source.at(mesh.nodeX(node), mesh.nodeY(node));
            }
        }
    }

    /** Each connected piece needs a held or a leaky node, or any constant could be added to its heads. */
    private void requireAnchors() {
        int[] queue = new int[mesh.nodes()];
        boolean[] reached = new boolean[queue.length];
        int end = 0;
        for (int node = 0; node < queue.length; node++) {
            reached[node] = !system.unknown()[node] || system.leak()[node] > 0;
            if (reached[node]) {
                queue[end++] = node;
            }
        }
        for (int next = 0; next < end; next++) {
            for (int corner = 0; corner < 4; corner++) {
                int i = queue[next] % (mesh.nx + 1) - (corner & 1);
                int j = queue[next] / (mesh.nx + 1) - (corner >> 1);
                for (int other = 0; other < 4 && mesh.isActive(i, j); other++) {
                    int node = mesh.node(i + j * mesh.nx, other);
                    if (!reached[node]) {
                        reached[node] = true;
                        queue[end++] = node;
                    }
                }
            }
        }
        for (int node = 0; node < reached.length; node++) {
            if (!reached[node]) {
                boolean none =
                        contacts.held.isEmpty() && Arrays.stream(system.leak()).allMatch(leak -> leak == 0);
                String where = none
                        ? "the site"
                        : "the separate piece of aquifer at "
                                + CoordinateText.point(mesh.nodeX(node), mesh.nodeY(node));
                throw new IllegalArgumentException(
                        where + " has no fixed head and no leaky boundary, so nothing sets its"
                                + " water level: any constant could be added to the heads. Give some boundary a head, or add a river"
                                + (none ? "." : ", or use more cells if the piece should be joined to the rest."));
            }
        }
    }
}
