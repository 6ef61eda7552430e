package dev.tacit.commands.providers;

import dev.tacit.cli.Guide;
import dev.tacit.cli.TextTable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.stream.Stream;
import org.osgi.framework.BundleContext;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;

/** Help and completion for a study's tables, its keys, and the providers that are registered now. */
@Component
public final class StudyGuide implements Guide {
    private final RegisteredProviders providers;

    @Activate
    public StudyGuide(BundleContext context) {
        providers = new RegisteredProviders(context);
    }

    @Override
    public Collection<String> topics() {
        return Stream.concat(
                        SettingsManual.sections(providers).stream().map(SettingsManual.Section::topic),
                        Arrays.stream(ProviderKind.values()).map(ProviderKind::toString))
                .toList();
    }

    @Override
    public List<String> explain(String word) {
        List<String> parts = new ArrayList<>();
        SettingsManual.sections(providers).stream()
                .filter(section -> section.topic().equals(word))
                .forEach(section -> parts.add(SettingsManual.text(section)));
        for (ProviderKind kind : ProviderKind.values()) {
            if (kind.toString().equals(word)) {
                TextTable table = new TextTable("ll");
                providers.declarations(kind).forEach(one -> table.row("  " + one.name(), one.description()));
                parts.add("Choices for " + kind.selector() + " (\"help NAME\" gives the keys of each):\n" + table);
            }
        }
        return parts;
    }

    @Override
    public String markdown() {
        return SettingsManual.markdown(SettingsManual.sections(providers));
    }

    @Override
    public Collection<String> values(String option, String word) {
        String listed = word.substring(0, word.lastIndexOf(',') + 1);
        return switch (option) {
            case "--sampler", "--samplers" ->
                providers.names(ProviderKind.SAMPLER).stream()
                        .map(name -> listed + name)
                        .toList();
            case "--set" -> SettingsManual.assignments(providers, word);
            default -> List.of();
        };
    }
}
