package dev.tacit.core.study;

import dev.tacit.api.Setting;
import dev.tacit.api.Settings;
import dev.tacit.api.model.Field;
import java.util.List;

/** Reads report.field_threshold. */
public final class FieldThresholds {
    private FieldThresholds() {}

    /** One for each field, and NaN where the study names none. */
    public static double[] of(Settings study, List<Field> fields) {
        Settings ofReport = study.get(StudyKeys.REPORT);
        Object stated = ofReport.find(StudyKeys.FIELD_THRESHOLD).orElse(Double.NaN);
        if (fields.isEmpty() && ofReport.has(StudyKeys.FIELD_THRESHOLD)) {
            throw ofReport.error(
                    StudyKeys.FIELD_THRESHOLD,
                    "the model has no field. Remove this key, or give a forecast a threshold.");
        }
        if (!(stated instanceof Settings byName)) {
            return fields.stream().mapToDouble(field -> (Double) stated).toArray();
        }
        List<Setting<Double>> keys = fields.stream()
                .map(field -> Setting.number(field.name()).optional())
                .toList();
        byName.checked(List.copyOf(keys));
        return keys.stream()
                .mapToDouble(key -> byName.find(key).orElse(Double.NaN))
                .toArray();
    }
}
