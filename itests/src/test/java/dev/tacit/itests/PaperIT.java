package dev.tacit.itests;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The paper's optimizer, Hessians and solver on the Darcy model, and the script that reruns its experiments. */
class PaperIT {
    private static final Path SCRIPT = Tacit.ROOT.resolve("examples/paper/paper.gogo");
    private static final Path ROUGH = Tacit.ROOT.resolve("itests/reference/rough");

    @TempDir
    Path folder;

    @Test
    void theScriptWritesEveryTableAndFigure() throws Exception {
        Tacit.in(folder).run(SCRIPT, "my results", "quick").expect(0);
        Path out = folder.resolve("my results");
        var rows = Map.of("optimization", 2, "marginals", 5, "meshes", 2, "newton", 2, "mcmc", 7, "quality", 9);
        for (var table : rows.entrySet()) {
            assertThat(Files.readAllLines(out.resolve(table.getKey() + ".csv"))).hasSize(table.getValue() + 1);
        }
        JsonNode random = Tacit.summary(out.resolve("runs/random"));
        assertThat(out.resolve("marginals.csv"))
                .content()
                .contains(random.at("/parameters/1/sd").asText());
        var texts = Map.of(
                "1-spectrum", "eigenvalue",
                "2-fields", "Truth",
                "3-draws", "Posterior draw 4",
                "4-marginals", "theta4",
                "5-means", "random-full-hessian");
        for (var figure : texts.entrySet()) {
            var svg = DocumentBuilderFactory.newInstance()
                    .newDocumentBuilder()
                    .parse(out.resolve(figure.getKey() + ".svg").toFile());
            assertThat(svg.getDocumentElement().getTextContent()).contains(figure.getValue());
        }
        assertThat(Tacit.in(folder).run(SCRIPT, "my results", "quick").expect(2).out())
                .contains("exists");
    }

    @Test
    void bddcGivesTheExampleTheSamePosterior() {
        String script = """
                a = (run $1 --samples 300 --out direct)
                b = (run $1 --samples 300 --out bddc --set model.solver=bddc)
                exit 0
                """;
        assertThat(Tacit.in(folder).run("-c", script, Tacit.EXAMPLE).expect(0).err())
                .contains("BDDC on 64 subdomains");
        JsonNode direct = Tacit.summary(folder.resolve("direct"));
        JsonNode bddc = Tacit.summary(folder.resolve("bddc"));
        assertThat(bddc.get("solves")).isEqualTo(direct.get("solves"));
        assertThat(bddc.get("log_evidence").asDouble())
                .isCloseTo(direct.get("log_evidence").asDouble(), within(1e-6));
        for (int k = 0; k < 30; k++) {
            for (String key : List.of("map", "laplace_sd", "mean", "sd")) {
                String at = "/parameters/" + k + "/" + key;
                assertThat(bddc.at(at).asDouble())
                        .as(at)
                        .isCloseTo(direct.at(at).asDouble(), within(1e-6));
            }
        }
    }

    @Test
    void theRoughMapAndHessianMatchTheReferenceOnAnyLadder() throws IOException {
        Files.copy(ROUGH.resolve("observations.csv"), folder.resolve("observations.csv"));
        Files.copy(Tacit.EXAMPLE, folder.resolve("study.toml"));
        String script = """
                s = (open study.toml --set model.cells=32 --set prior.modes=100 --set prior.length=0.2)
                each [['[8, 16]' gauss-newton] ['[11, 23]' low-rank] ['[]' gauss-newton]] {
                  grids = $it get 0
                  hessian = $it get 1
                  m = (optimize --set "optimizer.grids=$grids" --set "sampler.hessian=$hessian")
                  echo ((($m parameters) values) toString) ((($m laplaceSd) values) toString)
                }
                """;
        List<String> lines =
                Tacit.in(folder).run("-c", script).expect(0).out().lines().toList();
        List<String> reference = Files.readAllLines(ROUGH.resolve("parameters.csv"));
        List<String> columns = List.of(reference.get(0).split(","));
        assertThat(lines).hasSize(3).allSatisfy(line -> {
            String[] found = line.substring(1).split("[\\[\\], ]+");
            for (int k = 0; k < 100; k++) {
                String[] cells = reference.get(k + 1).split(",");
                double map = Double.parseDouble(cells[columns.indexOf("map")]);
                double sd = Double.parseDouble(cells[columns.indexOf("laplace_sd")]);
                assertThat(Double.parseDouble(found[k])).isCloseTo(map, within(0.02 * sd));
                assertThat(Double.parseDouble(found[100 + k])).isCloseTo(sd, within(0.01 * sd));
            }
        });
    }
}
