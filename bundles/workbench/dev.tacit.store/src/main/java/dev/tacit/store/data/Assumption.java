package dev.tacit.store.data;

import java.util.List;

/**
 * One part of a study, as a reader of the report is told of it.
 *
 * @param role "model", "prior" or "noise"
 * @param type the provider's name. Empty for a prior that the model's own files state
 * @param settings what the study wrote, and the defaults of the rest
 */
public record Assumption(String role, String type, String description, List<Stated> settings) {
    /** A key and its value, in words. */
    public record Stated(String key, String value) {}
}
