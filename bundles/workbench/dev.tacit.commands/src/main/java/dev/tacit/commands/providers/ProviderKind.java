package dev.tacit.commands.providers;

import dev.tacit.api.Provider;
import dev.tacit.api.inference.Hessian;
import dev.tacit.api.inference.Optimizer;
import dev.tacit.api.inference.Sampler;
import dev.tacit.api.model.ModelProvider;
import dev.tacit.api.model.PriorProvider;
import dev.tacit.api.noise.NoiseProvider;
import dev.tacit.api.solver.SolverProvider;
import java.util.Locale;

/** The kinds of provider, with the key of a study that selects one and the table that holds its settings. */
public enum ProviderKind {
    MODEL(ModelProvider.class, "model.type", "model"),
    PRIOR(PriorProvider.class, "prior.type", "prior"),
    NOISE(NoiseProvider.class, "observations.noise.type", "observations.noise"),
    SOLVER(SolverProvider.class, "model.solver", "model.solver_options"),
    OPTIMIZER(Optimizer.class, "optimizer.type", "optimizer"),
    HESSIAN(Hessian.class, "sampler.hessian", "sampler"),
    SAMPLER(Sampler.class, "sampler.type", "sampler");

    private final Class<? extends Provider> type;
    private final String selector;
    private final String table;

    ProviderKind(Class<? extends Provider> type, String selector, String table) {
        this.type = type;
        this.selector = selector;
        this.table = table;
    }

    Class<? extends Provider> type() {
        return type;
    }

    String selector() {
        return selector;
    }

    String table() {
        return table;
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
