package dev.tacit.umbridge;

import dev.tacit.api.Context;
import dev.tacit.api.Settings;
import dev.tacit.api.Table;
import dev.tacit.api.model.Inputs;
import dev.tacit.api.model.Linearization;
import dev.tacit.api.model.Model;
import dev.tacit.api.model.Outcome;
import dev.tacit.api.model.Scalars;
import dev.tacit.model.external.ExternalModel;
import dev.tacit.umbridge.protocol.RequestRefusal;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntFunction;

/** A UM-Bridge server's model, on one of its levels. */
final class RemoteModel extends ExternalModel {
    private final Endpoint endpoint;
    private final Set<Ability> abilities;
    private final Map<Integer, Double> costs;
    private final double cost;

    /** {@code costs} has the coarser levels, coarsest first. */
    RemoteModel(
            Settings settings,
            Table observations,
            Context context,
            Endpoint endpoint,
            Set<Ability> abilities,
            Map<Integer, Double> costs) {
        super(settings, observations, context);
        this.endpoint = endpoint;
        this.abilities = abilities;
        this.costs = costs;
        this.cost = 1;
    }

    private RemoteModel(RemoteModel fine, int level) {
        super(fine);
        endpoint = fine.endpoint.atLevel(level);
        abilities = fine.abilities;
        costs = Map.of();
        cost = fine.costs.getOrDefault(level, 1.0);
    }

    @Override
    public Inputs inputs() {
        return Scalars.unnamed(endpoint.inputs());
    }

    @Override
    public double[] predict(double[] input) {
        double[] values = needed(endpoint.evaluate(input));
        if (!Arrays.stream(values).allMatch(Double::isFinite)) {
            throw RequestRefusal.output("the server returned NaN or infinity");
        }
        return values;
    }

    @Override
    public Set<Ability> abilities() {
        return abilities;
    }

    @Override
    public Linearization linearize(double[][] inputs) {
        List<Outcome> outcomes = predictAll(inputs);
        return new Linearization() {
            @Override
            public List<Outcome> outcomes() {
                return outcomes;
            }

            @Override
            public double[][] adjoint(double[][] weights) {
                return rows(
                        outcomes,
                        endpoint.inputs(),
                        b -> endpoint.gradient(inputs[b], spread(weights[b], endpoint.outputs())));
            }

            @Override
            public double[][] tangent(double[][] directions) {
                double[][] all =
                        rows(outcomes, endpoint.outputs(), b -> endpoint.applyJacobian(inputs[b], directions[b]));
                return Arrays.stream(all).map(row -> needed(row)).toArray(double[][]::new);
            }
        };
    }

    private static double[][] rows(List<Outcome> outcomes, int length, IntFunction<double[]> derivative) {
        double[] failed = new double[length];
        Arrays.fill(failed, Double.NaN);
        double[][] rows = new double[outcomes.size()][];
        for (int b = 0; b < rows.length; b++) {
            try {
                rows[b] = outcomes.get(b) instanceof Outcome.Values ? derivative.apply(b) : failed;
            } catch (RequestRefusal e) {
                rows[b] = failed;
            }
        }
        return rows;
    }

    @Override
    public List<Integer> levels() {
        return costs.keySet().stream().filter(level -> !endpoint.isLevel(level)).toList();
    }

    @Override
    public Model atLevel(int level) {
        if (endpoint.isLevel(level)) {
            return this;
        }
        RemoteModel coarse;
        try {
            coarse = new RemoteModel(this, level);
        } catch (RequestRefusal e) {
            throw new IllegalArgumentException("for level " + level + ", " + e.getMessage(), e);
        }
        if (coarse.endpoint.inputs() != endpoint.inputs() || coarse.endpoint.outputs() != endpoint.outputs()) {
            throw new IllegalArgumentException(
                    "level " + level + " has other inputs or outputs than the finest. Leave it out.");
        }
        return coarse;
    }

    @Override
    public double cost() {
        return cost;
    }
}
