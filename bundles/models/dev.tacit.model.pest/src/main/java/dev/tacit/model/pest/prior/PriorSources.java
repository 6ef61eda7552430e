package dev.tacit.model.pest.prior;

import dev.tacit.api.Context;
import dev.tacit.api.Setting;
import dev.tacit.api.Settings;
import dev.tacit.api.model.Prior;
import dev.tacit.math.Numbers;
import dev.tacit.pest.ControlFile;
import dev.tacit.pest.ControlOptions;
import dev.tacit.pest.PestParameter;
import dev.tacit.pest.SourceLine;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Picks the source of a case's prior as PEST++ does, and says what it did. */
public final class PriorSources {
    public static final Setting<String> PRIOR = Setting.choice("prior", "auto", "ensemble", "parcov", "bounds")
            .orElse("auto")
            .help(
                    "Which of the control file's sources gives the prior. With auto, the first that it has, in this order.");
    public static final Setting<String> BOUNDS = Setting.choice("bounds", "truncate", "ignore")
            .orElse("truncate")
            .help("Whether the control file's prior ends at the bounds of its parameters.");

    private static final double DEFAULT_RANGE = 4;

    private final ControlFile control;
    private final List<PestParameter> parameters;
    private final Settings settings;
    private final Context context;
    private final Optional<ControlOptions.Entry> ensemble;
    private final Optional<ControlOptions.Entry> covariance;
    private final double range;

    /** Reads no file yet, since the study may have a prior of its own. */
    public PriorSources(ControlFile control, Settings settings, Context context) {
        this.control = control;
        this.parameters = control.adjustable();
        this.settings = settings;
        this.context = context;
        ensemble = control.options().take("ies_par_en");
        covariance = control.options().take("parcov");
        range = control.options()
                .take("par_sigma_range")
                .map(PriorSources::positive)
                .orElse(DEFAULT_RANGE);
    }

    public Prior build() {
        Optional<PriorMoments> read = fromFile();
        boolean bounded = settings.get(BOUNDS).equals("truncate");
        List<BoundedNormal> marginals = new ArrayList<>();
        List<PestParameter> left = new ArrayList<>();
        for (int k = 0; k < parameters.size(); k++) {
            PestParameter own = parameters.get(k);
            double mean = read.isPresent() ? read.get().mean()[k] : Double.NaN;
            double sd = read.isPresent() ? read.get().sd()[k] : Double.NaN;
            if (Double.isNaN(sd)) {
                left.add(own);
                sd = own.sd() > 0
                        ? own.sd()
                        : own.transformed(own.upper()) / range - own.transformed(own.lower()) / range;
            }
            if (bounded && (mean < own.transformed(own.lower()) || mean > own.transformed(own.upper()))) {
                throw own.at()
                        .error(
                                "the ensemble's mean of " + own.name()
                                        + " lies outside its bounds. Widen them, or check that the ensemble holds values and not logs.");
            }
            // Only an ensemble has a mean of its own.
            marginals.add(
                    Double.isNaN(mean)
                            ? new BoundedNormal(own, own.transformed(own.initial()), sd, bounded)
                            : bounded
                                    ? BoundedNormal.matching(own, mean, sd)
                                    : new BoundedNormal(own, mean, sd, false));
        }
        describe(read, left);
        context.note(
                bounded
                        ? "The prior is truncated at the bounds, where PEST++ would move a draw onto them. That cuts off at most "
                                + Numbers.atMost(
                                        100
                                                * marginals.stream()
                                                        .mapToDouble(BoundedNormal::cutOff)
                                                        .max()
                                                        .orElse(0),
                                        2)
                                + "% of a parameter's normal."
                        : "The bounds do not limit the parameters.");
        return new ControlPrior(
                parameters.stream().map(PestParameter::name).toList(),
                marginals,
                read.map(PriorMoments::root).orElse(CorrelationRoot.IDENTITY));
    }

    private Optional<PriorMoments> fromFile() {
        String choice = settings.get(PRIOR);
        if ((choice.equals("ensemble") && ensemble.isEmpty()) || (choice.equals("parcov") && covariance.isEmpty())) {
            throw settings.error(
                    PRIOR,
                    "the control file has no " + (choice.equals("parcov") ? choice : "ies_par_en")
                            + ". Add that option, or remove this key.");
        }
        // A case for PEST++'s other programs is whole without its ensemble, and is often passed on so.
        boolean lost = choice.equals("auto")
                && ensemble.isPresent()
                && !exists(ensemble.get().value());
        if (lost) {
            context.warn(
                    ensemble.get().at() + ": the prior ensemble "
                            + ensemble.get().value() + " is not in the case's folder, so the prior comes from "
                            + (covariance.isPresent() ? "parcov" : "the bounds, with no correlation")
                            + ". That may be far from the prior that was meant. Put the file there, or choose with model.prior.");
        }
        if (ensemble.isPresent() && !lost && (choice.equals("auto") || choice.equals("ensemble"))) {
            covariance.ifPresent(option -> context.note(
                    "Not acted on, as the ensemble comes first: parcov. To use it, set model.prior = \"parcov\"."));
            return Optional.of(EnsembleMoments.read(file(ensemble.get()), control, context));
        }
        if (!lost) {
            ensemble.ifPresent(option -> context.note("Not acted on, by model.prior: ies_par_en."));
        }
        if (choice.equals("bounds")) {
            covariance.ifPresent(option -> context.note("Not acted on, by model.prior: parcov."));
            return Optional.empty();
        }
        return covariance.map(option -> CovarianceMoments.read(file(option), control, context));
    }

    private void describe(Optional<PriorMoments> read, List<PestParameter> left) {
        long stated = left.stream().filter(own -> own.sd() > 0).count();
        String ofBounds = "(upper - lower bound) / " + Numbers.plain(range);
        String plain = "independent normals about the initial values, with sd = "
                + (stated == 0
                        ? ofBounds
                        : stated == left.size()
                                ? "standard_deviation"
                                : "standard_deviation for " + stated + ", and else " + ofBounds);
        context.note("The prior is " + read.map(PriorMoments::description).orElse(plain)
                + ". Log parameters are normal in log10.");
        if (read.isPresent() && !left.isEmpty()) {
            context.warn("The prior's file gives no spread for "
                    + SourceLine.listed(left.stream().map(PestParameter::name).toList()) + ". These get " + plain
                    + ".");
        }
        left.stream()
                .filter(own -> own.sd() <= 0)
                .findFirst()
                .ifPresent(own -> context.warn(own.at() + ": a standard_deviation that is not above 0, as for "
                        + own.name() + ", gives way to the bounds."));
    }

    private boolean exists(String name) {
        return control.folder()
                .inside(name)
                .map(place -> Files.exists(control.folder().root().resolve(place)))
                .orElse(true);
    }

    private Path file(ControlOptions.Entry option) {
        return control.folder().file(option.value(), option.at());
    }

    private static double positive(ControlOptions.Entry option) {
        double value = option.at().number(option.value(), option.key());
        if (value <= 0) {
            throw option.at()
                    .error(option.key() + " is not above 0. Make it the number of sds between the bounds, such as 4.");
        }
        return value;
    }
}
