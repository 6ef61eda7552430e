package dev.tacit.commands.providers;

import dev.tacit.cli.Action;
import dev.tacit.cli.Console;
import dev.tacit.cli.TextTable;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.ServiceReference;
import org.osgi.service.component.ComponentConstants;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;
import org.osgi.service.component.annotations.ServiceScope;
import org.osgi.service.component.runtime.ServiceComponentRuntime;
import picocli.CommandLine.Command;

@Component(scope = ServiceScope.PROTOTYPE, property = Action.NAME + "=services")
@Command(
        header = "Lists the models, priors, noise models, solvers, optimizers, Hessians and samplers.",
        description = "Of one that cannot be used, it says why.")
public final class ServicesCommand implements Action {
    private final BundleContext context;
    private final DeclaredComponents components;

    /** One provider. The state is active, outranked or unavailable, and the reason is empty for the first. */
    public record Service(String kind, String name, String bundle, String version, String state, String reason) {
        private static Service of(ProviderKind kind, String name, Bundle bundle, String state, String reason) {
            return new Service(
                    kind.toString(),
                    name,
                    bundle.getSymbolicName(),
                    bundle.getVersion().toString(),
                    state,
                    reason);
        }
    }

    @Activate
    public ServicesCommand(BundleContext context, @Reference ServiceComponentRuntime runtime) {
        this.context = context;
        this.components = new DeclaredComponents(context, runtime);
    }

    @Override
    public List<Service> run(Console console) {
        Map<Bundle, List<DeclaredComponents.Declared>> declared = new TreeMap<>();
        for (Bundle bundle : context.getBundles()) {
            declared.put(bundle, DeclaredComponents.declaredBy(bundle));
        }
        List<Service> services = new ArrayList<>();
        for (ProviderKind kind : ProviderKind.values()) {
            services.addAll(of(kind, declared));
        }
        TextTable table = new TextTable("lllll").row("kind", "name", "bundle", "version", "state");
        for (Service s : services) {
            table.row(
                    s.kind(),
                    s.name(),
                    s.bundle(),
                    s.version(),
                    s.state() + (s.reason().isEmpty() ? "" : ": " + s.reason()));
        }
        console.print(table.toString());
        return services;
    }

    private List<Service> of(ProviderKind kind, Map<Bundle, List<DeclaredComponents.Declared>> declared) {
        RegisteredProviders providers = new RegisteredProviders(context);
        List<Service> services = new ArrayList<>();
        Map<String, Bundle> winners = new HashMap<>();
        Set<List<Object>> registered = new HashSet<>();
        for (ServiceReference<?> reference : providers.references(kind)) {
            Bundle bundle = reference.getBundle();
            String name = RegisteredProviders.name(reference);
            if (bundle == null) {
                continue;
            }
            registered.add(List.of(bundle, name));
            if (providers.declaration(kind, reference).isEmpty()) {
                String component = String.valueOf(reference.getProperty(ComponentConstants.COMPONENT_NAME));
                services.add(
                        Service.of(kind, name, bundle, "unavailable", components.whyUnavailable(bundle, component)));
                continue;
            }
            Bundle winner = winners.putIfAbsent(name, bundle);
            String reason = winner == null ? "" : winner.getSymbolicName() + " wins the name";
            services.add(Service.of(kind, name, bundle, winner == null ? "active" : "outranked", reason));
        }
        declared.forEach((bundle, all) -> all.stream()
                .filter(one -> one.kind() == kind && !registered.contains(List.<Object>of(bundle, one.name())))
                .forEach(one -> services.add(Service.of(
                        kind, one.name(), bundle, "unavailable", components.whyUnavailable(bundle, one.component())))));
        services.sort(Comparator.comparing(Service::name));
        return services;
    }
}
