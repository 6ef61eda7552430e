package dev.tacit.model.modflow.mf6;

import dev.tacit.api.InputException;
import dev.tacit.model.external.RunPlace;
import dev.tacit.model.modflow.input.InputFile;
import dev.tacit.model.modflow.input.InputLine;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** What the program printed about a run that failed. */
record ErrorReport(String printed) {
    private static final Pattern FILE = Pattern.compile("(?i)while reading file\\s+'([^']*)'");
    private static final Pattern QUOTED = Pattern.compile("[\"']([^\"'\\s]+)[\"']");
    private static final int SHOWN = 400;

    static ErrorReport of(RunPlace place) throws IOException {
        return new ErrorReport((new String(Files.readAllBytes(place.out()), StandardCharsets.UTF_8)
                        + new String(Files.readAllBytes(place.err()), StandardCharsets.UTF_8))
                .replaceAll("[\\s\\p{Cc}]+", " "));
    }

    /** Cuts the licence and the clock from what a run printed, as a failure's message quotes it and like ones are counted. */
    static void keepCause(RunPlace place) throws IOException {
        String text = Files.exists(place.out()) ? Files.readString(place.out(), StandardCharsets.ISO_8859_1) : "";
        int start = text.indexOf("ERROR REPORT");
        if (start >= 0 || text.contains("Normal termination")) {
            Files.writeString(place.out(), start < 0 ? "" : text.substring(start), StandardCharsets.ISO_8859_1);
        }
    }

    boolean isAboutConvergence() {
        return printed.toLowerCase(Locale.ROOT).contains("convergence failure");
    }

    /** Whether the program itself ended the run, over something that it read. */
    boolean isAboutInput() {
        return !isAboutConvergence() && (printed.contains("ERROR REPORT") || printed.contains("Fortran runtime error"));
    }

    /** The program's words, after the user's file and, where a word that they quote stands on just one, its line. */
    InputException located(WorkingCopy copy, InputFile simulation) {
        int start = printed.contains("ERROR REPORT")
                ? printed.indexOf("ERROR REPORT")
                : printed.indexOf("Fortran runtime error");
        String cause = printed.substring(start)
                .replaceFirst("^ERROR REPORT: (1\\. )?", "")
                .replaceFirst(" ?(UNIT ERROR REPORT|Error termination).*", "");
        String problem = "mf6 refuses the simulation: "
                + (cause.length() > SHOWN
                        ? cause.substring(0, SHOWN) + "..."
                        : cause.strip().replaceFirst("[^.]$", "$0."))
                + " Correct that, and try mf6 in the simulation's folder.";
        Matcher named = FILE.matcher(printed);
        InputFile file = (named.find()
                        ? copy.source(named.group(1).replaceAll(".*[/\\\\]|\\s", ""))
                        : Optional.<InputFile>empty())
                .orElse(simulation);
        for (Matcher quoted = QUOTED.matcher(cause); quoted.find(); ) {
            String word = quoted.group(1);
            List<InputLine> lines = file.blocks().stream()
                    .flatMap(block -> block.lines().stream())
                    .filter(line -> line.indexOf(word) >= 0)
                    .limit(2)
                    .toList();
            if (lines.size() == 1) {
                return lines.get(0).error(problem);
            }
        }
        return file.error(problem);
    }
}
