package dev.tacit.core.run;

import dev.tacit.api.StopException;
import dev.tacit.api.inference.Draw;
import dev.tacit.api.inference.Evaluation;
import dev.tacit.api.inference.Target;
import dev.tacit.core.posterior.Posterior;
import dev.tacit.core.study.RandomStreams;
import dev.tacit.store.data.DrawRow;
import dev.tacit.store.data.PredictionThinning;
import dev.tacit.store.data.ProblemRecord;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;

/**
 * Turns a sampler's draws into the rows that are stored.
 *
 * @param problem as the folder has it, since its format decides the columns
 * @param whole whether the folder's format holds statistics and predictions
 */
record RowBuilder(Posterior posterior, ProblemRecord problem, boolean whole, Target target, RandomStreams streams) {
    /**
     * @param first the index of the first draw in the run
     * @param withStatistics false for a sampler that names none, which may still pass on another's draws as they are
     */
    List<DrawRow> of(List<Draw> draws, int first, boolean withStatistics) {

        Iterator<Evaluation> late = List.<Evaluation>of().iterator();
        boolean needsOutputs =
                !problem.noise().isEmpty() || !problem.forecasts().isEmpty();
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
            DrawRow row = new DrawRow(values(point, index), objective, logWeight, draw.negative(), draw.group());
            rows.add(
                    whole
                            ? row.with(withStatistics ? draw.statistics() : new double[0], predictions(point, index))
                            : row);
            // The terms of one corrected draw share their random numbers, or they would not cancel.
            index = draw.negative() ? index : first + rows.size();
        }
        return rows;
    }

    private double[] values(Evaluation point, int index) {

        int m = problem.dimension();
        if (point.theta().length != m) {
            throw new StopException(
                    "The sampler gave a draw of " + point.theta().length + " numbers where " + m + " are needed.");
        }
        double[] values = Arrays.copyOf(point.theta(), problem.columns());
        double[] scores = posterior.prior().scores(point.theta());
        for (int k = 0; k < problem.transforms().size(); k++) {
            values[problem.parameterColumn(k)] = posterior.prior().parameter(k, scores[k]);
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
        if (!problem.noise().isEmpty()) {
            double[] drawn = posterior
                    .noise()
                    .orElseThrow()
                    .draw(posterior.predictions(point.outputs()), streams.at(RandomStreams.NOISE, index));
            System.arraycopy(
                    drawn, 0, values, problem.noiseColumn(0), problem.noise().size());
        }
        return values;
    }

    private double[] predictions(Evaluation point, int index) {
        boolean kept = point.outputs().length > 0
                && PredictionThinning.keeps(index, index + 1, problem.readings().size());
        return kept ? posterior.predictions(point.outputs()) : new double[0];
    }

    private static boolean notRun(Evaluation point) {
        return !point.failed() && point.outputs().length == 0;
    }
}
