package dev.tacit.prior.joint;

import dev.tacit.api.Context;
import dev.tacit.api.Names;
import dev.tacit.api.Provider;
import dev.tacit.api.Setting;
import dev.tacit.api.Settings;
import dev.tacit.api.model.Field;
import dev.tacit.api.model.Inputs;
import dev.tacit.api.model.Prior;
import dev.tacit.api.model.PriorProvider;
import dev.tacit.api.model.Scalars;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.osgi.service.component.annotations.Component;

/** {@code [prior] type = "joint"}. Other providers read the parts, from the study's own tables. */
@Component(property = Provider.NAME + "=joint")
public final class JointPriorProvider implements PriorProvider {
    private static final String OF_SCALARS = "independent";

    private static final Setting<String> LABEL = Setting.text("name")
            .where("a name on one line", name -> !name.isBlank() && name.chars().noneMatch(Character::isISOControl))
            .help("What the model calls the field.");
    private static final Setting<String> TYPE =
            Setting.text("type").help("The field's prior, such as \"kl\" or \"zoned\".");
    private static final Setting<List<Settings>> FIELDS = Setting.table("fields")
            .list()
            .orElse(List.of())
            .help("For each of the model's fields: its name, the type of its prior, and the keys of that type.");
    private static final Setting<List<Settings>> PARAMETERS = Setting.table("parameters")
            .list()
            .orElse(List.of())
            .help("The scalars to estimate, as an \"independent\" prior lists them.");
    private static final Setting<Path> FILE =
            Setting.file("file").optional().help("A table of scalars, as an \"independent\" prior reads it.");
    private static final Setting<List<Settings>> CORRELATIONS = Setting.table("correlations")
            .list()
            .orElse(List.of())
            .help("Correlations between scalars, as an \"independent\" prior lists them.");

    @Override
    public String description() {
        return "Several fields and scalars at once, each with a prior of its own";
    }

    @Override
    public List<Setting<?>> settings() {
        return List.of(FIELDS, PARAMETERS, FILE, CORRELATIONS);
    }

    @Override
    public boolean isJoint() {
        return true;
    }

    @Override
    public Prior create(Settings settings, Inputs inputs, Context context) {
        Map<String, Settings> entries = entries(settings, inputs);
        List<PriorPart> parts = new ArrayList<>();
        scalars(settings, inputs, context).ifPresent(prior -> parts.add(new PriorPart.OfScalars(prior)));
        entries.forEach((name, entry) -> {
            Prior prior = field(entry, ModelInputs.field(inputs, name), new LabelledContext(name, context));
            parts.add(new PriorPart.OfField(name, prior));
        });
        // A model may itself give one name to a scalar and a field, and the study must then follow it.
        List<String> fixed = ModelInputs.scalars(inputs).map(Scalars::names).orElse(List.of());
        Set<String> taken = new HashSet<>();
        for (PriorPart part : parts) {
            for (String name : part.inputNames()) {
                if (!taken.add(name) || (entries.containsKey(name) && !fixed.contains(name))) {
                    throw settings.error(
                            parts.get(0).inputNames().contains(name) ? PARAMETERS : FIELDS,
                            "\"" + name + "\" is also the name of a field, or of one of its coefficients. Rename one.");
                }
            }
        }
        return new JointPrior(parts);
    }

    /** The table of each of the model's fields, in the study's order. */
    private static Map<String, Settings> entries(Settings settings, Inputs inputs) {
        List<String> wanted =
                ModelInputs.fields(inputs).stream().map(Field::name).toList();
        Map<String, Settings> entries = new LinkedHashMap<>();
        for (Settings entry : settings.get(FIELDS)) {
            String name = entry.get(LABEL);
            if (entries.put(name, entry) != null) {
                throw entry.error(LABEL, "\"" + name + "\" is listed twice. Rename or remove one.");
            }
            if (wanted.isEmpty()) {
                throw entry.error(
                        LABEL,
                        "the model takes only scalars, and no field \"" + name
                                + "\". Remove it, or list it in model.fields where the model has that key.");
            }
            if (inputs instanceof Field && entries.size() > 1) {
                throw entry.error(LABEL, "the model takes only one field, " + wanted.get(0) + ". Remove the others.");
            }
            if (!(inputs instanceof Field) && !wanted.contains(name)) {
                throw entry.error(LABEL, "the model has no field \"" + name + "\". " + Names.advice(name, wanted));
            }
        }
        for (String name : wanted) {
            if (inputs instanceof Field ? entries.isEmpty() : !entries.containsKey(name)) {
                throw settings.error(
                        FIELDS,
                        "the model's field \"" + name + "\" has no prior. Add one, such as { name = \"" + name
                                + "\", type = \"kl\", length = ... }.");
            }
        }
        return entries;
    }

    private static Optional<Prior> scalars(Settings settings, Inputs inputs, Context context) {
        Optional<Scalars> wanted = ModelInputs.scalars(inputs);
        if (settings.get(PARAMETERS).isEmpty() && !settings.has(FILE)) {
            if (!settings.get(CORRELATIONS).isEmpty()) {
                throw settings.error(
                        CORRELATIONS, "only scalars can be correlated, and there are none. Remove this key.");
            }
            if (wanted.isPresent() && (inputs instanceof Scalars || wanted.get().count() > 0)) {
                List<String> names = wanted.get().names();
                throw settings.error(
                        PARAMETERS,
                        "the model takes scalars" + (names.isEmpty() ? "" : " (" + String.join(", ", names) + ")")
                                + ", which have no prior. List each, with its name and distribution.");
            }
            return Optional.empty();
        }
        if (wanted.isEmpty()) {
            throw settings.error(
                    settings.has(FILE) ? FILE : PARAMETERS, "the model takes no scalars. Remove this key.");
        }
        PriorProvider provider = provider(OF_SCALARS, settings, PARAMETERS, context);
        // Reading a key checks all that is inside it, and records the files that it names.
        provider.settings().forEach(settings::find);
        return Optional.of(provider.create(settings, wanted.get(), context));
    }

    private static Prior field(Settings entry, Field field, Context context) {
        PriorProvider provider = provider(entry.get(TYPE), entry, TYPE, context);
        List<Setting<?>> keys = new ArrayList<>(List.of(LABEL, TYPE));
        keys.addAll(provider.settings());
        return provider.create(entry.checked(keys), field, context);
    }

    private static PriorProvider provider(String type, Settings table, Setting<?> key, Context context) {
        List<String> known = context.names(PriorProvider.class);
        if (!known.contains(type)) {
            throw table.error(key, "there is no prior \"" + type + "\". " + Names.advice(type, known));
        }
        return context.provider(PriorProvider.class, type);
    }
}
