package dev.tacit.core.posterior;

import dev.tacit.api.Settings;
import dev.tacit.api.StopException;
import dev.tacit.api.inference.Curvature;
import dev.tacit.api.inference.Evaluation;
import dev.tacit.api.inference.JacobianProducts;
import dev.tacit.api.inference.Target;
import dev.tacit.api.model.Model;
import dev.tacit.api.noise.Whitening;
import dev.tacit.core.evaluate.CostMeter;
import dev.tacit.core.evaluate.Task;
import dev.tacit.core.evaluate.TaskResult;
import dev.tacit.core.study.StudyKeys;
import dev.tacit.math.Vectors;
import dev.tacit.store.data.Estimate;
import dev.tacit.store.data.ProblemRecord;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** F on one level, as optimizers and samplers see it. */
final class PosteriorTarget implements Target {
    private final Posterior posterior;
    private final CostMeter meter;
    private final ModelDerivatives derivatives;
    private final List<Target> levels;
    private @Nullable Curvature last;

    private PosteriorTarget(Posterior posterior, CostMeter meter, ModelDerivatives derivatives, List<Target> levels) {
        this.posterior = posterior;
        this.meter = meter;
        this.derivatives = derivatives;
        this.levels = levels;
    }

    /** The finest level, with the coarser ones that the {@code [optimizer]} table asks for. */
    static PosteriorTarget of(Posterior posterior, CostMeter meter, Settings optimizer, TargetAids aids) {
        List<ModelDerivatives> coarse = new ArrayList<>();
        for (int level : new LinkedHashSet<>(optimizer.find(StudyKeys.GRIDS).orElseGet(posterior.model()::levels))) {
            try {
                if (posterior.performer().level(level).model() != posterior.model()) {
                    coarse.add(new ModelDerivatives(posterior, meter, level, aids));
                }
            } catch (IllegalArgumentException e) {
                throw optimizer.error(StudyKeys.GRIDS, "the model has no level " + level + ": " + e.getMessage());
            }
        }
        coarse.sort(Comparator.comparingDouble(ModelDerivatives::cost));
        List<Target> levels = new ArrayList<>();
        for (ModelDerivatives level : coarse) {
            levels.add(new PosteriorTarget(posterior, meter, level, List.copyOf(levels)));
        }
        return new PosteriorTarget(
                posterior, meter, new ModelDerivatives(posterior, meter, Task.FINEST, aids), List.copyOf(levels));
    }

    ModelDerivatives derivatives() {
        return derivatives;
    }

    @Override
    public int dimension() {
        return posterior.dimension();
    }

    @Override
    public List<Evaluation> values(double[][] thetas) {
        return watched(paired(thetas, derivatives.values(thetas), this::value), point -> point, false);
    }

    @Override
    public List<Evaluation> gradients(double[][] thetas) {
        return watched(paired(thetas, derivatives.gradients(thetas), this::sloped), point -> point, true);
    }

    @Override
    public List<Curvature> curvatures(double[][] thetas) {
        return thetas.length == 0
                ? List.of()
                : watched(paired(thetas, derivatives.jacobians(thetas), this::curvature), Curvature::point, true);
    }

    @Override
    public List<JacobianProducts> jacobians(double[][] thetas) {
        return thetas.length == 0
                ? List.of()
                : watched(paired(thetas, derivatives.jacobians(thetas), this::products), JacobianProducts::point, true);
    }

    @Override
    public List<Evaluation> earlierRuns() {
        List<Estimate.KeptRun> runs =
                derivatives.isFinest() ? derivatives.aids().earlier() : List.of();
        return runs.stream()
                .map(run -> run.failed()
                        ? Evaluation.failed(run.theta(), run.failure())
                        : Evaluation.of(run.theta(), objective(run.theta(), run.outputs()), run.outputs()))
                .toList();
    }

    @Override
    public double[][] hessianTimes(double[] theta, double[][] directions) {
        if (directions.length == 0) {
            return directions;
        }
        double[][] products = new double[directions.length][];
        if (hasResiduals() && hasGradient() && posterior.can(Model.Ability.TANGENT)) {
            TaskResult answer = derivatives
                    .products(Task.Kind.GAUSS_NEWTON, new double[][] {theta}, directions)
                    .get(0);
            require(value(theta, answer));
            Arrays.setAll(products, v -> Vectors.plus(directions[v], 1, answer.products()[v]));
            return products;
        }
        // Without both actions a product costs as much as the matrix, so the matrix is formed once and kept.
        if (last == null || !Arrays.equals(last.point().theta(), theta)) {
            last = curvatures(new double[][] {theta.clone()}).get(0);
        }
        Curvature formed = last;
        require(formed.point());
        Arrays.setAll(products, v -> Vectors.combined(directions[v], formed.hessian()));
        return products;
    }

    @Override
    public List<JacobianProducts> adjoints(double[][] thetas, double[][] weights) {
        return paired(thetas, derivatives.adjoints(thetas, weights), this::products);
    }

    @Override
    public List<JacobianProducts> tangents(double[][] thetas, double[][] directions) {
        return paired(thetas, derivatives.tangents(thetas, directions), this::products);
    }

    @Override
    public boolean hasResiduals() {
        return posterior.likelihood() instanceof NoiseLikelihood;
    }

    @Override
    public Whitening whitening(double[] outputs) {
        return posterior.likelihood() instanceof NoiseLikelihood noise
                ? noise.whitening(outputs)
                : Target.super.whitening(outputs);
    }

    @Override
    public List<Label> labels() {
        boolean estimated = posterior.problem().noise().stream()
                .anyMatch(parameter -> parameter.name().startsWith(ProblemRecord.NOISE_FACTOR));
        return posterior.problem().readings().stream()
                .map(reading -> new Label(reading.name(), reading.group(), reading.limit() != null, estimated))
                .toList();
    }

    @Override
    public boolean hasGradient() {
        return posterior.can(Model.Ability.ADJOINT);
    }

    @Override
    public double objective(double[] theta, double[] outputs) {
        return posterior.priorTerm(theta) + posterior.likelihood().misfit(outputs);
    }

    @Override
    public List<Target> levels() {
        return levels;
    }

    @Override
    public double cost() {
        return derivatives.cost();
    }

    @Override
    public double solvesLeft() {
        return meter.solvesLeft();
    }

    @Override
    public double solves() {
        return meter.solves();
    }

    private <T> List<T> watched(List<T> results, Function<T, Evaluation> point, boolean withDerivatives) {
        if (derivatives.isFinest()) {
            results.forEach(result -> derivatives.aids().watcher().saw(point.apply(result), withDerivatives));
        }
        return results;
    }

    private Evaluation value(double[] theta, TaskResult answer) {
        String failure = answer.failure();
        return failure != null
                ? Evaluation.failed(theta, failure)
                : Evaluation.of(theta, objective(theta, answer.outputs()), answer.outputs());
    }

    private JacobianProducts products(double[] theta, TaskResult answer) {
        Evaluation point = value(theta, answer);
        return new JacobianProducts(point, point.failed() ? new double[0][] : answer.products());
    }

    private Evaluation sloped(double[] theta, TaskResult answer) {
        return answer.failed() ? value(theta, answer) : sloped(theta, answer, answer.products()[0]);
    }

    private Evaluation sloped(double[] theta, TaskResult answer, double[] ofMisfit) {
        return value(theta, answer).withGradient(Vectors.plus(posterior.priorSlope(theta), 1, ofMisfit));
    }

    private Curvature curvature(double[] theta, TaskResult answer) {
        double[][] rows = answer.products();
        Evaluation point = answer.failed()
                ? value(theta, answer)
                : sloped(theta, answer, Vectors.combined(posterior.likelihood().slope(answer.outputs()), rows));
        if (point.failed()) {
            return new Curvature(point, new double[0][], new double[0][]);
        }
        return new Curvature(point, rows, hasResiduals() ? gaussNewton(answer) : differenced(point));
    }

    /** I + Q' W' W Q, summed a row of Q at a time. A diagonal W is applied on the way, and any other to Q first. */
    private double[][] gaussNewton(TaskResult answer) {
        Whitening whitening = whitening(answer.outputs());
        double[][] rows = answer.products();
        double[] weights = new double[rows.length];
        Arrays.fill(weights, 1);
        if (posterior.noise().orElseThrow().isDiagonal()) {
            weights = whitening.transposeTimes(whitening.times(weights));
        } else {
            rows = Vectors.transposed(Arrays.stream(Vectors.transposed(rows))
                    .map(whitening::times)
                    .toArray(double[][]::new));
        }
        double[][] hessian = Vectors.identity(dimension());
        for (int a = 0; a < hessian.length; a++) {
            double[] line = hessian[a];
            for (int i = 0; i < posterior.likelihood().size(); i++) {
                double[] row = rows[i];
                double scale = weights[i] * row[a];
                for (int b = 0; b <= a; b++) {
                    line[b] += scale * row[b];
                }
            }
            for (int b = 0; b < a; b++) {
                hessian[b][a] = line[b];
            }
        }
        return hessian;
    }

    /** Central differences of the gradient. A direction in which the model fails keeps the prior's curvature. */
    private double[][] differenced(Evaluation point) {
        DifferenceSteps steps = derivatives.aids().steps();
        double[][] near = new double[2 * dimension()][];
        Arrays.setAll(near, j -> Vectors.nudged(point.theta(), j / 2, (j % 2 == 0 ? 1 : -1) * steps.of(j / 2)));
        List<Evaluation> slopes = paired(near, derivatives.gradients(near), this::sloped);
        double[][] rows = Vectors.identity(dimension());
        for (int k = 0; k < rows.length; k++) {
            Evaluation up = slopes.get(2 * k).failed() ? point : slopes.get(2 * k);
            Evaluation down = slopes.get(2 * k + 1).failed() ? point : slopes.get(2 * k + 1);
            if (up != down) {
                rows[k] = Vectors.scaled(
                        1 / (up.theta()[k] - down.theta()[k]), Vectors.plus(up.gradient(), -1, down.gradient()));
            }
        }
        return Vectors.symmetrized(rows);
    }

    private static void require(Evaluation point) {
        if (point.failed()) {
            throw new StopException("The model failed where the Hessian is needed: "
                    + point.failure().orElse(""));
        }
    }

    private static <T> List<T> paired(
            double[][] thetas, List<TaskResult> answers, BiFunction<double[], TaskResult, T> join) {
        List<T> joined = new ArrayList<>(thetas.length);
        for (int i = 0; i < thetas.length; i++) {
            joined.add(join.apply(thetas[i], answers.get(i)));
        }
        return joined;
    }
}
