package dev.tacit.api.model;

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

    /** Every pair of an x and a y, with x running fastest. */
    public record Lattice(double[] x, double[] y) {}

    private Field(String name, Rectangle domain, double[] x, double[] y, boolean lattice, boolean @Nullable [] inside) {
        this.name = name;
        this.domain = domain;
        this.x = x;
        this.y = y;
        this.lattice = lattice;
        this.inside = inside;
    }

    /** The point i + j x.length is (x[i], y[j]). Both are evenly spaced and rising. */
    public static Field lattice(String name, Rectangle domain, double[] x, double[] y) {
        return new Field(name, domain, x, y, true, null);
    }

    /** The point i is (x[i], y[i]). */
    public static Field scattered(String name, Rectangle domain, double[] x, double[] y) {
        if (x.length != y.length) {
            throw new IllegalArgumentException("there are " + x.length + " x but " + y.length + " y.");
        }
        return new Field(name, domain, x, y, false, null);
    }

    /** Marks the points that the model uses. The rest still get a value, but maps leave them blank. */
    public Field masked(boolean[] used) {
        if (used.length != size()) {
            throw new IllegalArgumentException("there are " + size() + " points but " + used.length + " marks.");
        }
        return new Field(name, domain, x, y, lattice, used);
    }

    /** The quantity, for labels: "ln K". */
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
