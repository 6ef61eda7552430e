package dev.tacit.core.run;

import dev.tacit.api.StopException;
import dev.tacit.api.inference.Draw;
import dev.tacit.api.inference.Evaluation;
import dev.tacit.api.inference.Target;
import dev.tacit.core.evaluate.Gaussian;
import dev.tacit.core.posterior.Posterior;
import dev.tacit.core.study.RandomStreams;
import dev.tacit.store.data.DrawRow;
import dev.tacit.store.data.ProblemRecord;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;

/** Turns a sampler's draws into the rows that are stored. */
record RowBuilder(Posterior posterior, Target target, RandomStreams streams) {
    /** @param first the index of the first draw in the run */
    List<DrawRow> of(List<Draw> draws, int first) {
        ProblemRecord problem = posterior.problem();
        Iterator<Evaluation> late = List.<Evaluation>of().iterator();
        boolean needsOutputs = problem.noiseEstimated() || !problem.forecasts().isEmpty();
        if (needsOutputs) {
            // A sampler that does not run the model leaves the forecasts to be made here.
            late = target.values(draws.stream()
                            .map(Draw::point)
                            .filter(RowBuilder::notRun)
                            .map(Evaluation::theta)
                            .toArray(double[][]::new))
                    .iterator();
        }
        List<DrawRow> rows = new ArrayList<>(draws.size());
        int index = first;
        for (Draw draw : draws) {
            Evaluation point = needsOutputs && notRun(draw.point()) ? late.next() : draw.point();
            double objective = notRun(point) ? Double.NaN : point.value();
            double logWeight = point.failed() ? Double.NEGATIVE_INFINITY : draw.logWeight();
            rows.add(new DrawRow(values(point, index), objective, logWeight, draw.negative(), draw.group()));
            // The terms of one corrected draw share their random numbers, or they would not cancel.
            index = draw.negative() ? index : first + rows.size();
        }
        return rows;
    }

    private double[] values(Evaluation point, int index) {
        ProblemRecord problem = posterior.problem();
        int m = problem.dimension();
        if (point.theta().length != m) {
            throw new StopException(
                    "The sampler gave a draw of " + point.theta().length + " numbers where " + m + " are needed.");
        }
        double[] values = Arrays.copyOf(point.theta(), problem.columns());
        if (!problem.transforms().isEmpty()) {
            System.arraycopy(posterior.parameters(point.theta()), 0, values, problem.parameterColumn(0), m);
        }
        if (point.outputs().length == 0) {
            Arrays.fill(values, problem.forecastColumn(0), values.length, Double.NaN);
            return values;
        }
        System.arraycopy(
                point.outputs(),
                posterior.likelihood().size(),
                values,
                problem.forecastColumn(0),
                problem.forecasts().size());
        if (posterior.likelihood() instanceof Gaussian noise && noise.estimated()) {
            values[problem.noiseColumn()] = noise.drawFactor(point.outputs(), streams.at(RandomStreams.NOISE, index));
        }
        return values;
    }

    private static boolean notRun(Evaluation point) {
        return !point.failed() && point.outputs().length == 0;
    }
}
