package dev.tacit.model.modflow;

import dev.tacit.api.Context;
import dev.tacit.api.Settings;
import dev.tacit.api.model.Model;
import dev.tacit.api.model.Outcome;
import dev.tacit.math.Numbers;
import dev.tacit.model.modflow.mf6.Mf6Engine;
import dev.tacit.model.modflow.request.FlowRequest;
import dev.tacit.model.modflow.request.ModelOutput;
import dev.tacit.model.modflow.request.Multiplier;
import dev.tacit.model.modflow.stepping.NativeEngine;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Holds the native engine against mf6 on the study's own outputs: with the files' values, and at two points either side. */
final class EngineComparison {
    /** For mf6's heads. Some models cannot meet the first. */
    private static final double[] TOLERANCES = {1e-7, 1e-5};
    /** Heads may differ by this, and flows by this share of the largest. The looser tolerance allows ten times as much. */
    private static final double ALLOWED = 1e-4;
    /** The logarithm of each multiplier is moved by half of this to all of it. */
    private static final double MOVE = 0.7;

    private final FlowRequest request;
    private final Settings settings;
    private final Context context;
    private @Nullable Finding found;

    enum Grade {
        AGREED,
        DIFFERED,
        NO_PROGRAM,
        NO_ANSWER
    }

    /** The text is a clause. */
    record Finding(Grade grade, String text) {}

    EngineComparison(FlowRequest request, Settings settings, Context context) {
        this.request = request;
        this.settings = settings;
        this.context = context;
    }

    synchronized Finding of(NativeEngine own) {
        if (found == null) {
            found = Mf6Engine.program(settings).isPresent()
                    ? compare(own)
                    : new Finding(Grade.NO_PROGRAM, "mf6 is not installed, so the two were not compared");
        }
        return found;
    }

    /** @throws IllegalStateException if the engines differ, which fails the check */
    Map<String, String> checks(NativeEngine own) {
        Finding finding = of(own);
        if (finding.grade() == Grade.DIFFERED) {
            throw new IllegalStateException(finding.text() + ". Set model.engine = \"mf6\".");
        }
        return Map.of("engines", finding.text() + ".");
    }

    private Finding compare(NativeEngine own) {
        double[][] points = {moved(0), moved(1), moved(-1)};
        String failure = "";
        for (double tolerance : TOLERANCES) {
            try (Model program = new Mf6Engine(request, settings, context, Optional.of(tolerance))) {
                List<Outcome> theirs = new ArrayList<>(program.predictAll(Arrays.copyOf(points, 1)));
                if (theirs.get(0) instanceof Outcome.Failure failed) {
                    failure = failed.reason();
                    continue;
                }
                theirs.addAll(program.predictAll(Arrays.copyOfRange(points, 1, points.length)));
                return judge(own.predictAll(points), theirs, Math.max(ALLOWED, 100 * tolerance));
            }
        }
        return new Finding(
                Grade.NO_ANSWER,
                "the engines could not be compared (at a tight tolerance, mf6 failed: " + failure + ")");
    }

    private double[] moved(int side) {
        SplittableRandom random = new SplittableRandom(1);
        double[] input = request.multipliers().neutral();
        for (Multiplier one : request.multipliers().all()) {
            double move = side * MOVE * (random.nextBoolean() ? 1 : -1);
            IntStream.of(one.pointOfColumn())
                    .filter(point -> point >= 0)
                    .forEach(point -> input[one.offset() + point] = move * random.nextDouble(0.5, 1));
            if (!one.isField()) {
                input[one.offset()] = Math.exp(move * random.nextDouble(0.5, 1));
            }
        }
        return input;
    }

    /** A point at which mf6 fails says nothing of the native engine. */
    private Finding judge(List<Outcome> ours, List<Outcome> theirs, double allowed) {
        List<ModelOutput> outputs = request.outputs();
        double largest = 0;
        int compared = 0;
        for (int point = 0; point < ours.size(); point++) {
            if (!(theirs.get(point) instanceof Outcome.Values expected)) {
                continue;
            }
            if (ours.get(point) instanceof Outcome.Failure failed) {
                return new Finding(Grade.DIFFERED, "at a point that mf6 solves, the native engine " + failed.reason());
            }
            double[] own = ((Outcome.Values) ours.get(point)).values();
            double flows = IntStream.range(0, own.length)
                    .filter(k -> !outputs.get(k).isLevel())
                    .mapToDouble(k -> Math.abs(expected.values()[k]))
                    .max()
                    .orElse(0);
            for (int k = 0; k < own.length; k++) {
                double difference = Math.abs(own[k] - expected.values()[k]);
                if (!(difference <= allowed * (outputs.get(k).isLevel() ? 1 : flows))) {
                    return new Finding(
                            Grade.DIFFERED,
                            "the native engine gives " + Numbers.atMost(own[k], 9) + " for "
                                    + outputs.get(k).label() + ", and mf6 " + Numbers.atMost(expected.values()[k], 9));
                }
                largest = Math.max(largest, outputs.get(k).isLevel() ? difference : 0);
            }
            compared++;
        }
        return new Finding(
                Grade.AGREED,
                "it agrees with mf6 at " + compared + " of " + ours.size() + " trial points"
                        + (compared < ours.size() ? ", which are all that mf6 solved" : "")
                        + (largest > 0 ? ", with heads within " + Numbers.atMost(largest, 1) : ""));
    }
}
