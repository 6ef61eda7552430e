package dev.tacit.prior.zoned;

import dev.tacit.api.Context;
import dev.tacit.api.Provider;
import dev.tacit.api.Setting;
import dev.tacit.api.Settings;
import dev.tacit.api.model.Field;
import dev.tacit.api.model.Inputs;
import dev.tacit.api.model.Prior;
import dev.tacit.api.model.PriorProvider;
import dev.tacit.spatial.MapLayer;
import dev.tacit.spatial.Raster;
import dev.tacit.spatial.ZoneMap;
import java.nio.file.Path;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.osgi.service.component.annotations.Component;

/** {@code [prior] type = "zoned"}. */
@Component(property = Provider.NAME + "=zoned")
public final class ZonedProvider implements PriorProvider {
    private static final int MAX_ZONES = 20_000;

    private static final Setting<List<Integer>> BLOCKS = Setting.integer("blocks", 1, MAX_ZONES)
            .map(side -> List.of(side, side))
            .or(Setting.integer("blocks", 1, MAX_ZONES)
                    .list()
                    .where("two such as [in x, in y]", both -> both.size() == 2))
            .optional()
            .help("Cuts the domain into equal blocks, numbered from the lower left with x running fastest.");
    private static final Setting<Path> ZONES = Setting.file("zones")
            .optional()
            .help("In place of blocks: a raster, GeoJSON or shapefile that marks each zone with a whole number.");
    private static final Setting<String> COLUMN = Setting.text("zone_column")
            .optional()
            .help("The polygons' attribute that holds the zone's number, if it is not \"zone\".");
    private static final Setting<List<Double>> MEAN =
            perZone(Setting.number("mean")).orElse(0).help("The mean of ln K: one for all zones, or one each.");
    private static final Setting<List<Double>> SD = perZone(Setting.positive("sd"))
            .orElse(1)
            .help("The standard deviation of ln K: one for all zones, or one each.");
    private static final Setting<String> REPORT = Setting.choice("report", "theta", "lnk", "k")
            .orElse("theta")
            .help("What the results give for each zone: its standard score, its ln K, or its K.");

    private static Setting<List<Double>> perZone(Setting<Double> one) {
        return one.map(List::of).or(one.list());
    }

    @Override
    public String description() {
        return "A field that is constant in blocks, or in the zones of a raster";
    }

    @Override
    public List<Setting<?>> settings() {
        return List.of(BLOCKS, ZONES, COLUMN, MEAN, SD, REPORT);
    }

    @Override
    public Prior create(Settings settings, Inputs inputs, Context context) {
        if (!(inputs instanceof Field field)) {
            throw settings.error(
                    BLOCKS,
                    "a \"zoned\" prior gives a field, but this model takes scalars. Use type = \"independent\"."
                            + " If the model can take fields too, list them in model.fields, and use \"joint\" for both.");
        }
        if (settings.has(BLOCKS) == settings.has(ZONES)) {
            throw settings.error(BLOCKS, "give either blocks, as in [8, 8], or a raster of zones.");
        }
        boolean drawn = settings.find(ZONES).filter(MapLayer::recognises).isPresent();
        if (settings.has(COLUMN) && !drawn) {
            throw settings.error(COLUMN, "only polygons have attributes. Remove this key.");
        }
        Zones zones = settings.has(BLOCKS)
                ? blocks(settings, field)
                : drawn ? drawn(settings, field, context) : mapped(settings, field);
        List<Long> labels = zones.labels();
        ZonedPrior prior = new ZonedPrior(
                zones, values(settings, MEAN, labels), values(settings, SD, labels), settings.get(REPORT));
        int[] zone = prior.zonesOf(field);
        BitSet used = new BitSet();
        IntStream.range(0, zone.length).filter(field::inside).forEach(point -> used.set(zone[point]));
        if (used.cardinality() < labels.size()) {
            context.warn(
                    (labels.size() - used.cardinality()) + " of the zones, such as " + labels.get(used.nextClearBit(0))
                            + ", hold no point of the model's grid, and so keep their prior.");
        }
        return prior;
    }

    private static Zones blocks(Settings settings, Field field) {
        List<Integer> counts = settings.get(BLOCKS);
        if (counts.get(0) * counts.get(1) > MAX_ZONES) {
            throw settings.error(BLOCKS, "that is more than the limit of " + MAX_ZONES + " zones. Use fewer blocks.");
        }
        return new Zones.Blocks(field.domain(), counts.get(0), counts.get(1));
    }

    private static Zones drawn(Settings settings, Field field, Context context) {
        ZoneMap map = new ZoneMap(settings.get(ZONES), settings.find(COLUMN), context::warn);
        if (map.zones().size() > MAX_ZONES) {
            throw settings.error(ZONES, "the map has more than the limit of " + MAX_ZONES + " zones. Merge some.");
        }
        map.fault(field).ifPresent(problem -> {
            throw settings.error(ZONES, problem);
        });
        return new Zones.Drawn(map, map.zones());
    }

    private static Zones mapped(Settings settings, Field field) {
        Raster raster = Raster.read(settings.get(ZONES));
        raster.shortfall(field).ifPresent(problem -> {
            throw settings.error(ZONES, problem);
        });
        try {
            return Zones.Mapped.of(raster, MAX_ZONES);
        } catch (IllegalArgumentException e) {
            throw settings.error(ZONES, String.valueOf(e.getMessage()));
        }
    }

    private static double[] values(Settings settings, Setting<List<Double>> setting, List<Long> labels) {
        List<Double> given = settings.get(setting);
        if (given.size() != 1 && given.size() != labels.size()) {
            throw settings.error(
                    setting,
                    "there are " + given.size() + " values for " + labels.size()
                            + " zones. Give one for all, or one for each in the order of their numbers.");
        }
        return IntStream.range(0, labels.size())
                .mapToDouble(k -> given.get(k % given.size()))
                .toArray();
    }
}
