package dev.tacit.model.command;

import dev.tacit.api.Context;
import dev.tacit.api.InputException;
import dev.tacit.api.Setting;
import dev.tacit.api.Settings;
import dev.tacit.api.Table;
import dev.tacit.api.model.Forecast;
import dev.tacit.api.model.Inputs;
import dev.tacit.api.model.JointInputs;
import dev.tacit.api.model.Model;
import dev.tacit.api.model.Scalars;
import dev.tacit.io.Observations;
import dev.tacit.io.TextFile;
import dev.tacit.model.external.ExternalModel;
import dev.tacit.model.external.ProgramRunner;
import dev.tacit.model.external.RunFailure;
import dev.tacit.model.external.WorkFolders;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Runs a program once for each point, in a folder of its own. */
final class CommandModel extends ExternalModel {
    static final Setting<Path> PARAMETERS =
            fileName("parameters", "The file that the program reads: a name and a value on each line.");
    static final Setting<Path> PREDICTIONS =
            fileName("predictions", "The file in which the program writes its numbers.");
    static final Setting<Integer> RETRIES =
            Setting.integer("retries", 0, 100).orElse(0).help("How often a failed run is tried again.");

    private static final int MAX_MEGABYTES = 32;
    private static final int SHOWN_LINES = 4;

    private final Settings settings;

    private final Path parameters;
    private final Path predictions;
    private final List<FieldInput> fields;
    private final Program program;
    private final ProgramRunner runner;
    private final PredictionReader reader;

    private final WorkFolders folders;
    private volatile List<String> names = List.of();
    private volatile boolean understood;

    CommandModel(Settings settings, Table observations, Context context) throws IOException {
        super(settings, observations, context);
        this.settings = settings;

        parameters = settings.get(PARAMETERS);
        predictions = settings.get(PREDICTIONS);
        if (parameters.equals(predictions)) {
            throw settings.error(PREDICTIONS, "this is also the parameters' file. Give it another name.");
        }

        reader = new PredictionReader(
                settings,
                new ExpectedOutputs(
                        observations, forecasts().stream().map(Forecast::name).toList(), positions(), outputCount()),
                context::warn,
                count -> "wrote " + count + " values to " + predictions + ", not " + expectation());
        fields = FieldInput.read(settings, context);
        Set<Path> own = new HashSet<>(Set.of(parameters, predictions));
        fields.forEach(field -> own.add(field.file()));
        program = Program.read(settings, own, context.scratch().toAbsolutePath());
        Observations.warnUnseen(
                observations,
                Stream.concat(
                                program.command().stream(),
                                program.files().keySet().stream().map(Path::toString))
                        .toList(),
                context::warn);
        runner = new ProgramRunner(settings, Program.COMMAND);
        folders = new WorkFolders(program.files(), program.folders(), context);
        for (FieldInput field : fields) {
            field.refuseClash(List.of(parameters), "the parameters' file");
            field.refuseClash(List.of(predictions), "the predictions' file");
            field.refuseClash(program.files().keySet(), "one of the program's files");
        }
    }

    private static Setting<Path> fileName(String key, String help) {
        return Program.fileName(key).orElse(key + ".txt").help(help);
    }

    @Override
    public Inputs inputs() {
        return fields.isEmpty()
                ? Scalars.any()
                : JointInputs.of(
                        Scalars.any(), fields.stream().map(FieldInput::field).toList());
    }

    @Override
    public Model named(List<String> given) {
        names = List.copyOf(given);
        return this;
    }

    @Override
    public double[] predict(double[] input) {
        return folders.run(
                place -> {
                    prepare(place.folder(), input);
                    runner.run(program.command(), place);
                    return results(place.folder().resolve(predictions));
                },
                settings.get(RETRIES));
    }

    @Override
    public void close() {
        runner.close();
    }

    private void prepare(Path folder, double[] input) throws IOException {
        Files.createDirectories(folder.resolve(parameters).getParent());
        Files.createDirectories(folder.resolve(predictions).getParent());

        int scalars = input.length
                - fields.stream().mapToInt(field -> field.field().size()).sum();
        int from = scalars;
        for (FieldInput field : fields) {
            field.write(folder, input, from);
            from += field.field().size();
        }
        StringBuilder text = new StringBuilder();
        for (int i = 0; i < scalars; i++) {
            String name = i < names.size() ? names.get(i).replaceAll("\\s", "_") : "p" + (i + 1);
            text.append(name).append(' ').append(input[i]).append('\n');
        }
        Files.writeString(folder.resolve(parameters), text);
    }

    private double[] results(Path file) throws IOException {
        if (!Files.isRegularFile(file)) {
            throw new RunFailure("wrote no " + predictions);
        }
        double[] values = interpret(text(file));
        for (int i = 0; i < values.length; i++) {
            if (!Double.isFinite(values[i])) {
                throw new RunFailure("wrote NaN or infinity for output " + (i + 1) + " in " + predictions);
            }
        }
        return values;
    }

    private String text(Path file) throws IOException {
        if (Files.size(file) > MAX_MEGABYTES << 20) {
            throw new RunFailure("wrote more than " + MAX_MEGABYTES + " MB to " + predictions);
        }
        try {
            return TextFile.read(file, MAX_MEGABYTES);
        } catch (InputException e) {
            throw new RunFailure("wrote a " + predictions + " that is not text, or cannot be read");
        }
    }

    /** A layout in doubt is the study's fault. But once one file has been understood, an odd one is its point's. */
    private double[] interpret(String text) {
        try {
            double[] values = reader.read(text);
            understood = true;
            return values;
        } catch (AmbiguousOutput e) {
            if (understood) {
                throw new RunFailure("wrote a " + predictions + " unlike its earlier ones, which " + e.getMessage());
            }
            String start = text.lines()
                    .filter(line -> !line.isBlank())
                    .limit(SHOWN_LINES)
                    .map(OutputText::quoted)
                    .collect(Collectors.joining(", "));
            throw settings.error(
                    e.key(), predictions + " " + e.getMessage() + " It starts with the lines " + start + ".");
        }
    }
}
