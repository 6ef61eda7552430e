package dev.tacit.report;

import dev.tacit.math.Numbers;
import dev.tacit.plot.Axis;
import dev.tacit.plot.Chart;
import dev.tacit.plot.Series;
import dev.tacit.report.digest.DrawDigest;
import dev.tacit.report.digest.VariableTally;
import dev.tacit.store.data.ProblemRecord;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Scalar parameters against each other. */
final class PairPlot {
    private static final int MOST = 5;

    private PairPlot() {}

    static void add(Page page, ProblemRecord problem, DrawDigest digest) {
        int[] scalars = IntStream.range(0, digest.parameters().size())
                .filter(k -> problem.parameters().get(k).scalar())
                .limit(MOST)
                .toArray();
        List<VariableTally> shown =
                Arrays.stream(scalars).mapToObj(digest.parameters()::get).toList();
        int count = shown.size();
        if (count < 2) {
            return;
        }
        double[][] values = new double[count][digest.scatter().size()];
        for (int i = 0; i < digest.scatter().size(); i++) {
            for (int k = 0; k < count; k++) {
                values[k][i] = digest.scatter().get(i)[scalars[k]];
            }
        }
        double width = Math.min(340, 1128 / count - 6);
        List<@Nullable Chart> charts = new ArrayList<>();
        for (int row = 0; row < count; row++) {
            for (int column = 0; column < count; column++) {
                Axis x = axis(shown.get(column));
                Chart chart = row == column
                        ? new Chart("", x, new Axis("density"))
                                .add(shown.get(row).histogram())
                        : new Chart("", x, axis(shown.get(row)))
                                .add(Series.points(values[column], values[row]).faint());
                charts.add(column > row ? null : chart.size(width, 0.62 * width).margin(76));
            }
        }
        String which = (count < problem.scalars().length ? "the first " + count : "the")
                + (problem.coefficients().length > 0 ? " scalars" : " parameters");
        page.matrix(
                "pairs",
                "Each pair of " + which + ", in "
                        + Numbers.count(digest.scatter().size())
                        + " equally weighted draws. A slanted cloud means that the data fix a combination of the two better than either.",
                count,
                charts);
    }

    private static Axis axis(VariableTally tally) {
        return new Axis(tally.variable().name()).range(tally.low(), tally.high());
    }
}
