package dev.tacit.core.search;

import dev.tacit.api.inference.Evaluation;
import dev.tacit.core.posterior.TargetAids;
import dev.tacit.core.search.SearchBudget.Share;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Follows an optimizer from one start, whichever it is, and halts it once it is not worth its runs. */
final class StartWatch implements TargetAids.Watcher {
    /** A minimum this far above the lowest has under a millionth of its mass, unless it is 400 times as wide. */
    static final double FAR_ABOVE = 20;

    private final SearchWork work;
    private final Rules rules;
    private final double started;
    private final List<Progress> history = new ArrayList<>();
    private @Nullable Evaluation lowest;
    private Fate fate = Fate.OUT_OF_BUDGET;

    /** How a start ended. */
    enum Fate {
        /** The optimizer came to its own end. */
        ENDED,
        /** It was heading for a known minimum. */
        JOINED,
        /** It crawled far above the lowest minimum. */
        HOPELESS,
        /** It had its turn, and may go on after the others. */
        PAUSED,
        OUT_OF_BUDGET
    }

    /**
     * @param record the lowest F of any other start
     * @param pace the share of the gap to it that must be closed in about two steps
     * @param turn the most solves before a pause
     */
    record Rules(Share share, List<Basin> known, double record, double pace, double turn) {
        /** Only the budget ends it. */
        static Rules toTheEnd(Share share) {
            return new Rules(share, List.of(), Double.POSITIVE_INFINITY, 0, Double.POSITIVE_INFINITY);
        }
    }

    private record Progress(double solves, double value) {}

    StartWatch(SearchWork work, Rules rules) {
        this.work = work;
        this.rules = rules;
        this.started = work.meter.solves();
    }

    /** Why it was halted. */
    Fate fate() {
        return fate;
    }

    /** The lowest point whose derivatives were taken, so that its Hessian costs the least. */
    Optional<Evaluation> lowest() {
        return Optional.ofNullable(lowest);
    }

    @Override
    public void saw(Evaluation point, boolean withDerivatives) {
        if (point.failed() || (lowest != null && point.value() >= lowest.value())) {
            return;
        }
        if (rules.known.stream().anyMatch(basin -> basin.draws(point))) {
            halt(Fate.JOINED);
        } else if (withDerivatives) {
            lowest = point;
            double solves = work.meter.solves();
            history.add(new Progress(solves, point.value()));
            // A start that has become the best one has the best one's claim on the budget.
            Share share =
                    point.value() < rules.record && Double.isFinite(rules.record) ? Share.DESCENDING : rules.share;
            if (!work.affords(share, work.budget.prices().iteration())) {
                halt(Fate.OUT_OF_BUDGET);
            } else if (crawls(solves, point.value())) {
                halt(Fate.HOPELESS);
            } else if (solves - started > rules.turn) {
                halt(Fate.PAUSED);
            }
        }
    }

    private boolean crawls(double solves, double value) {
        double gap = value - rules.record;
        double window = 2 * Math.max(work.budget.prices().iteration(), work.target.dimension() + 2);
        return gap > FAR_ABOVE
                && history.subList(0, Math.max(0, history.size() - 2)).stream()
                        .anyMatch(then -> then.solves <= solves - window && then.value - value < rules.pace * gap);
    }

    private void halt(Fate why) {
        fate = why;
        throw new SearchWork.Halt();
    }
}
