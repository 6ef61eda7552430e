package dev.tacit.optimizer.bfgs;

import dev.tacit.api.inference.Target;
import dev.tacit.math.Vectors;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** The minima of the levels climbed so far, which say where to start on the next. */
final class LevelMinima {
    private final List<Rung> rungs = new ArrayList<>();

    /** On a plane grid the error of a second-order method goes as h^2, and so as 1 / cost. */
    private record Rung(double error, double[] minimum) {}

    void add(Target level, double[] minimum) {
        rungs.add(new Rung(1 / level.cost(), minimum));
    }

    /** Richardson's extrapolation of the last two minima, if they are close enough to be the same one. */
    Optional<double[]> predict(Target level) {
        if (rungs.size() < 2) {
            return Optional.empty();
        }
        Rung before = rungs.get(rungs.size() - 2);
        Rung last = rungs.get(rungs.size() - 1);
        double[] shift = Vectors.plus(last.minimum, -1, before.minimum);
        double share = (1 / level.cost() - last.error) / (last.error - before.error);
        return share > 0 && share <= 2 && Vectors.norm(shift) < 1
                ? Optional.of(Vectors.plus(last.minimum, share, shift))
                : Optional.empty();
    }
}
