package dev.tacit.pest;

import dev.tacit.api.InputException;
import dev.tacit.io.TextFile;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;

/** The tables that a section of version 2 lists. */
final class ExternalTable {
    private static final Map<String, String> PARAMETER_ALIASES = Map.of(
            "name", "parnme",
            "transform", "partrans",
            "value", "parval1",
            "lower_bound", "parlbnd",
            "upper_bound", "parubnd",
            "group", "pargp");
    private static final Map<String, String> OBSERVATION_ALIASES =
            Map.of("name", "obsnme", "value", "obsval", "group", "obgnme");
    private static final Set<String> NUMBERS = Set.of(
            "parval1",
            "parlbnd",
            "parubnd",
            "scale",
            "offset",
            "obsval",
            "weight",
            "standard_deviation",
            "less_than",
            "greater_than");

    private final Path file;
    private final Set<String> missing = new HashSet<>(Set.of("", "nan"));
    private Optional<Character> separator = Optional.empty();

    /** @param line names the file, and then may say how to read it */
    ExternalTable(ControlSection.Line line, CaseFolder folder) {
        List<String> words = LineWords.of(line.text().replaceAll("(?i)\\b(sep|missing_values?)\\s*+=", "$1 "));
        file = folder.file(words.get(0), line.at());
        for (int i = 1; i < words.size(); i += 2) {
            String key = LineWords.name(words.get(i));
            String value = i + 1 < words.size() ? words.get(i + 1) : "";
            if (key.equals("sep") && value.length() == 1) {
                separator = Optional.of(value.equalsIgnoreCase("w") ? ' ' : value.charAt(0));
            } else if (key.matches("missing_values?") && !value.isEmpty()) {
                missing.add(LineWords.name(value));
            } else {
                throw line.at()
                        .error(
                                SourceLine.quoted((key + " " + value).strip())
                                        + " cannot follow a table's name. Write sep and one character (w for blanks), or missing_value and a word.");
            }
        }
    }

    /**
     * Hands over each row.
     *
     * @param columns those that are read, of which the first {@code needed} must be there
     * @return the other columns
     */
    List<String> read(List<String> columns, int needed, Consumer<ControlRow> action) {
        String name = TextFile.name(file);
        List<String> header = List.of();
        char between = ',';
        int number = 0;
        for (Iterator<String> lines = TextFile.read(file, ControlSection.MAX_MEGABYTES)
                        .lines()
                        .iterator();
                lines.hasNext(); ) {
            String text = lines.next();
            SourceLine at = new SourceLine(name, ++number);
            if (text.isBlank() || text.stripLeading().startsWith("#")) {
                continue;
            }
            if (header.isEmpty()) {
                between = separator.orElse(LineWords.separator(text));
                header = header(LineWords.cells(text, between), columns, needed, at);
                continue;
            }
            List<String> cells = LineWords.cells(text, between);
            if (cells.stream().allMatch(String::isEmpty)) {
                continue;
            }
            if (cells.size() != header.size()) {
                throw at.error("the row has " + cells.size() + " cells, but the header has " + header.size()
                        + ". Give it one for each column.");
            }
            action.accept(row(header, cells, columns, between == ';', at));
        }
        if (header.isEmpty()) {
            throw new InputException(
                    name + " is empty. Give it a header with " + String.join(", ", columns.subList(0, needed)) + ".");
        }
        return header.stream()
                .filter(column -> !column.isEmpty() && !columns.contains(column))
                .toList();
    }

    private ControlRow row(
            List<String> header, List<String> cells, List<String> columns, boolean commas, SourceLine at) {
        Map<String, String> filled = new HashMap<>();
        for (int i = 0; i < cells.size(); i++) {
            String column = header.get(i);
            String cell = cells.get(i);
            if (columns.contains(column) && !missing.contains(LineWords.name(cell))) {
                // A spreadsheet that saves with semicolons writes decimal commas.
                filled.put(column, commas && NUMBERS.contains(column) ? cell.replace(',', '.') : cell);
            }
        }
        return new ControlRow(filled, at);
    }

    private static List<String> header(List<String> written, List<String> columns, int needed, SourceLine at) {
        List<String> names = written.stream().map(LineWords::name).toList();
        Map<String, String> aliases = columns.contains("parnme") ? PARAMETER_ALIASES : OBSERVATION_ALIASES;
        List<String> header = names.stream()
                .map(name -> Optional.ofNullable(aliases.get(name))
                        .filter(own -> !names.contains(own))
                        .orElse(name))
                .toList();
        for (String column : columns) {
            if (!header.contains(column) && columns.indexOf(column) < needed) {
                throw at.error("there is no column " + column + " among " + SourceLine.quoted(String.join(", ", names))
                        + ". Add it, or check sep in the control file.");
            }
            if (header.indexOf(column) != header.lastIndexOf(column)) {
                throw at.error("there are two columns " + column + ". Remove one.");
            }
        }
        return header;
    }
}
