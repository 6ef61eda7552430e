package dev.tacit.pest;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.UnaryOperator;

/**
 * A PEST control file with its external tables. Names are in lower case, and every tie and equation is sound.
 *
 * @param observations with the prior information among them
 * @param groupCovariances the lines that give a group of observations a covariance file
 * @param unread the sections and columns of which nothing is used
 */
public record ControlFile(
        CaseFolder folder,
        List<PestParameter> parameters,
        List<PestObservation> observations,
        List<RunLine> commands,
        List<FilePair> templates,
        List<FilePair> instructions,
        ControlOptions options,
        List<SourceLine> groupCovariances,
        List<String> unread) {
    /** A line of the model's command. */
    public record RunLine(String text, SourceLine at) {}

    /** A template or instruction file, and the place in the case's folder of the model's file that it describes. */
    public record FilePair(Path file, Path place, SourceLine at) {}

    /** @throws InputException with the file, the line and the cause */
    public static ControlFile read(Path file) {
        return new ControlReader(file).read();
    }

    public List<PestParameter> adjustable() {
        return parameters.stream().filter(PestParameter::adjustable).toList();
    }

    /** Gives the value of every parameter, fixed and tied ones too, from those of the {@link #adjustable} ones. */
    public UnaryOperator<double[]> expansion() {
        List<PestParameter> free = adjustable();
        Map<String, Integer> index = indexOf(free, PestParameter::name);
        int[] source = parameters.stream()
                .mapToInt(own -> index.getOrDefault(own.parent().isEmpty() ? own.name() : own.parent(), -1))
                .toArray();
        double[] factor = new double[source.length];
        Arrays.setAll(factor, k -> {
            PestParameter own = parameters.get(k);
            return own.adjustable()
                    ? 1
                    : own.initial() / (source[k] < 0 ? 1 : free.get(source[k]).initial());
        });
        return values -> {
            double[] all = new double[source.length];
            Arrays.setAll(all, k -> source[k] < 0 ? factor[k] : factor[k] * values[source[k]]);
            return all;
        };
    }

    /** Where each name first stands in a list. */
    public static <T> Map<String, Integer> indexOf(List<T> items, Function<T, String> name) {
        Map<String, Integer> index = new HashMap<>();
        for (int i = 0; i < items.size(); i++) {
            index.putIfAbsent(name.apply(items.get(i)), i);
        }
        return index;
    }
}
