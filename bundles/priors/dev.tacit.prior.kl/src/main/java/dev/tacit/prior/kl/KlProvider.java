package dev.tacit.prior.kl;

import dev.tacit.api.Context;
import dev.tacit.api.Provider;
import dev.tacit.api.Setting;
import dev.tacit.api.Settings;
import dev.tacit.api.model.Field;
import dev.tacit.api.model.Inputs;
import dev.tacit.api.model.Prior;
import dev.tacit.api.model.PriorProvider;
import dev.tacit.api.model.Rectangle;
import dev.tacit.math.Numbers;
import dev.tacit.spatial.Surface;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.osgi.service.component.annotations.Component;

/** {@code [prior] type = "kl"}. */
@Component(property = Provider.NAME + "=kl")
public final class KlProvider implements PriorProvider {
    /** The most correlation lengths along one side of the domain. */
    private static final int MAX_LENGTHS = 200;

    private static final double DEFAULT_SHARE = 0.95;
    private static final int DEFAULT_MOST = 500;
    private static final double POOR_SHARE = 0.8;

    private static final Setting<String> KERNEL = Setting.choice(
                    "kernel", "squared-exponential", "exponential", "matern")
            .orElse("squared-exponential")
            .help("The correlation at r lengths apart: exp(-r^2), exp(-r), or Matern's.");
    private static final Setting<Double> SMOOTHNESS = Setting.number("smoothness")
            .where("a number from 0.25 to 10", nu -> nu >= 0.25 && nu <= 10)
            .orElse(1.5)
            .help("Matern's nu. At 0.5 the kernel is the exponential.");
    private static final Setting<List<Double>> LENGTH = Setting.positive("length")
            .map(length -> List.of(length, length))
            .or(Setting.positive("length").list().where("two such as [in x, in y]", both -> both.size() == 2))
            .help("The correlation length, in the units of x and y.");
    private static final Setting<Surface.Source> MEAN =
            Surface.setting("mean").orElse(0).help("The mean of the field, which for an aquifer is ln K.");
    private static final Setting<Double> SD =
            Setting.positive("sd").orElse(1).help("The standard deviation of the field, before truncation.");
    private static final Setting<Integer> MODES = Setting.integer("modes", 1, Integer.MAX_VALUE)
            .where("a whole number above 0 (for a share of the variance, use the key variance)", count -> true)
            .optional()
            .help("How many modes to keep. By default, enough for 95% of the variance, up to 500.");
    private static final Setting<Double> VARIANCE = Setting.number("variance")
            .where("a share above 0 and below 1, such as 0.95", share -> share > 0 && share < 1)
            .optional()
            .help("In place of modes: keep the fewest modes that carry this share of the variance.");

    @Override
    public String description() {
        return "A Gaussian field, by its leading Karhunen-Loeve modes";
    }

    @Override
    public List<Setting<?>> settings() {
        return List.of(KERNEL, SMOOTHNESS, LENGTH, MEAN, SD, MODES, VARIANCE);
    }

    @Override
    public Prior create(Settings settings, Inputs inputs, Context context) {
        if (!(inputs instanceof Field field)) {
            throw settings.error(
                    KERNEL,
                    "a \"kl\" prior gives a field, but this model takes scalars. Use type = \"independent\"."
                            + " If the model can take fields too, list them in model.fields, and use \"joint\" for both.");
        }
        if (settings.has(MODES) && settings.has(VARIANCE)) {
            throw settings.error(VARIANCE, "modes and variance both say where to truncate. Remove one.");
        }
        Surface mean = Surface.of(settings, MEAN);
        mean.requireData(field);
        Correlation kernel = kernel(settings, field.domain());
        Expansion expansion = settings.has(MODES) ? byCount(settings, kernel) : byShare(settings, kernel);
        String kept = "The prior's " + expansion.modes().size() + " modes carry " + percent(expansion.share())
                + " of its variance.";
        if (expansion.share() < POOR_SHARE) {
            context.warn(kept + " The rest is left out, so intervals may be too narrow. Keep more modes.");
        } else {
            context.note(kept);
        }
        return new KlPrior(expansion, field.domain(), mean, settings.get(SD));
    }

    private static Correlation kernel(Settings settings, Rectangle domain) {
        double x = settings.get(LENGTH).get(0) / domain.width();
        double y = settings.get(LENGTH).get(1) / domain.height();
        if (Math.min(x, y) * MAX_LENGTHS < 1) {
            throw settings.error(
                    LENGTH,
                    "the domain, " + Numbers.plain(domain.width()) + " by "
                            + Numbers.plain(domain.height())
                            + ", is more than the limit of " + MAX_LENGTHS
                            + " lengths across. Give a longer length, in the units of x and y.");
        }
        String name = settings.get(KERNEL);
        if (settings.has(SMOOTHNESS) && !name.equals("matern")) {
            throw settings.error(
                    SMOOTHNESS, "only kernel = \"matern\" has a smoothness. Use that kernel, or remove this key.");
        }
        return switch (name) {
            case "matern" -> new Matern(settings.get(SMOOTHNESS), x, y);
            case "exponential" -> new Matern(0.5, x, y);
            default -> new SquaredExponential(x, y);
        };
    }

    private static Expansion byCount(Settings settings, Correlation kernel) {
        int count = settings.get(MODES);
        int most = count > kernel.limit() ? kernel.assuredShares().length : count;
        if (count <= kernel.limit()) {
            Expansion expansion = kernel.modes(count);
            most = expansion.modes().size();
            if (most == count) {
                return expansion;
            }
        }
        throw settings.error(
                MODES,
                most == kernel.limit()
                        ? count + " is more than the limit for this kernel. Ask for at most " + most + " modes."
                        : "this kernel can resolve only " + most + " modes at this length, not " + count
                                + ": the rest are lost in rounding error. Ask for at most " + most
                                + ", or shorten the length.");
    }

    private static Expansion byShare(Settings settings, Correlation kernel) {
        double share = settings.find(VARIANCE).orElse(DEFAULT_SHARE);
        double[] assured = kernel.assuredShares();
        int enough = Expansion.countFor(share, assured);
        if (settings.has(VARIANCE) && enough > assured.length) {
            throw settings.error(
                    VARIANCE,
                    "the most modes that this kernel allows, " + assured.length + ", carry about "
                            + percent(Arrays.stream(assured).sum()) + " of the variance. Ask for a smaller share.");
        }
        Expansion expansion = kernel.modes(settings.has(VARIANCE) ? enough : Math.min(enough, DEFAULT_MOST));
        return expansion.first(Expansion.countFor(share, expansion.eigenvalues()));
    }

    private static String percent(double share) {
        return share > 0.9999 ? "over 99.99%" : String.format(Locale.ROOT, "%.2f%%", 100 * share);
    }
}
