package dev.tacit.prior.zoned;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tacit.api.Settings;
import dev.tacit.api.model.Field;
import dev.tacit.api.model.Inputs;
import dev.tacit.api.model.Parameter;
import dev.tacit.api.model.Prior;
import dev.tacit.api.model.Rectangle;
import dev.tacit.testkit.MemoryContext;
import dev.tacit.testkit.PriorContract;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ZonedPriorTest extends PriorContract {
    private static final String HEADER = "ncols 3\nnrows 2\nxllcorner 0\nyllcorner 0\ncellsize 10\n";

    @TempDir
    Path folder;

    @Override
    protected Inputs inputs() {
        return Field.lattice("ln K", new Rectangle(0, 30, 0, 20), new double[] {5, 15, 25}, new double[] {5, 15});
    }

    @Override
    protected Prior prior(Inputs inputs) {
        return create(Map.of("blocks", List.of(3, 2), "mean", 4, "sd", 2, "report", "k"));
    }

    private Prior create(Map<String, ?> keys) {
        return new ZonedProvider().create(Settings.of(keys), inputs(), new MemoryContext(folder));
    }

    private String raster(String rows) throws IOException {
        return Files.writeString(folder.resolve("zones.asc"), HEADER + rows).toString();
    }

    @Test
    void blocksRunFastestInX() {
        Prior prior = prior(inputs());
        assertThat(prior.onto(inputs()).apply(new double[] {0, 1, 2, 3, 4, 5})).containsExactly(4, 6, 8, 10, 12, 14);
        assertThat(prior.parameter(1, -2)).isEqualTo(1);
    }

    @Test
    void aRastersZonesGoByTheirNumbers() throws IOException {
        Prior prior = create(Map.of("zones", raster("7 7 20\n3 7 3\n"), "mean", List.of(-5, -8, -11), "report", "lnk"));
        assertThat(prior.names()).containsExactly("lnk3", "lnk7", "lnk20");
        assertThat(prior.onto(inputs()).apply(new double[] {0, 0.5, 0})).containsExactly(-5, -7.5, -5, -7.5, -7.5, -11);
    }

    @Test
    void zonesAreScalarsUnlessTheyAreReportedAsTheta() {
        assertThat(create(Map.of("blocks", 2, "mean", 3)).parameters(inputs()))
                .hasSize(4)
                .noneMatch(Parameter::isScalar);
        assertThat(create(Map.of("blocks", 2, "report", "lnk")).parameters(inputs()))
                .hasSize(4)
                .allMatch(Parameter::isScalar);
    }

    @Test
    void refusesZonesThatDoNotFit() {
        assertThatThrownBy(() -> create(Map.of("zones", raster("1 1 2\n1 1.5 2\n"))))
                .hasMessageContaining("holds 1.5");
        assertThatThrownBy(() -> create(Map.of("blocks", 2, "sd", List.of(1, 2))))
                .hasMessageContaining("2 values for 4 zones");
        assertThatThrownBy(() -> create(Map.of("blocks", 1000))).hasMessageContaining("limit");
        assertThatThrownBy(() -> create(Map.of())).hasMessageContaining("either blocks");
    }

    private String polygons(int... fromToUnit) throws IOException {
        String features = IntStream.range(0, fromToUnit.length / 3)
                .mapToObj(k -> """
                {"type": "Feature", "properties": {"fid": %4$s, "Unit": %3$s}, "geometry":
                  {"type": "Polygon", "coordinates": [[[%1$s, 0], [%2$s, 0], [%2$s, 20], [%1$s, 20], [%1$s, 0]]]}}
                """.formatted(fromToUnit[3 * k], fromToUnit[3 * k + 1], fromToUnit[3 * k + 2], k))
                .collect(Collectors.joining(","));
        return Files.writeString(
                        folder.resolve("zones.geojson"),
                        "{\"type\": \"FeatureCollection\", \"features\": [" + features + "]}")
                .toString();
    }

    @Test
    void polygonsGoByTheirAttributeAndMustDivideTheField() throws IOException {
        String file = polygons(0, 10, 7, 10, 20, 3, 20, 30, 7);
        Map<String, ?> keys = Map.of("zones", file, "zone_column", "Unit", "mean", List.of(-5, -8));
        assertThat(create(keys).onto(inputs()).apply(new double[2])).containsExactly(-8, -5, -8, -8, -5, -8);
        assertThatThrownBy(() -> create(Map.of("zones", file))).hasMessageContaining("zone_column");
        polygons(0, 30, 7, 10, 20, 3);
        assertThatThrownBy(() -> create(keys)).hasMessageContaining("overlap at (15, 5)");
        polygons(0, 2, 7, 2, 6, 3);
        assertThatThrownBy(() -> create(keys)).hasMessageContaining("no polygon covers (25, 5)");
    }
}
