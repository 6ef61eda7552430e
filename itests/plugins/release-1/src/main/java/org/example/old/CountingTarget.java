package org.example.old;

import dev.tacit.api.inference.Curvature;
import dev.tacit.api.inference.Evaluation;
import dev.tacit.api.inference.Target;
import java.util.List;
import java.util.function.IntConsumer;

/** Counts the points asked for. It implements a provider type, so bnd imports that package as [1.0,1.1). */
record CountingTarget(Target target, IntConsumer counter) implements Target {
    @Override
    public int dimension() {
        return target.dimension();
    }

    @Override
    public List<Evaluation> values(double[][] thetas) {
        counter.accept(thetas.length);
        return target.values(thetas);
    }

    @Override
    public List<Evaluation> gradients(double[][] thetas) {
        counter.accept(thetas.length);
        return target.gradients(thetas);
    }

    @Override
    public List<Curvature> curvatures(double[][] thetas) {
        counter.accept(thetas.length);
        return target.curvatures(thetas);
    }

    @Override
    public double[][] hessianTimes(double[] theta, double[][] directions) {
        return target.hessianTimes(theta, directions);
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
    public double solves() {
        return target.solves();
    }
}
