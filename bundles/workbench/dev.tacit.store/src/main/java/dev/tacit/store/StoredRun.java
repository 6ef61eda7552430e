package dev.tacit.store;

import dev.tacit.store.data.Draws;
import dev.tacit.store.data.Estimate;
import dev.tacit.store.data.FieldMaps;
import dev.tacit.store.data.Manifest;
import dev.tacit.store.data.PriorDraws;
import dev.tacit.store.data.ProblemRecord;
import dev.tacit.store.data.Summary;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * A run with its result, as reports and exports read it. The draws are the {@code summary.samples()} kept ones, and can be
 * read while the {@link RunFolder} is open.
 *
 * @param maps one for each field, or none where no draw has weight
 * @param statistics the names of each draw's
 */
public record StoredRun(
        Path folder,
        Manifest manifest,
        ProblemRecord problem,
        Estimate estimate,
        Summary summary,
        List<FieldMaps> maps,
        Draws draws,
        List<String> statistics,
        PriorDraws prior) {

    /** Each field's maps, by {@linkplain FieldMaps#fileStems the name of its files}. */
    public Map<String, FieldMaps> mapsByStem() {
        Map<String, FieldMaps> named = new LinkedHashMap<>();
        FieldMaps.fileStems(maps.stream().map(FieldMaps::field).toList())
                .forEach(stem -> named.put(stem, maps.get(named.size())));
        return named;
    }
}
