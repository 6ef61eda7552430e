package dev.tacit.api.model;

import java.util.List;

/** Scalar inputs. A model may fix their names, or only their number, or neither. */
public final class Scalars implements Inputs {
    private final List<String> names;
    private final int count;

    private Scalars(List<String> names, int count) {
        this.names = names;
        this.count = count;
    }

    /** The model gets these, in this order, however the study lists them. */
    public static Scalars named(String... names) {
        return new Scalars(List.of(names), names.length);
    }

    /** The model gets this many, in the study's order. */
    public static Scalars unnamed(int count) {
        return new Scalars(List.of(), count);
    }

    /** The model gets whatever the study lists. */
    public static Scalars any() {
        return unnamed(0);
    }

    /** Empty where the model does not name them. */
    public List<String> names() {
        return names;
    }

    /** 0 where the model takes any number. */
    public int count() {
        return count;
    }
}
