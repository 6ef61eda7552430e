package dev.tacit.core.study;

import dev.tacit.api.Provider;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.InvalidSyntaxException;
import org.osgi.framework.ServiceReference;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;

/** Providers from the service registry. Nothing is cached, so nothing here outlives its bundle. */
@Component
public final class ServiceProviders implements ProviderRegistry {
    private final BundleContext context;

    @Activate
    public ServiceProviders(BundleContext context) {
        this.context = context;
    }

    @Override
    public List<String> names(Class<? extends Provider> kind) {
        return references(kind).stream()
                .map(reference -> reference.getProperty(Provider.NAME))
                .map(String::valueOf)
                .distinct()
                .sorted()
                .toList();
    }

    @Override
    public <P extends Provider> Optional<Offer<P>> find(Class<P> kind, String name) {
        return references(kind).stream()
                .filter(reference -> name.equals(reference.getProperty(Provider.NAME)))
                .sorted(Comparator.reverseOrder())
                .flatMap(reference -> offer(reference).stream())
                .findFirst();
    }

    /** Empty where the component has just gone, or fails to start. */
    private <P extends Provider> Optional<Offer<P>> offer(ServiceReference<P> reference) {
        Bundle bundle = reference.getBundle();
        P provider = context.getService(reference);
        if (bundle == null || provider == null) {
            return Optional.empty();
        }
        String version = bundle.getVersion().toString();
        return Optional.of(
                new Offer<>(provider, bundle.getSymbolicName(), version, () -> reference.getBundle() != null));
    }

    private <P extends Provider> Collection<ServiceReference<P>> references(Class<P> kind) {
        try {
            return context.getServiceReferences(kind, "(" + Provider.NAME + "=*)");
        } catch (InvalidSyntaxException e) {
            throw new IllegalStateException(e);
        }
    }
}
