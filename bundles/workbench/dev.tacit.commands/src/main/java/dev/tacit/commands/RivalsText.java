package dev.tacit.commands;

import dev.tacit.api.inference.Sampling;
import dev.tacit.cli.Console;
import dev.tacit.cli.TextTable;
import dev.tacit.commands.compare.ModelComparison;
import dev.tacit.math.Numbers;
import dev.tacit.store.data.LeaveOneOut;
import dev.tacit.store.data.Summary;
import java.nio.file.Path;

/** A comparison of rival models as it is printed. */
final class RivalsText {
    private static final String LEGEND = """
            Higher is better, and each gap is to the best. The evidence also judges the prior, so a wider prior lowers it.
            Its errors are Monte Carlo errors, and the chances take the models as equally likely beforehand.
            Leave-one-out judges how well each reading is foreseen from the others.
            A gap in it decides nothing if it is under 4, or under two of its errors.""";

    private RivalsText() {}

    static void print(ModelComparison comparison, Console console) {
        TextTable table = new TextTable("lrrrrr").row("run", "log evidence", "gap", "chance", "leave-one-out", "gap");
        for (ModelComparison.Rival rival : comparison.runs()) {
            Summary run = rival.summary();
            LeaveOneOut left = run.leaveOneOut();
            table.row(
                    rival.folder().toString(),
                    withError(run.logEvidence(), run.logEvidenceMcse()),
                    withError(rival.evidenceGap(), rival.evidenceGapMcse()),
                    Double.isNaN(rival.probability()) ? "-" : Numbers.percent(rival.probability()),
                    left == null ? "-" : withError(left.elpd(), left.se()),
                    withError(rival.elpdGap(), rival.elpdGapSe()));
            caution(rival.folder(), run, console);
        }
        console.print(table + "\n\n" + LEGEND);
    }

    private static void caution(Path folder, Summary run, Console console) {
        if (run.exitStatus() != 0) {
            console.warn(folder + (run.exitStatus() == 1 ? " stopped early" : " is not reliable")
                    + ", so its figures may be wrong.");
            console.unreliable();
        }
        if (run.kind() == Sampling.Kind.APPROXIMATE) {
            console.warn(folder + " is an approximation, which gives neither figure. Run it with an exact sampler.");
            return;
        }
        if (!Double.isFinite(run.logEvidence())) {
            console.note(folder + " has no evidence, since chains give none. The sampler smc does.");
        }
        LeaveOneOut left = run.leaveOneOut();
        if (left == null) {
            console.note(
                    folder + " has no leave-one-out score: "
                            + (run.format() == 1
                                    ? "a folder of format 1 holds no predictions."
                                    : "that takes readings, 100 draws with predictions, and a noise that gives each reading's density."));
        } else if (left.unsound() > 0) {
            console.warn(
                    "In " + folder + ", " + left.unsound() + " of "
                            + left.readings().size()
                            + " readings move the posterior too far to be left out by reweighting. Its leave-one-out score is likely too high.");
        }
    }

    private static String withError(double value, double error) {
        return Double.isFinite(value)
                ? Numbers.fixed(value, 2) + (error > 0 ? " +- " + Numbers.fixed(error, 2) : "")
                : "-";
    }
}
