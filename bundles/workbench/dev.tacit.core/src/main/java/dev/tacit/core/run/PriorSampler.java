package dev.tacit.core.run;

import dev.tacit.api.model.Prior;
import dev.tacit.core.posterior.PosteriorEngine;
import dev.tacit.core.search.PriorSweep;
import dev.tacit.core.study.RandomStreams;
import dev.tacit.core.study.StageSettings;
import dev.tacit.core.study.StudyKeys;
import dev.tacit.core.study.WorkScope;
import dev.tacit.store.RunFolder;
import dev.tacit.store.data.PriorDraws;
import dev.tacit.store.data.ProblemRecord;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** Draws from the prior, for the report and the exports. It takes model runs that were made anyway, or else a very few more. */
record PriorSampler(PosteriorEngine engine, WorkScope scope, StageSettings plan) {
    private static final double NUMBERS = 1e6;
    private static final int MOST_DRAWS = 1000;
    /** Of the run's solves. */
    private static final double SHARE = 0.02;
    /** Fewer give no band. */
    private static final int LEAST_RUNS = 20;

    private static final int MOST_RUNS = 100;
    /** A search sweeps only the priors of a few parameters. */
    private static final int SWEPT = 100;

    /**
     * @param free the outputs that the sampler has
     * @param spare how many runs a budget leaves
     */
    PriorDraws of(RunFolder folder, List<double[]> free, double spare) throws IOException {
        RunFolder.Setup setup = folder.setup().orElseThrow();
        ProblemRecord problem = setup.problem();
        List<double[]> made = free.isEmpty() && problem.dimension() <= SWEPT
                ? PriorSweep.outputsAmong(setup.estimate().runs())
                : free;
        if (made.isEmpty() && !problem.readings().isEmpty()) {
            return paidFor(folder, problem, spare);
        }
        List<double[]> whole = made.stream()
                .filter(own -> own.length == width(problem))
                .limit(room(problem))
                .toList();
        return new PriorDraws(scalars(problem), whole, 0);
    }

    /** Runs the model at draws from the prior, beyond those that the folder has. */
    private PriorDraws paidFor(RunFolder folder, ProblemRecord problem, double spare) throws IOException {
        List<double[]> scalars = scalars(problem);
        PriorDraws before = folder.prior();
        Optional<Integer> asked = plan.ofReport().find(StudyKeys.PRIOR_RUNS);
        double usual = shown(problem)
                ? Math.min(MOST_RUNS, SHARE * folder.log().progress().solves())
                : 0;
        int wanted = (int) Math.min(Math.min(asked.map(Integer::doubleValue).orElse(usual), room(problem)), spare);
        List<double[]> outputs = new ArrayList<>(before.outputs());
        if (wanted < Math.max(asked.isPresent() ? 0 : LEAST_RUNS, before.paid() + 1)) {
            return new PriorDraws(scalars, outputs, before.paid());
        }
        scope.listener().progress("running the prior", 0, 0);
        // A meter of its own, so that failures far from the posterior are not reported as those of sampling.
        engine
                .target(engine.meter(scope), plan.file())
                .values(IntStream.range(before.paid(), wanted)
                        .mapToObj(this::theta)
                        .toArray(double[][]::new))
                .stream()
                .filter(point -> !point.failed())
                .forEach(point -> outputs.add(point.outputs()));
        return new PriorDraws(scalars, outputs, wanted);
    }

    private static int width(ProblemRecord problem) {
        return problem.readings().size() + problem.forecasts().size();
    }

    /** How many runs' outputs may be stored. */
    private static int room(ProblemRecord problem) {
        return (int) Math.max(LEAST_RUNS, NUMBERS / Math.max(1, width(problem)));
    }

    /** The report shows the prior's outputs only for forecasts and for series of readings. */
    private static boolean shown(ProblemRecord problem) {
        return !problem.forecasts().isEmpty()
                || problem.readings().stream()
                        .anyMatch(
                                one -> !Double.isNaN(one.time()) || !one.group().isEmpty());
    }

    private List<double[]> scalars(ProblemRecord problem) {
        int[] scalars = problem.scalars();
        Prior prior = engine.posterior().prior();
        int count = scalars.length == 0 ? 0 : (int) Math.max(4, Math.min(MOST_DRAWS, NUMBERS / problem.dimension()));
        return IntStream.range(0, count)
                .mapToObj(i -> prior.scores(theta(i)))
                .map(scores -> Arrays.stream(scalars)
                        .mapToDouble(k -> prior.parameter(k, scores[k]))
                        .toArray())
                .toList();
    }

    private double[] theta(int index) {
        return new RandomStreams(plan.seed())
                .normal(RandomStreams.PRIOR, index, engine.posterior().dimension());
    }
}
