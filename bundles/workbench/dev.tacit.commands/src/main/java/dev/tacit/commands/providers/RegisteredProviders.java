package dev.tacit.commands.providers;

import dev.tacit.api.Provider;
import dev.tacit.api.Setting;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.osgi.framework.BundleContext;
import org.osgi.framework.InvalidSyntaxException;
import org.osgi.framework.ServiceReference;

/** The providers that are registered now, seen for their names and declarations. None is held on to. */
public final class RegisteredProviders {
    private final BundleContext context;

    /** What a provider says of itself. */
    record Declaration(ProviderKind kind, String name, String description, List<Setting<?>> settings) {}

    public RegisteredProviders(BundleContext context) {
        this.context = context;
    }

    static String name(ServiceReference<?> reference) {
        return String.valueOf(reference.getProperty(Provider.NAME));
    }

    /** By name, and under one name the winner first. */
    public List<ServiceReference<?>> references(ProviderKind kind) {
        try {
            List<ServiceReference<?>> found =
                    new ArrayList<>(context.getServiceReferences(kind.type(), "(" + Provider.NAME + "=*)"));
            found.sort(Comparator.<ServiceReference<?>, String>comparing(RegisteredProviders::name)
                    .thenComparing(Comparator.reverseOrder()));
            return found;
        } catch (InvalidSyntaxException e) {
            throw new IllegalStateException(e);
        }
    }

    List<String> names(ProviderKind kind) {
        return references(kind).stream()
                .map(RegisteredProviders::name)
                .distinct()
                .toList();
    }

    /** Nothing, if the provider cannot be started. */
    Optional<Declaration> declaration(ProviderKind kind, ServiceReference<?> reference) {
        if (!(context.getService(reference) instanceof Provider provider)) {
            return Optional.empty();
        }
        try {
            return Optional.of(new Declaration(kind, name(reference), provider.description(), provider.settings()));
        } catch (RuntimeException | LinkageError broken) {
            return Optional.empty();
        } finally {
            context.ungetService(reference);
        }
    }

    /** Those of the providers that win their names. */
    List<Declaration> declarations(ProviderKind kind) {
        Map<String, Declaration> winners = new LinkedHashMap<>();
        for (ServiceReference<?> reference : references(kind)) {
            declaration(kind, reference).ifPresent(found -> winners.putIfAbsent(found.name(), found));
        }
        return List.copyOf(winners.values());
    }
}
