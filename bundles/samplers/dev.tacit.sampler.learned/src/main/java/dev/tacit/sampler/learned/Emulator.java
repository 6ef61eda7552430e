package dev.tacit.sampler.learned;

import dev.tacit.api.inference.Mode;
import dev.tacit.api.inference.Target;
import dev.tacit.math.Vectors;
import dev.tacit.sampling.StateCodec;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;

/**
 * A stand-in for F that costs no model run. It interpolates the outputs, which stay smooth where precise data make F a
 * thin ridge.
 *
 * @param frame whitens theta into the spline's coordinates
 * @param softening offsets beyond this many noise sds are taken by their logarithm, so that wild runs spoil no others
 * @param leastMisfit a floor under F less the prior's part
 */
record Emulator(
        Target target,
        Mode frame,
        double softening,
        OutputFeatures features,
        CubicSpline spline,
        FailureRegion failures,
        double leastMisfit) {
    /** Coordinates beyond this are taken by their logarithm too. The cubes of more would cost the near runs their digits. */
    private static final double FAR = 100;

    static double[] coordinates(Mode frame, double[] theta) {
        double[] x = frame.whiten(theta);
        double radius = Vectors.norm(x) / FAR;
        return radius < 0.1 ? x : Vectors.scaled((0.1 + asinh(radius - 0.1)) / radius, x);
    }

    /** The last feature is a part of F, and is always softened. */
    static double[] softened(double[] values, double softening) {
        double[] soft = new double[values.length];
        Arrays.setAll(soft, d -> asinh(values[d] / (d < values.length - 1 ? softening : 1)));
        return soft;
    }

    double[] coordinates(double[] theta) {
        return coordinates(frame, theta);
    }

    /** F at each point. It is raised where the model is likely to fail. */
    double[] at(double[][] thetas) {
        double[][] points = Arrays.stream(thetas).map(this::coordinates).toArray(double[][]::new);
        double[][] soft = spline.at(points);
        double[] values = new double[thetas.length];
        Arrays.setAll(values, i -> objective(thetas[i], soft[i]) + failures.penalty(thetas[i]));
        return values;
    }

    double objective(double[] theta, double[] soft) {
        double[] values = new double[soft.length];
        for (int d = 0; d < soft.length; d++) {
            double grown = Math.exp(soft[d]);
            values[d] = (grown - 1 / grown) / 2 * (d < soft.length - 1 ? softening : 1);
        }
        // What a projection leaves out can lower F only a little, though a spline may overshoot.
        values[soft.length - 1] = Math.max(-2, values[soft.length - 1]);
        return Math.max(features.objective(target, theta, values), Vectors.dot(theta, theta) / 2 + leastMisfit);
    }

    private static double asinh(double x) {
        double size = Math.abs(x);
        return Math.copySign(
                size > 1e8 ? Math.log(2 * size) : Math.log1p(size + size * size / (1 + Math.sqrt(1 + size * size))), x);
    }

    void save(DataOutput out) throws IOException {
        StateCodec.write(out, frame);
        out.writeDouble(softening);
        StateCodec.write(out, features.origin());
        for (double[][] matrix : List.of(features.directions(), spline.centres(), spline.coefficients())) {
            StateCodec.write(out, matrix);
        }
        failures.save(out);
        out.writeDouble(leastMisfit);
    }

    static Emulator read(DataInput in, Target target) throws IOException {
        return new Emulator(
                target,
                StateCodec.mode(in),
                in.readDouble(),
                new OutputFeatures(StateCodec.vector(in), StateCodec.matrix(in)),
                new CubicSpline(StateCodec.matrix(in), StateCodec.matrix(in)),
                FailureRegion.read(in),
                in.readDouble());
    }
}
