package dev.tacit.model.pest.prior;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.tacit.api.InputException;
import dev.tacit.api.model.Inputs;
import dev.tacit.api.model.Prior;
import dev.tacit.api.model.Scalars;
import dev.tacit.model.pest.SmallCase;
import dev.tacit.testkit.PriorContract;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import net.jqwik.api.EdgeCasesMode;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ControlPriorTest extends PriorContract {
    private static final String COVARIANCE = "2 2 1\n0.04 0.3\n0.3 9\n* row and column names\nA\nb\n";

    @TempDir
    Path folder;

    @Override
    protected Inputs inputs() {
        return Scalars.named("a", "b");
    }

    @Override
    protected Prior prior(Inputs inputs) throws IOException {
        return new SmallCase(folder)
                .write("p.cov", COVARIANCE)
                .with("++parcov(p.cov)")
                .prior();
    }

    @Test
    void boundsGiveATruncatedNormal() throws IOException {
        // scipy.stats.truncnorm(-2, 2).ppf(norm.cdf(1))
        double y = 0.9377496925379273;
        assertThat(new SmallCase(folder).prior().values(new double[] {1, -1}))
                .containsExactly(new double[] {Math.pow(10, 1 + y), 2 - 3 * y}, within(1e-9));
        assertThat(new SmallCase(folder).prior().values(new double[] {50, -50}))
                .containsExactly(new double[] {1000, -4}, within(1e-9));
        assertMoments(new SmallCase(folder).with("++par_sigma_range(8)"), 1, 2, 0.25, 0, 2.25);
    }

    @Test
    void aStatedSdOverridesTheBounds() throws IOException {
        SmallCase small = new SmallCase(folder)
                .write("p.csv", "parnme,partrans,parval1,parlbnd,parubnd,standard_deviation\na,log,10,0.1,1000,0.3\n")
                .edit(
                        "case.pst",
                        "* parameter data\na log factor 10 0.1 1000 g 1 0 1",
                        "* parameter data external\np.csv\n* parameter data");
        assertMoments(small, 1, 2, 0.09, 0, 9);
    }

    @Test
    void everyFormOfACovarianceGivesTheSamePrior() throws IOException {
        SmallCase small = new SmallCase(folder).write("p.cov", COVARIANCE).with("++parcov(p.cov)");
        assertMoments(small, 1, 2, 0.04, 0.3, 9);
        small.edit("case.pst", "p.cov", "p.jcb");
        for (int form = -1; form <= 1; form++) {
            Files.write(small.file("p.jcb"), binary(form, List.of("b", "a"), List.of("a", "b"), new double[][] {
                {0.3, 9}, {0.04, 0.3}
            }));
            assertMoments(small, 1, 2, 0.04, 0.3, 9);
        }
        small.edit("case.pst", "p.jcb", "p.unc")
                .write("p.cov", COVARIANCE.replace("A\nb", "x\ny"))
                .write(
                        "p.unc",
                        "START COVARIANCE_MATRIX\n file \"p.cov\"\n variance_multiplier 2\n first_parameter a\n last_parameter b\nEND COVARIANCE_MATRIX");
        assertMoments(small, 1, 2, 0.08, 0.6, 18);
        assertThat(small.context.warnings()).isEmpty();
        assertMoments(
                small.write(
                        "p.unc", "# sds\nstart standard_deviation\nstd_multiplier 2\nb 0.25\nend standard_deviation"),
                1,
                2,
                1,
                0,
                0.25);
        assertThat(small.context.warnings()).singleElement().asString().contains("no spread for a");
    }

    @Test
    void anEnsembleGivesItsMeanAndCovariance() throws IOException {
        // log10 a is 0, 1, 2 and b is 1, 1, 4.
        SmallCase small = new SmallCase(folder)
                .write("e.csv", "real_name,B,a,d\n0,1,1,.25\n1,1,10,.25\n2,4,100,.25\nbase,2,10,.25\n")
                .with("++ies_parameter_ensemble(e.csv)");
        assertMoments(small, 1, 2, 1, 1.5, 3);
        assertMoments(small.write("e.csv", "name,0,1,2\na,1,10,100\nb,1,1,4\n"), 1, 2, 1, 1.5, 3);
        assertMoments(small.write("e.csv", ",a,b,\n0,1,1,\n1,10,1,\n,,,\n2,100,4,\n"), 1, 2, 1, 1.5, 3);
        small.edit("case.pst", "e.csv", "e.jcb");
        for (int form = -1; form <= 1; form++) {
            Files.write(small.file("e.jcb"), binary(form, List.of("0", "1", "2"), List.of("a", "b"), new double[][] {
                {1, 0}, {10, 0}, {100, 3}
            }));
            assertMoments(small, 1, 1, 1, 1.5, 3);
        }
        assertThat(small.context.warnings()).isEmpty();
        Files.delete(small.file("e.jcb"));
        assertMoments(small, 1, 2, 1, 0, 9);
        assertThat(small.context.warnings()).singleElement().asString().contains("e.jcb is not in the case's folder");
    }

    /** The bounds of b are -4 and 8. A plain cut would take 5% to 15% off these sds, and move the means. */
    @ParameterizedTest
    @CsvSource({"2, 3", "0, 2.2", "5, 1.8"})
    void theBoundsDoNotNarrowAnEnsembleAgain(double mean, double sd) throws IOException {
        Prior prior = new SmallCase(folder)
                .write("e.csv", "n,b\n0," + (mean - sd) + "\n1," + mean + "\n2," + (mean + sd))
                .with("++ies_par_en(e.csv)")
                .prior();
        double first = 0;
        double second = 0;
        for (int i = -800; i <= 800; i++) {
            double z = i / 100.0;
            double weight = Math.exp(-z * z / 2) / Math.sqrt(2 * Math.PI) / 100;
            double off = prior.values(new double[] {0, z})[1] - mean;
            first += weight * off;
            second += weight * off * off;
        }
        assertThat(first).isCloseTo(0, within(1e-3));
        assertThat(Math.sqrt(second)).isCloseTo(sd, within(1e-3));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            parcov(p.cov)     | 2 2 1/1 2/2 1/* row and column names/a/b | p.cov is not positive definite
            parcov(p.cov)     | 2 2 1/1 0/.5 1/* row and column names/a/b | p.cov is not symmetric
            parcov(p.cov)     | 2 2 1/1 0/0/* row and column names/a/b   | p.cov, line 3: the numbers end here after 3
            parcov(p.cov)     | 2 2 -1/1/x/* row and column names/a/b    | p.cov, line 3: an entry is "x"
            parcov(p.cov)     | 2 2 -1/1/-1/* row and column names/a/b   | the variance of b is not above 0
            parcov(p.cov)     | 1 1 -1/1/* row and column names/z        | names no adjustable parameter
            parcov(p.jcb)     | this is no binary file                   | p.jcb is no binary matrix
            parcov(p.unc)     | START STANDARD_DEVIATION/a 1             | p.unc, line 1: this block has no end
            ies_par_en(p.csv) | n,a,b/0,1,1/1,-1,2                       | the member 1 has -1.0 for the log parameter a
            ies_par_en(p.csv) | n,a,b/0,1,1/1,2                          | p.csv, line 3: the row has 2 cells
            ies_par_en(p.csv) | n,a,b/0,1,50/1,2,60                      | the ensemble's mean of b lies outside its bounds
            """)
    void aBrokenPriorIsRefused(String option, String text, String message) throws IOException {
        SmallCase small = new SmallCase(folder)
                .with("++" + option)
                .write(option.replaceAll(".*\\(|\\)", ""), text.replace('/', '\n'));
        assertThatThrownBy(small::prior).isInstanceOf(InputException.class).hasMessageContaining(message);
    }

    @Property(tries = 200, seed = "1", edgeCases = EdgeCasesMode.NONE)
    void aDamagedBinaryMatrixIsReadOrRefused(
            @ForAll @IntRange(min = -1, max = 1) int form,
            @ForAll @IntRange(max = 70) int at,
            @ForAll byte value,
            @ForAll boolean cut)
            throws IOException {
        byte[] bytes = binary(form, List.of("a", "b"), List.of("a", "b"), new double[][] {{1, 2}, {3, 4}});
        bytes[at % bytes.length] = value;
        Path file = Files.write(Files.createTempFile("matrix", ".jcb"), cut ? Arrays.copyOf(bytes, at) : bytes);
        try {
            MatrixFile matrix = MatrixFile.open(file);
            matrix.read((row, column, entry) ->
                    assertThat(row).isBetween(0, matrix.rows().size() - 1));
        } catch (InputException e) {
            assertThat(e).hasMessageContaining("is damaged");
        } finally {
            Files.delete(file);
        }
    }

    private static void assertMoments(SmallCase small, double meanA, double meanB, double aa, double ab, double bb) {
        Prior prior = small.prior("model.bounds='ignore'");
        UnaryOperator<double[]> normal =
                theta -> new double[] {Math.log10(prior.values(theta)[0]) - meanA, prior.values(theta)[1] - meanB};
        assertThat(normal.apply(new double[2])).containsExactly(new double[2], within(1e-12));
        double[] u = normal.apply(new double[] {1, 0});
        double[] v = normal.apply(new double[] {0, 1});
        assertThat(new double[] {u[0] * u[0] + v[0] * v[0], u[0] * u[1] + v[0] * v[1], u[1] * u[1] + v[1] * v[1]})
                .containsExactly(new double[] {aa, ab, bb}, within(1e-10));
    }

    private static byte[] binary(int form, List<String> rows, List<String> columns, double[][] values) {
        ByteBuffer out = ByteBuffer.allocate(4096).order(ByteOrder.LITTLE_ENDIAN);
        BiConsumer<String, Integer> name =
                (text, width) -> out.put((text + " ".repeat(width - text.length())).getBytes(StandardCharsets.UTF_8));
        if (form == 0) {
            out.putInt(0).putInt(-columns.size()).putInt(-columns.size());
            columns.forEach(column -> out.putInt(column.length()));
            columns.forEach(column -> name.accept(column, column.length()));
            for (int i = 0; i < rows.size(); i++) {
                out.putInt(rows.get(i).length());
                name.accept(rows.get(i), rows.get(i).length());
                Arrays.stream(values[i]).forEach(out::putDouble);
            }
        } else {
            out.putInt(form * columns.size()).putInt(form * rows.size());
            out.putInt((int) Stream.of(values)
                    .flatMapToDouble(Arrays::stream)
                    .filter(value -> value != 0)
                    .count());
            for (int i = 0; i < rows.size(); i++) {
                for (int j = 0; j < columns.size(); j++) {
                    if (values[i][j] != 0) {
                        (form > 0 ? out.putInt(i).putInt(j) : out.putInt(j * rows.size() + i + 1))
                                .putDouble(values[i][j]);
                    }
                }
            }
            columns.forEach(column -> name.accept(column, form > 0 ? 200 : 12));
            rows.forEach(row -> name.accept(row, form > 0 ? 200 : 20));
        }
        return Arrays.copyOf(out.array(), out.position());
    }
}
