package dev.tacit.core.run;

import dev.tacit.api.inference.Mode;
import dev.tacit.api.inference.Sampling;
import dev.tacit.api.noise.Noise;
import dev.tacit.core.fit.CheckedFit;
import dev.tacit.core.fit.ReadingOmissions;
import dev.tacit.core.study.Listener;
import dev.tacit.core.study.StageSettings;
import dev.tacit.core.study.StudyKeys;
import dev.tacit.core.study.WorkScope;
import dev.tacit.math.Logs;
import dev.tacit.math.Vectors;
import dev.tacit.stats.DrawAnalysis;
import dev.tacit.stats.Marginal;
import dev.tacit.store.RunFolder;
import dev.tacit.store.data.Estimate;
import dev.tacit.store.data.ProblemRecord;
import dev.tacit.store.data.Progress;
import dev.tacit.store.data.Summary;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Writes up a run from what its folder holds. It needs no provider. */
public final class SummaryBuilder {
    private final StageSettings plan;
    private final int format;
    private final ProblemRecord problem;
    private final Estimate estimate;
    private final Estimate searched;
    private final Progress progress;
    private final Assessment assessment;
    private final DrawAnalysis analysis;
    private final Optional<String> stop;
    private final int priorRuns;

    /** @param stop why the run ended short of its goal */
    public SummaryBuilder(StageSettings plan, RunFolder folder, Assessment assessment, Optional<String> stop)
            throws IOException {
        RunFolder.Setup setup = folder.setup().orElseThrow();
        this.plan = plan;
        this.format = folder.manifest().format();
        this.problem = setup.problem();
        this.estimate = folder.bestEstimate();
        this.searched = setup.estimate();
        this.progress = folder.log().progress();
        this.assessment = assessment;
        this.analysis = assessment.analysis();
        this.stop = stop;
        this.priorRuns = folder.prior().paid();
    }

    /**
     * The summary keeps what the scopes have said. The listener hears the warnings that arise here.
     *
     * @param noiseModel to check the fit with, where the study is open
     */
    public Summary of(List<WorkScope> scopes, Optional<Noise> noiseModel, Listener listener) {
        List<Summary.Quantity> noise = noise();
        Optional<Summary.Quantity> factor = noise.stream()
                .filter(own -> own.name().equals(ProblemRecord.NOISE_FACTOR))
                .findFirst();
        CheckedFit fit = CheckedFit.of(
                problem,
                estimate,
                fit(estimate.hasMap() ? 1 : factor.map(Summary.Quantity::median).orElse(1.0)),
                noiseModel);
        List<String> cautions = Stream.concat(fit.warnings().stream(), failureWarning(progress.failures()).stream())
                .toList();
        cautions.forEach(listener::warn);
        analysis.remark().ifPresent(listener::note);
        List<String> notes =
                DrawRecorder.union(progress.notes(), analysis.remark().stream().toList(), List.of());
        List<String> warnings = said(
                scopes,
                WorkScope::warnings,
                Estimate.Stage::warnings,
                DrawRecorder.union(progress.warnings(), cautions, List.of()));
        return new Summary(
                format,
                stop.isPresent() ? Summary.STOPPED : Summary.COMPLETE,
                problem.title(),
                plan.ofSampler().get(StudyKeys.SAMPLER_TYPE),
                progress.choice(),
                progress.kind(),
                plan.seed(),
                assessment.draws().count(),
                failed(),
                estimate.hasMap() ? estimate.map().objective() : Double.NaN,
                analysis.r().orElse(Double.NaN),
                assessment.verdict().ess().orElse(Double.NaN),
                analysis.paretoK().orElse(Double.NaN),
                plan.ofSampler().get(StudyKeys.SMOOTHING),
                assessment.parameters().stream()
                        .mapToDouble(Marginal::rhat)
                        .filter(rhat -> !Double.isNaN(rhat))
                        .max()
                        .orElse(Double.NaN),
                progress.kind() == Sampling.Kind.APPROXIMATE
                        ? Double.NaN
                        : analysis.logMeanWeight().orElse(Double.NaN) + problem.logNormaliser(),
                analysis.logMeanWeightError().orElse(Double.NaN),
                progress.doubts().isEmpty() ? assessment.verdict().reliable().orElse(null) : Boolean.FALSE,
                DrawRecorder.union(stop.stream().toList(), assessment.verdict().reasons(), progress.doubts()),
                warnings,
                said(scopes, WorkScope::notes, Estimate.Stage::notes, notes),
                parameters(),
                forecasts(),
                factor.orElse(null),
                noise,
                fit.fit(),
                fit.check().orElse(null),
                noiseModel
                        .filter(own -> progress.kind() != Sampling.Kind.APPROXIMATE)
                        .flatMap(own -> ReadingOmissions.of(problem, assessment.draws(), analysis, own))
                        .orElse(null),
                minima(),
                progress.failures(),
                figures(),
                cost(Estimate.Stage::solves, progress.solves() + priorRuns),
                cost(Estimate.Stage::seconds, progress.seconds()));
    }

    private Map<String, Double> figures() {
        Map<String, Double> figures = new TreeMap<>(progress.figures());
        if (progress.findings().solves() > 0) {
            figures.put("audit_solves", progress.findings().solves());
        }
        if (priorRuns > 0) {
            figures.put("prior_solves", (double) priorRuns);
        }
        return figures;
    }

    private List<String> said(
            List<WorkScope> scopes,
            Function<WorkScope, List<String>> live,
            Function<Estimate.Stage, List<String>> stored,
            List<String> later) {
        List<String> setUp =
                DrawRecorder.union(stored.apply(searched.optimize()), stored.apply(searched.hessian()), List.of());
        return DrawRecorder.union(
                scopes.stream().map(live).flatMap(List::stream).toList(), setUp, later);
    }

    /** Independent draws that failed stay among the draws. Elsewhere a failed point is only a proposal turned down. */
    private long failed() {
        if (progress.failures().isEmpty()
                || progress.kind() == Sampling.Kind.CHAINS
                || progress.kind() == Sampling.Kind.REPLICATED) {
            return progress.failures().stream()
                    .mapToLong(Summary.Failure::count)
                    .sum();
        }
        long[] count = {0};
        assessment.draws().forEach(row -> count[0] += row.failed() ? 1 : 0);
        return count[0];
    }

    private List<Summary.Quantity> parameters() {
        return IntStream.range(0, problem.dimension())
                .mapToObj(k -> quantity(
                        problem.parameters().get(k),
                        estimate.hasMap() ? estimate.parameters().get(0)[k] : Double.NaN,
                        estimate.laplaceSd()[k],
                        assessment.parameters().get(k)))
                .toList();
    }

    private List<Summary.Quantity> noise() {
        List<Marginal> marginals =
                assessment.draws().mapColumns(problem.noiseColumn(0), problem.columns(), analysis::describe);
        return IntStream.range(0, marginals.size())
                .mapToObj(i -> quantity(problem.noise().get(i), estimate.noise()[i], Double.NaN, marginals.get(i)))
                .toList();
    }

    private static Summary.Quantity quantity(ProblemRecord.Label label, double map, double laplaceSd, Marginal m) {
        return new Summary.Quantity(
                label.name(),
                stated(label.unit()),
                map,
                laplaceSd,
                m.mean(),
                m.sd(),
                m.mcse(),
                m.q05(),
                m.median(),
                m.q95(),
                m.skewness(),
                m.excessKurtosis(),
                m.ess(),
                m.essTail(),
                m.rhat());
    }

    private List<Summary.Prediction> forecasts() {
        Iterator<ProblemRecord.Outlook> outlooks = problem.forecasts().iterator();
        int[] output = {estimate.outputs().length - problem.forecasts().size()};
        return assessment
                .draws()
                .mapColumns(
                        problem.forecastColumn(0),
                        problem.noiseColumn(0),
                        values -> forecast(outlooks.next(), estimate.outputs()[output[0]++], values));
    }

    private Summary.Prediction forecast(ProblemRecord.Outlook outlook, double atMap, double[] values) {
        Marginal m = analysis.describe(values);
        double threshold = outlook.threshold();
        // 1 above the threshold and 0 elsewhere, or NaN throughout where there is none.
        Marginal above = analysis.describe(Arrays.stream(values)
                .map(value -> Math.max(0, Math.signum(value - threshold)))
                .toArray());
        // Signed weights can carry an estimate just past 0 or 1.
        double probability = Math.min(1, Math.max(0, above.mean()));
        return new Summary.Prediction(
                outlook.name(),
                atMap,
                m.mean(),
                m.sd(),
                m.mcse(),
                m.q05(),
                m.median(),
                m.q95(),
                threshold,
                probability,
                above.mcse(),
                stated(outlook.unit()),
                outlook.time(),
                stated(outlook.date()));
    }

    private List<Summary.Fit> fit(double sdFactor) {
        List<ProblemRecord.Reading> readings = problem.readings();
        double[] sums = new double[readings.size()];
        double[] weight = {0};
        if (analysis.usable()) {
            double[] weights = analysis.weights();
            assessment.draws().forEachPredicted((row, index) -> {
                Vectors.add(sums, weights[index], row.predictions());
                weight[0] += weights[index];
            });
        }
        return IntStream.range(0, sums.length)
                .mapToObj(i -> new Summary.Fit(
                        readings.get(i).name(),
                        readings.get(i).value(),
                        readings.get(i).limit(),
                        sdFactor * estimate.readingSd()[i],
                        estimate.outputs()[i],
                        sums[i] / weight[0],
                        null,
                        stated(readings.get(i).unit()),
                        readings.get(i).time(),
                        stated(readings.get(i).date())))
                .toList();
    }

    private List<Summary.Minimum> minima() {
        double[] shares =
                Logs.shares(estimate.modes().stream().mapToDouble(Mode::logMass).toArray());
        List<Summary.Minimum> minima = new ArrayList<>();
        for (Mode mode : estimate.modes()) {
            List<Double> at = Arrays.stream(estimate.parameters().get(minima.size()))
                    .boxed()
                    .toList();
            minima.add(new Summary.Minimum(mode.objective(), shares[minima.size()], at));
        }
        return minima;
    }

    private Summary.Cost cost(ToDoubleFunction<Estimate.Stage> of, double sample) {
        double optimize = of.applyAsDouble(searched.optimize());
        double hessian = of.applyAsDouble(searched.hessian());
        return new Summary.Cost(optimize, hessian, sample, optimize + hessian + sample);
    }

    private static Optional<String> failureWarning(List<Summary.Failure> failures) {
        long count = failures.stream().mapToLong(Summary.Failure::count).sum();
        return failures.stream()
                .findFirst()
                .map(first -> "The model failed at " + count + (count == 1 ? " point" : " points")
                        + " while sampling. Failed points get weight zero, so the posterior leaves them out. The model said: "
                        + first.reason());
    }

    private static @Nullable String stated(String text) {
        return text.isEmpty() ? null : text;
    }
}
