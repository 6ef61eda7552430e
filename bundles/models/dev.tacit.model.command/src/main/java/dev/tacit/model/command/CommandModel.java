package dev.tacit.model.command;

import dev.tacit.api.Context;
import dev.tacit.api.InputException;
import dev.tacit.api.Setting;
import dev.tacit.api.Settings;
import dev.tacit.api.StopException;
import dev.tacit.api.Table;
import dev.tacit.api.model.Forecast;
import dev.tacit.api.model.Inputs;
import dev.tacit.api.model.JointInputs;
import dev.tacit.api.model.Model;
import dev.tacit.api.model.Scalars;
import dev.tacit.files.FileTrees;
import dev.tacit.io.TextFile;
import dev.tacit.model.external.ExternalModel;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.Collectors;

/** Runs a program once for each point, in a folder of its own. */
final class CommandModel extends ExternalModel {
    static final Setting<Path> PARAMETERS =
            fileName("parameters", "The file that the program reads: a name and a value on each line.");
    static final Setting<Path> PREDICTIONS =
            fileName("predictions", "The file in which the program writes its numbers.");
    static final Setting<Integer> RETRIES =
            Setting.integer("retries", 0, 100).orElse(0).help("How often a failed run is tried again.");

    private static final int TEXT_BYTES = 600;
    private static final int MAX_MEGABYTES = 32;
    private static final int SHOWN_LINES = 4;

    private final Settings settings;
    private final Path scratch;
    private final Path parameters;
    private final Path predictions;
    private final List<FieldInput> fields;
    private final Program program;
    private final Processes processes = new Processes();
    private final PredictionReader reader;
    private final Context context;
    private final AtomicBoolean keptFailure = new AtomicBoolean();
    private volatile List<String> names = List.of();
    private volatile boolean understood;

    CommandModel(Settings settings, Table observations, Context context) throws IOException {
        super(settings, observations, context);
        this.settings = settings;
        scratch = context.scratch().toAbsolutePath();
        parameters = settings.get(PARAMETERS);
        predictions = settings.get(PREDICTIONS);
        if (parameters.equals(predictions)) {
            throw settings.error(PREDICTIONS, "this is also the parameters' file. Give it another name.");
        }
        this.context = context;
        reader = new PredictionReader(
                settings,
                new ExpectedOutputs(
                        observations, forecasts().stream().map(Forecast::name).toList(), positions(), outputCount()),
                context::warn,
                count -> "wrote " + count + " values to " + predictions + ", not " + expectation());
        fields = FieldInput.read(settings, context);
        Set<Path> own = new HashSet<>(Set.of(parameters, predictions));
        fields.forEach(field -> own.add(field.file()));
        program = Program.read(settings, own, scratch);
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
        for (int left = settings.get(RETRIES); ; left--) {
            try {
                return attempt(input, left == 0);
            } catch (RunFailure e) {
                if (left == 0) {
                    throw e;
                }
            } catch (IOException e) {
                // A full disk is no property of the point.
                throw new StopException("Cannot run the model in " + scratch + ": " + e, e);
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
                throw new StopException("Interrupted while the model ran.", e);
            }
        }
    }

    @Override
    public void close() {
        processes.close();
    }

    private double[] attempt(double[] input, boolean last) throws IOException, InterruptedException {
        Path outer = Files.createTempDirectory(scratch, "run");
        Path folder = outer.resolve("work");
        Path out = outer.resolve("stdout");
        Path err = outer.resolve("stderr");
        try {
            prepare(folder, input);
            run(folder, out, err);
            return results(folder.resolve(predictions));
        } catch (RunFailure e) {
            String errors = tail(err);
            // Without the folder's random name, like failures read alike.
            String said = (errors.isEmpty() ? tail(out) : errors).replace(folder.toString(), ".");
            if (last) {
                keepFirstFailure(outer);
            }
            throw new RunFailure("the program " + e.getMessage() + (said.isEmpty() ? "" : ": " + said));
        } catch (InputException e) {
            keepFirstFailure(outer);
            throw e;
        } finally {
            FileTrees.deleteQuietly(outer);
        }
    }

    /** Beside the scratch folder, which goes when the study closes. A run folder may not exist, or may be withdrawn. */
    private void keepFirstFailure(Path outer) {
        if (keptFailure.getAndSet(true)) {
            return;
        }
        Path kept = scratch.resolveSibling(scratch.getFileName() + "-failed-" + outer.getFileName());
        try {
            Files.move(outer, kept);
            context.note("The first failed model run is kept in " + kept
                    + ": its files in work, and what it printed in stdout and stderr.");
        } catch (IOException e) {
            context.note("The folder of the first failed model run could not be kept: " + e);
        }
    }

    private void prepare(Path folder, double[] input) throws IOException {
        Files.createDirectories(folder.resolve(parameters).getParent());
        Files.createDirectories(folder.resolve(predictions).getParent());
        program.copyFilesTo(folder);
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

    private void run(Path folder, Path out, Path err) throws IOException, InterruptedException {
        Process process = start(folder, out, err);
        double timeout = settings.find(TIMEOUT).orElse(Double.POSITIVE_INFINITY);
        try {
            if (!process.waitFor((long) (timeout * 1e9), TimeUnit.NANOSECONDS)) {
                throw new RunFailure("ran past the timeout of " + seconds(timeout));
            }
        } finally {
            processes.end(process);
        }
        processes.checkOpen();
        int status = process.exitValue();
        if (status != 0 && Processes.neverStarted(status, tail(err))) {
            throw unstartable(tail(err).replace("setsid: ", ""));
        }
        if (status != 0) {
            boolean signal = status > 128 && status < 160;
            throw new RunFailure("ended with status " + status + (signal ? " (signal " + (status - 128) + ")" : ""));
        }
    }

    private Process start(Path folder, Path out, Path err) throws IOException {
        try {
            return processes.start(program.command(), folder, out, err);
        } catch (IOException e) {
            // No such file, not a program, no permission, and Windows's "not a program". The rest are the machine's.
            if (String.valueOf(e.getMessage()).matches("(?s).*error[=:] ?(2|8|13|193)\\b.*")) {
                throw unstartable(String.valueOf(e.getMessage()));
            }
            throw e;
        }
    }

    private InputException unstartable(String reason) {
        return settings.error(
                Program.COMMAND,
                reason + ". If it is a script, check that its first line names an interpreter that is installed,"
                        + " and that its lines do not end as on Windows.");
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

    private static String decode(byte[] bytes) {
        boolean wide = bytes.length > 1 && (bytes[0] == -1 && bytes[1] == -2 || bytes[0] == -2 && bytes[1] == -1);
        return new String(bytes, wide ? StandardCharsets.UTF_16 : StandardCharsets.UTF_8).replace("\uFEFF", "");
    }

    /** The last lines of a log, on one line. */
    private static String tail(Path log) throws IOException {
        try (InputStream in = Files.newInputStream(log)) {
            long skipped = in.skip(Math.max(0, Files.size(log) - TEXT_BYTES));
            String text = decode(in.readNBytes(TEXT_BYTES))
                    .replaceAll("\\e\\[[0-9;]*m", "")
                    .replaceAll("[\\s\\p{Cc}]+", " ")
                    .strip();
            return skipped > 0 ? "..." + text : text;
        }
    }
}
