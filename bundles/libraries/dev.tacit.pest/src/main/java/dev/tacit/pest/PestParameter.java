package dev.tacit.pest;

import java.util.List;
import java.util.stream.Stream;

/**
 * A row of the parameter data. The value and bounds are never logarithms.
 *
 * @param sd of the prior, in log10 for a log parameter. NaN where none is stated
 * @param parent empty unless it is tied
 */
public record PestParameter(
        String name,
        Transform transform,
        double initial,
        double lower,
        double upper,
        double scale,
        double offset,
        double sd,
        String parent,
        SourceLine at) {
    static final List<String> COLUMNS = List.of(
            "parnme", "partrans", "parval1", "parlbnd", "parubnd", "scale", "offset", "standard_deviation", "partied");

    public enum Transform {
        NONE,
        LOG,
        FIXED,
        TIED
    }

    static PestParameter of(ControlRow row) {
        String word = row.name("partrans");
        Transform transform = Stream.of(Transform.values())
                .filter(known -> known.name().equalsIgnoreCase(word))
                .findFirst()
                .orElseThrow(() -> row.at()
                        .error("the transform is " + SourceLine.quoted(word) + ". Make it none, log, fixed or tied."));
        PestParameter read = new PestParameter(
                row.name("parnme"),
                transform,
                row.number("parval1"),
                row.number("parlbnd"),
                row.number("parubnd"),
                row.number("scale", 1),
                row.number("offset", 0),
                row.number("standard_deviation", Double.NaN),
                transform == Transform.TIED ? row.nameOrEmpty("partied") : "",
                row.at());
        if (read.adjustable()) {
            read.check();
        }
        return read;
    }

    public boolean adjustable() {
        return transform == Transform.NONE || transform == Transform.LOG;
    }

    /** A value on the scale on which the prior is normal. */
    public double transformed(double value) {
        return transform == Transform.LOG ? StrictMath.log10(value) : value;
    }

    /** What the model's input file gets. */
    public double forModel(double value) {
        return value * scale + offset;
    }

    PestParameter tiedTo(String other) {
        return new PestParameter(name, transform, initial, lower, upper, scale, offset, sd, other, at);
    }

    private void check() {
        if (!(lower < upper)) {
            throw at.error(
                    "the lower bound of " + name + " is not below its upper bound. Widen them, or make it fixed.");
        }
        if (initial < lower || initial > upper) {
            throw at.error("the initial value of " + name + " lies outside its bounds. Move it, or widen them.");
        }
        if (transform == Transform.LOG && lower <= 0) {
            throw at.error(
                    name
                            + " is log, so its bounds must be above 0. Raise them, or make it none. A scale of -1 gives negative values.");
        }
        if (scale == 0) {
            throw at.error("the scale of " + name + " is 0, so the model would never see it. Make it 1.");
        }
    }
}
