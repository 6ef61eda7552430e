package dev.tacit.model.darcy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.tacit.api.InputException;
import dev.tacit.api.Settings;
import dev.tacit.api.Table;
import dev.tacit.api.model.Field;
import dev.tacit.api.model.Landmark;
import dev.tacit.api.model.Model;
import dev.tacit.testkit.MemoryTable;
import java.nio.file.Path;
import java.util.Map;
import java.util.function.DoubleBinaryOperator;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class InputTest {
    private static final String MASK =
            "ncols 4\nnrows 2\nxllcorner 0\nyllcorner 0\ncellsize 0.25\nNODATA_value -9999\n";

    private Site site;

    @BeforeEach
    void open(@TempDir Path folder) {
        site = new Site(folder);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            boundary.rest = { flux = 0 }                               | 0.5,0.5            | no fixed head and no leaky boundary
            boundary.rest = { head = 1, conductance = 0 }              | 0.5,0.5            | no fixed head and no leaky boundary
            boundary.top = { head = 1, conductance = 'x - 0.5' }       | 0.5,0.5            | boundary.top.conductance: it is negative
            boundary.top = { head = 1, flux = 0 }                      | 0.5,0.5            | a flux or a head, not both
            boundary.top = { conductance = 1 }                         | 0.5,0.5            | has no condition
            boundary.lfet = { head = 1 }                               | 0.5,0.5            | Did you mean
            boundary.parts = [{ name = 'a', where = 'x > 2', head = 1 }] | 0.5,0.5          | no edge of the aquifer takes
            boundary.parts = [{ name = 'top', where = 1, head = 1 }]   | 0.5,0.5            | already names a boundary
            source = 'ln(x)'                                           | 0.5,0.5            | line 1: source: the expression gives -Infinity at (0, 0)
            source = 'sin(z)'                                          | 0.5,0.5            | unknown name
            source = 1                                                 | 1.000001,0.5       | (1.000001, 0.5) is outside the domain
            domain = [0, 1, 5, 6]                                      | 5.5,0.5            | Are x and y swapped?
            domain = [0, 0, 1, 1]                                      | 0.5,0.5            | in the order x0, x1, y0, y1
            outline = [[0, 0], [1, 0], [0, 1]]                         | 0.6,0.5            | outside the outline
            outline = [[0, 0], [1, 0]]                                 | 0.5,0              | encloses nothing
            wells = [{ x = 2, y = 0, rate = 1 }]                       | 0.5,0.5            | wells[1].x: the point (2, 0) is outside
            rivers = [{ name = 'r', line = [[2, 2], [3, 3]], head = 1, conductance = 1 }] | 0,0 | never touches the aquifer
            source = 1                                                 | 0.5,0.5,drawdown,  | no well to cause it
            source = 1                                                 | 0.5,0.5,haed,      | unknown kind
            source = 1                                                 | 0.5,0.5,head,A     | there is no experiment
            forecasts = [{ name = 'q', boundary = 'north' }]           | 0.5,0.5            | none is named
            forecasts = [{ name = 'h', x = 0.5 }]                      | 0.5,0.5            | forecasts[1].y is missing
            cells = 1                                                  | 0.5,0.5            | Use more cells
            cells = 16000                                              | 0.5,0.5            | past the limit of 4194304
            solver = 'atuo'                                            | 0.5,0.5            | there is no solver
            solver_options = { colour = 1 }                            | 0.5,0.5            | unknown key
            """)
    void refusesWithTheCause(String keys, String reading, String message) {
        assertThatThrownBy(() -> site.model(keys, reading))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(message);
    }

    @Test
    void aMaskAPolygonAndASmallerDomainAreOneSite() {
        site.write("mask.asc", MASK + "0 0 -9999 0\n1 1 1 0\n");
        site.write("wells.csv", "Name;X;Y;Rate\n007;0,4;0,1;-0,5\n");
        String keys = "source = 'x'\nboundary = { left = { head = 1 }, rest = { flux = 0.3 } }\n";
        String well = "wells = [{ x = 0.4, y = 0.1, rate = -0.5 }]\n";
        String[] readings = {"0.75,0.25", "0.2,0.13"};
        DoubleBinaryOperator logK = (x, y) -> x - y;
        double[] expected =
                Site.predict(site.model(keys + well + "cells = [12, 4]\ndomain = [0, 0.75, 0, 0.25]", readings), logK);
        Model masked = site.model(keys + "wells = 'wells.csv'\ncells = [16, 8]\noutline = 'mask.asc'", readings);
        Model polygon = site.model(
                keys + well
                        + "cells = 16\ndomain = [0, 1, 0, 1]\noutline = [[0, 0], [0.75, 0], [0.75, 0.25], [0, 0.25]]",
                readings);
        assertThat(Site.predict(masked, logK)).containsExactly(expected, within(1e-12));
        assertThat(Site.predict(polygon, logK)).containsExactly(expected, within(1e-12));
        assertThat(masked.landmarks()).containsExactly(new Landmark("well", "007", 0.4, 0.1));
        assertThat(((Field) masked.inputs()).inside(16)).isFalse();
    }

    @Test
    void refusesAPieceThatNothingAnchors() {
        site.write("mask.asc", MASK + "1 1 0 1\n1 1 0 1\n");
        assertThatThrownBy(() -> site.model(
                        "cells = 8\noutline = 'mask.asc'\nboundary = { left = { head = 1 }, rest = { flux = 0 } }",
                        "0,0"))
                .hasMessageContaining("separate piece of aquifer at (0.75, 0)");
    }

    @Test
    void refusesPointsInAnArmThatTheGridMisses() {
        String keys = "cells = 16\noutline = [[0, 0], [1, 0], [1, 0.01], [0.5, 0.01], [0.5, 1], [0, 1]]\n";
        assertThatThrownBy(() -> site.model(keys, "0.9,0.005")).hasMessageContaining("too narrow");
        assertThatThrownBy(() -> site.model(keys + "wells = [{ x = 0.9, y = 0, rate = 1 }]", "0.2,0.2"))
                .hasMessageContaining("too narrow at the well");
    }

    @Test
    void doesNotTakeALabelledDrawdownForAHead() {
        Table table = MemoryTable.of("x,y,type", "0.5,0.5,piezometer", "0.5,0.5,Drawdown");
        assertThatThrownBy(() -> site.model(Settings.of(Map.of()), table))
                .hasMessageContaining("columns = { kind = \"type\" }");
    }

    @Test
    void usesAReadingThatRoundingMovedOffASlopingOutline() {
        Model model =
                site.model("outline = [[0, 0], [300, 0], [0, 100]]\nboundary.rest = { head = 'x / 300' }", "100,66.67");
        assertThat(Site.predict(model, (x, y) -> 0)[0]).isCloseTo(1.0 / 3, within(1.0 / 64));
    }

    @Test
    void warnsOfLikelySlips() {
        site.model("source = 1\nboundary = { left = { head = 0 }, top = { flux = 0 } }", "0.5,0.5");
        assertThat(site.warnings).isEmpty();
        site.model("boundary.left = { head = 600 }", "0.5,0.5");
        site.model("wells = [{ x = 0.5, y = 0.5, rate = -1 }]", "0.5,0.5");
        site.model("boundary.rest = { head = 600 }", "0.5,0.5");
        site.model("experiments = [{ name = 'A', wells = [{ x = 0.1, y = 0.1, rate = 1 }] }]", "0.5,0.5");
        assertThat(site.warnings)
                .satisfiesExactly(
                        first -> assertThat(first).contains("held at 0", "bottom, right, top"),
                        second -> assertThat(second).contains("shares a cell with a running well"),
                        third -> assertThat(third).contains("Nothing drives a flow"),
                        fourth -> assertThat(fourth).contains("play no part: A"));
    }
}
