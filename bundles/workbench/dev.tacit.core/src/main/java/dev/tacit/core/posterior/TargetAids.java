package dev.tacit.core.posterior;

import dev.tacit.api.Settings;
import dev.tacit.api.inference.Evaluation;
import dev.tacit.core.evaluate.RunMemory;
import dev.tacit.core.evaluate.Task;
import dev.tacit.core.evaluate.TaskResult;
import dev.tacit.store.data.Estimate;
import java.util.List;

/**
 * What a target has beside the posterior itself. All its levels share them.
 *
 * @param earlier the runs that the search kept
 * @param watcher hears of each point of the finest level
 */
public record TargetAids(DifferenceSteps steps, RunMemory memory, List<Estimate.KeptRun> earlier, Watcher watcher) {
    /** Sees the points that are asked for. It may throw, to end the work that asks. */
    public interface Watcher {
        Watcher NONE = (point, withDerivatives) -> {};

        void saw(Evaluation point, boolean withDerivatives);
    }

    /** Fixed steps and no memory, so that every point is run. */
    public static TargetAids plain(Posterior posterior, Settings optimizer) {
        return new TargetAids(
                DifferenceSteps.fixed(posterior, optimizer, new double[0]), RunMemory.none(), List.of(), Watcher.NONE);
    }

    /** For the stages after the search: its steps and its runs. */
    static TargetAids after(Estimate estimate, Posterior posterior, Settings optimizer) {
        // A model's own derivative needs its forward solve again, so remembered outputs would save it nothing.
        RunMemory memory = posterior.model().abilities().isEmpty() ? RunMemory.empty() : RunMemory.none();
        for (Estimate.KeptRun run : estimate.runs()) {
            memory.keep(
                    Task.FINEST,
                    Task.Kind.VALUE,
                    run.theta(),
                    new TaskResult(run.outputs(), new double[0][], run.failed() ? run.failure() : null, 1));
        }
        return new TargetAids(
                DifferenceSteps.fixed(posterior, optimizer, estimate.steps()), memory, estimate.runs(), Watcher.NONE);
    }
}
