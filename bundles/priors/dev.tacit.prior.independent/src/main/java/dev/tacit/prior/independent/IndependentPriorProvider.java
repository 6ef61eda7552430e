package dev.tacit.prior.independent;

import dev.tacit.api.Context;
import dev.tacit.api.Names;
import dev.tacit.api.Provider;
import dev.tacit.api.Setting;
import dev.tacit.api.Settings;
import dev.tacit.api.model.Inputs;
import dev.tacit.api.model.Parameter;
import dev.tacit.api.model.Prior;
import dev.tacit.api.model.PriorProvider;
import dev.tacit.api.model.Scalars;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.osgi.service.component.annotations.Component;

/** {@code [prior] type = "independent"}. */
@Component(property = Provider.NAME + "=independent")
public final class IndependentPriorProvider implements PriorProvider {
    private static final Setting<String> LABEL = Setting.text("name")
            .where("a name on one line", name -> !name.isBlank() && name.chars().noneMatch(Character::isISOControl))
            .help("What the model and the results call the parameter.");
    private static final Setting<Integer> COUNT = Setting.integer("count", 1, 100_000)
            .optional()
            .help("Makes this many parameters with the same prior, numbered from 1: k1, k2 and so on.");
    private static final Setting<String> UNIT = Setting.text("unit")
            .where("text on one line", unit -> unit.chars().noneMatch(Character::isISOControl))
            .optional()
            .help("A label for the results, such as \"m/d\". Nothing is converted.");
    private static final Setting<List<Settings>> PARAMETERS = Setting.table(
                    "parameters",
                    Stream.concat(Stream.<Setting<?>>of(LABEL, COUNT, UNIT), DistributionReader.SETTINGS.stream())
                            .toList())
            .list()
            .where("a list of one or more tables, each with a name and a distribution", list -> !list.isEmpty())
            .help("The scalars to estimate.");

    @Override
    public String description() {
        return "Named scalars, each normal, log-normal, uniform or truncated normal";
    }

    @Override
    public List<Setting<?>> settings() {
        return List.of(PARAMETERS);
    }

    @Override
    public Prior create(Settings settings, Inputs inputs, Context context) {
        if (!(inputs instanceof Scalars scalars)) {
            throw settings.error(
                    PARAMETERS,
                    "the model takes a field, not scalars. Use a prior for fields, such as type = \"kl\", or \"joint\" if it takes both.");
        }
        Map<String, ScalarDistribution> all = new LinkedHashMap<>();
        List<Parameter> parameters = new ArrayList<>();
        for (Settings entry : settings.get(PARAMETERS)) {
            ScalarDistribution marginal = DistributionReader.read(entry);
            for (String name : names(entry)) {
                if (all.put(name, marginal) != null) {
                    throw entry.error(LABEL, "\"" + name + "\" is listed twice. Rename or remove one.");
                }
                if (!scalars.names().isEmpty() && !scalars.names().contains(name)) {
                    throw entry.error(
                            LABEL, "the model has no input \"" + name + "\". " + Names.advice(name, scalars.names()));
                }
                parameters.add(
                        Parameter.scalar(name, entry.find(UNIT).orElse("").strip()));
            }
        }
        for (String name : scalars.names()) {
            if (!all.containsKey(name)) {
                throw settings.error(PARAMETERS, "the model also takes \"" + name + "\". Add a prior for it.");
            }
        }
        if (scalars.count() != 0 && scalars.count() != all.size()) {
            throw settings.error(
                    PARAMETERS,
                    "the model takes " + scalars.count() + " values, and this lists " + all.size()
                            + ". List one for each, in the model's order; count = N repeats an entry.");
        }
        return new IndependentPrior(List.copyOf(parameters), List.copyOf(all.values()));
    }

    private static List<String> names(Settings entry) {
        String name = entry.get(LABEL);
        return entry.find(COUNT)
                .map(n -> IntStream.rangeClosed(1, n).mapToObj(i -> name + i).toList())
                .orElse(List.of(name));
    }
}
