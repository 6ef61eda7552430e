package dev.tacit.model.darcy;

import dev.tacit.api.Context;
import dev.tacit.api.Setting;
import dev.tacit.api.Settings;
import dev.tacit.api.model.Rectangle;
import dev.tacit.spatial.Polyline;
import dev.tacit.spatial.Surface;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * The site as the study states it, with no grid.
 *
 * @param experiments the wells that each experiment adds to {@code wells}, by name
 */
record Aquifer(
        Region region,
        boolean bilinear,
        double thickness,
        double anisotropy,
        List<Surface> sources,
        Boundaries boundaries,
        List<Well> wells,
        Map<String, List<Well>> experiments) {

    private static final int MAX_EXPERIMENTS = 1000;

    private static final Setting<Rectangle> DOMAIN = Setting.number("domain")
            .list()
            .where("four numbers, [x0, x1, y0, y1]", ends -> ends.size() == 4)
            .map(ends -> new Rectangle(ends.get(0), ends.get(1), ends.get(2), ends.get(3)))
            .optional()
            .help("The rectangle that the grid covers. By default the outline's, or else the unit square.");
    private static final Setting<Function<Context, Outline>> OUTLINE = Polyline.points("outline")
            .<Function<Context, Outline>>map(corners -> context -> Outline.Polygon.of(corners))
            .or(Setting.file("outline")
                    .<Function<Context, Outline>>map(file -> context -> Outline.read(file, context::warn)))
            .optional()
            .help("The aquifer's edge: a polygon, as points or a table with columns x and y, or a mask raster.");
    private static final Setting<String> ELEMENT = Setting.choice("element", "linear", "bilinear")
            .orElse("linear")
            .help("Linear triangles with K at the nodes, or bilinear cells with one K each, which suit zones.");
    private static final Setting<Double> THICKNESS = Setting.positive("thickness")
            .orElse(1)
            .help("The saturated thickness. Leave it at 1 for K to be the transmissivity.");
    private static final Setting<Double> ANISOTROPY =
            Setting.positive("anisotropy").orElse(1).help("K along y, over K along x. The field is K along x.");
    private static final Setting<Surface.Source> SOURCE =
            Surface.setting("source").optional().help("The right-hand side: inflow per area.");
    private static final Setting<Surface.Source> RECHARGE = Surface.setting("recharge")
            .optional()
            .help("Inflow per area, such as metres a second. It adds to the source.");
    private static final Setting<String> NAME =
            Setting.text("name").help("The name that readings give in their experiment column.");
    private static final Setting<List<Settings>> EXPERIMENTS = Setting.table("experiments", List.of(NAME, Well.WELLS))
            .list()
            .where("a list of at most " + MAX_EXPERIMENTS + " tables", items -> items.size() <= MAX_EXPERIMENTS)
            .orElse(List.of())
            .help("Pumping tests or plans. Each adds its wells to those that always run.");

    static final List<Setting<?>> SETTINGS = List.of(
            DOMAIN,
            OUTLINE,
            ELEMENT,
            THICKNESS,
            ANISOTROPY,
            SOURCE,
            RECHARGE,
            Boundaries.BOUNDARY,
            Boundaries.RIVERS,
            Well.WELLS.optional(),
            EXPERIMENTS);

    static Aquifer read(Settings settings, Context context) {
        Region region = region(settings, context);
        Map<String, List<Well>> experiments = new LinkedHashMap<>();
        for (Settings item : settings.get(EXPERIMENTS)) {
            if (experiments.put(item.get(NAME), item.get(Well.WELLS).load(region, context)) != null) {
                throw item.error(NAME, "two experiments are named \"" + item.get(NAME) + "\". Rename one.");
            }
        }
        return new Aquifer(
                region,
                settings.get(ELEMENT).equals("bilinear"),
                settings.get(THICKNESS),
                settings.get(ANISOTROPY),
                Stream.of(SOURCE, RECHARGE)
                        .filter(settings::has)
                        .map(key -> Surface.of(settings, key))
                        .toList(),
                new Boundaries(settings, context),
                settings.find(Well.WELLS)
                        .map(source -> source.load(region, context))
                        .orElse(List.of()),
                experiments);
    }

    private static Region region(Settings settings, Context context) {
        Optional<Rectangle> domain = settings.find(DOMAIN);
        try {
            Outline outline = settings.find(OUTLINE)
                    .map(source -> source.apply(context))
                    .orElseGet(() -> new Outline.Box(domain.orElse(new Rectangle(0, 1, 0, 1))));
            return new Region(domain.orElse(outline.bounds()), outline);
        } catch (IllegalArgumentException e) {
            throw settings.error(OUTLINE, String.valueOf(e.getMessage()));
        }
    }

    Element element(Mesh mesh) {
        double cx = thickness * mesh.hy / mesh.hx;
        double cy = thickness * anisotropy * mesh.hx / mesh.hy;
        return bilinear ? Element.Bilinear.of(cx, cy) : new Element.Linear(cx, cy);
    }

    List<Well> allWells() {
        return Stream.concat(wells.stream(), experiments.values().stream().flatMap(List::stream))
                .toList();
    }
}
