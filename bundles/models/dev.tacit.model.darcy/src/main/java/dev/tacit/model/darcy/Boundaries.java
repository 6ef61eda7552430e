package dev.tacit.model.darcy;

import dev.tacit.api.Context;
import dev.tacit.api.InputException;
import dev.tacit.api.Setting;
import dev.tacit.api.Settings;
import dev.tacit.spatial.Course;
import dev.tacit.spatial.Polyline;
import dev.tacit.spatial.Surface;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** The conditions round the aquifer, and its rivers. Each has a name, by which its flow can be asked for. */
final class Boundaries {
    static final List<String> SIDES = List.of("left", "right", "bottom", "top");

    private static final List<Setting<?>> CONDITION =
            List.of(BoundaryCondition.HEAD, BoundaryCondition.FLUX, BoundaryCondition.CONDUCTANCE);
    private static final Setting<String> NAME =
            Setting.text("name").help("The name by which a forecast asks for its flow.");
    private static final Setting<Surface.Source> WHERE =
            Surface.setting("where").help("The stretch of the outline on which this is not 0, as in \"x < 500100\".");
    private static final Setting<Course.Source> LINE = Course.setting("line")
            .help("The river's course: points, a table with columns x and y, GeoJSON or a shapefile.");
    private static final Setting<List<Settings>> PARTS = Setting.table(
                    "parts",
                    List.of(NAME, WHERE, BoundaryCondition.HEAD, BoundaryCondition.FLUX, BoundaryCondition.CONDUCTANCE))
            .list()
            .orElse(List.of())
            .help("Named stretches of the outline. The first that fits an edge wins, also over a side.");
    private static final Setting<Settings> REST =
            Setting.table("rest", CONDITION).orElse(Map.of("head", 0)).help("Every edge that has no other condition.");

    static final Setting<Settings> BOUNDARY = Setting.table(
                    "boundary", List.of(side("left"), side("right"), side("bottom"), side("top"), PARTS, REST))
            .orElse(Map.of())
            .help("The conditions round the aquifer. The default is head 0.");
    static final Setting<List<Settings>> RIVERS = Setting.table(
                    "rivers", List.of(NAME, LINE, BoundaryCondition.HEAD, BoundaryCondition.CONDUCTANCE))
            .list()
            .orElse(List.of())
            .help("Leaky lines, which may run anywhere.");

    /** {@code error} reports a fault where the study gave the stretch. */
    record Stretch(
            String name,
            BoundaryCondition condition,
            Predicate<Mesh.Edge> fits,
            Function<String, InputException> error) {}

    record River(
            String name,
            List<Polyline> lines,
            BoundaryCondition.Leaky condition,
            Function<String, InputException> error) {}

    private final List<Stretch> stretches = new ArrayList<>();
    private final List<River> rivers = new ArrayList<>();
    private final Set<String> names = new LinkedHashSet<>(SIDES);
    private final Settings table;
    private final BoundaryCondition rest;

    Boundaries(Settings model, Context context) {
        table = model.get(BOUNDARY);
        names.add(REST.key());
        rest = BoundaryCondition.of(table.get(REST));
        for (Settings part : table.get(PARTS)) {
            Surface where = Surface.of(part, WHERE);
            stretches.add(new Stretch(
                    newName(part),
                    BoundaryCondition.of(part),
                    edge -> where.at(edge.x(), edge.y()) != 0,
                    where::error));
        }
        for (String name : SIDES) {
            table.find(side(name))
                    .ifPresent(given -> stretches.add(new Stretch(
                            name,
                            BoundaryCondition.of(given),
                            edge -> edge.side().equals(Optional.of(name)),
                            problem -> table.error(side(name), problem))));
        }
        for (Settings river : model.get(RIVERS)) {
            BoundaryCondition.Leaky bed = new BoundaryCondition.Leaky(
                    Surface.of(river, BoundaryCondition.HEAD), Surface.of(river, BoundaryCondition.CONDUCTANCE));
            Function<String, InputException> error = problem -> river.error(LINE, problem);
            rivers.add(new River(newName(river), river.get(LINE).load(error, context::warn), bed, error));
        }
    }

    private static Setting<Settings> side(String name) {
        return Setting.table(name, CONDITION).optional().help("The condition on the " + name + " side of the domain.");
    }

    private String newName(Settings item) {
        if (!names.add(item.get(NAME))) {
            throw item.error(
                    NAME, "\"" + item.get(NAME) + "\" already names a boundary or a river. Choose another name.");
        }
        return item.get(NAME);
    }

    /** The stretch that the study gave for the edge, if any. */
    Optional<Stretch> stretch(Mesh.Edge edge) {
        return stretches.stream().filter(stretch -> stretch.fits.test(edge)).findFirst();
    }

    BoundaryCondition rest() {
        return rest;
    }

    /** An edge of the rest answers to that name, and also to the name of its side. */
    List<String> restNames(Mesh.Edge edge) {
        return Stream.concat(Stream.of(REST.key()), edge.side().stream()).toList();
    }

    List<River> rivers() {
        return rivers;
    }

    Set<String> names() {
        return names;
    }

    /** Refuses a stretch that no edge takes, and warns where the default head of 0 stands beside other heads. */
    void check(Mesh mesh, boolean otherHeads, Context context) {
        Set<String> used = new HashSet<>();
        Set<String> defaulted = new TreeSet<>();
        for (Mesh.Edge edge : mesh.edges()) {
            stretch(edge)
                    .ifPresentOrElse(
                            s -> used.add(s.name),
                            () -> defaulted.add(edge.side().orElse("outline")));
        }
        for (Stretch stretch : stretches) {
            if (!used.contains(stretch.name)) {
                throw stretch.error.apply("no edge of the aquifer takes the condition \"" + stretch.name
                        + "\". Check that the outline reaches it and that no part covers it, or use more cells.");
            }
        }
        if (!table.has(REST) && !defaulted.isEmpty() && otherHeads) {
            context.warn("The head is held at 0 where the study gives no condition: " + String.join(", ", defaulted)
                    + ". For no flow there, add rest = { flux = 0 } under [model.boundary].");
        }
    }
}
