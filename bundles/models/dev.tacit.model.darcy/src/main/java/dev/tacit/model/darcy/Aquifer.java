package dev.tacit.model.darcy;

import dev.tacit.api.Context;
import dev.tacit.api.InputException;
import dev.tacit.api.Setting;
import dev.tacit.api.Settings;
import dev.tacit.api.model.Rectangle;
import dev.tacit.spatial.CoordinateText;
import dev.tacit.spatial.Degrees;
import dev.tacit.spatial.Polygons;
import dev.tacit.spatial.Polyline;
import dev.tacit.spatial.Surface;
import java.util.ArrayList;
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
    private static final Setting<OutlineSource> OUTLINE = Polyline.points("outline")
            .<OutlineSource>map(corners -> (error, context) -> Outline.Polygon.of(Polygons.of(corners, error)))
            .or(Setting.file("outline")
                    .<OutlineSource>map(file -> (error, context) -> Outline.read(file, context::warn)))
            .optional()
            .help("The aquifer's edge: points, a table with columns x and y, GeoJSON, a shapefile, or a mask raster.");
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

    private interface OutlineSource {
        Outline load(Function<String, InputException> error, Context context);
    }

    static Aquifer read(Settings settings, Context context) {
        Region region = region(settings, context);
        if (Degrees.likely(region.domain())) {
            context.warn(
                    "The domain has " + CoordinateText.extent(region.domain())
                            + ", which looks like degrees of longitude and latitude. The model takes them for lengths. If they are degrees, project the site to metres first.");
        }
        Map<String, List<Well>> experiments = new LinkedHashMap<>();
        for (Settings item : settings.get(EXPERIMENTS)) {
            String name = item.get(NAME);
            List<Well> own = new ArrayList<>();
            item.get(Well.WELLS).load(region, context).forEach((experiment, wells) -> {
                if (!experiment.isEmpty() && !experiment.equals(name)) {
                    throw item.error(
                            Well.WELLS,
                            "the column \"experiment\" says \"" + experiment + "\", but these are the wells of \""
                                    + name + "\". Give a table of several experiments as model.wells.");
                }
                own.addAll(wells);
            });
            if (experiments.put(name, own) != null) {
                throw item.error(NAME, "two experiments are named \"" + name + "\". Rename one.");
            }
        }
        List<Well> always = new ArrayList<>();
        settings.find(Well.WELLS)
                .map(source -> source.load(region, context))
                .orElse(Map.of())
                .forEach((name, wells) -> {
                    if (!experiments.containsKey(name)
                            && experiments.keySet().stream().anyMatch(name::equalsIgnoreCase)) {
                        throw settings.error(
                                Well.WELLS,
                                "the experiment \"" + name + "\" differs from another only in case. Spell them alike.");
                    }
                    (name.isEmpty() ? always : experiments.computeIfAbsent(name, unused -> new ArrayList<>()))
                            .addAll(wells);
                    if (experiments.size() > MAX_EXPERIMENTS) {
                        throw settings.error(
                                Well.WELLS,
                                "that is more than the limit of " + MAX_EXPERIMENTS + " experiments. Use fewer.");
                    }
                });
        Well.warnOfRepeats(always, context);
        experiments.values().forEach(wells -> Well.warnOfRepeats(wells, context));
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
                always,
                experiments);
    }

    private static Region region(Settings settings, Context context) {
        Optional<Rectangle> domain = settings.find(DOMAIN);
        try {
            Outline outline = settings.find(OUTLINE)
                    .map(source -> source.load(problem -> settings.error(OUTLINE, problem), context))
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
