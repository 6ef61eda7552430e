package dev.tacit.core.run;

import dev.tacit.store.data.Estimate;
import dev.tacit.store.data.Goal;
import dev.tacit.store.data.Progress;
import java.util.stream.DoubleStream;

/** What a run's limits on solves and time leave for sampling, once the search has had its part. */
record SamplingBudget(Goal goal, Estimate estimate) {
    /** NaN where solves are not limited. */
    double ofSolves(double spent) {
        return goal.maxSolves() - searchSolves() - spent;
    }

    /** NaN where time is not limited. */
    double ofSeconds(Progress progress) {
        return goal.maxSeconds() - searchSeconds() - progress.seconds();
    }

    /**
     * The solves that both limits allow, which may be infinite. Time counts at the quicker stage's pace, since each is
     * slow at first, and not at all before there is a pace.
     *
     * @param spent all of this stage's solves, with those since the progress was noted
     */
    double solvesLeft(Progress progress, double spent) {
        double pace = Math.max(pace(progress.solves(), progress.seconds()), pace(searchSolves(), searchSeconds()));
        double inTime = pace > 0 ? pace * ofSeconds(progress) - (spent - progress.solves()) : Double.NaN;
        double least = DoubleStream.of(ofSolves(spent), inTime)
                .filter(left -> !Double.isNaN(left))
                .min()
                .orElse(Double.POSITIVE_INFINITY);
        return Math.max(0, least);
    }

    private static double pace(double solves, double seconds) {
        return seconds > 0 ? solves / seconds : 0;
    }

    private double searchSolves() {
        return estimate.optimize().solves() + estimate.hessian().solves();
    }

    private double searchSeconds() {
        return estimate.optimize().seconds() + estimate.hessian().seconds();
    }
}
