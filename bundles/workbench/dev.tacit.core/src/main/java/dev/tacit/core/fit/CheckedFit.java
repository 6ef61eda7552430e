package dev.tacit.core.fit;

import dev.tacit.api.noise.Noise;
import dev.tacit.math.Vectors;
import dev.tacit.store.data.Estimate;
import dev.tacit.store.data.ProblemRecord;
import dev.tacit.store.data.Summary;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** The readings with their residuals as the noise model scores them, and what the checks make of those. */
public record CheckedFit(List<Summary.Fit> fit, Optional<Summary.FitCheck> check) {
    /** Without the noise model, or without predictions, the fit stays unchecked. */
    public static CheckedFit of(
            ProblemRecord problem, Estimate estimate, List<Summary.Fit> fit, Optional<Noise> given) {
        double[] fitted = fit.stream().mapToDouble(Summary.Fit::fitted).toArray();
        if (given.isEmpty() || !Arrays.stream(fitted).allMatch(Double::isFinite)) {
            return new CheckedFit(fit, Optional.empty());
        }
        Noise noise = given.get();
        double[] sd = noise.sd(fitted);
        double[] scores = noise.scores(fitted).orElseGet(() -> plainScores(noise, fit, fitted, sd));
        List<Summary.Fit> scored = IntStream.range(0, fit.size())
                .mapToObj(i -> {
                    Summary.Fit one = fit.get(i);
                    return new Summary.Fit(
                            one.name(),
                            one.observed(),
                            one.limit(),
                            sd[i],
                            one.atMap(),
                            one.mean(),
                            Double.isFinite(scores[i]) ? scores[i] : null,
                            one.unit(),
                            one.time(),
                            one.date());
                })
                .toList();
        return new CheckedFit(
                scored, Optional.of(new FitChecks(problem, estimate, scored, scores, noise.isDiagonal()).run()));
    }

    public List<String> warnings() {
        return check.stream()
                .flatMap(own -> own.problems().stream())
                .map(Summary.FitProblem::warning)
                .toList();
    }

    private static double[] plainScores(Noise noise, List<Summary.Fit> fit, double[] fitted, double[] sd) {
        double[] whitened = noise.whitening(fitted).residuals();
        return !noise.isDiagonal() && whitened.length == sd.length
                ? Vectors.scaled(-1, whitened)
                : IntStream.range(0, sd.length)
                        .mapToDouble(i -> (fit.get(i).observed() - fitted[i]) / sd[i])
                        .toArray();
    }
}
