package dev.tacit.api.model;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The points at which a model wants a field's values. The domain is the same on every level of the model. */
public final class Field implements Inputs {
    private final String name;
    private final Rectangle domain;
    private final double[] x;
    private final double[] y;
    private final boolean lattice;
    private final boolean @Nullable [] inside;
    private final List<Integer> layers;
    private final List<double[]> outlines;

    /** Every pair of an x and a y, with x running fastest. */
    public record Lattice(double[] x, double[] y) {}

    private Field(
            String name,
            Rectangle domain,
            double[] x,
            double[] y,
            boolean lattice,
            boolean @Nullable [] inside,
            List<Integer> layers,
            List<double[]> outlines) {
        this.name = name;
        this.domain = domain;
        this.x = x;
        this.y = y;
        this.lattice = lattice;
        this.inside = inside;
        this.layers = layers;
        this.outlines = outlines;
    }

    /** The point i + j x.length is (x[i], y[j]). Both are evenly spaced and rising. */
    public static Field lattice(String name, Rectangle domain, double[] x, double[] y) {
        return new Field(name, domain, x, y, true, null, List.of(), List.of());
    }

    /** The point i is (x[i], y[i]). */
    public static Field scattered(String name, Rectangle domain, double[] x, double[] y) {
        if (x.length != y.length) {
            throw new IllegalArgumentException("there are " + x.length + " x but " + y.length + " y.");
        }
        return new Field(name, domain, x, y, false, null, List.of(), List.of());
    }

    /** Marks the points that the model uses. The rest still get a value, but maps leave them blank. */
    public Field masked(boolean[] used) {
        if (used.length != size()) {
            throw new IllegalArgumentException("there are " + size() + " points but " + used.length + " marks.");
        }
        return new Field(name, domain, x, y, lattice, used, layers, outlines);
    }

    /** Says in which of the model's layers the field lies, counted from 1. */
    public Field inLayers(List<Integer> numbers) {
        return new Field(name, domain, x, y, lattice, inside, List.copyOf(numbers), outlines);
    }

    /** Gives each point the cell that it stands for, for maps: its corners in order, as x, y, x, y and so on. */
    public Field outlined(List<double[]> cells) {
        if (cells.size() != size() || cells.stream().anyMatch(cell -> cell.length < 6 || cell.length % 2 != 0)) {
            throw new IllegalArgumentException(
                    "each of the " + size() + " points needs an outline of three or more corners.");
        }
        return new Field(name, domain, x, y, lattice, inside, layers, List.copyOf(cells));
    }

    /** Empty where the model has no layers. */
    public List<Integer> layers() {
        return layers;
    }

    /** One for each point, or none. */
    public List<double[]> outlines() {
        return outlines;
    }

    /** The quantity, for labels: "ln K". Among {@link JointInputs} the study gives the field its prior by this name. */
    public String name() {
        return name;
    }

    public Rectangle domain() {
        return domain;
    }

    public int size() {
        return lattice ? x.length * y.length : x.length;
    }

    public double x(int point) {
        return lattice ? x[point % x.length] : x[point];
    }

    public double y(int point) {
        return lattice ? y[point / x.length] : y[point];
    }

    public boolean inside(int point) {
        return inside == null || inside[point];
    }

    public Optional<Lattice> lattice() {
        return lattice ? Optional.of(new Lattice(x, y)) : Optional.empty();
    }
}
