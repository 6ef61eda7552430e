package dev.tacit.core.evaluate;

import dev.tacit.api.Context;
import dev.tacit.api.Provider;
import dev.tacit.api.Settings;
import dev.tacit.core.Study;
import dev.tacit.store.data.Manifest;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/** The service that runs a study's tasks on other machines. Its name is {@value #GRID}. */
public interface Cluster extends Provider {
    String GRID = "grid";

    /** A worker writes the shipment out, opens it as a study, and calls {@link Study#perform}. */
    Dispatcher connect(Settings settings, Shipment shipment, Context context);

    /**
     * A study, whole.
     *
     * @param study the text of the study file
     * @param files the input files, by the relative names that the text gives them
     * @param bundles the model, prior and noise, which a worker must have in the same versions
     * @param batchSize how many tasks the model takes best in one call
     */
    record Shipment(String study, Map<String, Path> files, List<Manifest.Bundle> bundles, int batchSize) {}
}
