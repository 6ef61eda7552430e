package dev.tacit.model.pest.prior;

import dev.tacit.api.Context;
import dev.tacit.api.InputException;
import dev.tacit.io.TextFile;
import dev.tacit.math.Numbers;
import dev.tacit.pest.ControlFile;
import dev.tacit.pest.LineWords;
import dev.tacit.pest.PestParameter;
import dev.tacit.pest.SourceLine;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;

/** Reads parcov. One pass finds which parameters are linked, and a second fills only those entries. */
final class CovarianceMoments {
    /**
     * What may be added to the correlation's diagonal. A smooth field's matrix is singular to rounding, and one printed to
     * a few digits is slightly indefinite.
     */
    private static final double[] NUGGETS = {0, 1e-8, 1e-6, 1e-4, 1e-3};

    private static final double ASYMMETRY = 1e-3;

    private final List<PestParameter> parameters;
    private final Map<String, Integer> index;
    private final List<CovariancePart> parts;
    private final String name;
    private final double[] sd;

    private CovarianceMoments(Path file, ControlFile control) throws IOException {
        parameters = control.adjustable();
        index = ControlFile.indexOf(parameters, PestParameter::name);
        name = TextFile.name(file);
        parts = LineWords.name(name).endsWith(".unc")
                ? UncertaintyFile.read(file, control)
                : List.of(CovariancePart.of(file, 1));
        sd = PriorMoments.unknown(parameters.size());
    }

    static PriorMoments read(Path file, ControlFile control, Context context) {
        try {
            return new CovarianceMoments(file, control).moments(context);
        } catch (IOException e) {
            throw new InputException(
                    TextFile.name(file) + " cannot be read (" + e + "). Check it, and the files that it names.", e);
        }
    }

    private PriorMoments moments(Context context) throws IOException {
        Set<String> named = named(context);
        BlockCholesky.Coupling pattern = new BlockCholesky.Coupling(sd.length);
        forEach((i, j, value) -> {
            pattern.link(i, j);
            sd[i] = i == j ? Math.sqrt(value) : sd[i];
        });
        for (int k = 0; k < sd.length; k++) {
            if (named.contains(parameters.get(k).name()) && !(sd[k] > 0)) {
                throw new InputException(name + ": the variance of "
                        + parameters.get(k).name() + " is not above 0. Raise it, or make the parameter fixed.");
            }
        }
        BlockCholesky root = new BlockCholesky(pattern, name);
        int failed = -1;
        for (double nugget : NUGGETS) {
            fill(root, nugget);
            failed = root.factor();
            if (failed < 0) {
                return new PriorMoments(
                        PriorMoments.unknown(sd.length),
                        sd,
                        root,
                        "normal about the initial values, with the covariance in " + name + " (" + root.describe()
                                + (nugget > 0
                                        ? "; it is nearly singular, so correlations shrink by " + Numbers.plain(nugget)
                                        : "")
                                + ")");
            }
        }
        throw new InputException(name + " is not positive definite, which first shows at "
                + parameters.get(failed).name() + ". Check that it is a covariance, and write it with more digits.");
    }

    private Set<String> named(Context context) {
        Set<String> named = new LinkedHashSet<>();
        for (CovariancePart part : parts) {
            if (part.rows().size() != part.columns().size()
                    || !new HashSet<>(part.rows()).equals(new HashSet<>(part.columns()))) {
                throw new InputException(part.source()
                        + ": the rows and the columns have different names. Give a covariance of the parameters.");
            }
            for (String row : part.rows()) {
                if (!named.add(row)) {
                    throw new InputException(
                            part.source() + ": the parameter " + row + " has a variance already. Give it only one.");
                }
            }
        }
        List<String> extra =
                named.stream().filter(row -> !index.containsKey(row)).toList();
        if (extra.size() == named.size()) {
            throw new InputException(
                    name + " names no adjustable parameter of the case. Check that it is the right file.");
        }
        if (!extra.isEmpty()) {
            context.note(name + " also names " + SourceLine.listed(extra)
                    + ". Those are not adjustable parameters, and are passed over.");
        }
        return named;
    }

    /** The lower triangle is kept. (C - C') w, for an irregular w, shows whether the upper agrees. */
    private void fill(BlockCholesky root, double nugget) throws IOException {
        double[] probe = new SplittableRandom(1).doubles(sd.length, 1, 2).toArray();
        double[] skew = new double[sd.length];
        root.reset();
        forEach((i, j, value) -> {
            double correlation = value / sd[i] / sd[j];
            skew[i] += correlation * probe[j];
            skew[j] -= correlation * probe[i];
            if (j < i) {
                root.set(i, j, correlation * (1 - nugget));
            }
        });
        for (int k = 0; k < sd.length; k++) {
            if (Math.abs(skew[k]) > ASYMMETRY) {
                throw new InputException(name + " is not symmetric: the row and the column of "
                        + parameters.get(k).name() + " differ. Write the whole matrix.");
            }
        }
    }

    private void forEach(MatrixFile.EntrySink sink) throws IOException {
        for (CovariancePart part : parts) {
            part.read(index, sink);
        }
    }
}
