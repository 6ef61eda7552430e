package dev.tacit.likelihood;

import dev.tacit.math.Vectors;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.function.DoubleUnaryOperator;
import java.util.random.RandomGenerator;

/**
 * The integral of exp(f) over the line, for a smooth f with one peak, by the trapezoid rule on a grid fitted to that peak.
 * The rule converges geometrically, so some 50 values of f give about ten digits however narrow the peak is.
 *
 * @param weights each node's share of the integral
 * @param logIntegral NaN, with no nodes, where f is not finite at the start
 */
public record PeakQuadrature(double[] nodes, double[] weights, double logIntegral) {
    /** The grid ends where the integrand has fallen to exp(-26) = 5e-12 of its peak. */
    private static final double DROP = 26;

    /** In sds of the peak. On a Gaussian the error is 2 exp(-2 pi^2 / 0.7^2) = 6e-18, which leaves room for skew. */
    private static final double STEP = 0.7;

    private static final int MOST_STEPS = 4000;

    /** @param widestStep a step that resolves f wherever its peak is wide */
    public static PeakQuadrature of(DoubleUnaryOperator f, double start, double widestStep) {
        Bracket peak = new Bracket(f, start);
        if (!Double.isFinite(peak.top)) {
            return new PeakQuadrature(new double[0], new double[0], Double.NaN);
        }
        peak.climb();
        double step = Math.min(widestStep, STEP * peak.narrow());
        Deque<Double> logs = new ArrayDeque<>();
        logs.add(peak.top);
        while (logs.getFirst() > peak.top - DROP && logs.size() < MOST_STEPS) {
            logs.addFirst(f.applyAsDouble(peak.at - logs.size() * step));
        }
        double first = peak.at - (logs.size() - 1) * step;
        while (logs.getLast() > peak.top - DROP && logs.size() < 2 * MOST_STEPS) {
            logs.addLast(f.applyAsDouble(first + logs.size() * step));
        }
        double[] heights =
                logs.stream().mapToDouble(log -> StrictMath.exp(log - peak.top)).toArray();
        double sum = Arrays.stream(heights).sum();
        double[] nodes = new double[heights.length];
        Arrays.setAll(nodes, j -> first + j * step);
        return new PeakQuadrature(nodes, Vectors.scaled(1 / sum, heights), peak.top + StrictMath.log(sum * step));
    }

    public double mean(DoubleUnaryOperator g) {
        double sum = nodes.length == 0 ? Double.NaN : 0;
        for (int j = 0; j < nodes.length; j++) {
            sum += weights[j] * g.applyAsDouble(nodes[j]);
        }
        return sum;
    }

    /** A draw from exp(f), with f taken as straight between nodes. It inverts one uniform, so close fs give close draws. */
    public double draw(RandomGenerator random) {
        double[] slopes = new double[Math.max(0, nodes.length - 1)];
        double[] masses = new double[slopes.length];
        for (int j = 0; j < masses.length; j++) {
            slopes[j] = StrictMath.log(
                    Math.max(weights[j + 1], Double.MIN_NORMAL) / Math.max(weights[j], Double.MIN_NORMAL));
            masses[j] = weights[j] * (slopes[j] == 0 ? 1 : StrictMath.expm1(slopes[j]) / slopes[j]);
        }
        double left = random.nextDouble() * Arrays.stream(masses).sum();
        for (int j = 0; j < masses.length; j++) {
            if (left < masses[j] || j == masses.length - 1) {
                double share = Math.min(1, left / masses[j]);
                double part =
                        slopes[j] == 0 ? share : StrictMath.log1p(share * StrictMath.expm1(slopes[j])) / slopes[j];
                return nodes[j] + Math.min(1, part) * (nodes[j + 1] - nodes[j]);
            }
            left -= masses[j];
        }
        return Double.NaN;
    }

    /** A point, and f there and at {@code reach} to each side. */
    private static final class Bracket {
        /** A step doubled or halved this often has passed any scale that a double resolves. */
        private static final int MOST_MOVES = 60;

        private final DoubleUnaryOperator f;
        private double at;
        private double top;
        private double reach = 0.5;
        private double left;
        private double right;

        Bracket(DoubleUnaryOperator f, double start) {
            this.f = f;
            this.at = start;
            this.top = f.applyAsDouble(start);
        }

        /** Moves uphill in growing steps until both sides are lower. */
        void climb() {
            look();
            for (int move = 0; move < MOST_MOVES && (left > top || right > top); move++) {
                boolean down = left > top && !(right > left);
                at += down ? -reach : reach;
                top = down ? left : right;
                reach *= 2;
                look();
            }
        }

        /** Halves the bracket until it lies within the peak, and returns the peak's sd. */
        double narrow() {
            for (int move = 0; move < MOST_MOVES && !(bend() <= 1); move++) {
                double farLeft = left;
                double farRight = right;
                reach /= 2;
                look();
                if (left > top && !(right > left)) {
                    at -= reach;
                    right = top;
                    top = left;
                    left = farLeft;
                } else if (right > top) {
                    at += reach;
                    left = top;
                    top = right;
                    right = farRight;
                }
            }
            return reach / Math.sqrt(bend());
        }

        private double bend() {
            return 2 * top - left - right;
        }

        private void look() {
            left = f.applyAsDouble(at - reach);
            right = f.applyAsDouble(at + reach);
        }
    }
}
