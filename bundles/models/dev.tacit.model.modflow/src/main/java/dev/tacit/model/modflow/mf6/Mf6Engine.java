package dev.tacit.model.modflow.mf6;

import dev.tacit.api.Context;
import dev.tacit.api.Setting;
import dev.tacit.api.Settings;
import dev.tacit.api.StopException;
import dev.tacit.model.external.ExternalModel;
import dev.tacit.model.external.ProgramRunner;
import dev.tacit.model.external.RunFailure;
import dev.tacit.model.external.RunPlace;
import dev.tacit.model.external.WorkFolders;
import dev.tacit.model.modflow.input.InputLine;
import dev.tacit.model.modflow.request.FlowEngine;
import dev.tacit.model.modflow.request.FlowRequest;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Runs the real program once for each point, in a copy of the simulation. */
public final class Mf6Engine implements FlowEngine {
    private static final Setting<String> PROGRAM =
            Setting.text("mf6").orElse("mf6").help("The program: a name on the PATH, or a path.");
    private static final Setting<Integer> PARALLEL = Setting.integer("parallel", 1, 100_000)
            .optional()
            .help("The most runs of mf6 at once, where that must be fewer than the threads.");

    public static final List<Setting<?>> SETTINGS =
            List.of(PROGRAM, SolverEdits.TOLERANCE, ExternalModel.TIMEOUT, PARALLEL);

    private final FlowRequest request;
    private final List<String> command;
    private final int concurrency;
    private final WorkingCopy copy;
    private final ProbeFiles probes;
    private final WorkFolders folders;
    private final ProgramRunner runner;
    /** Whether the program has once taken the input, after which a refusal is the point's fault. */
    private volatile boolean accepted;

    /** @throws InputException if the program is not installed, or cannot be given what the request asks */
    public Mf6Engine(FlowRequest request, Settings settings, Context context) {
        this(request, settings, context, settings.find(SolverEdits.TOLERANCE));
        SolverEdits.warnIfLoose(request, settings, context);
    }

    /** With this tolerance for heads, in place of the study's and the file's. */
    public Mf6Engine(FlowRequest request, Settings settings, Context context, Optional<Double> tolerance) {
        this.request = request;
        Path program = program(settings)
                .orElseThrow(
                        () -> settings.error(
                                PROGRAM,
                                "there is no program " + InputLine.quoted(settings.get(PROGRAM))
                                        + " on the PATH or beside the study. Install MODFLOW 6 with \"micromamba install -c conda-forge modflow6\" (or conda), or set model.mf6 to its path."));
        concurrency = settings.find(PARALLEL).orElse(Integer.MAX_VALUE);
        copy = new WorkingCopy(request.simulation());
        probes = new ProbeFiles(request, copy);
        PropertyEdits.apply(request, copy);
        SolverEdits.apply(request, tolerance, copy, context);
        try {
            command = List.of(runnable(program, context.scratch()).toString());
            folders = new WorkFolders(
                    copy.finish(Files.createTempDirectory(context.scratch(), "modflow")), List.of(), context);
        } catch (IOException e) {
            throw new StopException("Cannot copy the simulation to " + context.scratch() + ": " + e, e);
        }
        runner = new ProgramRunner(settings, PROGRAM);
    }

    /** The program, if it is installed. One that a relative path names is an input, of which a run keeps a copy. */
    public static Optional<Path> program(Settings settings) {
        String name = settings.get(PROGRAM);
        boolean beside = settings.has(PROGRAM) && new File(settings.folder().toFile(), name).isFile();
        return ProgramRunner.installed(name)
                .or(() -> beside
                        ? Optional.of(settings.get(Setting.file(PROGRAM.key())).toAbsolutePath())
                        : Optional.empty());
    }

    /** Archives and copies lose the permission to execute. */
    private static Path runnable(Path program, Path scratch) throws IOException {
        if (Files.isExecutable(program)) {
            return program;
        }
        Path copy = Files.copy(
                program, Files.createTempDirectory(scratch, "program").resolve(program.getFileName()));
        copy.toFile().setExecutable(true);
        return copy.toAbsolutePath();
    }

    @Override
    public FlowRequest request() {
        return request;
    }

    @Override
    public Map<String, String> settledKeys() {
        return Map.of("engine", "mf6");
    }

    @Override
    public int concurrency() {
        return concurrency;
    }

    @Override
    public double[] predict(double[] input) {
        request.multipliers().check(input);
        return folders.run(place -> {
            try {
                run(place, input);
                return probes.read(place.folder());
            } catch (RunFailure e) {
                ErrorReport.keepCause(place);
                throw e;
            }
        });
    }

    private void run(RunPlace place, double[] input) throws IOException, InterruptedException {
        copy.write(place.folder(), input);
        try {
            runner.run(command, place);
            accepted = true;
        } catch (RunFailure e) {
            ErrorReport report = ErrorReport.of(place);
            if (report.isAboutInput() && !accepted) {
                double[] neutral = request.multipliers().neutral();
                if (Arrays.equals(input, neutral)) {
                    throw report.located(copy, request.simulation().file());
                }
                // The simulation as it stands shows whose fault it is.
                tryAsItStands(neutral);
            }
            throw report.isAboutConvergence() ? new RunFailure("did not converge") : e;
        }
    }

    private void tryAsItStands(double[] neutral) {
        try {
            predict(neutral);
        } catch (RunFailure e) {
            accepted = true;
        }
    }

    @Override
    public void close() {
        runner.close();
    }
}
