package dev.tacit.model.pest.prior;

import dev.tacit.api.Names;
import dev.tacit.io.TextFile;
import dev.tacit.pest.ControlFile;
import dev.tacit.pest.LineWords;
import dev.tacit.pest.PestParameter;
import dev.tacit.pest.SourceLine;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;

/** PEST's .unc file: blocks of standard deviations, and blocks that name a covariance matrix. */
final class UncertaintyFile {
    private static final int MAX_MEGABYTES = 256;
    private static final List<String> OF_MATRIX =
            List.of("file", "variance_multiplier", "first_parameter", "last_parameter", "parameter_list_file");

    private UncertaintyFile() {}

    private record Pair(String value, SourceLine at) {
        double positive(String meaning) {
            double number = at.number(value, meaning);
            if (number <= 0) {
                throw at.error(meaning + " is " + value + ". Make it above 0.");
            }
            return number;
        }
    }

    static List<CovariancePart> read(Path file, ControlFile control) throws IOException {
        List<CovariancePart> parts = new ArrayList<>();
        Map<String, Pair> block = new LinkedHashMap<>();
        Pair start = null;
        String name = TextFile.name(file);
        int number = 0;
        for (String line : TextFile.read(file, MAX_MEGABYTES).lines().toList()) {
            SourceLine at = new SourceLine(name, ++number);
            List<String> words = LineWords.of(LineWords.withoutComment(line));
            if (words.isEmpty()) {
                continue;
            }
            String whole = LineWords.name(String.join(" ", words));
            if (start == null) {
                if (!whole.matches("start (standard_deviation|covariance_matrix)")) {
                    throw at.error(
                            SourceLine.quoted(line.strip())
                                    + " stands outside a block. Begin one with START STANDARD_DEVIATION or START COVARIANCE_MATRIX.");
                }
                start = new Pair(LineWords.name(words.get(1)), at);
            } else if (whole.equals("end " + start.value())) {
                parts.add(
                        start.value().equals("covariance_matrix")
                                ? matrix(block, start.at(), control)
                                : deviations(block, start.at()));
                block.clear();
                start = null;
            } else if (words.size() != 2
                    || block.put(LineWords.name(words.get(0)), new Pair(words.get(1), at)) != null) {
                throw at.error(
                        "each line of a block has a new name and a value. Mend this one, or end the block above it.");
            }
        }
        if (start != null) {
            throw start.at()
                    .error("this block has no end. Add END " + start.value().toUpperCase(Locale.ROOT) + ".");
        }
        return parts;
    }

    private static CovariancePart deviations(Map<String, Pair> block, SourceLine at) {
        double factor = multiplier(block, "std_multiplier");
        List<Double> sds = block.entrySet().stream()
                .map(own -> own.getValue().positive("the sd of " + own.getKey()))
                .toList();
        return CovariancePart.diagonal(at.toString(), List.copyOf(block.keySet()), sds, factor * factor);
    }

    private static CovariancePart matrix(Map<String, Pair> block, SourceLine at, ControlFile control)
            throws IOException {
        block.forEach((key, own) -> {
            if (!OF_MATRIX.contains(key)) {
                throw own.at().error("there is no key " + SourceLine.quoted(key) + ". " + Names.advice(key, OF_MATRIX));
            }
        });
        Pair file = block.get("file");
        if (file == null) {
            throw at.error("this block names no matrix. Add a line: file NAME");
        }
        CovariancePart part = CovariancePart.of(
                control.folder().file(file.value(), file.at()), multiplier(block, "variance_multiplier"));
        Pair list = block.get("parameter_list_file");
        if (list != null) {
            return part.renamed(
                    LineWords.of(LineWords.name(
                            TextFile.read(control.folder().file(list.value(), list.at()), MAX_MEGABYTES))),
                    at);
        }
        if (!block.containsKey("first_parameter") && !block.containsKey("last_parameter")) {
            return part;
        }
        List<String> names =
                control.adjustable().stream().map(PestParameter::name).toList();
        int[] ends = Stream.of("first_parameter", "last_parameter")
                .mapToInt(key -> names.indexOf(
                        LineWords.name(block.getOrDefault(key, new Pair("", at)).value())))
                .toArray();
        if (ends[0] < 0 || ends[1] < ends[0]) {
            throw at.error(
                    "first_parameter and last_parameter must both be adjustable parameters, in the control file's order. Check them.");
        }
        return part.renamed(names.subList(ends[0], ends[1] + 1), at);
    }

    private static double multiplier(Map<String, Pair> block, String key) {
        Pair given = block.remove(key);
        return given == null ? 1 : given.positive(key);
    }
}
