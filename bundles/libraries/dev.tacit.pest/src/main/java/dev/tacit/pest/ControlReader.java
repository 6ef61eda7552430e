package dev.tacit.pest;

import dev.tacit.api.InputException;
import dev.tacit.io.TextFile;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Pattern;

/** Reads one {@link ControlFile}. It trusts the rows, and not the counts in the control data. */
final class ControlReader {
    private static final List<String> OF_PAIR = List.of("pest_file", "model_file");

    /** Columns that every case has, and that only steer PEST's own search. */
    private static final Set<String> OF_SEARCH = Set.of("parchglim", "pargp", "dercom");

    /** Sections that steer PEST's own work. */
    private static final Pattern OF_PEST =
            Pattern.compile("control data|(parameter|observation) groups.*|regulari[sz]ation.*"
                    + "|singular value.*|svd.*|lsqr|automatic user.*|sensitivity reuse|derivatives command.*|predictive analysis"
                    + "|pareto|distribution files|simultaneous parameter.*|rsi|randomi[sz]ed jacobian|plusplus");

    private final Path file;
    private final CaseFolder folder;
    private final Map<String, PestParameter> parameters = new LinkedHashMap<>();
    private final Map<String, PestObservation> observations = new LinkedHashMap<>();
    private final List<ControlFile.RunLine> commands = new ArrayList<>();
    private final List<ControlFile.FilePair> templates = new ArrayList<>();
    private final List<ControlFile.FilePair> instructions = new ArrayList<>();
    private final ControlOptions options = new ControlOptions();
    private final List<SourceLine> groupCovariances = new ArrayList<>();
    private final Set<String> unread = new LinkedHashSet<>();

    ControlReader(Path file) {
        this.file = file;
        this.folder = new CaseFolder(
                Objects.requireNonNull(file.toAbsolutePath().normalize().getParent()));
    }

    ControlFile read() {
        ControlSection.read(file, options).forEach(this::section);
        require(parameters.values(), "parameter data");
        require(observations.values(), "observation data");
        require(commands, "model command line");
        require(templates, "model input/output, for a template");
        require(instructions, "model input/output, for an instruction file");
        parameters.values().forEach(this::checkTie);
        observations.values().forEach(this::checkTerms);
        return new ControlFile(
                folder,
                List.copyOf(parameters.values()),
                List.copyOf(observations.values()),
                commands,
                templates,
                instructions,
                options,
                groupCovariances,
                List.copyOf(unread));
    }

    private void section(ControlSection section) {
        List<ControlSection.Line> lines = section.lines();
        switch (section.name()) {
            case "control data keyword" -> lines.forEach(this::keyword);
            case "parameter data" -> lines.forEach(this::parameterOrTie);
            case "parameter data external" -> tables(lines, PestParameter.COLUMNS, 5, this::parameter);
            case "observation data" ->
                lines.forEach(line -> add(PestObservation.output(
                        ControlRow.positional(line, unread, 4, "obsnme", "obsval", "weight", "obgnme"), unread)));
            case "observation data external" ->
                tables(lines, PestObservation.COLUMNS, 3, row -> add(PestObservation.output(row, unread)));
            case "prior information" -> equations(lines);
            case "prior information external" ->
                tables(lines, PestObservation.OF_EQUATION, 3, row -> add(PestObservation.equation(row, unread)));
            case "model command line" ->
                lines.forEach(line -> commands.add(new ControlFile.RunLine(line.text(), line.at())));
            case "model input/output" -> lines.forEach(this::templateOrInstructions);
            case "model input" -> lines.forEach(line -> templates.add(pair(line)));
            case "model output" -> lines.forEach(line -> instructions.add(pair(line)));
            case "model input external" -> tables(lines, OF_PAIR, 2, row -> templates.add(pair(row)));
            case "model output external" -> tables(lines, OF_PAIR, 2, row -> instructions.add(pair(row)));
            case "observation groups" ->
                lines.stream()
                        .filter(line -> LineWords.of(line.text()).size() > 1)
                        .forEach(this::groupExtras);
            default -> passOver(section);
        }
    }

    /** Under a misspelt heading, rows that change the answer would be lost. */
    private void passOver(ControlSection section) {
        if (!section.lines().isEmpty() && !OF_PEST.matcher(section.name()).matches()) {
            throw section.at()
                    .error("there is no section " + SourceLine.quoted(section.name())
                            + ". Check the spelling, or start a comment with #.");
        }
        unread.add("* " + section.name());
    }

    /** A group's name may be followed by a target for its phi, and by the file of its noise's covariance. */
    private void groupExtras(ControlSection.Line line) {
        List<String> words = LineWords.of(line.text());
        if (Double.isNaN(NumberWord.parse(words.get(words.size() - 1)))) {
            groupCovariances.add(line.at());
        } else {
            unread.add("the targets in * observation groups");
        }
    }

    private void keyword(ControlSection.Line line) {
        String[] parts = line.text().split("\\s+", 2);
        if (!parts[0].matches("\\w+")) {
            throw line.at().error(SourceLine.quoted(parts[0]) + " is no keyword. Write a name, a blank and a value.");
        }
        options.put(parts[0], parts.length > 1 ? parts[1] : "", line.at());
    }

    private void tables(
            List<ControlSection.Line> lines, List<String> columns, int needed, Consumer<ControlRow> action) {
        for (ControlSection.Line line : lines) {
            new ExternalTable(line, folder)
                    .read(columns, needed, action).stream()
                            .filter(column -> !OF_SEARCH.contains(column))
                            .forEach(column -> unread.add("the column " + column));
        }
    }

    private void parameterOrTie(ControlSection.Line line) {
        List<String> words = LineWords.of(line.text());
        if (words.size() != 2) {
            parameter(ControlRow.positional(
                    line,
                    unread,
                    9,
                    "parnme",
                    "partrans",
                    "parchglim",
                    "parval1",
                    "parlbnd",
                    "parubnd",
                    "pargp",
                    "scale",
                    "offset",
                    "dercom"));
            return;
        }
        PestParameter child = parameters.get(LineWords.name(words.get(0)));
        if (child == null
                || child.transform() != PestParameter.Transform.TIED
                || !child.parent().isEmpty()) {
            throw line.at()
                    .error("two names make a tie, but " + SourceLine.quoted(words.get(0))
                            + " is no tied parameter above that lacks a parent. Make it tied, or remove the line.");
        }
        parameters.put(child.name(), child.tiedTo(LineWords.name(words.get(1))));
    }

    private void parameter(ControlRow row) {
        PestParameter read = PestParameter.of(row);
        PestParameter earlier = parameters.putIfAbsent(read.name(), read);
        if (earlier != null) {
            throw row.at()
                    .error("the parameter " + read.name() + " is also in " + earlier.at()
                            + ". Rename one. Names ignore case.");
        }
    }

    private void add(PestObservation read) {
        PestObservation earlier = observations.putIfAbsent(read.name(), read);
        if (earlier != null) {
            throw read.at()
                    .error("the observation " + read.name() + " is also in " + earlier.at()
                            + ". Rename one. Names ignore case.");
        }
    }

    private void equations(List<ControlSection.Line> lines) {
        int next = 0;
        while (next < lines.size()) {
            SourceLine at = lines.get(next).at();
            List<String> words = new ArrayList<>(LineWords.of(lines.get(next++).text()));
            while (next < lines.size() && lines.get(next).text().startsWith("&")) {
                words.addAll(LineWords.of(lines.get(next++).text().substring(1)));
            }
            int count = words.size();
            String equation = count < 4 ? "" : String.join(" ", words.subList(1, count - 2));
            if (!equation.matches(".*=\\s*+\\S++")) {
                throw at.error(
                        "prior information needs a label, an equation, a weight and a group, as in: pi1 1.0 * log(a) = 0.5 2.0 priors");
            }
            add(PestObservation.equation(
                    new ControlRow(
                            Map.of(
                                    "pilbl",
                                    words.get(0),
                                    "equation",
                                    equation,
                                    "weight",
                                    words.get(count - 2),
                                    "obgnme",
                                    words.get(count - 1)),
                            at),
                    unread));
        }
    }

    private void templateOrInstructions(ControlSection.Line line) {
        ControlFile.FilePair pair = pair(line);
        String start = LineWords.name(TextFile.read(pair.file(), ControlSection.MAX_MEGABYTES)
                .lines()
                .findFirst()
                .orElse(""));
        if (!start.matches("[pj][ti]f.*")) {
            throw new SourceLine(TextFile.name(pair.file()), 1)
                    .error("a template starts as in \"ptf ~\" and an instruction file as in \"pif ~\", but this has "
                            + SourceLine.quoted(start) + ". Mend it, or check the order of the names in " + line.at()
                            + ".");
        }
        (start.charAt(1) == 't' ? templates : instructions).add(pair);
    }

    private ControlFile.FilePair pair(ControlSection.Line line) {
        return pair(ControlRow.positional(line, unread, 2, "pest_file", "model_file"));
    }

    private ControlFile.FilePair pair(ControlRow row) {
        return new ControlFile.FilePair(
                folder.file(row.text("pest_file"), row.at()), folder.place(row.text("model_file"), row.at()), row.at());
    }

    private void require(Collection<?> rows, String section) {
        if (rows.isEmpty()) {
            throw new InputException(TextFile.name(file) + " has no line under * " + section
                    + ". Add one, or check that the file is whole.");
        }
    }

    private void checkTie(PestParameter child) {
        if (child.transform() != PestParameter.Transform.TIED) {
            return;
        }
        PestParameter parent = parameters.get(child.parent());
        if (parent == null) {
            throw child.at()
                    .error(child.name() + " is tied to "
                            + (child.parent().isEmpty() ? "nothing" : child.parent() + ", which is no parameter")
                            + ". Name its parent in a line \"" + child.name() + " PARENT\", or in the column partied.");
        }
        if (parent.transform() == PestParameter.Transform.TIED) {
            throw child.at()
                    .error(child.name() + " is tied to " + parent.name()
                            + ", which is tied itself. Tie it to an adjustable parameter.");
        }
        if (parent.adjustable() && parent.initial() == 0) {
            throw child.at()
                    .error(child.name() + " keeps its ratio to " + parent.name()
                            + ", which starts at 0. Give that another initial value.");
        }
    }

    private void checkTerms(PestObservation equation) {
        for (PestObservation.Term term : equation.terms()) {
            PestParameter parameter = parameters.get(term.parameter());
            if (parameter == null) {
                throw equation.at()
                        .error("there is no parameter " + SourceLine.quoted(term.parameter())
                                + ". Check the name, and put blanks round + and -.");
            }
            if (term.log() && (parameter.adjustable() ? parameter.lower() : parameter.initial()) <= 0) {
                throw equation.at()
                        .error(parameter.name()
                                + " can be 0 or less, so it has no log. Leave out log(), or raise its lower bound.");
            }
        }
    }
}
