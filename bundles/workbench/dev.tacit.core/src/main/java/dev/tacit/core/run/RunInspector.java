package dev.tacit.core.run;

import dev.tacit.api.inference.Target;
import dev.tacit.core.audit.Auditor;
import dev.tacit.core.evaluate.CostMeter;
import dev.tacit.core.evaluate.Task;
import dev.tacit.core.posterior.PosteriorEngine;
import dev.tacit.core.search.ModeFinder;
import dev.tacit.core.study.StageSettings;
import dev.tacit.core.study.WorkScope;
import dev.tacit.store.RunFolder;
import dev.tacit.store.data.Audit;
import dev.tacit.store.data.Estimate;
import dev.tacit.store.data.Findings;
import java.io.IOException;

/** Gathers the evidence that the draws do not hold: the best point that was run, the minimum near it, and the audit. */
final class RunInspector {
    /** The most that the audit may take of a budget. */
    private static final double BUDGET_SHARE = 0.2;

    /** A converged search is within a small part of this of its minimum. */
    private static final double CLEARLY_LOWER = 0.5;

    /** An audit that ran out of solves is made again once the run allows this many times more. */
    private static final double GROWTH = 2;

    private final PosteriorEngine engine;
    private final WorkScope scope;
    private final StageSettings plan;
    private final Estimate searched;
    private Findings findings = Findings.NONE;

    RunInspector(PosteriorEngine engine, WorkScope scope, StageSettings plan, Estimate searched) {
        this.engine = engine;
        this.scope = scope;
        this.plan = plan;
        this.searched = searched;
    }

    Findings findings() {
        return findings;
    }

    void restore(Findings stored) {
        findings = stored;
    }

    /** Keeps the best point of those that this meter counts: proposals, probes and warm-up too. */
    void watch(CostMeter meter, Target target) {
        if (!searched.hasMap()) {
            return;
        }
        meter.observe((task, answer) -> {
            if (task.level() == Task.FINEST && !answer.failed()) {
                double objective = target.objective(task.theta(), answer.outputs());
                Findings.Point best = findings.lowest();
                double bar = best == null ? searched.map().objective() - CLEARLY_LOWER : best.objective();
                if (Double.isFinite(objective) && objective < bar) {
                    findings = findings.with(new Findings.Point(task.theta().clone(), objective));
                }
            }
        });
    }

    /** The solves to hold back for an audit, from a stage that may spend this many in all. */
    double reserve(double total) {
        if (!Double.isFinite(total) || !Auditor.serves(searched)) {
            return 0;
        }
        double allowance = allowance(total, total);
        return due(allowance) ? allowance : 0;
    }

    /** Audits the posterior if that is due, and gives the solves that it took. */
    double audit(RunFolder folder, double spent, double left) throws IOException {
        if (!Auditor.serves(searched)) {
            return 0;
        }
        double allowance = allowance(spent, spent + left);
        if (!due(allowance)) {
            return 0;
        }
        scope.listener().progress("looking beyond the draws", 0, 0);
        CostMeter meter = meter(Math.min(allowance, left));
        Estimate best = folder.bestEstimate();
        Target target = engine.target(meter, plan.file(), best);
        watch(meter, target);
        Audit audit = Auditor.of(target, best.modes());
        findings = findings.with(audit, meter.solves());
        return meter.solves();
    }

    /** Searches from the best point if it is clearly better than the MAP, and gives the solves that it took. */
    double improve(RunFolder folder, double left) throws IOException {
        Findings.Point lowest = findings.lowest();
        if (lowest == null || findings.followed() || left <= 0) {
            return 0;
        }
        Estimate known = folder.bestEstimate();
        if (lowest.objective() > known.map().objective() - CLEARLY_LOWER) {
            return 0;
        }
        Estimate better = ModeFinder.improved(engine, plan, known, lowest.theta(), left, scope.listener());
        double cost = solves(better) - solves(known);
        // A search that the budget did not allow is tried again when the run is resumed.
        if (cost > 0) {
            findings = findings.afterSearch(cost);
        }
        if (better.map().objective() < known.map().objective() - CLEARLY_LOWER) {
            folder.saveImproved(better);
            scope.note(
                    "Sampling found a point that fits better than the search's best, so the MAP is from a new search there.");
        }
        return cost;
    }

    private static double solves(Estimate estimate) {
        return estimate.optimize().solves() + estimate.hessian().solves();
    }

    private double allowance(double spent, double total) {
        double wanted = Auditor.allowance(
                engine.posterior().dimension(), searched.optimize().solves() + spent);
        return Math.floor(Math.min(wanted, BUDGET_SHARE * total));
    }

    private boolean due(double allowance) {
        Audit made = findings.audit();
        return allowance > 0
                && (made == null || (!made.complete() && allowance >= GROWTH * Math.max(1, made.allowance())));
    }

    /** A meter of its own, so that failures far from the posterior are not reported as those of sampling. */
    private CostMeter meter(double allowance) {
        CostMeter meter = engine.meter(scope);
        meter.budget(() -> Math.max(0, allowance - meter.solves()));
        return meter;
    }
}
