package dev.tacit.pest;

import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** A control file's ++ options and keywords. It remembers which were asked for, so that the rest can be listed. */
public final class ControlOptions {
    /** Each option's short name, and then its others. */
    private static final List<List<String>> NAMES = List.of(
            List.of("ies_par_en", "ies_parameter_ensemble", "ies_par_csv", "ies_parameter_csv"),
            List.of("ies_obs_en", "ies_observation_ensemble", "ies_obs_csv", "ies_observation_csv"),
            List.of("ies_weight_ensemble", "ies_weights_ensemble", "ies_weight_en", "ies_weights_en"),
            List.of("parcov", "parameter_covariance", "parcov_filename"),
            List.of("obscov", "observation_covariance", "obscov_filename"),
            List.of("forecasts", "predictions", "forecast_names"));

    private final Map<String, Entry> entries = new LinkedHashMap<>();
    private final Set<String> taken = new HashSet<>();

    /** An option's value as written. */
    public record Entry(String key, String value, SourceLine at) {
        /** The value as a list of names. */
        public List<String> names() {
            return LineWords.of(LineWords.name(value).replace(',', ' '));
        }

        public boolean isTrue() {
            return switch (LineWords.name(value)) {
                case "true", "t", "1" -> true;
                case "false", "f", "0" -> false;
                default -> throw at.error(key + " is " + SourceLine.quoted(value) + ". Make it true or false.");
            };
        }
    }

    void put(String written, String value, SourceLine at) {
        String name = LineWords.name(written);
        String key = NAMES.stream()
                .filter(names -> names.contains(name))
                .map(names -> names.get(0))
                .findFirst()
                .orElse(name);
        Entry entry = new Entry(key, value.strip().replaceAll("^[\"']|[\"']$", ""), at);
        Entry earlier = entries.putIfAbsent(key, entry);
        if (earlier != null && !earlier.value().equals(entry.value())) {
            throw at.error(
                    key + " already has another value, in line " + earlier.at().line() + ". Remove one.");
        }
    }

    /** The option under its short name, which is then no longer among those {@link #left}. */
    public Optional<Entry> take(String key) {
        taken.add(key);
        return Optional.ofNullable(entries.get(key))
                .filter(entry -> !entry.value().isEmpty());
    }

    public List<String> left() {
        return entries.keySet().stream().filter(key -> !taken.contains(key)).toList();
    }
}
