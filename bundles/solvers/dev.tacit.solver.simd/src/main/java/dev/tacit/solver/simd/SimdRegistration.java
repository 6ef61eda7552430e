package dev.tacit.solver.simd;

import dev.tacit.api.Provider;
import dev.tacit.api.solver.SolverProvider;
import java.util.Hashtable;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.osgi.framework.BundleContext;
import org.osgi.framework.Constants;
import org.osgi.framework.ServiceRegistration;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Deactivate;

/** Offers the SIMD solver, ranked above the scalar one, only where it can run. */
@Component(immediate = true)
public final class SimdRegistration {
    private final @Nullable ServiceRegistration<SolverProvider> registration;

    @Activate
    public SimdRegistration(BundleContext context) {
        Map<String, Object> properties = Map.of(Provider.NAME, "direct", Constants.SERVICE_RANKING, 10);
        registration = SimdProvider.available()
                ? context.registerService(SolverProvider.class, new SimdProvider(), new Hashtable<>(properties))
                : null;
    }

    @Deactivate
    void withdraw() {
        if (registration != null) {
            registration.unregister();
        }
    }
}
