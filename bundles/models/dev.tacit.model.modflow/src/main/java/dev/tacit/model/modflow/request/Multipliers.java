package dev.tacit.model.modflow.request;

import dev.tacit.api.Setting;
import dev.tacit.api.Settings;
import dev.tacit.api.model.Field;
import dev.tacit.api.model.Inputs;
import dev.tacit.api.model.JointInputs;
import dev.tacit.api.model.Rectangle;
import dev.tacit.api.model.Scalars;
import dev.tacit.io.TextFile;
import dev.tacit.model.modflow.input.CellGrid;
import dev.tacit.model.modflow.input.FlowModel;
import dev.tacit.model.modflow.input.ModelPackage;
import dev.tacit.model.modflow.input.StressRow;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A study's factors and fields. The model's input is the factors, then each field's values in turn. */
public final class Multipliers {
    private static final Setting<String> NAME = Setting.text("name")
            .where("a name of letters, digits, _ and -", name -> name.matches("[\\p{L}\\p{N}_][\\p{L}\\p{N}_-]*"))
            .help("What the prior and the results call it.");
    private static final Setting<FlowProperty> PROPERTY = Setting.choice(
                    "property",
                    Stream.of(FlowProperty.values()).map(FlowProperty::key).toArray(String[]::new))
            .map(key -> FlowProperty.valueOf(key.toUpperCase(Locale.ROOT)))
            .help("What it multiplies.");
    private static final Setting<String> PACKAGE = Setting.text("package")
            .optional()
            .help(
                    "For conductance and rate, the package's name in the name file. Recharge takes all of its packages without it.");
    private static final Setting<List<Integer>> LAYERS = Setting.integer("layers", 1, CellGrid.MAX_CELLS)
            .list()
            .optional()
            .help("The layers that it acts on, counted from 1. All by default.");
    private static final List<Setting<?>> MEMBERS = List.of(NAME, PROPERTY, PACKAGE, LAYERS);

    public static final Setting<List<Settings>> FIELDS = Setting.table("fields", MEMBERS)
            .list()
            .orElse(List.of())
            .help("Fields: the file's values are multiplied by exp(field), which is the same in each of its layers.");
    public static final Setting<List<Settings>> FACTORS =
            Setting.table("factors", MEMBERS).list().orElse(List.of()).help("Scalars that multiply the file's values.");

    private final FlowModel model;
    private final List<Multiplier> all = new ArrayList<>();
    private final List<Field> fields = new ArrayList<>();
    private int size;

    Multipliers(Settings settings, FlowModel model) {
        this.model = model;
        settings.get(FACTORS).forEach(entry -> add(entry, false));
        settings.get(FIELDS).forEach(entry -> add(entry, true));
        if (all.isEmpty()) {
            throw settings.error(
                    FACTORS,
                    "there is nothing to estimate. Add fields or factors, such as factors = [{ name = \"k\", property = \"k\" }].");
        }
    }

    public List<Multiplier> all() {
        return Collections.unmodifiableList(all);
    }

    /** Those that act on this property of this package. */
    public List<Multiplier> on(FlowProperty property, ModelPackage source) {
        return all.stream()
                .filter(one -> one.property() == property && one.packages().contains(source.name()))
                .toList();
    }

    /** The product of these at a cell. */
    public double scale(List<Multiplier> acting, int cell, double[] input) {
        int columns = model.grid().columns();
        double product = 1;
        for (Multiplier one : acting) {
            int index = one.inputAt(cell / columns, cell % columns);
            product *= index < 0 ? 1 : one.scale(input[index]);
        }
        return product;
    }

    /** The input that leaves the simulation as it is. */
    public double[] neutral() {
        double[] input = new double[size];
        all.stream().filter(one -> !one.isField()).forEach(one -> input[one.offset()] = 1);
        return input;
    }

    /** @throws IllegalArgumentException if a factor gives its property no meaning, which fails the point */
    public void check(double[] input) {
        for (Multiplier one : all) {
            if (!one.isField() && !one.property().isSigned() && input[one.offset()] < 0) {
                throw new IllegalArgumentException("the factor " + one.name() + " is negative, which "
                        + one.property().key() + " cannot be. A log-normal prior avoids this");
            }
        }
    }

    public Inputs inputs() {
        String[] factors =
                all.stream().filter(one -> !one.isField()).map(Multiplier::name).toArray(String[]::new);
        if (fields.isEmpty()) {
            return Scalars.named(factors);
        }
        return factors.length == 0 ? JointInputs.of(fields) : JointInputs.of(Scalars.named(factors), fields);
    }

    private void add(Settings entry, boolean field) {
        String name = entry.get(NAME);
        if (all.stream().anyMatch(other -> other.name().equals(name))) {
            throw entry.error(NAME, "\"" + name + "\" names another field or factor too. Rename one.");
        }
        List<ModelPackage> packages = packages(entry);
        FlowProperty property =
                FlowProperty.RECHARGE.isIn(packages.get(0)) ? FlowProperty.RECHARGE : entry.get(PROPERTY);
        BitSet layers = layers(entry, packages);
        requireEffect(entry, property, packages.get(0), layers);
        int[] points = field ? addField(entry, layers) : new int[0];
        all.add(new Multiplier(
                name,
                property,
                packages.stream().map(ModelPackage::name).collect(Collectors.toSet()),
                layers,
                size,
                points));
        size += field ? fields.get(fields.size() - 1).size() : 1;
    }

    private List<ModelPackage> packages(Settings entry) {
        FlowProperty property = entry.get(PROPERTY);
        List<ModelPackage> able =
                model.packages().stream().filter(property::isIn).toList();
        if (able.isEmpty()) {
            throw entry.error(
                    PROPERTY, "the model has no package with " + property.key() + ". Choose another property.");
        }
        if (entry.has(PACKAGE)) {
            return List.of(PackageNames.pick(
                    entry.get(PACKAGE), able, "with " + property.key(), problem -> entry.error(PACKAGE, problem)));
        }
        if (able.size() > 1 && property != FlowProperty.RECHARGE) {
            throw entry.error(
                    PACKAGE,
                    "several packages have a " + property.key() + ". Name one of: " + PackageNames.listed(able) + ".");
        }
        return able;
    }

    private BitSet layers(Settings entry, List<ModelPackage> packages) {
        int count = model.grid().layers();
        BitSet layers = new BitSet();
        for (int layer : entry.find(LAYERS)
                .orElseGet(() -> IntStream.rangeClosed(1, count).boxed().toList())) {
            if (layer > count) {
                throw entry.error(LAYERS, "there is no layer " + layer + ". Choose from 1 to " + count + ".");
            }
            layers.set(layer - 1);
        }
        if (layers.cardinality() < count && packages.stream().anyMatch(ModelPackage::hasArrays)) {
            throw entry.error(
                    LAYERS,
                    "this package gives one value for each column of cells, whatever the layer. Remove this key.");
        }
        if (layers.cardinality() < count && packages.get(0).type().equals("MAW")) {
            throw entry.error(LAYERS, "a well of this package has one rate for all of its layers. Remove this key.");
        }
        if (IntStream.range(0, model.grid().columns()).noneMatch(column -> isActive(layers, column))) {
            throw entry.error(LAYERS, "no cell of these layers is active. Choose others.");
        }
        return layers;
    }

    /** A multiplier on nothing would come back as its prior, with no word of why. */
    private void requireEffect(Settings entry, FlowProperty property, ModelPackage source, BitSet layers) {
        int columns = model.grid().columns();
        if (property == FlowProperty.SS || property == FlowProperty.SY) {
            if (!model.gridData(source).containsKey(property.name())) {
                throw entry.error(
                        PROPERTY,
                        TextFile.name(source.file().path()) + " gives no " + property
                                + ". Add it there, or choose another property.");
            }
        } else if (layers.cardinality() < model.grid().layers()
                && StressRow.ownValues(source).isPresent()
                && (property != FlowProperty.RECHARGE
                        || model.packages().stream().filter(property::isIn).count() == 1)
                && source.file().periods().values().stream()
                        .flatMap(period -> model.rows(source, period).stream())
                        .noneMatch(row -> layers.get(row.cell() / columns))) {
            throw entry.error(LAYERS, source.name() + " has no cell in these layers. Choose others.");
        }
    }

    private boolean isActive(BitSet layers, int column) {
        return layers.stream()
                .anyMatch(layer -> model.grid().active(layer * model.grid().columns() + column));
    }

    private int[] addField(Settings entry, BitSet layers) {
        CellGrid grid = model.grid();
        int[] columns = IntStream.range(0, grid.columns())
                .filter(column -> isActive(layers, column))
                .toArray();
        List<double[]> outlines =
                IntStream.of(columns).mapToObj(grid::mapOutline).toList();
        DoubleSummaryStatistics[] extent = {new DoubleSummaryStatistics(), new DoubleSummaryStatistics()};
        outlines.forEach(ring -> IntStream.range(0, ring.length).forEach(k -> extent[k % 2].accept(ring[k])));
        fields.add(Field.scattered(
                        entry.get(NAME),
                        new Rectangle(extent[0].getMin(), extent[0].getMax(), extent[1].getMin(), extent[1].getMax()),
                        IntStream.of(columns)
                                .mapToDouble(column -> grid.mapCentre(column)[0])
                                .toArray(),
                        IntStream.of(columns)
                                .mapToDouble(column -> grid.mapCentre(column)[1])
                                .toArray())
                .inLayers(layers.stream().mapToObj(layer -> layer + 1).toList())
                .outlined(outlines));
        int[] points = new int[grid.columns()];
        Arrays.setAll(points, column -> Math.max(-1, Arrays.binarySearch(columns, column)));
        return points;
    }
}
