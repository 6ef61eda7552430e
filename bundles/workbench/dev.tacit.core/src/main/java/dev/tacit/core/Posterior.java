package dev.tacit.core;

import dev.tacit.api.Settings;
import dev.tacit.api.Table;
import dev.tacit.api.model.Model;
import dev.tacit.api.model.ModelProvider;
import dev.tacit.api.model.Prior;
import dev.tacit.api.model.PriorMap;
import dev.tacit.api.model.PriorProvider;
import dev.tacit.api.model.Scalars;
import dev.tacit.io.Observations;
import dev.tacit.io.StudyFile;
import dev.tacit.store.Problem;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** A study's model, prior and data, put together. */
record Posterior(
        Scope scope, Table table, Model model, Prior prior, Likelihood likelihood, Performer performer, Problem problem)
        implements AutoCloseable {

    /** With {@code needValues} false the readings are a design, and only outputs may be asked for. */
    static Posterior assemble(StudyFile file, Scope scope, boolean needValues) {
        Settings study = file.settings().checked(Keys.OF_STUDY);
        Settings ofModel = study.get(Keys.MODEL);
        Settings ofPrior = study.get(Keys.PRIOR);
        Settings ofData = study.get(Keys.OBSERVATIONS).checked(Keys.OF_OBSERVATIONS);
        ModelProvider models = scope.provider(ModelProvider.class, ofModel, Keys.MODEL_TYPE);
        ofModel.checked(Keys.join(List.of(Keys.MODEL_TYPE), models.settings()));
        PriorProvider priors = scope.provider(PriorProvider.class, ofPrior, Keys.PRIOR_TYPE);
        ofPrior.checked(Keys.join(List.of(Keys.PRIOR_TYPE), priors.settings()));
        Table table = Observations.read(ofData, needValues, scope::warn);
        List<Problem.Reading> readings = Readings.of(table, ofData, needValues, scope);

        Model model = models.create(ofModel, table, scope);
        try {
            Prior prior = priors.create(ofPrior, model.inputs(), scope);
            if (model.inputs() instanceof Scalars scalars && scalars.names().isEmpty()) {
                model = model.named(prior.names());
            }
            Likelihood likelihood = likelihood(study, model, prior, readings);
            String title =
                    study.find(Keys.TITLE).orElse(String.valueOf(file.file().getFileName()));
            Problem problem = describe(title, model, prior, likelihood, readings);
            return new Posterior(
                    scope, table, model, prior, likelihood, new Performer(model, prior, likelihood), problem);
        } catch (RuntimeException | Error e) {
            model.close();
            throw e;
        }
    }

    int dimension() {
        return prior.dimension();
    }

    boolean can(Model.Ability ability) {
        return model.abilities().contains(ability);
    }

    /** The prior's map onto the finest level. */
    PriorMap map() {
        return performer.level(Task.FINEST).map();
    }

    /** theta in the user's units. */
    double[] parameters(double[] theta) {
        double[] values = new double[theta.length];
        Arrays.setAll(values, k -> prior.parameter(k, theta[k]));
        return values;
    }

    /** The part of F that the model has no hand in. A log posterior brings its own prior, so ours is divided out. */
    double priorTerm(double[] theta) {
        return Vectors.dot(theta, theta) / 2
                + (dividesPrior() ? prior.logDensity(theta).orElseThrow() : 0);
    }

    double[] priorSlope(double[] theta) {
        if (!dividesPrior()) {
            return theta;
        }
        double step = 1e-5;
        double[] slope = new double[theta.length];
        Arrays.setAll(
                slope,
                k -> (priorTerm(Vectors.nudged(theta, k, step)) - priorTerm(Vectors.nudged(theta, k, -step)))
                        / (2 * step));
        return slope;
    }

    @Override
    public void close() {
        performer.close();
    }

    private boolean dividesPrior() {
        return model.output() == Model.Output.LOG_POSTERIOR;
    }

    private static Likelihood likelihood(Settings study, Model model, Prior prior, List<Problem.Reading> readings) {
        Settings ofData = study.get(Keys.OBSERVATIONS);
        if (model.output() == Model.Output.PREDICTIONS) {
            if (readings.isEmpty()) {
                throw study.error(
                        Keys.OBSERVATIONS,
                        "there are no readings. Name a table with the columns value and sd, as file = \"observations.csv\".");
            }
            return new Gaussian(
                    readings.stream().mapToDouble(Problem.Reading::value).toArray(),
                    readings.stream().mapToDouble(Problem.Reading::sd).toArray(),
                    ofData.get(Keys.ESTIMATE_NOISE));
        }
        if (!readings.isEmpty() || ofData.get(Keys.ESTIMATE_NOISE)) {
            throw study.error(
                    Keys.OBSERVATIONS, "the model gives a log density, which has its data inside. Remove this table.");
        }
        if (model.output() == Model.Output.LOG_POSTERIOR
                && prior.logDensity(new double[prior.dimension()]).isEmpty()) {
            throw study.error(
                    Keys.PRIOR,
                    "the model gives a log posterior, and this prior has no density to divide out of it. Use one that has, such as \"independent\".");
        }
        return new LogDensity();
    }

    private static Problem describe(
            String title, Model model, Prior prior, Likelihood likelihood, List<Problem.Reading> readings) {
        List<double[]> transforms = List.of();
        if (IntStream.range(0, prior.dimension())
                .anyMatch(k -> prior.parameter(k, 0.5) != 0.5 || prior.parameter(k, -1.5) != -1.5)) {
            transforms = IntStream.range(0, prior.dimension())
                    .mapToObj(k -> IntStream.range(0, Problem.NODES)
                            .mapToDouble(i -> prior.parameter(k, Problem.node(i)))
                            .toArray())
                    .toList();
        }
        List<Problem.Outlook> forecasts = model.forecasts().stream()
                .map(forecast -> new Problem.Outlook(
                        forecast.name(), forecast.threshold().orElse(Double.NaN)))
                .toList();
        boolean estimated = likelihood instanceof Gaussian noise && noise.estimated();
        return new Problem(
                title,
                prior.names(),
                transforms,
                prior.spectrum(),
                readings,
                forecasts,
                model.landmarks(),
                estimated,
                likelihood.logNormaliser());
    }
}
