package dev.tacit.cli;

import dev.tacit.api.StopException;
import java.util.Collection;
import org.osgi.framework.BundleContext;
import org.osgi.framework.InvalidSyntaxException;
import org.osgi.framework.ServiceReference;

/** The features that no start loads unasked. The launcher offers each as a service that loads it. */
public final class OptionalFeatures {
    private static final String FEATURE = "tacit.feature";

    private final BundleContext context;

    public OptionalFeatures(BundleContext context) {
        this.context = context;
    }

    public void load(String feature) {
        ServiceReference<Runnable> loader = loaders().stream()
                .filter(offer -> feature.equals(offer.getProperty(FEATURE)))
                .findFirst()
                .orElseThrow(() -> new StopException("this build of Tacit has no " + feature + " feature."));
        context.getService(loader).run();
    }

    public Collection<ServiceReference<Runnable>> loaders() {
        try {
            return context.getServiceReferences(Runnable.class, "(" + FEATURE + "=*)");
        } catch (InvalidSyntaxException e) {
            throw new IllegalStateException(e);
        }
    }
}
