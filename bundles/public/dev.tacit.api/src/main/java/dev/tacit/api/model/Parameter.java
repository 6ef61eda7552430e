package dev.tacit.api.model;

/** What users know one component of theta as: a scalar in its own units, or a coefficient that only shapes a field. */
public final class Parameter {
    private final String name;
    private final String unit;
    private final boolean scalar;

    private Parameter(String name, String unit, boolean scalar) {
        this.name = name;
        this.unit = unit;
        this.scalar = scalar;
    }

    /** A quantity that results list and plot by its name. The unit is a label, and may be empty. */
    public static Parameter scalar(String name, String unit) {
        return new Parameter(name, unit, true);
    }

    /** A component whose value is theta itself, and which results show through the maps of its field. */
    public static Parameter coefficient(String name) {
        return new Parameter(name, "", false);
    }

    public String name() {
        return name;
    }

    public String unit() {
        return unit;
    }

    public boolean isScalar() {
        return scalar;
    }
}
