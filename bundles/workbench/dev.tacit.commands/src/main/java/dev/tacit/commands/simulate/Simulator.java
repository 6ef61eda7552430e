package dev.tacit.commands.simulate;

import dev.tacit.api.InputException;
import dev.tacit.api.Settings;
import dev.tacit.api.StopException;
import dev.tacit.api.model.Field;
import dev.tacit.core.Workbench;
import dev.tacit.core.evaluate.Task;
import dev.tacit.core.evaluate.TaskResult;
import dev.tacit.core.posterior.ModelDerivatives;
import dev.tacit.core.posterior.Posterior;
import dev.tacit.core.posterior.PosteriorEngine;
import dev.tacit.core.posterior.TargetAids;
import dev.tacit.core.run.RunDestination;
import dev.tacit.core.study.Listener;
import dev.tacit.core.study.OpenOptions;
import dev.tacit.core.study.RandomStreams;
import dev.tacit.core.study.ScratchFolder;
import dev.tacit.core.study.StageSettings;
import dev.tacit.core.study.StudyKeys;
import dev.tacit.core.study.WorkScope;
import dev.tacit.files.InputPlace;
import dev.tacit.io.Csv;
import dev.tacit.io.Observations;
import dev.tacit.io.StudyFile;
import dev.tacit.math.Numbers;
import dev.tacit.store.FolderLayout;
import dev.tacit.store.RunFolder;
import dev.tacit.store.data.FieldMaps;
import dev.tacit.store.data.ProblemRecord;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;

/** Makes a {@link Simulation}. */
public final class Simulator {
    private static final String OBSERVATIONS = "observations.csv";
    private static final String TRUTH = "truth.csv";

    private final PosteriorEngine engine;
    private final Posterior posterior;
    private final StageSettings plan;

    private Simulator(PosteriorEngine engine, StageSettings plan) {
        this.engine = engine;
        this.posterior = engine.posterior();
        this.plan = plan;
    }

    /** Draws a truth from the prior by the study's seed, and writes noisy readings of it with a study that uses them. */
    public static Simulation simulate(
            Workbench workbench, Path study, OpenOptions options, RunDestination output, Listener listener) {
        StudyFile file = workbench.read(study, options.overrides());
        try (ScratchFolder scratch = new ScratchFolder();
                PosteriorEngine engine = new PosteriorEngine(
                        file,
                        new WorkScope(workbench.providers(), options.threads(), scratch, listener),
                        options,
                        false)) {
            return new Simulator(engine, new StageSettings(file)).write(output);
        }
    }

    private Simulation write(RunDestination output) {
        if (posterior.noise().isEmpty()) {
            throw new InputException(
                    "This model gives a log density and no predictions, so there is nothing to simulate.");
        }
        RandomStreams random = new RandomStreams(plan.seed());
        double[] theta = random.normal(RandomStreams.TRUTH, 0, posterior.dimension());
        TaskResult truth = new ModelDerivatives(
                        posterior,
                        engine.meter(engine.scope()),
                        Task.FINEST,
                        TargetAids.plain(posterior, Settings.of(Map.of())))
                .values(new double[][] {theta})
                .get(0);
        if (truth.failed()) {
            throw new StopException(
                    "The model fails at the truth that this seed draws: " + truth.failure() + " Try another seed.");
        }
        double[] sd = posterior.problem().readings().stream()
                .mapToDouble(ProblemRecord.Reading::sd)
                .toArray();
        double[] predictions = posterior.predictions(truth.outputs());
        Map<String, double[]> columns = new HashMap<>(Map.of("truth", predictions));
        double[] values = posterior.noise().orElseThrow().simulate(predictions, random.at(RandomStreams.TRUTH, 1));
        columns.put("value", values);
        if (Arrays.stream(sd).allMatch(Double::isFinite)) {
            columns.put("sd", sd);
        }
        for (int row = 0; row < values.length; row++) {
            if (Observations.leftOut(posterior.table(), row)) {
                values[row] = Double.NaN;
                sd[row] = Double.NaN;
            } else if (!Double.isFinite(values[row])) {
                throw new StopException(
                        posterior.table().locate(row) + ": the truth that this seed draws predicts "
                                + Numbers.brief(predictions[row])
                                + ", about which this noise has no readings. Try another seed, or a prior that keeps predictions in its range.");
            }
        }
        Path folder = output.resolve(plan.file().file());
        try {
            claim(folder, output.force());
            Observations.write(posterior.table(), columns, folder.resolve(OBSERVATIONS));
            writeTruth(theta, truth.outputs(), folder);
            Files.writeString(folder.resolve(FolderLayout.STUDY), study());
        } catch (IOException e) {
            throw new InputException(
                    "Cannot write to " + folder + ": " + RunFolder.reason(e) + ". Choose another folder with --out.",
                    e);
        }
        return new Simulation(
                folder,
                folder.resolve(FolderLayout.STUDY),
                folder.resolve(OBSERVATIONS),
                folder.resolve(TRUTH),
                sd.length);
    }

    /** Real readings are never replaced by made-up ones, even by force. */
    private void claim(Path folder, boolean force) throws IOException {
        Files.createDirectories(folder);
        List<Path> sources = new ArrayList<>(engine.inputs().values());
        sources.add(plan.file().file());
        List<String> written = new ArrayList<>(List.of(FolderLayout.STUDY, OBSERVATIONS, TRUTH));
        written.addAll(fieldFiles());
        for (String name : written) {
            Path file = folder.resolve(name);
            if (!Files.exists(file)) {
                continue;
            }
            boolean simulated = Files.exists(folder.resolve(TRUTH));
            for (Path source : sources) {
                simulated &= !Files.isSameFile(source, file);
            }
            if (!force || !simulated) {
                throw new InputException(file + " exists. Choose another folder with --out"
                        + (simulated ? ", or replace it with --force." : "."));
            }
        }
    }

    private void writeTruth(double[] theta, double[] outputs, Path folder) throws IOException {
        ProblemRecord problem = posterior.problem();
        try (Csv csv = Csv.create(folder.resolve(TRUTH))) {
            csv.row(List.of("kind", "name", "value"));
            double[] parameters = posterior.parameters(theta);
            for (int k = 0; k < theta.length; k++) {
                csv.row(List.of("parameter", problem.parameters().get(k).name(), parameters[k]));
            }
            for (int j = 0; j < problem.forecasts().size(); j++) {
                csv.row(List.of(
                        "forecast",
                        problem.forecasts().get(j).name(),
                        outputs[problem.readings().size() + j]));
            }
        }
        List<double[]> fields = posterior.fieldValues(posterior.map().apply(theta));
        for (int f = 0; f < fields.size(); f++) {
            Field field = posterior.fields().get(f);
            double[] values = fields.get(f);
            try (Csv csv = Csv.create(folder.resolve(fieldFiles().get(f)))) {
                csv.row(List.of("x", "y", field.name()));
                IntStream.range(0, field.size())
                        .filter(field::inside)
                        .forEach(i -> csv.row(List.of(field.x(i), field.y(i), values[i])));
            }
        }
    }

    private List<String> fieldFiles() {
        return FieldMaps.fileStems(posterior.fields()).stream()
                .map(stem -> "truth-" + stem + ".csv")
                .toList();
    }

    /** The new table is plain, so the keys that said how to read the old one go. Other inputs are read where they are. */
    private String study() throws IOException {
        StudyFile file = plan.file()
                .keeping(
                        StudyKeys.OBSERVATIONS.key(),
                        List.of(
                                StudyKeys.ESTIMATE_NOISE.key(),
                                StudyKeys.NOISE.key(),
                                Observations.TIME_ORIGIN.key(),
                                Observations.UNUSED.key()))
                .with(List.of("observations.file=\"" + OBSERVATIONS + "\""));
        Map<String, String> names = new HashMap<>();
        for (Map.Entry<String, Path> input : engine.inputs().entrySet()) {
            if (!input.getKey().equals("observations.file")) {
                names.put(input.getKey(), absolute(input.getValue()));
            }
        }
        return file.toToml(names);
    }

    /** A file in a folder keeps its place there, by which a program finds it. */
    private String absolute(Path input) throws IOException {
        Path place = Path.of(InputPlace.of(input, plan.file().settings().folder()));
        Path root = input.toAbsolutePath().normalize();
        for (int i = 0; i < place.getNameCount(); i++) {
            root = Objects.requireNonNull(root.getParent());
        }
        return (place.getNameCount() == 1
                        ? input.toRealPath()
                        : root.resolve(".").resolve(place))
                .toString();
    }
}
