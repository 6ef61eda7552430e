package dev.tacit.itests;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PestIT {
    /** Linear in the logs of its parameters, so that expected.csv is a closed form. */
    private static final Path CASE = Tacit.ROOT.resolve("itests/reference/pest");

    private static final int DRAWS = 400;

    @TempDir
    Path folder;

    @Test
    void theTutorialsCommandsWork() throws IOException {
        ManualPage page = ManualPage.named("pest");
        copy(Tacit.ROOT.resolve("examples/pest"), folder.resolve("examples/pest"));
        Tacit.Outcome outcome = page.followIn(folder);
        Path study = Files.writeString(folder.resolve("examples/pest/study.toml"), page.block("toml"));
        assertThat(Tacit.briefly(folder).run("open", study).expect(0).err()).doesNotContainIgnoringCase("warning");
        assertThat(outcome.out())
                .contains("phi is", "farm", "ensemble.par.csv", "ensemble.obs.csv", "map.par")
                .containsPattern("Verdict +reliable");
        assertThat(outcome.err()).doesNotContainIgnoringCase("warning");
    }

    @Test
    void aCaseOutlivesItsFolderAndGivesItsClosedForm() throws IOException {
        Path own = copy(CASE, folder.resolve("elsewhere/case"));
        // The model needs an empty folder, and the study lies apart from the case.
        Files.createDirectory(own.resolve("empty"));
        Path control = own.resolve("case.pst");
        Files.writeString(control, Files.readString(control).replace("awk -f", "test -d empty\nawk -f"));
        Files.writeString(
                Files.createDirectory(folder.resolve("study")).resolve("s.toml"),
                "[model]\ntype = 'pest'\ncontrol = '../elsewhere/case/case.pst'");
        Tacit tacit = Tacit.briefly(folder);
        tacit.run(
                        "run",
                        "study/s.toml",
                        "--sampler",
                        "linear",
                        "--samples",
                        20,
                        "--set",
                        "optimizer.starts=1",
                        "--out",
                        "r")
                .finished();
        assertThat(own.toFile().list()).hasSize(CASE.toFile().list().length + 1);
        Files.move(own, folder.resolve("gone"));
        tacit.run("-c", "resume r --samples " + DRAWS + "; export r --format pest")
                .expect(0);

        List<String> parameters = Files.readAllLines(folder.resolve("r/export/ensemble.par.csv"));
        List<String> observations = Files.readAllLines(folder.resolve("r/export/ensemble.obs.csv"));
        assertThat(parameters).hasSize(DRAWS + 1).startsWith("real_name,hk1,hk2,hk3,stage,pump,por");
        assertThat(observations).hasSize(DRAWS + 1).startsWith("real_name,h1,h2,h3,h4,h5,q1,future");
        for (String line : Files.readAllLines(CASE.resolve("expected.csv")).subList(1, 6)) {
            String[] cells = line.split(",", -1);
            double[] draws = column(cells[0].equals("future") ? observations : parameters, cells[0]);
            double mean = Arrays.stream(draws).average().orElseThrow();
            double sd = Double.parseDouble(cells[2]);
            // Four Monte Carlo errors. That of an sd is sqrt((kurtosis - 1) / 4n), and the kurtosis is at most 4.2.
            assertThat(mean).as(cells[0]).isCloseTo(Double.parseDouble(cells[1]), within(4 * sd / Math.sqrt(DRAWS)));
            assertThat(Math.sqrt(Arrays.stream(draws)
                                    .map(x -> (x - mean) * (x - mean))
                                    .sum()
                            / (DRAWS - 1)))
                    .as(cells[0])
                    .isCloseTo(sd, within(4 * sd * Math.sqrt(0.8 / DRAWS)));
        }
        assertThat(column(parameters, "hk3")[0]).isEqualTo(2.5 * column(parameters, "hk2")[0]);
        assertThat(Files.readString(folder.resolve("r/export/map.par")))
                .startsWith("double point\n")
                .containsPattern("stage +1\\.853\\d+ +1\\.0 +100\\.0");
    }

    private static double[] column(List<String> lines, String name) {
        int column = List.of(lines.get(0).split(",", -1)).indexOf(name);
        return lines.stream()
                .skip(1)
                .mapToDouble(line -> Double.parseDouble(line.split(",", -1)[column]))
                .toArray();
    }

    private static Path copy(Path from, Path to) throws IOException {
        Files.createDirectories(to);
        for (String name : from.toFile().list()) {
            Files.copy(from.resolve(name), to.resolve(name));
        }
        return to;
    }
}
