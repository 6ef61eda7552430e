package dev.tacit.worth;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.tacit.api.InputException;
import dev.tacit.core.study.Listener;
import dev.tacit.core.study.OpenOptions;
import dev.tacit.math.Vectors;
import dev.tacit.store.WorthFiles;
import dev.tacit.store.data.Worth;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.SplittableRandom;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Against the closed form var = f'f - f'G' (G G' + R)^-1 G f, for each set of readings afresh. */
class LinearWorthTest {
    private static final int FITTED = 8;

    /** From readings that say nothing to some that fix a direction by themselves. The last five are planned. */
    private final double[] sd = {0.003, 0.05, 0.3, 0.5, 1, 1, 2, 30, 0.001, 0.1, 0.5, 2, 50};

    private static final double[] TIME = {1, 2, 3, 4, 5, 6, 7, 8, 9, 0.5, 3.2, 7.9, 12};

    @TempDir
    Path folder;

    private double[][] rows = {};

    /** Beyond the readings come two forecasts. The first is nearly the most precise planned reading. */
    private RowModel model(int dimension) {
        SplittableRandom random = new SplittableRandom(7);
        rows = new double[sd.length + 2][dimension];
        for (double[] row : rows) {
            Arrays.setAll(row, k -> random.nextGaussian() / (1 + k / 4.0));
        }
        rows[sd.length] = Vectors.plus(rows[FITTED], 0.02, rows[sd.length]);
        rows[sd.length + 1] = Vectors.plus(rows[0], 0.1, rows[sd.length + 1]);
        return new RowModel(folder, dimension, (x, theta) -> Vectors.dot(rows[x], theta), sd.length, sd.length + 1);
    }

    /** The planned rows stand first, so that the file's order is not the fit's. */
    private String readings() {
        double[] truth = Vectors.gaussian(rows[0].length, new SplittableRandom(3));
        return IntStream.range(0, sd.length)
                .map(k -> (k + FITTED) % sd.length)
                .mapToObj(i -> i + "," + i + "," + TIME[i] + ","
                        + (i < FITTED ? Vectors.dot(rows[i], truth) + sd[i] / 2 : "") + "," + sd[i] + "\n")
                .collect(Collectors.joining("", "name,x,time,value,sd\n", ""));
    }

    private double exactSd(int forecast, IntStream readings, double correlation) {
        int[] used = readings.toArray();
        DMatrixRMaj covariance = new DMatrixRMaj(used.length, used.length);
        DMatrixRMaj shared = new DMatrixRMaj(used.length, 1);
        for (int a = 0; a < used.length; a++) {
            shared.set(a, Vectors.dot(rows[used[a]], rows[forecast]));
            for (int b = 0; b < used.length; b++) {
                covariance.set(
                        a,
                        b,
                        Vectors.dot(rows[used[a]], rows[used[b]])
                                + sd[used[a]]
                                        * sd[used[b]]
                                        * Math.pow(correlation, Math.abs(TIME[used[a]] - TIME[used[b]])));
            }
        }
        DMatrixRMaj solved = new DMatrixRMaj(used.length, 1);
        CommonOps_DDRM.solve(covariance, shared, solved);
        return Math.sqrt(Vectors.dot(rows[forecast], rows[forecast]) - Vectors.dot(shared.data, solved.data));
    }

    private double exactSd(Worth.Entry entry, double correlation) {
        int own = Integer.parseInt(entry.reading());
        return exactSd(
                Integer.parseInt(entry.forecast()),
                IntStream.range(0, sd.length).filter(i -> (i < FITTED) != (i == own)),
                correlation);
    }

    private void assertExact(Worth worth, double correlation) {
        assertThat(worth.entries()).hasSize(2 * sd.length).allSatisfy(entry -> {
            assertThat(entry.planned()).isEqualTo(Integer.parseInt(entry.reading()) >= FITTED);
            assertThat(entry.sdAfter()).as("%s", entry).isCloseTo(exactSd(entry, correlation), withinPercentage(10));
            assertThat(entry.trust()).isEqualTo("sound");
        });
    }

    @Test
    void matchesTheClosedFormFromIndependentDraws() throws IOException {
        RowModel model = model(6).run(readings(), "sampler.samples=2000");
        Worth worth = model.worth();
        assertExact(worth, 0);
        assertThat(worth.entries())
                .as("both extremes are tried")
                .anyMatch(entry -> entry.planned() && entry.narrowing() > 0.9)
                .anyMatch(entry -> !entry.planned() && entry.narrowing() > 0.8);
        assertThat(model.runs).hasValue(2000);
        assertThat(worth.solves()).isEqualTo(2000);
        assertThat(Files.readAllLines(model.out().resolve("worth.csv")))
                .hasSize(1 + 2 * sd.length)
                .first()
                .asString()
                .startsWith("reading,forecast,sd_now,sd_after,");
    }

    @Test
    void matchesTheClosedFormFromChains() throws IOException {
        // A random walk cannot mix where readings are precise, so its readings are looser.
        Arrays.fill(sd, 0, 3, 0.7);
        assertExact(
                model(3).run(readings(), "sampler.type=metropolis", "sampler.ess=2000", "sampler.max_solves=200000")
                        .worth(),
                0);
    }

    @Test
    void matchesTheClosedFormUnderCorrelatedErrors() throws IOException {
        assertExact(
                model(6).run(
                                readings(),
                                "sampler.samples=2000",
                                "observations.noise.type=ar1",
                                "observations.noise.correlation=0.8")
                        .worth(),
                0.8);
    }

    @Test
    void takesAJacobianWhereTheDrawsAreTooFewForTheParameters() throws IOException {
        Worth worth = model(610)
                .run(readings(), "sampler.samples=2000", "optimizer.starts=1")
                .worth(Optional.empty(), OptionalInt.of(4000));
        assertExact(worth, 0);
        assertThat(worth.entries()).anyMatch(entry -> entry.method().equals("Jacobian"));
    }

    @Test
    void jointPicksNarrowAsTheClosedFormSays() throws IOException {
        List<Worth.Pick> picks =
                model(12).run(readings(), "sampler.samples=2000").worth().together();
        assertThat(picks).hasSizeGreaterThan(3);
        for (int forecast = sd.length; forecast < rows.length; forecast++) {
            List<Integer> used =
                    new ArrayList<>(IntStream.range(0, FITTED).boxed().toList());
            double now = exactSd(forecast, IntStream.range(0, FITTED), 0);
            for (Worth.Pick pick : picks) {
                if (pick.forecast().equals(String.valueOf(forecast))) {
                    used.add((int) pick.x());
                    assertThat(now * (1 - pick.narrowing()))
                            .isCloseTo(exactSd(forecast, used.stream().mapToInt(i -> i), 0), withinPercentage(10));
                }
            }
        }
    }

    /** The rows that are 0, 1 and 2 modulo 3 are three wells, known by their names. */
    private void assertWellsExact(int dimension, double correlation, String... overrides) throws IOException {
        RowModel model = model(dimension);
        String named = Pattern.compile("(?m)^\\d+")
                .matcher(readings())
                .replaceAll(row -> String.valueOf(Integer.parseInt(row.group()) % 3));
        // One group, so that correlated errors link the wells.
        Worth worth = model.run(named.replace("\n", ",group\n"), overrides).worth();

        // Of the planned rows 8 to 12, the row 10 is alone in its well.
        assertThat(worth.wells()).hasSize(2 * (3 + 2)).allSatisfy(entry -> {
            int well = Integer.parseInt(entry.reading());
            IntStream used = IntStream.range(0, sd.length)
                    .filter(i -> (i < FITTED) != (i % 3 == well && entry.planned() == (i >= FITTED)));
            assertThat(entry.sdAfter())
                    .as("%s", entry)
                    .isCloseTo(exactSd(Integer.parseInt(entry.forecast()), used, correlation), withinPercentage(10));
            assertThat(entry.doubt().isEmpty()).isEqualTo(!entry.planned());
        });
        assertThat(Files.readAllLines(model.out().resolve("worth-wells.csv"))).hasSize(1 + 10);
    }

    @Test
    void wholeWellsMatchTheClosedForm() throws IOException {
        // With one parameter, a well has more readings than the Hessian has ranks.
        assertWellsExact(1, 0, "sampler.samples=2000");
        assertWellsExact(6, 0, "sampler.samples=2000");
    }

    @Test
    void wholeWellsMatchItUnderCorrelatedErrors() throws IOException {
        assertWellsExact(
                6, 0.8, "sampler.samples=2000", "observations.noise.type=ar1", "observations.noise.correlation=0.8");
    }

    /** A constant under a wide prior has a t posterior, whose variance is the sum of squares over n (n - 3). */
    @Test
    void aStrayReadingThatRaisesAnEstimatedLevelIsNotCreditedAsSound() throws IOException {
        String readings = IntStream.range(0, 60)
                .mapToObj(i -> "0," + (i == 0 ? 0.045 : i % 2 == 0 ? 0.01 : -0.01) + ",0.01\n")
                .collect(Collectors.joining("", "x,value,sd\n", ""));
        Worth.Entry stray = new RowModel(folder, 1, (x, theta) -> theta[0], 0)
                .run(readings, "sampler.samples=2000", "observations.estimate_noise=true")
                .worth()
                .entries()
                .get(0);

        double exact = Math.sqrt(59.0 / (59 * 56) / ((59 + 4.5 * 4.5) / (60 * 57)));
        assertThat(stray)
                .satisfiesAnyOf(
                        entry -> assertThat(entry.trust()).startsWith("rough"),
                        entry -> assertThat(entry.sdAfter() / entry.sdNow()).isCloseTo(exact, withinPercentage(5)));
    }

    @Test
    void anEnsembleIsCalledRoughAndKeepsToItsCost() throws IOException {
        RowModel model = model(120).run(readings(), "sampler.type=ensemble", "sampler.samples=100");
        Worth worth = model.worth(Optional.empty(), OptionalInt.of(150));
        assertThat(model.runs.get()).isBetween(50, 150);
        // An sd from 100 draws has an error of 7%, and a ratio of two of 10%. This allows four of those.
        assertThat(worth.entries()).allSatisfy(entry -> {
            assertThat(entry.trust()).startsWith("rough: ");
            assertThat(entry.sdAfter() / entry.sdNow())
                    .as("%s", entry)
                    .isCloseTo(
                            exactSd(entry, 0)
                                    / exactSd(Integer.parseInt(entry.forecast()), IntStream.range(0, FITTED), 0),
                            withinPercentage(40));
        });
    }

    @Test
    void existingReadingsCostNoRunAndAnotherFileGivesPlannedOnes() throws IOException {
        RowModel model = model(6).run(readings().replaceAll(".*,,.*\n", ""), "sampler.samples=2000");
        assertThat(model.worth().entries()).hasSize(2 * FITTED);
        assertThat(model.runs).hasValue(0);
        Path plan = Files.writeString(folder.resolve("plan.csv"), "name;x;sd\n9;9;0,1\n");
        assertThat(model.worth(Optional.of(plan), OptionalInt.empty()).entries())
                .filteredOn(Worth.Entry::planned)
                .hasSize(2)
                .allSatisfy(entry -> assertThat(entry.sdAfter()).isCloseTo(exactSd(entry, 0), withinPercentage(10)));
        Files.writeString(plan, "name,x,sd\n9,,0.1\n");
        assertThatThrownBy(() -> model.worth(Optional.of(plan), OptionalInt.empty()))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("plan.csv, line 2: x is missing");
    }

    @Test
    void aRowThatTheModelRefusesIsNamedAndNewDrawsWithdrawTheResults() throws IOException {
        RowModel model = model(6).run(readings() + "lost,,20,,1\n", "sampler.samples=200");
        Worth worth = model.worth();
        assertThat(worth.notes()).anyMatch(note -> note.contains("line 15: x is missing"));
        assertThat(worth.entries())
                .allMatch(entry ->
                        Double.isNaN(entry.sdAfter()) == entry.reading().equals("lost"));
        assertThat(WorthFiles.read(model.out()).orElseThrow().entries())
                .containsExactlyInAnyOrderElementsOf(worth.entries());
        model.workbench.resume(model.out(), OpenOptions.of("sampler.samples=300"), false, Listener.SILENT);
        assertThat(model.out().resolve("worth.csv")).doesNotExist();
        assertThat(WorthFiles.read(model.out())).isEmpty();
    }
}
