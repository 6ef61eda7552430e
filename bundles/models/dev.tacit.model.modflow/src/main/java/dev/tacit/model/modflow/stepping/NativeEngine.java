package dev.tacit.model.modflow.stepping;

import dev.tacit.api.model.Linearization;
import dev.tacit.api.model.Outcome;
import dev.tacit.model.modflow.request.FlowEngine;
import dev.tacit.model.modflow.request.FlowRequest;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;

/** Solves MODFLOW 6's discrete equations in this process, several points at a time, with an adjoint and a tangent. */
public final class NativeEngine implements FlowEngine {
    private final FlowRequest request;
    private final TimeMarch march;
    private final Function<NativeEngine, Map<String, String>> checks;

    /**
     * @param checks gives its {@link #ownChecks}
     * @throws NativeRefusal if the request has anything that it does not implement
     */
    public NativeEngine(FlowRequest request, int threads, Function<NativeEngine, Map<String, String>> checks) {
        this(request, new TimeMarch(request, threads, TimeMarch.KEPT_NUMBERS), checks);
    }

    NativeEngine(FlowRequest request, TimeMarch march, Function<NativeEngine, Map<String, String>> checks) {
        this.request = request;
        this.march = march;
        this.checks = checks;
    }

    @Override
    public FlowRequest request() {
        return request;
    }

    @Override
    public double[] predict(double[] input) {
        Outcome outcome = predictAll(new double[][] {input}).get(0);
        if (outcome instanceof Outcome.Failure failure) {
            throw new ArithmeticException(failure.reason());
        }
        return ((Outcome.Values) outcome).values();
    }

    @Override
    public List<Outcome> predictAll(double[][] inputs) {
        return solved(inputs, false).outcomes();
    }

    @Override
    public Linearization linearize(double[][] inputs) {
        return solved(inputs, true);
    }

    @Override
    public int batchSize() {
        return march.pool.lanes();
    }

    @Override
    public Map<String, String> settledKeys() {
        return Map.of("engine", "native");
    }

    @Override
    public int concurrency() {
        return march.pool.concurrency();
    }

    @Override
    public Set<Ability> abilities() {
        return Set.of(Ability.ADJOINT, Ability.TANGENT);
    }

    @Override
    public Map<String, String> ownChecks() {
        return checks.apply(this);
    }

    private FlowLinearization solved(double[][] inputs, boolean forSweeps) {
        List<PointHistory> points = Stream.of(inputs).map(march::history).toList();
        for (PointHistory point : points) {
            try {
                request.multipliers().check(point.input);
            } catch (IllegalArgumentException e) {
                point.fail(String.valueOf(e.getMessage()));
            }
        }
        march.solve(points, forSweeps);
        return new FlowLinearization(march, points);
    }
}
