package dev.tacit.model.pest;

import dev.tacit.api.Context;
import dev.tacit.api.InputException;
import dev.tacit.api.Setting;
import dev.tacit.api.Settings;
import dev.tacit.model.external.ProgramRunner;
import dev.tacit.model.external.RunPlace;
import dev.tacit.pest.ControlFile;
import dev.tacit.pest.LineWords;
import dev.tacit.pest.SourceLine;
import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Pattern;

/** The model's command lines, which run in turn in a copy of the case's folder. */
final class CaseCommands {
    static final Setting<List<String>> COMMANDS = Setting.text("commands")
            .where("a command line", line -> !line.isBlank())
            .list()
            .where("a list of command lines, such as [\"mf6\"]", lines -> !lines.isEmpty())
            .optional()
            .help("Command lines to run in place of the control file's.");

    private static final Pattern FOR_SHELL = Pattern.compile("(^|\\s)(\\d?[<>]|[|;&])|;(\\s|$)");

    /** A line that starts so names no program first. */
    private static final Pattern OF_SHELL = Pattern.compile("cd|export|ulimit|\\(.*|\\w+=.*");

    /** A program of the case has a relative path, and is started from the copy, since it may write beside itself. */
    private record Step(Path program, List<String> arguments) {}

    private final List<Step> steps = new ArrayList<>();
    private final CaseFiles files;
    private final Context context;

    CaseCommands(CaseFiles files, Settings settings, Context context) throws IOException {
        this.files = files;
        this.context = context;
        for (String line : settings.find(COMMANDS).orElse(List.of())) {
            steps.add(step(line, problem -> settings.error(COMMANDS, problem + ".")));
        }
        for (ControlFile.RunLine line : steps.isEmpty() ? files.control().commands() : List.<ControlFile.RunLine>of()) {
            steps.add(step(
                    line.text(),
                    problem -> line.at()
                            .error(problem + ", or give other lines as in --set 'model.commands=[\"mf6\"]'.")));
        }
    }

    void run(ProgramRunner runner, RunPlace place) throws IOException, InterruptedException {
        for (Step step : steps) {
            List<String> command = new ArrayList<>(
                    List.of(place.folder().resolve(step.program()).toString()));
            command.addAll(step.arguments());
            runner.run(command, place);
        }
    }

    private Step step(String line, Function<String, InputException> error) throws IOException {
        List<String> words = LineWords.of(line);
        if (words.isEmpty() || line.contains("\0")) {
            throw error.apply("this is no command. Name a program");
        }
        Optional<Path> shell = ProgramRunner.installed("sh");
        if (shell.isPresent() && OF_SHELL.matcher(words.get(0)).matches()) {
            if (!FOR_SHELL.matcher(line).find() && !words.get(0).contains("=")) {
                throw error.apply(
                        "each line starts afresh, so this one would have no effect. Join it to the next with &&");
            }
            context.note("The command " + SourceLine.quoted(line) + " starts with a word of the shell, so sh runs it.");
            return new Step(shell.get(), List.of("-c", line));
        }
        // As the system does, sh takes a script that does not name its interpreter.
        Optional<Path> script =
                own(words.get(0)).filter(file -> LineWords.name(file.toString()).endsWith(".sh"));
        if (shell.isPresent()
                && script.isPresent()
                && !ProgramRunner.looksRunnable(files.control().folder().root().resolve(script.get()))) {
            return step("sh " + line, error);
        }
        Path program = program(words.get(0), error);
        List<String> arguments = words.stream().skip(1).map(this::argument).toList();
        if (shell.isPresent()
                && FOR_SHELL.matcher(line.replaceAll("\"[^\"]*\"|'[^']*'", "q")).find()) {
            context.note("The command " + SourceLine.quoted(line) + " redirects or joins programs, so sh runs it.");
            String rest = line.strip().replaceFirst("^(\"[^\"]*\"|'[^']*'|\\S+)", "");
            return new Step(
                    shell.get(),
                    List.of("-c", "\"$0\"" + rest, Path.of(".").resolve(program).toString()));
        }
        return new Step(program, arguments);
    }

    /** A file of the case that is named as on Windows gets the name that it has here. */
    private String argument(String word) {
        return word.contains("\\") ? own(word).map(Path::toString).orElse(word) : word;
    }

    private Optional<Path> own(String name) {
        return files.control().folder().inside(name).filter(files.files()::containsKey);
    }

    private Path program(String name, Function<String, InputException> error) throws IOException {
        Optional<Path> own = own(name);
        Path root = files.control().folder().root();
        boolean windows = File.separatorChar == '\\';
        if (own.isPresent() && (windows || ProgramRunner.looksRunnable(root.resolve(own.get())))) {
            return own.get();
        }
        String plain = name.replace('\\', '/');
        Optional<Path> exact = own.isPresent()
                ? Optional.empty()
                : ProgramRunner.installed(
                        plain.contains("/") ? root.resolve(plain).toString() : plain);
        if (exact.isPresent()) {
            return exact.get();
        }
        String bare = plain.substring(plain.lastIndexOf('/') + 1).replaceFirst("(?i)\\.exe$", "");
        Optional<Path> beside = own(bare);
        if (beside.isPresent() && ProgramRunner.looksRunnable(root.resolve(beside.get()))) {
            context.note("The case's " + bare + " runs in place of " + name + ".");
            return beside.get();
        }
        Optional<Path> other = ProgramRunner.installed(bare)
                .or(() -> bare.equals("python") ? ProgramRunner.installed("python3") : Optional.empty());
        other.ifPresent(
                found -> context.note("There is no " + name + " to run here, so " + found + " runs in its place."));
        return other.orElseThrow(() -> error.apply("cannot start " + SourceLine.quoted(name) + ": "
                + (own.isPresent()
                        ? "it is no program for this system, and no script that starts with #!. Put its interpreter before it"
                        : "there is no such program in the case's folder or on the PATH. Install it")));
    }
}
