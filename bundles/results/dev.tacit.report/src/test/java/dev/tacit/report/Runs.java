package dev.tacit.report;

import dev.tacit.api.inference.Mode;
import dev.tacit.api.inference.Precision;
import dev.tacit.api.inference.Sampling.Kind;
import dev.tacit.stats.DrawAnalysis;
import dev.tacit.stats.Marginal;
import dev.tacit.store.StoredRun;
import dev.tacit.store.data.DrawRow;
import dev.tacit.store.data.Draws;
import dev.tacit.store.data.Estimate;
import dev.tacit.store.data.Manifest;
import dev.tacit.store.data.PriorDraws;
import dev.tacit.store.data.ProblemRecord;
import dev.tacit.store.data.Summary;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Stored runs made in memory, of a model with no readings. The MAP is 0 and the Hessian is the identity. */
final class Runs {
    private Runs() {}

    private record Listed(List<DrawRow> rows) implements Draws {
        @Override
        public int count() {
            return rows.size();
        }

        @Override
        public void forEach(Consumer<DrawRow> action) {
            rows.forEach(action);
        }

        @Override
        public Draws first(int count) {
            return new Listed(rows.subList(0, count));
        }
    }

    /** Draws from N(0, I), in four groups. */
    static List<DrawRow> draws(int count, int dimension, ToDoubleFunction<double[]> logWeight) {
        SplittableRandom random = new SplittableRandom(1);
        return IntStream.range(0, count)
                .mapToObj(i -> {
                    double[] theta = DoubleStream.generate(random::nextGaussian)
                            .limit(dimension)
                            .toArray();
                    return new DrawRow(theta, 0, logWeight.applyAsDouble(theta), false, i % 4);
                })
                .toList();
    }

    static ProblemRecord problem(int dimension, List<double[]> transforms) {
        List<ProblemRecord.Label> labels = IntStream.rangeClosed(1, dimension)
                .mapToObj(k -> new ProblemRecord.Label("theta" + k, "", !transforms.isEmpty()))
                .toList();
        return problem(labels, transforms);
    }

    private static ProblemRecord problem(List<ProblemRecord.Label> labels, List<double[]> transforms) {
        return new ProblemRecord(
                "",
                labels,
                transforms,
                new double[0],
                List.of(),
                List.of(),
                List.of(),
                List.of(),
                0,
                ProblemRecord.Background.UNKNOWN);
    }

    static StoredRun of(Path folder, Kind kind, String status, Boolean reliable, int dimension, List<DrawRow> rows) {
        Draws draws = new Listed(rows);
        Draws.Weighting raw = draws.weights();
        DrawAnalysis analysis = DrawAnalysis.of(
                kind == null ? Kind.WEIGHTED : kind, raw.logWeights(), raw.negative(), raw.groups(), false);
        List<Summary.Quantity> parameters = parameters(draws, dimension, analysis);
        double none = Double.NaN;
        Summary.Cost cost = new Summary.Cost(1, 0, rows.size(), 1 + rows.size());
        Summary summary = new Summary(
                1,
                status,
                "",
                "test",
                null,
                kind,
                1,
                rows.size(),
                0,
                0,
                none,
                rows.size(),
                none,
                false,
                none,
                none,
                none,
                reliable,
                List.of("Try more."),
                List.of(),
                List.of(),
                parameters,
                List.of(),
                null,
                List.of(),
                List.of(),
                null,
                null,
                List.of(),
                List.of(),
                Map.of(),
                cost,
                cost);
        Estimate.Stage stage = new Estimate.Stage(0, 0, List.of(), List.of());
        double[] zero = new double[dimension];
        double[] one = DoubleStream.generate(() -> 1).limit(dimension).toArray();
        Mode mode = new Mode(zero, 0, new Precision(dimension, new double[0], new double[0][]));
        Estimate estimate = new Estimate(
                List.of(mode), new double[0], List.of(zero), one, new double[0], new double[0], stage, stage);
        return new StoredRun(
                folder,
                new Manifest(1, 1, "", List.of(), List.of()),
                problem(dimension, List.of()),
                estimate,
                summary,
                List.of(),
                draws,
                List.of(),
                PriorDraws.NONE);
    }

    private static List<Summary.Quantity> parameters(Draws draws, int dimension, DrawAnalysis analysis) {
        List<Summary.Quantity> parameters = new ArrayList<>();
        for (Marginal m : draws.mapColumns(0, dimension, analysis::describe)) {
            parameters.add(new Summary.Quantity(
                    "theta" + (parameters.size() + 1),
                    null,
                    0,
                    1,
                    m.mean(),
                    m.sd(),
                    m.mcse(),
                    m.q05(),
                    m.median(),
                    m.q95(),
                    0,
                    0,
                    m.ess(),
                    m.essTail(),
                    m.rhat()));
        }
        return parameters;
    }

    /** Equally weighted draws of scalars, each N(0, 1) under the prior. */
    static StoredRun ofScalars(Path folder, List<DrawRow> rows, List<double[]> priorDraws) {
        StoredRun run =
                of(folder, Kind.WEIGHTED, Summary.COMPLETE, true, rows.get(0).values().length, rows);
        ProblemRecord problem = problem(
                run.problem().names().stream()
                        .map(name -> new ProblemRecord.Label(name, "", true))
                        .toList(),
                List.of());
        return new StoredRun(
                folder,
                run.manifest(),
                problem,
                run.estimate(),
                run.summary(),
                List.of(),
                run.draws(),
                List.of(),
                new PriorDraws(priorDraws, List.of(), 0));
    }
}
