package dev.tacit.core.posterior;

import dev.tacit.api.Settings;
import dev.tacit.api.Table;
import dev.tacit.api.model.Model;
import dev.tacit.api.model.ModelProvider;
import dev.tacit.api.model.Prior;
import dev.tacit.api.model.PriorMap;
import dev.tacit.api.model.PriorProvider;
import dev.tacit.api.model.Scalars;
import dev.tacit.core.evaluate.Gaussian;
import dev.tacit.core.evaluate.Likelihood;
import dev.tacit.core.evaluate.LogDensity;
import dev.tacit.core.evaluate.ModelRunner;
import dev.tacit.core.evaluate.Task;
import dev.tacit.core.study.ReadingsReader;
import dev.tacit.core.study.StudyKeys;
import dev.tacit.core.study.WorkScope;
import dev.tacit.io.Observations;
import dev.tacit.io.StudyFile;
import dev.tacit.math.Vectors;
import dev.tacit.store.data.ProblemRecord;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** A study's model, prior and data, put together. */
public record Posterior(
        WorkScope scope,
        Table table,
        Model model,
        Prior prior,
        Likelihood likelihood,
        ModelRunner performer,
        ProblemRecord problem)
        implements AutoCloseable {

    /** With {@code needValues} false the readings are a design, and only outputs may be asked for. */
    static Posterior assemble(StudyFile file, WorkScope scope, boolean needValues) {
        Settings study = file.settings().checked(StudyKeys.OF_STUDY);
        Settings ofModel = study.get(StudyKeys.MODEL);
        Settings ofPrior = study.get(StudyKeys.PRIOR);
        Settings ofData = study.get(StudyKeys.OBSERVATIONS).checked(StudyKeys.OF_OBSERVATIONS);
        ModelProvider models = scope.provider(ModelProvider.class, ofModel, StudyKeys.MODEL_TYPE);
        ofModel.checked(StudyKeys.join(List.of(StudyKeys.MODEL_TYPE), models.settings()));
        PriorProvider priors = scope.provider(PriorProvider.class, ofPrior, StudyKeys.PRIOR_TYPE);
        ofPrior.checked(StudyKeys.join(List.of(StudyKeys.PRIOR_TYPE), priors.settings()));
        Table table = Observations.read(ofData, needValues, scope::warn);
        List<ProblemRecord.Reading> readings = ReadingsReader.of(table, ofData, needValues, scope);

        Model model = models.create(ofModel, table, scope);
        try {
            Prior prior = priors.create(ofPrior, model.inputs(), scope);
            if (model.inputs() instanceof Scalars scalars && scalars.names().isEmpty()) {
                model = model.named(prior.names());
            }
            Likelihood likelihood = likelihood(study, model, prior, readings);
            String title = study.find(StudyKeys.TITLE)
                    .orElse(String.valueOf(file.file().getFileName()));
            ProblemRecord problem = describe(title, model, prior, likelihood, readings);
            return new Posterior(
                    scope, table, model, prior, likelihood, new ModelRunner(model, prior, likelihood), problem);
        } catch (RuntimeException | Error e) {
            model.close();
            throw e;
        }
    }

    public int dimension() {
        return prior.dimension();
    }

    public boolean can(Model.Ability ability) {
        return model.abilities().contains(ability);
    }

    /** The prior's map onto the finest level. */
    public PriorMap map() {
        return performer.level(Task.FINEST).map();
    }

    /** theta in the user's units. */
    public double[] parameters(double[] theta) {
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

    private static Likelihood likelihood(
            Settings study, Model model, Prior prior, List<ProblemRecord.Reading> readings) {
        Settings ofData = study.get(StudyKeys.OBSERVATIONS);
        if (model.output() == Model.Output.PREDICTIONS) {
            if (readings.isEmpty()) {
                throw study.error(
                        StudyKeys.OBSERVATIONS,
                        "there are no readings. Name a table with the columns value and sd, as file = \"observations.csv\".");
            }
            return new Gaussian(
                    readings.stream().mapToDouble(ProblemRecord.Reading::value).toArray(),
                    readings.stream().mapToDouble(ProblemRecord.Reading::sd).toArray(),
                    ofData.get(StudyKeys.ESTIMATE_NOISE));
        }
        if (!readings.isEmpty() || ofData.get(StudyKeys.ESTIMATE_NOISE)) {
            throw study.error(
                    StudyKeys.OBSERVATIONS,
                    "the model gives a log density, which has its data inside. Remove this table.");
        }
        if (model.output() == Model.Output.LOG_POSTERIOR
                && prior.logDensity(new double[prior.dimension()]).isEmpty()) {
            throw study.error(
                    StudyKeys.PRIOR,
                    "the model gives a log posterior, and this prior has no density to divide out of it. Use one that has, such as \"independent\".");
        }
        return new LogDensity();
    }

    private static ProblemRecord describe(
            String title, Model model, Prior prior, Likelihood likelihood, List<ProblemRecord.Reading> readings) {
        List<double[]> transforms = List.of();
        if (IntStream.range(0, prior.dimension())
                .anyMatch(k -> prior.parameter(k, 0.5) != 0.5 || prior.parameter(k, -1.5) != -1.5)) {
            transforms = IntStream.range(0, prior.dimension())
                    .mapToObj(k -> IntStream.range(0, ProblemRecord.NODES)
                            .mapToDouble(i -> prior.parameter(k, ProblemRecord.node(i)))
                            .toArray())
                    .toList();
        }
        List<ProblemRecord.Outlook> forecasts = model.forecasts().stream()
                .map(forecast -> new ProblemRecord.Outlook(
                        forecast.name(), forecast.threshold().orElse(Double.NaN)))
                .toList();
        boolean estimated = likelihood instanceof Gaussian noise && noise.estimated();
        return new ProblemRecord(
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
