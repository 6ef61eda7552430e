package dev.tacit.commands;

import dev.tacit.api.InputException;
import dev.tacit.api.Names;
import dev.tacit.api.StopException;
import dev.tacit.cli.Console;
import dev.tacit.core.run.RunOutcome;
import dev.tacit.math.Numbers;
import dev.tacit.store.data.Summary;
import java.nio.file.Path;
import java.util.List;

/** What {@code run}, {@code sample}, {@code resume} and {@code summary} return. As an argument it is its folder. */
public record RunResult(Path folder, Summary summary) {
    static final String LAST = "result";

    /** Prints a run that has just ended, and fails if it stopped early. */
    static RunResult announce(RunOutcome result, Console console) {
        Summary summary = result.summary();
        RunResult value = new RunResult(result.folder(), summary);
        console.variable(LAST, value);
        if (!Summary.COMPLETE.equals(summary.status())) {
            throw new StopException("The run stopped at " + Numbers.count(summary.samples()) + " draws. "
                    + summary.reasons().get(0));
        }
        console.print(SummaryText.of(summary, result.folder(), result.report(), false));
        value.judge(console);
        return value;
    }

    void judge(Console console) {
        if (Boolean.FALSE.equals(summary.reliable())) {
            console.warn("The answer in " + folder + " is not reliable.");
            console.unreliable();
        }
    }

    public String status() {
        return summary.status();
    }

    public String sampler() {
        return summary.sampler();
    }

    public int samples() {
        return summary.samples();
    }

    public double ess() {
        return summary.ess();
    }

    public double r() {
        return summary.r();
    }

    public double logEvidence() {
        return summary.logEvidence();
    }

    public boolean reliable() {
        return Boolean.TRUE.equals(summary.reliable());
    }

    public double solves() {
        return summary.solves().total();
    }

    public double seconds() {
        return summary.seconds().total();
    }

    public double mean(String parameter) {
        return parameter(parameter).mean();
    }

    public double sd(String parameter) {
        return parameter(parameter).sd();
    }

    public Summary.Quantity parameter(String name) {
        List<String> names =
                summary.parameters().stream().map(Summary.Quantity::name).toList();
        if (!names.contains(name)) {
            throw new InputException(folder + " has no parameter \"" + name + "\". " + Names.advice(name, names));
        }
        return summary.parameters().get(names.indexOf(name));
    }

    @Override
    public String toString() {
        return folder.toString();
    }
}
