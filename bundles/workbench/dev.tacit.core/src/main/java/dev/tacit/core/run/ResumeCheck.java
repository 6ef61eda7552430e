package dev.tacit.core.run;

import dev.tacit.api.InputException;
import dev.tacit.api.inference.Evaluation;
import dev.tacit.api.inference.Target;
import dev.tacit.core.study.WorkScope;
import dev.tacit.store.data.DrawRow;
import dev.tacit.store.data.Draws;
import dev.tacit.store.data.Estimate;
import dev.tacit.store.data.Manifest;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;

/** Whether the draws to come would be from the same posterior as the stored ones. */
final class ResumeCheck {
    /** Solvers may change, as they give the same answers. */
    private static final Set<String> SHAPE_THE_DRAWS = Set.of("model", "prior", "noise", "sampler");

    private final WorkScope scope;
    private final boolean force;

    /** @param force whether a change is only a warning */
    ResumeCheck(WorkScope scope, boolean force) {
        this.scope = scope;
        this.force = force;
    }

    void sameProviders(List<Manifest.Bundle> used, List<Manifest.Bundle> installed) {
        for (Manifest.Bundle then : used) {
            for (Manifest.Bundle now : installed) {
                boolean same = now.kind().equals(then.kind()) && now.name().equals(then.name());
                if (same
                        && SHAPE_THE_DRAWS.contains(then.kind())
                        && !now.equals(then)
                        && !isOurLaterVersion(now, then)) {
                    changed("The run began with the " + then.kind() + " \"" + then.name() + "\" of " + then.bundle()
                            + " " + then.version() + ", and now it is that of " + now.bundle() + " " + now.version()
                            + ".");
                }
            }
        }
    }

    /** A program or a server can change without any file of the study changing, so F is run again at a stored point. */
    void sameModel(Target target, Estimate estimate, Draws draws) {
        if (estimate.hasMap()) {
            sameValue(target, "the MAP", estimate.map().theta(), estimate.map().objective());
            return;
        }
        List<DrawRow> run = new ArrayList<>();
        draws.forEach(row -> {
            if (run.isEmpty() && Double.isFinite(row.objective())) {
                run.add(row);
            }
        });
        run.forEach(row ->
                sameValue(target, "a stored draw", Arrays.copyOf(row.values(), target.dimension()), row.objective()));
    }

    private void sameValue(Target target, String where, double[] theta, double then) {
        Evaluation now = target.values(new double[][] {theta}).get(0);
        if (!(Math.abs(now.value() - then) <= 1e-4 + 1e-9 * Math.abs(then))) {
            changed("The model has changed since the run began: F at " + where + " was " + then + ", and now "
                    + now.failure().map(reason -> "it fails (" + reason + ")").orElse("it is " + now.value()) + ".");
        } else if (now.value() != then) {
            scope.note(
                    "The model rounds differently than when the run began. The new draws are from the same posterior, but not bit for bit those of a run that never stopped.");
        }
    }

    /** Tacit's own bundles go on from what any earlier version of them saved. One that then draws differently says so. */
    private static boolean isOurLaterVersion(Manifest.Bundle now, Manifest.Bundle then) {
        return now.bundle().equals(then.bundle())
                && now.bundle().startsWith("dev.tacit.")
                && Arrays.compare(numbers(now.version()), numbers(then.version())) >= 0;
    }

    private static long[] numbers(String version) {
        return Arrays.stream(version.split("\\.", -1))
                .limit(3)
                .mapToLong(part -> part.matches("\\d{1,18}") ? Long.parseLong(part) : 0)
                .toArray();
    }

    private void changed(String what) {
        if (!force) {
            throw new InputException(what + " Restore it, start a new run, or mix the two with --force.");
        }
        scope.warn(what + " The draws mix the two.");
    }
}
