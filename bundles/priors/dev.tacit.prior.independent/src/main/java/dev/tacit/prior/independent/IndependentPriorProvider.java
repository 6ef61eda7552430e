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
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Set;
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
    private static final List<Setting<?>> KEYS = Stream.concat(
                    Stream.<Setting<?>>of(LABEL, COUNT, UNIT), DistributionReader.SETTINGS.stream())
            .toList();
    private static final Setting<List<Settings>> PARAMETERS =
            Setting.table("parameters", KEYS).list().orElse(List.of()).help("The scalars, after any that file lists.");
    private static final Setting<Path> FILE = Setting.file("file")
            .optional()
            .help("A table with a row for each scalar, and the keys of parameters as its columns.");

    /** Far above any study that can be run, and low enough that a slip in count is refused before memory runs out. */
    private static final int MAX_SCALARS = 500_000;

    @Override
    public String description() {
        return "Named scalars, each with a distribution or a fixed value, and any correlations";
    }

    @Override
    public List<Setting<?>> settings() {
        return List.of(PARAMETERS, FILE, GaussianCopula.CORRELATIONS);
    }

    @Override
    public Prior create(Settings settings, Inputs inputs, Context context) {
        if (!(inputs instanceof Scalars scalars)) {
            throw settings.error(
                    PARAMETERS,
                    "the model takes a field, not scalars. Use a prior for fields, such as type = \"kl\", or \"joint\" if it takes both.");
        }
        Set<String> all = new LinkedHashSet<>();
        Map<String, Double> fixed = new HashMap<>();
        List<Parameter> parameters = new ArrayList<>();
        List<ScalarDistribution> marginals = new ArrayList<>();
        for (Settings entry : entries(settings, context)) {
            OptionalDouble value = DistributionReader.fixed(entry);
            List<String> names = names(entry);
            if (value.isPresent()) {
                names.forEach(name -> fixed.put(name, value.getAsDouble()));
            } else {
                marginals.addAll(Collections.nCopies(names.size(), DistributionReader.read(entry)));
                names.forEach(name -> parameters.add(
                        Parameter.scalar(name, entry.find(UNIT).orElse("").strip())));
            }
            for (String name : names) {
                if (!all.add(name)) {
                    throw entry.error(LABEL, "\"" + name + "\" is listed twice. Rename or remove one.");
                }
                if (!scalars.names().isEmpty() && !scalars.names().contains(name)) {
                    throw entry.error(
                            LABEL, "the model has no input \"" + name + "\". " + Names.advice(name, scalars.names()));
                }
            }
        }
        checkComplete(settings, scalars, all);
        GaussianCopula copula = GaussianCopula.read(
                settings, parameters.stream().map(Parameter::name).toList(), fixed.keySet());
        return new IndependentPrior(
                List.copyOf(parameters), List.copyOf(marginals), copula, List.copyOf(all), Map.copyOf(fixed));
    }

    private static List<Settings> entries(Settings settings, Context context) {
        List<Settings> entries = new ArrayList<>();
        settings.find(FILE).ifPresent(file -> entries.addAll(ParameterTable.read(file, KEYS, context)));
        entries.addAll(settings.get(PARAMETERS));
        if (entries.isEmpty()) {
            throw settings.error(
                    PARAMETERS,
                    "there are none. List one or more tables, each with a name and a distribution, or name a table of them with file.");
        }
        if (entries.stream().mapToLong(entry -> entry.find(COUNT).orElse(1)).sum() > MAX_SCALARS) {
            throw settings.error(PARAMETERS, "there are more than " + MAX_SCALARS + " scalars. Check each count.");
        }
        return entries;
    }

    private static void checkComplete(Settings settings, Scalars scalars, Set<String> all) {
        for (String name : scalars.names()) {
            if (!all.contains(name)) {
                throw settings.error(PARAMETERS, "the model also takes \"" + name + "\". Add a prior for it.");
            }
        }
        if (scalars.count() != 0 && scalars.count() != all.size()) {
            throw settings.error(
                    PARAMETERS,
                    "the model takes " + scalars.count() + " values, and this lists " + all.size()
                            + ". List one for each, in the model's order; count = N repeats an entry.");
        }
    }

    private static List<String> names(Settings entry) {
        String name = entry.get(LABEL);
        return entry.find(COUNT)
                .map(n -> IntStream.rangeClosed(1, n).mapToObj(i -> name + i).toList())
                .orElse(List.of(name));
    }
}
