package dev.tacit.model.modflow.stepping;

import dev.tacit.api.model.Linearization;
import dev.tacit.api.model.Outcome;
import java.util.List;
import java.util.stream.IntStream;

/** A solved batch. Each pair of a point and a vector takes a lane, so one point's rows fill them as well as many points do. */
record FlowLinearization(TimeMarch march, List<PointHistory> points) implements Linearization {
    @Override
    public List<Outcome> outcomes() {
        return points.stream().map(PointHistory::outcome).toList();
    }

    @Override
    public double[][] adjoint(double[][] weights) {
        return adjoints(new double[][][] {weights})[0];
    }

    @Override
    public double[][] tangent(double[][] directions) {
        return tangents(new double[][][] {directions})[0];
    }

    @Override
    public double[][][] adjoints(double[][][] weights) {
        return products(weights, true);
    }

    @Override
    public double[][][] tangents(double[][][] directions) {
        return products(directions, false);
    }

    private double[][][] products(double[][][] vectors, boolean adjoint) {
        int count = vectors.length;
        double[][][] products = new double[count][points.size()][];
        march.pool.inLanes(IntStream.range(0, count * points.size()).boxed().toList(), (jobs, factors) -> {
            List<DerivativeSweep> sweeps = jobs.stream()
                    .map(job -> sweep(points.get(job / count), vectors[job % count][job / count], adjoint))
                    .toList();
            DerivativeSweep.run(sweeps, march, factors, adjoint);
            for (int lane = 0; lane < jobs.size(); lane++) {
                products[jobs.get(lane) % count][jobs.get(lane) / count] =
                        sweeps.get(lane).result();
            }
        });
        return products;
    }

    private DerivativeSweep sweep(PointHistory point, double[] vector, boolean adjoint) {
        return adjoint
                ? new AdjointSweep(march, point, vector)
                : new TangentSweep(march, point, point.failed() ? point.input : vector);
    }
}
