package dev.tacit.sampler.auto;

import dev.tacit.api.inference.Curvature;
import dev.tacit.api.inference.Evaluation;
import dev.tacit.api.inference.JacobianProducts;
import dev.tacit.api.inference.Target;
import dev.tacit.api.noise.Whitening;
import java.util.List;
import java.util.stream.Stream;

/** A target whose earlier runs include the pilot's. */
record TargetWithPilot(Target target, List<Evaluation> pilot) implements Target {
    @Override
    public List<Evaluation> earlierRuns() {
        return Stream.concat(target.earlierRuns().stream(), pilot.stream()).toList();
    }

    @Override
    public int dimension() {
        return target.dimension();
    }

    @Override
    public List<Evaluation> values(double[][] thetas) {
        return target.values(thetas);
    }

    @Override
    public List<Evaluation> gradients(double[][] thetas) {
        return target.gradients(thetas);
    }

    @Override
    public List<Curvature> curvatures(double[][] thetas) {
        return target.curvatures(thetas);
    }

    @Override
    public double[][] hessianTimes(double[] theta, double[][] directions) {
        return target.hessianTimes(theta, directions);
    }

    @Override
    public List<JacobianProducts> adjoints(double[][] thetas, double[][] weights) {
        return target.adjoints(thetas, weights);
    }

    @Override
    public List<JacobianProducts> tangents(double[][] thetas, double[][] directions) {
        return target.tangents(thetas, directions);
    }

    @Override
    public boolean hasResiduals() {
        return target.hasResiduals();
    }

    @Override
    public Whitening whitening(double[] outputs) {
        return target.whitening(outputs);
    }

    @Override
    public List<Label> labels() {
        return target.labels();
    }

    @Override
    public List<JacobianProducts> jacobians(double[][] thetas) {
        return target.jacobians(thetas);
    }

    @Override
    public boolean hasGradient() {
        return target.hasGradient();
    }

    @Override
    public double objective(double[] theta, double[] outputs) {
        return target.objective(theta, outputs);
    }

    @Override
    public List<Target> levels() {
        return target.levels();
    }

    @Override
    public double cost() {
        return target.cost();
    }

    @Override
    public double solvesLeft() {
        return target.solvesLeft();
    }

    @Override
    public double solves() {
        return target.solves();
    }
}
