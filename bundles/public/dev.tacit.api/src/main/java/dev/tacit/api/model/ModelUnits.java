package dev.tacit.api.model;

import java.util.List;

/**
 * The units that a model's own files state. They are labels, and empty where unknown.
 *
 * @param length of x and y
 * @param readings one for each observation, or none
 */
public record ModelUnits(String length, String time, List<String> readings) {
    public static final ModelUnits UNKNOWN = new ModelUnits("", "", List.of());
}
