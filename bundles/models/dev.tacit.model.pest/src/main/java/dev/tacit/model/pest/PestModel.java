package dev.tacit.model.pest;

import dev.tacit.api.Context;
import dev.tacit.api.Names;
import dev.tacit.api.Setting;
import dev.tacit.api.Settings;
import dev.tacit.api.Table;
import dev.tacit.api.model.Forecast;
import dev.tacit.api.model.Inputs;
import dev.tacit.api.model.Model;
import dev.tacit.api.model.Prior;
import dev.tacit.api.model.Scalars;
import dev.tacit.math.Numbers;
import dev.tacit.model.external.ProgramRunner;
import dev.tacit.model.external.RunFailure;
import dev.tacit.model.external.WorkFolders;
import dev.tacit.model.pest.prior.PriorSources;
import dev.tacit.pest.ControlFile;
import dev.tacit.pest.PestObservation;
import dev.tacit.pest.PestParameter;
import dev.tacit.pest.SourceLine;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/** Runs a case once for each point. Its inputs are the adjustable parameters, before scale and offset. */
final class PestModel implements Model {
    static final Setting<Integer> PARALLEL = Setting.integer("parallel", 1, 100_000)
            .optional()
            .help("The most model runs at once, where that must be fewer than the threads.");
    static final Setting<Integer> RETRIES =
            Setting.integer("retries", 0, 100).orElse(0).help("How often a failed run is tried again.");

    /** Options and columns whose loss changes the answer. */
    private static final List<String> WEIGHTY =
            List.of("par_sigma_range", "parcov", "ies_par_en", "standard_deviation");

    private final CaseFiles files;
    private final ControlFile control;
    private final Settings settings;
    private final Scalars scalars;
    private final UnaryOperator<double[]> expansion;
    private final CaseInputs inputs;
    private final CaseOutputs outputs;
    private final PriorSources priors;
    private final CaseCommands commands;
    private final WorkFolders folders;
    private final ProgramRunner runner;

    PestModel(CaseFiles files, Settings settings, Table readings, Context context) throws IOException {
        this.files = files;
        this.settings = settings;
        control = files.control();
        if (control.adjustable().isEmpty()) {
            throw control.parameters()
                    .get(0)
                    .at()
                    .error("every parameter is fixed or tied, so there is nothing to estimate. Make one log or none.");
        }
        scalars = Scalars.named(
                control.adjustable().stream().map(PestParameter::name).toArray(String[]::new));
        expansion = control.expansion();
        inputs = new CaseInputs(control, context);
        outputs = new CaseOutputs(control, settings, readings);
        priors = new PriorSources(control, settings, context);
        commands = new CaseCommands(files, settings, context);
        files.requireListed(settings);
        folders = files.workFolders(context);
        runner = new ProgramRunner(
                settings, settings.has(CaseCommands.COMMANDS) ? CaseCommands.COMMANDS : CaseFiles.CONTROL);
        if (!(readings instanceof ControlReadings)) {
            context.note(
                    "The study's readings are used, and not the control file's values, weights and prior information.");
        }
        List<String> unused = Stream.concat(control.options().left().stream(), control.unread().stream())
                .toList();
        unused.forEach(name -> warnIfMisspelt(name.replaceFirst("^the column ", ""), context));
        if (!unused.isEmpty()) {
            context.note("Not acted on in the control file: " + String.join(", ", unused) + ".");
        }
    }

    @Override
    public Inputs inputs() {
        return scalars;
    }

    @Override
    public double[] predict(double[] input) {
        return outputs.needed(run(input));
    }

    @Override
    public List<Forecast> forecasts() {
        return outputs.forecasts();
    }

    @Override
    public int concurrency() {
        return settings.find(PARALLEL).orElse(Integer.MAX_VALUE);
    }

    @Override
    public Optional<Prior> prior() {
        Prior prior = priors.build();
        files.requireListed(settings);
        return Optional.of(prior);
    }

    /** PEST's own objective function, by which a user can see that both programs read the case alike. */
    @Override
    public Map<String, String> ownChecks() {
        double[] simulated;
        try {
            simulated = run(control.adjustable().stream()
                    .mapToDouble(PestParameter::initial)
                    .toArray());
        } catch (RunFailure e) {
            throw new RunFailure("At the initial values, " + e.getMessage());
        }
        Map<String, Double> groups = new HashMap<>();
        for (int i = 0; i < simulated.length; i++) {
            PestObservation own = control.observations().get(i);
            groups.merge(own.group(), own.phi(simulated[i]), Double::sum);
        }
        List<String> parts = groups.entrySet().stream()
                .filter(group -> group.getValue() > 0)
                .sorted(Map.Entry.<String, Double>comparingByValue()
                        .reversed()
                        .thenComparing(Map.Entry.comparingByKey()))
                .map(group -> group.getKey() + " " + Numbers.atMost(group.getValue(), 6))
                .toList();
        double phi = groups.values().stream().mapToDouble(Double::doubleValue).sum();
        return Map.of(
                "phi",
                "At the initial values, phi is " + Numbers.atMost(phi, 8)
                        + (parts.size() > 1 ? ": " + SourceLine.listed(parts) : "") + ".");
    }

    @Override
    public void close() {
        runner.close();
    }

    private static void warnIfMisspelt(String name, Context context) {
        for (String known : WEIGHTY) {
            if (!name.equals(known) && Names.advice(name, List.of(known)).startsWith("Did you mean")) {
                context.warn("The case has " + SourceLine.quoted(name) + ", which is not acted on. Did you mean "
                        + known + "?");
            }
        }
    }

    private double[] run(double[] adjustable) {
        double[] values = expansion.apply(adjustable);
        return folders.run(
                place -> {
                    inputs.write(place.folder(), values);
                    commands.run(runner, place);
                    return outputs.read(place.folder(), values);
                },
                settings.get(RETRIES));
    }
}
