package dev.tacit.model.pest.prior;

import dev.tacit.api.Context;
import dev.tacit.api.InputException;
import dev.tacit.io.TextFile;
import dev.tacit.math.Vectors;
import dev.tacit.pest.ControlFile;
import dev.tacit.pest.PestParameter;
import dev.tacit.pest.SourceLine;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;

/** Reads a prior ensemble, and fits a normal to it. Members may be its rows or its columns. */
final class EnsembleMoments {
    /** The smaller of members and parameters. Its eigenpairs cost the cube. */
    private static final int MAX_RANK = 3000;

    /** The share by which printing six digits can move a value. */
    private static final double PRINTED = 1e-5;

    private final ControlFile control;
    private final List<PestParameter> parameters;
    private final Context context;
    private final String name;

    private EnsembleMoments(Path file, ControlFile control, Context context) {
        this.control = control;
        this.parameters = control.adjustable();
        this.context = context;
        this.name = TextFile.name(file);
    }

    static PriorMoments read(Path file, ControlFile control, Context context) {
        try {
            EnsembleMoments reader = new EnsembleMoments(file, control, context);
            return reader.fit(reader.members(MatrixFile.open(file)));
        } catch (IOException e) {
            throw new InputException(TextFile.name(file) + " cannot be read (" + e + "). Check its permissions.", e);
        }
    }

    /** Each member's values, transformed. 0 for a parameter that the file lacks. */
    private double[][] members(MatrixFile matrix) throws IOException {
        Map<String, Integer> index = ControlFile.indexOf(parameters, PestParameter::name);
        boolean byRows = matrix.columns().stream().filter(index::containsKey).count()
                >= matrix.rows().stream().filter(index::containsKey).count();
        List<String> names = byRows ? matrix.columns() : matrix.rows();
        List<String> labels = byRows ? matrix.rows() : matrix.columns();
        int[] ofName =
                names.stream().mapToInt(own -> index.getOrDefault(own, -1)).toArray();
        int[] found = Arrays.stream(ofName).filter(k -> k >= 0).toArray();
        // PEST++ adds the initial values as the member "base". They are no draw.
        int[] drawn = IntStream.range(0, labels.size())
                .filter(i -> !labels.get(i).equals("base"))
                .toArray();
        refuseShape(found, drawn.length);
        double[][] values = new double[labels.size()][parameters.size()];
        double[] first = PriorMoments.unknown(names.size());
        Set<String> varied = new TreeSet<>();
        matrix.read((row, column, value) -> {
            int own = byRows ? column : row;
            if (ofName[own] >= 0) {
                values[byRows ? row : column][ofName[own]] = value;
            } else if (Double.isNaN(first[own])) {
                first[own] = value;
            } else if (value != first[own]) {
                varied.add(names.get(own));
            }
        });
        control.parameters().stream()
                .filter(own -> own.transform() == PestParameter.Transform.TIED)
                .forEach(own -> varied.remove(own.name()));
        if (!varied.isEmpty()) {
            context.warn(name + " also varies " + SourceLine.listed(varied)
                    + ". Those are not adjustable parameters, so their spread is left out.");
        }
        Map<String, Integer> columns = ControlFile.indexOf(names, own -> own);
        List<String> moved = control.parameters().stream()
                .filter(own -> own.transform() == PestParameter.Transform.FIXED && !varied.contains(own.name()))
                .filter(own -> {
                    Integer column = columns.get(own.name());
                    return column != null
                            && Math.abs(first[column] - own.initial()) > PRINTED * Math.abs(own.initial());
                })
                .map(PestParameter::name)
                .toList();
        if (!moved.isEmpty()) {
            context.warn(name + " has other values than the control file for the fixed " + SourceLine.listed(moved)
                    + ". The control file's are used, where PEST++ would take the ensemble's.");
        }
        for (int i : drawn) {
            for (int k : found) {
                double value = parameters.get(k).transformed(values[i][k]);
                if (!Double.isFinite(value)) {
                    throw new InputException(
                            name + ": the member " + labels.get(i) + " has " + values[i][k] + " for the log parameter "
                                    + parameters.get(k).name() + ". Give values above 0, and not their logs.");
                }
                values[i][k] = value;
            }
        }
        return Arrays.stream(drawn).mapToObj(i -> values[i]).toArray(double[][]::new);
    }

    private void refuseShape(int[] found, int members) {
        if (found.length == 0 || members < 2) {
            throw new InputException(
                    name + " has " + members + " members of " + found.length
                            + " adjustable parameters. A prior needs 2 or more, each with its label first, under a header of the parameters' names.");
        }
        if (Arrays.stream(found).distinct().count() < found.length) {
            throw new InputException(name + " names a parameter twice. Remove one. Names ignore case.");
        }
        if (Math.min(members, parameters.size()) > MAX_RANK) {
            throw new InputException(name + " has over " + MAX_RANK + " members, and the case over " + MAX_RANK
                    + " parameters. Use fewer members, or give parcov.");
        }
        PriorMoments.requireRoom((long) members * parameters.size(), name);
    }

    private PriorMoments fit(double[][] members) {
        int count = members.length;
        // Taken from the first member, so that a constant has exactly no spread.
        double[] origin = members[0].clone();
        double[] shift = new double[origin.length];
        for (double[] member : members) {
            Vectors.add(member, -1, origin);
            Vectors.add(shift, 1.0 / count, member);
        }
        double[] squares = new double[origin.length];
        for (double[] member : members) {
            Vectors.add(member, -1, shift);
            Arrays.setAll(squares, k -> squares[k] + member[k] * member[k]);
        }
        double[] norms = Arrays.stream(squares).map(Math::sqrt).toArray();
        for (double[] member : members) {
            Arrays.setAll(member, k -> norms[k] > 0 ? member[k] / norms[k] : 0);
        }
        int[] constant =
                IntStream.range(0, norms.length).filter(k -> norms[k] == 0).toArray();
        if (constant.length == norms.length || !Arrays.stream(norms).allMatch(Double::isFinite)) {
            throw new InputException(
                    name + ": the members are all the same, or too large to square. Check that it is the right file.");
        }
        EnsembleRoot root = new EnsembleRoot(members, constant);
        if (root.rank() < norms.length - constant.length) {
            context.warn(
                    name + " varies " + (norms.length - constant.length) + " parameters in only " + root.rank()
                            + " directions, and so does the prior. Data can then narrow the posterior too far. A parcov has no such limit.");
        }
        return new PriorMoments(
                IntStream.range(0, norms.length)
                        .mapToDouble(k -> norms[k] > 0 ? origin[k] + shift[k] : Double.NaN)
                        .toArray(),
                Arrays.stream(norms)
                        .map(norm -> norm > 0 ? norm / Math.sqrt(count - 1.0) : Double.NaN)
                        .toArray(),
                root,
                "the normal with the mean and covariance of the " + count + " members in " + name);
    }
}
