package dev.tacit.report.digest;

import dev.tacit.store.StoredRun;
import dev.tacit.store.data.Summary;

/**
 * How much the readings narrowed one quantity.
 *
 * @param share of the prior's 90% interval that is gone. Below 0 where it has widened
 */
public record Narrowing(String name, CentralRange prior, CentralRange posterior, double share) {
    /** Widths are in the prior's normal scores, so a log-normal parameter that only moves has not narrowed. */
    public static Narrowing ofParameter(StoredRun run, int k) {
        Summary.Quantity q = run.summary().parameters().get(k);
        ParameterTransform prior = ParameterTransform.of(run.problem(), k);
        double width = CentralRange.of(q).known() ? prior.inverse(q.q95()) - prior.inverse(q.q05()) : Double.NaN;
        return new Narrowing(
                q.labelled(), CentralRange.of(prior), CentralRange.of(q), 1 - width / (2 * CentralRange.Z));
    }

    public static Narrowing ofForecast(StoredRun run, int j) {
        Summary.Prediction p = run.summary().forecasts().get(j);
        CentralRange prior = CentralRange.ofPrior(run, run.problem().readings().size() + j);
        // A flow that mass balance fixes varies only by rounding.
        boolean varies = prior.width() > 1e-9 * Math.abs(prior.median());
        return new Narrowing(
                p.labelled(),
                prior,
                CentralRange.of(p),
                varies ? 1 - CentralRange.of(p).width() / prior.width() : Double.NaN);
    }
}
