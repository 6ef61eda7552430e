package dev.tacit.model.darcy;

import dev.tacit.api.model.Rectangle;
import dev.tacit.spatial.CoordinateText;
import dev.tacit.spatial.Polyline;
import dev.tacit.spatial.Surface;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The boundaries and rivers on one mesh, lumped at its nodes. */
final class BoundaryNodes {
    /** The node's head is held along this much of a boundary. */
    record Held(List<String> names, int node, double length, double head) {}

    /** The node takes in flux + conductance (head - p). */
    record Open(List<String> names, int node, double flux, double conductance, double head) {}

    final List<Held> held = new ArrayList<>();
    final List<Open> open = new ArrayList<>();
    private final Mesh mesh;

    BoundaryNodes(Boundaries boundaries, Mesh mesh, Element element) {
        this.mesh = mesh;
        for (Mesh.Edge edge : mesh.edges()) {
            Optional<Boundaries.Stretch> given = boundaries.stretch(edge);
            List<String> names =
                    given.map(stretch -> List.of(stretch.name())).orElseGet(() -> boundaries.restNames(edge));
            BoundaryCondition condition =
                    given.map(Boundaries.Stretch::condition).orElse(boundaries.rest());
            for (int node : new int[] {edge.first(), edge.second()}) {
                add(names, condition, node, edge.length() / 2, mesh.nodeX(node), mesh.nodeY(node));
            }
        }
        for (Boundaries.River river : boundaries.rivers()) {
            int before = open.size();
            for (Polyline line : river.lines()) {
                for (int s = 0; s < line.segments(); s++) {
                    addReach(river, line, s, element);
                }
            }
            if (open.size() == before) {
                throw river.error()
                        .apply("the river never touches the aquifer, which has "
                                + CoordinateText.extent(mesh.region.domain())
                                + ". Give its course in those coordinates.");
            }
        }
    }

    /** Those that are held, and those beyond a leaky bed. */
    DoubleStream heads() {
        return DoubleStream.concat(
                held.stream().mapToDouble(Held::head),
                open.stream().filter(contact -> contact.conductance > 0).mapToDouble(Open::head));
    }

    /** The middle of the given heads. Heads are solved for above it, so that a high site loses no digits. */
    double datum() {
        DoubleSummaryStatistics heads = heads().summaryStatistics();
        return heads.getCount() == 0 ? 0 : (heads.getMin() + heads.getMax()) / 2;
    }

    private void add(List<String> names, BoundaryCondition condition, int node, double length, double x, double y) {
        if (condition instanceof BoundaryCondition.Fixed fixed) {
            // An edge that lies across the true outline has no length, but holds its nodes all the same.
            held.add(new Held(names, node, Math.max(length, 1e-9 * mesh.diagonal()), value(fixed.head(), x, y)));
        } else if (condition instanceof BoundaryCondition.Flux flux) {
            open.add(new Open(names, node, length * value(flux.flux(), x, y), 0, 0));
        } else if (condition instanceof BoundaryCondition.Leaky leaky) {
            double conductance = value(leaky.conductance(), x, y);
            if (conductance < 0) {
                throw leaky.conductance()
                        .error("it is negative at " + CoordinateText.point(x, y) + ". Make it 0 or more.");
            }
            open.add(new Open(names, node, 0, length * conductance, value(leaky.head(), x, y)));
        }
    }

    private double value(Surface surface, double x, double y) {
        surface.requireData(x, y, mesh.diagonal());
        return surface.at(x, y);
    }

    /** Cuts a segment at the grid lines, and spreads each piece over its cell's nodes. */
    private void addReach(Boundaries.River river, Polyline line, int s, Element element) {
        Rectangle domain = mesh.region.domain();
        double[] cuts = Stream.of(
                        DoubleStream.of(0, 1),
                        cuts((line.x()[s] - domain.x0()) / mesh.hx, (line.x()[s + 1] - domain.x0()) / mesh.hx, mesh.nx),
                        cuts((line.y()[s] - domain.y0()) / mesh.hy, (line.y()[s + 1] - domain.y0()) / mesh.hy, mesh.ny))
                .flatMapToDouble(Function.identity())
                .sorted()
                .toArray();
        for (int n = 1; n < cuts.length; n++) {
            double t = (cuts[n - 1] + cuts[n]) / 2;
            double x = line.x()[s] + t * (line.x()[s + 1] - line.x()[s]);
            double y = line.y()[s] + t * (line.y()[s + 1] - line.y()[s]);
            double length = (cuts[n] - cuts[n - 1]) * line.length(s);
            // A river that follows the outline must not vanish wherever it strays a little outside.
            boolean near = mesh.region.inDomain(x, y) && mesh.region.outline().covers(x, y, mesh.diagonal() / 2);
            if (length > 0 && near) {
                Mesh.Place place = mesh.locate(x, y);
                double[] shape = element.shape(place.u(), place.v());
                for (int corner = 0; corner < 4; corner++) {
                    add(
                            List.of(river.name()),
                            river.condition(),
                            mesh.node(place.cell(), corner),
                            length * shape[corner],
                            x,
                            y);
                }
            }
        }
    }

    /** How far along, from 0 to 1, a coordinate in cells passes each grid line. */
    private static DoubleStream cuts(double from, double to, int cells) {
        return IntStream.rangeClosed((int) Math.max(0, Math.min(from, to)), (int) Math.min(cells, Math.max(from, to)))
                .mapToDouble(line -> (line - from) / (to - from))
                .filter(t -> t > 0 && t < 1);
    }
}
