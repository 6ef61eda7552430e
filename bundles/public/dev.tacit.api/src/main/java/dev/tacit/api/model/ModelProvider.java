package dev.tacit.api.model;

import dev.tacit.api.Context;
import dev.tacit.api.Provider;
import dev.tacit.api.Settings;
import dev.tacit.api.Table;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.osgi.annotation.versioning.ConsumerType;

/** The service behind {@code [model] type}. */
@ConsumerType
public interface ModelProvider extends Provider {
    /**
     * A model that predicts one value for each row of the observations. It reads the columns that it needs from them,
     * such as x and y. The table has no rows where the study has no observations.
     */
    Model create(Settings settings, Table observations, Context context);

    /** The readings that the model's own files hold. They are used, and given to {@link #create}, where a study names none. */
    default Optional<Table> observations(Settings settings, Context context) {
        return Optional.empty();
    }

    /**
     * The keys of {@code [model]}, without the type, that make a whole study of a file in the model's own format. Empty for
     * any other file. Relative names start in the file's folder.
     */
    default Optional<Map<String, Object>> studyOf(Path file) {
        return Optional.empty();
    }

    /** Whether a study can make it run a program of the study's choice. A cluster's workers must then allow that. */
    default boolean runsPrograms() {
        return false;
    }

    /**
     * For {@code init --from}: the text of a commented study of a model's own file, as "study.toml", and of the files that
     * go beside it, by name. Empty where the file is not of this provider's kind.
     *
     * @param folder where the study will stand, which need not exist yet
     */
    default Map<String, String> starter(Path source, Path folder, Consumer<String> note) {
        return Map.of();
    }

    /** Rows for what the model's own files predict but give no weight, where its {@link #observations} are used. */
    default Optional<Table> plannedReadings(Settings settings, Context context) {
        return Optional.empty();
    }

    /** Whether its models predict any row from its x and y, so that wells which the study does not list can be tried. */
    default boolean placesReadings() {
        return false;
    }

    /** Whether its models know the readings only by their order in the study's file, and so can predict no other row. */
    default boolean knowsRowsByOrder() {
        return false;
    }
}
