package dev.tacit.model.pest;

import dev.tacit.api.Context;
import dev.tacit.api.Setting;
import dev.tacit.api.Settings;
import dev.tacit.api.Table;
import dev.tacit.pest.ControlFile;
import dev.tacit.pest.PestObservation;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.regex.Pattern;

/** The control file's weighted observations and prior information, as a table of readings. A range is two limits. */
final class ControlReadings implements Table {
    static final Setting<Boolean> REGULARISATION = Setting.flag("regularisation")
            .orElse(false)
            .help("Whether to fit the groups whose names start with regul, at their weights, beside the prior.");

    /** pyEMU writes the time into the name, as in usecol:well3_time:365.25. */
    private static final Pattern TIME = Pattern.compile("(?:^|_)time:(-?\\d{1,15}(?:\\.\\d+)?)(?:_|$)");

    private record Reading(PestObservation source, String mark, double value) {}

    private final CaseFiles files;
    private final List<Reading> readings = new ArrayList<>();
    private final boolean timed;

    ControlReadings(CaseFiles files, Settings settings, Context context) {
        this.files = files;
        List<PestObservation> all = files.control().observations();
        List<PestObservation> weighted =
                all.stream().filter(own -> own.weight() > 0).toList();
        boolean regularised = settings.get(REGULARISATION);
        List<PestObservation> fitted = weighted.stream()
                .filter(own -> regularised || !own.isRegularisation())
                .toList();
        if (fitted.isEmpty()) {
            throw all.get(0)
                    .at()
                    .error("no observation has a weight above 0"
                            + (weighted.isEmpty() ? "" : ", outside the regul groups")
                            + ", so there is nothing to fit. Give some a weight, 1 / sd.");
        }
        fitted.forEach(this::add);
        timed = fitted.stream().allMatch(own -> time(own).isPresent());
        long stated = fitted.stream().filter(own -> own.sd() > 0).count();
        long limits = fitted.stream().filter(PestObservation::isInequality).count();
        long equations = fitted.stream().filter(PestObservation::isEquation).count();
        context.note("Readings: " + fitted.size() + " of the control file's " + all.size() + " are fitted"
                + (equations > 0 ? ", " + equations + " of them prior information" : "") + ". The noise's sd is "
                + (stated == fitted.size()
                        ? "standard_deviation."
                        : stated > 0 ? "standard_deviation for " + stated + ", and else 1 / weight." : "1 / weight.")
                + (limits > 0 ? " Inequalities, " + limits + " of them, are limits with that noise." : ""));
        if (fitted.size() < weighted.size()) {
            context.warn(
                    "The regul groups, with " + (weighted.size() - fitted.size())
                            + " weighted rows, are left out, since the prior does their work. To fit them as well, set model.regularisation = true.");
        }
        warnOfNoise(files.control(), fitted, context);
    }

    private ControlReadings(CaseFiles files) {
        this.files = files;
        this.timed = false;
    }

    /** The observations of weight 0, with no values. */
    static Table planned(CaseFiles files) {
        ControlReadings table = new ControlReadings(files);
        files.control().observations().stream()
                .filter(own -> own.weight() == 0 && !own.isEquation())
                .forEach(own -> table.readings.add(new Reading(own, "", Double.NaN)));
        return table;
    }

    private static void warnOfNoise(ControlFile control, List<PestObservation> fitted, Context context) {
        String differs = " is not acted on. The noise is as stated above, so the answer may differ from PEST's.";
        for (String key : List.of("obscov", "ies_obs_en", "ies_weight_ensemble", "ies_phi_factor_file")) {
            control.options().take(key).ifPresent(option -> context.warn(option.at() + ": " + key + differs));
        }
        control.groupCovariances().forEach(at -> context.warn(at + ": the group's covariance file" + differs));
        fitted.stream()
                .filter(own -> own.sd() <= 0)
                .findFirst()
                .ifPresent(own -> context.warn(own.at() + ": a standard_deviation that is not above 0, as for "
                        + own.name() + ", gives way to 1 / weight."));
    }

    CaseFiles files() {
        return files;
    }

    private static Optional<String> time(PestObservation own) {
        return TIME.matcher(own.name()).results().findFirst().map(found -> found.group(1));
    }

    private void add(PestObservation own) {
        if (!own.isInequality()) {
            readings.add(new Reading(own, "", own.value()));
        }
        if (!Double.isNaN(own.above())) {
            readings.add(new Reading(own, ">", own.above()));
        }
        if (!Double.isNaN(own.below())) {
            readings.add(new Reading(own, "<", own.below()));
        }
    }

    @Override
    public int rows() {
        return readings.size();
    }

    @Override
    public List<String> columns() {
        return timed ? List.of("name", "value", "sd", "group", "time") : List.of("name", "value", "sd", "group");
    }

    @Override
    public Optional<String> text(int row, String column) {
        Reading own = readings.get(row);
        String cell = switch (column) {
            case "name" -> own.source().name();
            case "group" -> own.source().group();
            case "time" -> time(own.source()).orElse("");
            case "value", "sd" ->
                find(row, column).isEmpty() ? "" : (column.equals("sd") ? "" : own.mark()) + number(row, column);
            default -> "";
        };
        return cell.isEmpty() ? Optional.empty() : Optional.of(cell);
    }

    @Override
    public OptionalDouble find(int row, String column) {
        PestObservation own = readings.get(row).source();
        double number = switch (column) {
            case "value" -> readings.get(row).value();
            case "time" -> time(own).map(Double::parseDouble).orElse(Double.NaN);
            case "sd" -> own.sd() > 0 ? own.sd() : 1 / own.weight();
            default -> Double.NaN;
        };
        return Double.isFinite(number) ? OptionalDouble.of(number) : OptionalDouble.empty();
    }

    @Override
    public String locate(int row) {
        return readings.get(row).source().at().toString();
    }
}
