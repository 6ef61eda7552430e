package dev.tacit.core.posterior;

import dev.tacit.api.Provider;
import dev.tacit.api.Setting;
import dev.tacit.api.Settings;
import dev.tacit.api.Table;
import dev.tacit.api.model.Field;
import dev.tacit.api.model.Inputs;
import dev.tacit.api.model.JointInputs;
import dev.tacit.api.model.Model;
import dev.tacit.api.model.ModelProvider;
import dev.tacit.api.model.Parameter;
import dev.tacit.api.model.Prior;
import dev.tacit.api.model.PriorProvider;
import dev.tacit.api.model.Scalars;
import dev.tacit.api.noise.Noise;
import dev.tacit.api.noise.NoiseProvider;
import dev.tacit.api.noise.Readings;
import dev.tacit.core.evaluate.Likelihood;
import dev.tacit.core.evaluate.ModelRunner;
import dev.tacit.core.study.AssumptionWriter;
import dev.tacit.core.study.FieldThresholds;
import dev.tacit.core.study.OutputLabels;
import dev.tacit.core.study.ReadingsReader;
import dev.tacit.core.study.StudyKeys;
import dev.tacit.core.study.WorkScope;
import dev.tacit.io.Observations;
import dev.tacit.io.PlannedTable;
import dev.tacit.io.StudyFile;
import dev.tacit.store.data.Assumption;
import dev.tacit.store.data.ProblemRecord;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Makes the model, the prior and the noise that a study names, and checks that they fit together. */
public final class PosteriorAssembler {
    private final Settings study;
    private final Settings ofData;
    private final WorkScope scope;
    private final String title;
    private final Map<String, Object> written;

    public PosteriorAssembler(StudyFile file, WorkScope scope) {
        this.study = file.settings().checked(StudyKeys.OF_STUDY);
        this.ofData = study.get(StudyKeys.OBSERVATIONS).checked(StudyKeys.OF_OBSERVATIONS);
        study.get(StudyKeys.REPORT).checked(StudyKeys.OF_REPORT);
        this.written = file.values();
        this.scope = scope;
        this.title =
                study.find(StudyKeys.TITLE).orElse(String.valueOf(file.file().getFileName()));
    }

    /** With {@code needValues} false the readings are a design, and only outputs may be asked for. Any {@code rows} replace the study's. */
    Posterior assemble(boolean needValues, Optional<Table> rows) {
        Settings ofModel = study.get(StudyKeys.MODEL);
        ModelProvider models = provider(ModelProvider.class, ofModel, StudyKeys.MODEL_TYPE);
        Optional<PriorProvider> priors = study.find(StudyKeys.PRIOR)
                .map(ofPrior -> provider(PriorProvider.class, ofPrior, StudyKeys.PRIOR_TYPE));
        Table table = rows.orElseGet(() -> observations(models, ofModel, needValues));
        Observed observed = observed(table, needValues);
        List<ProblemRecord.Reading> readings = observed.readings();
        Optional<Noise> noise = observed.noise();
        Model model = models.create(ofModel, table, scope);
        try {
            Prior prior = priors.isPresent()
                    ? prior(priors.get(), model.inputs())
                    : model.prior()
                            .orElseThrow(() -> study.error(
                                    StudyKeys.PRIOR,
                                    "this table is missing. Add it, to say what is believed before the data."));
            if (prior.dimension() == 0) {
                throw study.error(
                        StudyKeys.PRIOR,
                        "every parameter is fixed, so there is nothing to estimate. Give one a distribution.");
            }
            model = named(model, prior);
            Likelihood likelihood = model.output() == Model.Output.PREDICTIONS
                    ? ofNoise(noise, readings.size())
                    : ofLogDensity(model, prior, readings);
            OutputLabels labels = new OutputLabels(study, table, model.units());
            ProblemRecord problem = describe(
                    model,
                    prior,
                    noise,
                    labels.readings(readings),
                    likelihood.logNormaliser(),
                    labels.background(assumptions(models, priors, noise.isPresent())));
            return new Posterior(
                    scope,
                    table,
                    model,
                    prior,
                    likelihood,
                    new ModelRunner(model, prior, likelihood),
                    problem,
                    FieldThresholds.of(study, Posterior.fieldsOf(model)));
        } catch (RuntimeException | Error e) {
            model.close();
            throw e;
        }
    }

    /** The noise, made without the model, so that no program runs and no server is called. */
    public Optional<Noise> noiseAlone() {
        return noiseOn(fitted());
    }

    Optional<Noise> noiseOn(Table table) {
        return observed(table, true).noise();
    }

    Table fitted() {
        return ofData.has(Observations.FILE)
                ? Observations.read(ofData, true, scope::warn)
                : observations(models(), study.get(StudyKeys.MODEL), true);
    }

    Optional<Table> planned() {
        return ofData.has(Observations.FILE)
                ? Optional.of(PlannedTable.of(ofData))
                : models().plannedReadings(study.get(StudyKeys.MODEL), scope);
    }

    ModelProvider models() {
        return provider(ModelProvider.class, study.get(StudyKeys.MODEL), StudyKeys.MODEL_TYPE);
    }

    private record Observed(List<ProblemRecord.Reading> readings, Optional<Noise> noise) {}

    private Observed observed(Table table, boolean needValues) {
        if (table.rows() == 0) {
            return new Observed(List.of(), Optional.empty());
        }
        NoiseProvider noises = provider(NoiseProvider.class, ofData.get(StudyKeys.NOISE), StudyKeys.NOISE_TYPE);
        List<ProblemRecord.Reading> readings = ReadingsReader.of(table, ofData, needValues, noises::onScaleOfSd, scope);
        return new Observed(readings, Optional.of(noise(noises, ReadingsReader.forNoise(table, ofData, readings))));
    }

    private Table observations(ModelProvider models, Settings ofModel, boolean needValues) {
        Optional<Table> own = ofData.has(Observations.FILE) ? Optional.empty() : models.observations(ofModel, scope);
        for (Setting<?> key : Observations.SETTINGS) {
            if (own.isPresent() && ofData.has(key)) {
                throw ofData.error(
                        key,
                        "this is for a file of readings, and the model's own are used. Remove it, or name a file.");
            }
        }
        return own.orElseGet(() -> Observations.read(ofData, needValues, scope::warn));
    }

    private <P extends Provider> P provider(Class<P> kind, Settings table, Setting<String> type) {
        P provider = scope.provider(kind, table, type);
        table.checked(StudyKeys.join(List.of(type), provider.settings()));
        return provider;
    }

    private Noise noise(NoiseProvider provider, Readings given) {
        Settings ofNoise = ofData.get(StudyKeys.NOISE);
        String named = "the noise \"" + ofNoise.get(StudyKeys.NOISE_TYPE) + "\"";
        for (int row = 0; row < given.size(); row++) {
            if (given.bounds().get(row) != Readings.Bound.EXACT
                    && !provider.features().contains(NoiseProvider.Feature.LIMITS)) {
                throw given.table()
                        .error(
                                row,
                                "this value is a limit, and " + named
                                        + " takes only exact readings. Leave the row out, or choose a noise that takes limits: "
                                        + offering(NoiseProvider.Feature.LIMITS) + ".");
            }
        }
        if (given.levelPerGroup() && !provider.features().contains(NoiseProvider.Feature.GROUP_LEVELS)) {
            throw ofData.error(
                    StudyKeys.ESTIMATE_NOISE,
                    named + " has no level for each group. Choose one that has: "
                            + offering(NoiseProvider.Feature.GROUP_LEVELS) + ".");
        }
        Noise noise = provider.create(ofNoise, given, scope);
        if (given.sdGuessed() && noise.parameters().isEmpty()) {
            throw ofData.error(StudyKeys.ESTIMATE_NOISE, named + " has no level to estimate. Remove this key.");
        }
        return noise;
    }

    private String offering(NoiseProvider.Feature feature) {
        return scope.names(NoiseProvider.class).stream()
                .filter(name -> scope.peek(NoiseProvider.class, name)
                        .filter(other -> other.features().contains(feature))
                        .isPresent())
                .collect(Collectors.joining(", "));
    }

    private Prior prior(PriorProvider priors, Inputs inputs) {
        Settings ofPrior = study.get(StudyKeys.PRIOR);
        if (priors.isJoint() || !(inputs instanceof JointInputs joint)) {
            return priors.create(ofPrior, inputs, scope);
        }
        Field field = LoneFieldPrior.loneField(joint)
                .orElseThrow(() -> ofPrior.error(
                        StudyKeys.PRIOR_TYPE,
                        "the model takes several inputs at once, and this prior gives one. Use type = \"joint\", with an entry in fields for each of: "
                                + joint.fields().stream().map(Field::name).collect(Collectors.joining(", ")) + "."));
        return new LoneFieldPrior(priors.create(ofPrior, field, scope));
    }

    private static Model named(Model model, Prior prior) {
        if (model.inputs() instanceof JointInputs joint
                && joint.scalars().filter(own -> own.names().isEmpty()).isPresent()) {
            int inputs = prior.onto(joint).apply(new double[prior.dimension()]).length;
            return model.named(prior.inputNames()
                    .subList(
                            0,
                            inputs
                                    - joint.fields().stream()
                                            .mapToInt(Field::size)
                                            .sum()));
        }
        return model.inputs() instanceof Scalars scalars && scalars.names().isEmpty()
                ? model.named(prior.inputNames())
                : model;
    }

    private Likelihood ofNoise(Optional<Noise> noise, int readings) {
        return new NoiseLikelihood(
                noise.orElseThrow(
                        () -> study.error(
                                StudyKeys.OBSERVATIONS,
                                "there are no readings. Name a table with the columns value and sd, as file = \"observations.csv\".")),
                readings);
    }

    private Likelihood ofLogDensity(Model model, Prior prior, List<ProblemRecord.Reading> readings) {
        if (!readings.isEmpty()
                || ofData.get(StudyKeys.ESTIMATE_NOISE) != StudyKeys.EstimatedLevels.NONE
                || ofData.has(StudyKeys.NOISE)) {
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
        return new LogDensityLikelihood();
    }

    private ProblemRecord describe(
            Model model,
            Prior prior,
            Optional<Noise> noise,
            List<ProblemRecord.Reading> readings,
            double logNormaliser,
            ProblemRecord.Background background) {
        List<Parameter> parameters = prior.parameters(model.inputs());
        int lastScalar = IntStream.range(0, parameters.size())
                .filter(k -> parameters.get(k).isScalar())
                .max()
                .orElse(-1);
        int nodes = ProblemRecord.nodes(lastScalar + 1);
        List<double[]> transforms = IntStream.rangeClosed(0, lastScalar)
                .mapToObj(k -> IntStream.range(0, parameters.get(k).isScalar() ? nodes : 0)
                        .mapToDouble(i -> prior.parameter(k, ProblemRecord.node(i, nodes)))
                        .toArray())
                .toList();
        return new ProblemRecord(
                title,
                labels(parameters),
                transforms,
                prior.spectrum(),
                readings,
                model.forecasts().stream().map(OutputLabels::outlook).toList(),
                model.landmarks(),
                labels(noise.map(Noise::parameters).orElse(List.of())),
                logNormaliser,
                background);
    }

    private static List<ProblemRecord.Label> labels(List<Parameter> parameters) {
        return parameters.stream().map(ProblemRecord.Label::of).toList();
    }

    private List<Assumption> assumptions(ModelProvider models, Optional<PriorProvider> priors, boolean withNoise) {
        List<Assumption> all = new ArrayList<>();
        all.add(AssumptionWriter.of(
                "model", study.get(StudyKeys.MODEL).get(StudyKeys.MODEL_TYPE), models, written.get("model"), false));
        all.add(priors.map(own -> AssumptionWriter.of(
                        "prior", study.get(StudyKeys.PRIOR).get(StudyKeys.PRIOR_TYPE), own, written.get("prior"), true))
                .orElse(new Assumption(
                        "prior", "", "The study takes the prior from the model's own files", List.of())));
        if (withNoise) {
            Settings ofNoise = ofData.get(StudyKeys.NOISE);
            all.add(AssumptionWriter.of(
                    "noise",
                    ofNoise.get(StudyKeys.NOISE_TYPE),
                    provider(NoiseProvider.class, ofNoise, StudyKeys.NOISE_TYPE),
                    written.get("observations") instanceof Map<?, ?> data ? data.get("noise") : null,
                    true));
        }
        return all;
    }
}
