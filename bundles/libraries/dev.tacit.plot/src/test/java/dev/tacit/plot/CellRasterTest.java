package dev.tacit.plot;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.tacit.api.model.Field;
import dev.tacit.api.model.Rectangle;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class CellRasterTest {
    private static Field field(Rectangle domain, double[]... cells) {
        return Field.scattered("k", domain, new double[cells.length], new double[cells.length])
                .outlined(List.of(cells));
    }

    @Test
    void equalRectanglesAreTheRastersOwnCells() {
        ColourGrid grid = ColourGrid.of(
                field(new Rectangle(0, 4, 0, 2), new double[] {0, 1, 2, 1, 2, 0, 0, 0}, new double[] {
                    2, 2, 4, 2, 4, 1, 2, 1
                }),
                new double[] {7, 8});
        assertThat(new double[] {grid.dx(), grid.dy()}).containsExactly(2, 1);
        assertThat(grid.values()).containsExactly(7, Double.NaN, Double.NaN, 8);
    }

    @Test
    void otherCellsCoverTheirOwnAreas() {
        ColourGrid grid = ColourGrid.of(
                field(new Rectangle(0, 2, 0, 2), new double[] {0, 1, 1, 2, 2, 1, 1, 0}, new double[] {0, 0, 0, 1, 1, 0
                }),
                new double[] {7, 8});
        // The error is at most half a raster cell along each outline.
        Map.of(7.0, 2.0, 8.0, 0.5)
                .forEach((value, area) -> assertThat(Arrays.stream(grid.values())
                                        .filter(v -> v == value)
                                        .count()
                                * grid.dx()
                                * grid.dy())
                        .isCloseTo(area, within(3 * grid.dx())));
        assertThat(new double[] {grid.at(1, 1), grid.at(0.2, 0.2), grid.at(1.9, 1.9)})
                .containsExactly(7, 8, Double.NaN);
    }
}
