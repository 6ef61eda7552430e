package dev.tacit.commands;

import dev.tacit.api.inference.Sampling;
import dev.tacit.cli.TextTable;
import dev.tacit.core.study.CommandHints;
import dev.tacit.math.Numbers;
import dev.tacit.store.data.ProblemRecord;
import dev.tacit.store.data.Summary;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Collectors;

/** A run's summary as it is printed: the posterior, then how it was got, and last the verdict. */
final class SummaryText {
    private SummaryText() {}

    static String of(Summary summary, Path folder, Optional<Path> report, boolean all) {
        Optional<String> rest = all ? Optional.empty() : Optional.of("summary --all " + CommandHints.typed(folder));
        List<String> blocks = new ArrayList<>();
        if (!summary.title().isBlank()) {
            blocks.add(summary.title());
        }
        blocks.add(parameters(summary).text(rest));
        if (!summary.forecasts().isEmpty()) {
            blocks.add(forecasts(summary.forecasts()).text(rest));
        }
        TextTable facts = new TextTable("ll");
        method(summary, facts);
        cost(summary, facts);
        facts.row("Results", folder.toString());
        report.ifPresent(page -> facts.row("Report", page.toString()));
        facts.row("Verdict", verdict(summary));
        summary.reasons().forEach(reason -> facts.row("", reason));
        Summary.FitCheck check = summary.fitCheck();
        if (check != null && !check.passed()) {
            facts.row("", "THE FIT IS IN DOUBT: " + check.inWords() + ".");
            facts.row("", "The intervals above may be wrong. The warnings say what to do.");
        }
        blocks.add(facts.toString());
        return String.join("\n\n", blocks);
    }

    private static MarginalTable parameters(Summary summary) {
        MarginalTable table = new MarginalTable("parameter", "mean", "sd", "5%", "95%", "MAP", "Laplace sd", "mcse");
        for (Summary.Quantity q : summary.parameters()) {
            double[] values = {q.mean(), q.sd(), q.q05(), q.q95(), q.map(), q.laplaceSd(), q.mcse()};
            table.add(q.labelled(), q.sd() > 0 ? q.sd() : q.laplaceSd(), values);
        }
        return table;
    }

    private static MarginalTable forecasts(List<Summary.Prediction> forecasts) {
        boolean thresholds = forecasts.stream().anyMatch(forecast -> Double.isFinite(forecast.threshold()));
        MarginalTable table =
                new MarginalTable("forecast", "mean", "sd", "5%", "95%", "at MAP", "mcse", thresholds ? "chance" : "");
        for (Summary.Prediction p : forecasts) {
            String chance = Double.isFinite(p.threshold())
                    ? Numbers.percent(p.probability()) + " above " + Numbers.plain(p.threshold())
                    : "";
            table.add(
                    p.labelled(),
                    p.sd(),
                    new double[] {p.mean(), p.sd(), p.q05(), p.q95(), p.atMap(), p.mcse()},
                    chance);
        }
        return table;
    }

    private static void method(Summary summary, TextTable facts) {
        Sampling.Choice chosen = summary.chosen();
        String sampler = summary.sampler() + (chosen == null ? "" : ", which chose " + chosen.sampler());
        facts.row("Sampler", sampler + ": " + Numbers.count(summary.samples()) + " draws, seed " + summary.seed());
        if (summary.kind() != Sampling.Kind.APPROXIMATE) {
            Map<String, Double> figures = new LinkedHashMap<>();
            figures.put("R", summary.r());
            figures.put("Pareto k", summary.paretoK());
            figures.put("R-hat", summary.rhat());
            figures.put("acceptance", summary.diagnostics().getOrDefault("acceptance", Double.NaN));
            StringBuilder line = new StringBuilder(
                    Double.isNaN(summary.ess())
                            ? "unknown"
                            : Numbers.count(Math.floor(summary.ess() * (1 + 1e-9))) + " draws");
            figures.values().removeIf(value -> !Double.isFinite(value));
            figures.forEach(
                    (name, value) -> line.append(", ").append(name).append(' ').append(Numbers.fixed(value, 3)));
            facts.row("Effective", line.toString());
        }
        if (Double.isFinite(summary.logEvidence())) {
            double error = summary.logEvidenceMcse();
            facts.row(
                    "Log evidence",
                    Numbers.fixed(summary.logEvidence(), 3) + (error > 0 ? " +- " + Numbers.toPlace(error, 3, 1) : ""));
        }
        if (!summary.minima().isEmpty()) {
            facts.row(
                    "Fit at MAP",
                    "F = " + Numbers.significant(summary.objectiveAtMap(), 5)
                            + misfit(summary.fit()).map(text -> "; " + text).orElse(""));
        } else {
            misfit(summary.fit()).ifPresent(text -> facts.row("Fit at mean", text));
        }
        for (Summary.Quantity noise : summary.noiseParameters()) {
            facts.row("Noise", noise(noise));
        }
        if (summary.minima().size() > 1) {
            facts.row(
                    "Minima",
                    summary.minima().stream()
                            .map(minimum -> Numbers.percent(minimum.share()))
                            .collect(Collectors.joining(
                                    ", ", summary.minima().size() + ", with Laplace shares of ", "")));
        }
    }

    private static String noise(Summary.Quantity noise) {
        String mean = Numbers.significant(noise.mean(), 3);
        String interval =
                " (90%: " + Numbers.significant(noise.q05(), 3) + " to " + Numbers.significant(noise.q95(), 3) + ")";
        if (!noise.name().startsWith(ProblemRecord.NOISE_FACTOR)) {
            return noise.labelled() + " " + mean + interval;
        }
        String group = noise.name().substring(ProblemRecord.NOISE_FACTOR.length());
        return mean + " times the stated sd" + (group.isEmpty() ? "" : " in " + group.substring(1)) + interval;
    }

    private static Optional<String> misfit(List<Summary.Fit> fit) {
        OptionalDouble square =
                fit.stream().mapToDouble(f -> Math.pow(f.standardised(), 2)).average();
        return !Double.isFinite(square.orElse(Double.NaN))
                ? Optional.empty()
                : Optional.of(Numbers.count(fit.size()) + " readings, rms residual "
                        + Numbers.significant(Math.sqrt(square.getAsDouble()), 2) + " sd");
    }

    private static void cost(Summary summary, TextTable facts) {
        Summary.Cost solves = summary.solves();
        facts.row(
                "Cost",
                Numbers.count(solves.total()) + " solves (MAP "
                        + Numbers.brief(solves.optimize())
                        + ", Hessian " + Numbers.count(solves.hessian()) + ", sampling "
                        + Numbers.count(solves.sample())
                        + ") in " + Numbers.duration(summary.seconds().total()));
        if (summary.failed() > 0) {
            facts.row("Failed", Numbers.count(summary.failed()) + " points, which the posterior leaves out");
            summary.failures().stream()
                    .limit(5)
                    .forEach(failure -> facts.row("", Numbers.count(failure.count()) + " x " + failure.reason()));
        }
    }

    private static String verdict(Summary summary) {
        if (!Summary.COMPLETE.equals(summary.status())) {
            return "stopped early";
        }
        Boolean reliable = summary.reliable();
        if (reliable == null) {
            return "not judged: the draws come from an approximation";
        }
        Summary.FitCheck check = summary.fitCheck();
        if (!reliable || check == null) {
            return reliable ? "reliable" : "NOT RELIABLE";
        }
        return check.passed()
                ? "reliable: the sampler converged, and the fit passed its checks"
                : "the sampler converged, but that does not make the model fit";
    }
}
