package dev.tacit.model.darcy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.tacit.api.InputException;
import dev.tacit.api.Settings;
import dev.tacit.io.Observations;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Each file must give what the same site gives when the study spells it out. */
class SiteFilesTest {
    private static final String SITE = """
            domain = [0, 1000, 0, 500]
            cells = [20, 10]
            recharge = 3e-6
            boundary = { left = { head = 50 }, rest = { flux = 0 } }
            """;
    private static final String RIVER = "{ name = '%s', line = %s, head = '49.9 - 0.002 * x', conductance = 0.01 }";

    private Site site;

    @BeforeEach
    void open(@TempDir Path folder) {
        site = new Site(folder);
    }

    private double[] heads(String keys, String... readings) {
        return Site.predict(site.model(SITE + keys, readings), (x, y) -> x / 1000);
    }

    @Test
    void aWellRunsOnlyInTheExperimentThatItsRowNames() {
        site.write(
                "wells.csv",
                "```csv\nname,x,y,rate,experiment\n,-,-,-,\nOld,500,100,-0.2,\nNew,650,400,-1,plan\n```\n");
        String plan = "experiments = [{ name = 'plan', wells = [{ x = 300, y = 400, rate = -0.1 }%s] }]\n";
        String[] readings = {"700,300", "700,300,drawdown,plan"};
        assertThat(heads(plan.formatted("") + "wells = 'wells.csv'", readings))
                .containsExactly(
                        heads(
                                plan.formatted(", { x = 650, y = 400, rate = -1 }")
                                        + "wells = [{ x = 500, y = 100, rate = -0.2 }]",
                                readings),
                        within(1e-10));
        assertThat(site.warnings).isEmpty();
        assertThatThrownBy(() -> heads("experiments = [{ name = 'A', wells = 'wells.csv' }]", "0,0"))
                .hasMessageContaining("says \"plan\"");
    }

    @Test
    void twoLinesInOneTableAreNotJoined() {
        site.write("rivers.csv", "id,x,y\n1,0,20\n1,0,20\n1,1000,20\n2,0,480\n2,1000,480\n");
        String apart =
                RIVER.formatted("a", "[[0, 20], [1000, 20]]") + ", " + RIVER.formatted("b", "[[0, 480], [1000, 480]]");
        assertThat(heads("rivers = [" + RIVER.formatted("both", "'rivers.csv'") + "]", "700,300"))
                .containsExactly(heads("rivers = [" + apart + "]", "700,300"), within(1e-10));
        assertThat(site.warnings).isEmpty();
    }

    @Test
    void aHoleIsTheSameInGeoJsonInATableAndAtTheEndOfACut() {
        site.write("a.geojson", """
                {"type": "Polygon", "coordinates": [[[0,0],[1000,0],[1000,500],[0,500],[0,0]],
                  [[200,200],[400,200],[400,300],[200,300],[200,200]]]}""");
        site.write(
                "a.csv",
                "ring,x,y\na,0,0\na,1000,0\na,1000,500\na,0,500\nb,200,200\nb,400,200\nb,400,300\nb,200,300\n");
        site.write(
                "a.asc",
                "ncols 5 nrows 5 xllcorner 0 yllcorner 0 dx 200 dy 100\n" + "1 ".repeat(11) + "0 " + "1 ".repeat(13));
        double[] masked = heads("outline = 'a.asc'", "700,300");
        String cut = "[[0,0],[1000,0],[1000,500],[0,500],[0,0],[200,200],[200,300],[400,300],[400,200],[200,200]]";
        for (String outline : List.of("'a.geojson'", "'a.csv'", cut)) {
            assertThat(heads("outline = " + outline, "700,300")).containsExactly(masked, within(1e-10));
        }
        assertThat(site.warnings).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            outline | x,y~0,0~1000,0~1000,250~500,500~950,450~0,500 | (1000, 250) to (500, 500)
            outline | x,y~0,0~1000,0~1000,250~500,500~950,450~0,500 | (950, 450) to (0, 500)
            outline | x,y~0,0~500,250~1000,500~1000,0~500,250~0,500 | crosses or retraces itself at (500, 250)
            outline | x,y~0,0~0.1,0.2~0.3,0.6                       | encloses nothing
            outline | id,x,y~1,0,0~1,9,0~1,9,9~2,5,1~2,20,1~2,20,2  | crosses the one that starts
            outline | lon,lat~8.1,47.1~8.2,47.1~8.2,47.2            | must first be projected
            wells   | name,x,y,rate                                 | the header has no rows below
            river   | x,y                                           | the header has no rows below
            river   | x,y~5,5~5,5                                   | has no length
            river   | id,x,y~1,0,0~1,5,5~2,9,9                      | the column "id" tells lines apart
            """)
    void refusesWithTheCause(String key, String table, String cause) {
        assertThatThrownBy(() -> read(key, table))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(cause);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            wells   | x,y,rate,Active,note~500,100,-1,no,     | the column "Active" is not used
            wells   | x,y,rate,,note~500,100,-1,7,            | the column 4 (no heading) is not used
            wells   | x,y,rate~500,100,-1~500,100,-2          | their rates add up
            outline | x,y,z~0,0,1~1000,0,1~0,500,1            | the column "z" is not used
            river   | x,y,stage~0,20,49~1000,20,48            | the column "stage" is not used
            river   | x,y~0,20~1000,20~~0,480~1000,480        | joined to the one before the gap
            river   | x,y~0,0~900,400~900,0~0,400             | crosses the edge
            river   | id,x,y~1,0,0~1,900,400~2,900,400~2,0,0  | leaks twice
            """)
    void warnsOfWhatItPassesOverOrDoubts(String key, String table, String warning) {
        read(key, table);
        assertThat(site.warnings).singleElement().asString().contains(warning);
    }

    @Test
    void namesEachUnreadColumnOfTheObservationsOnce() {
        Path file = site.write("heads.csv", "name,x,y,value,stdev,Depth,Note\nW1,0.2,0.1,49.6,0.3,12,old\n");
        site.model(
                Settings.of(Map.of("source", 1)),
                Observations.read(
                        Settings.of(Map.of("file", file.toString(), "unused", List.of("Note"))), true, site::warn));
        assertThat(site.warnings)
                .satisfiesExactly(
                        first -> assertThat(first).contains("sd = \"stdev\""),
                        second -> assertThat(second).contains("the column \"Depth\" is not used"));
    }

    @Test
    void warnsOfADomainThatLooksLikeDegrees() {
        site.model("source = 1\ndomain = [8.5, 8.6, 47.3, 47.4]", "8.55,47.35");
        assertThat(site.warnings).singleElement().asString().contains("looks like degrees");
    }

    private void read(String key, String table) {
        site.write("a.csv", table.replace('~', '\n'));
        heads(
                key.equals("river") ? "rivers = [" + RIVER.formatted("r", "'a.csv'") + "]" : key + " = 'a.csv'",
                "100,100");
    }
}
