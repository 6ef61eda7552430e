package dev.tacit.model.pest;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tacit.api.InputException;
import dev.tacit.api.Table;
import dev.tacit.api.model.Forecast;
import dev.tacit.api.model.Model;
import dev.tacit.api.model.Prior;
import dev.tacit.api.model.Scalars;
import dev.tacit.files.FileTrees;
import dev.tacit.testkit.MemoryTable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import net.jqwik.api.EdgeCasesMode;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.Chars;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.StringLength;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class PestModelTest {
    @TempDir
    Path folder;

    private SmallCase small;

    @BeforeEach
    void make() throws IOException {
        small = new SmallCase(folder);
    }

    @Test
    void tiesScalesAndOffsetsReachTheModel() throws IOException {
        small.with("++forecasts(od) ++ies_num_reals(50)");
        try (Model model = small.open()) {
            assertThat(((Scalars) model.inputs()).names()).containsExactly("a", "b");
            assertThat(model.forecasts()).extracting(Forecast::name).containsExactly("od");
            assertThat(model.predict(new double[] {4, 3})).containsExactly(4, 94, 10, 0.25);
            // (2 * 1)^2 + (0.5 * 1)^2 + 5^2
            assertThat(model.ownChecks().get("phi")).contains("phi is 29.25: flows 25, heads 4.25");
        }
        assertThat(small.context.notes()).contains("Not acted on in the control file: ies_num_reals, * control data.");
        assertThat(small.context.warnings()).isEmpty();
        assertThat(small.file("model.in")).doesNotExist();
    }

    @Test
    void priorInformationAndInequalitiesBecomeReadings() throws IOException {
        small.edit("case.pst", "oc 20 1 flows", "oc 30 1 less_than").with("""
                * prior information
                pi1 2.0 * LOG(a) - 0.5*b
                & + 4 * d = 1.5 10 greater
                pi2 1 * b = 0 1 regul_b""");
        Table readings = small.readings();
        assertThat(IntStream.range(0, readings.rows())
                        .mapToObj(row -> readings.text(row, "value").orElseThrow() + " " + readings.number(row, "sd")))
                .containsExactly("11.0 0.5", "95.0 2.0", "<30.0 1.0", ">1.5 0.1");
        assertThat(small.predict(100, 3)).containsExactly(100, 94, 250, 2 * 2 - 1.5 + 1);
        assertThat(small.context.warnings()).singleElement().asString().contains("regul");
        assertThat(small.readings("model.regularisation=true").rows()).isEqualTo(5);
        try (Model model = small.open()) {
            // Both inequalities hold, and the last equation adds 2^2.
            assertThat(model.ownChecks().get("phi")).contains("phi is 8.25");
        }
    }

    /** As pestpp-ies and pyEMU take them. The output is 25. */
    @ParameterizedTest
    @CsvSource({"l_a, <20.0, 29.25", ">@a, <20.0, 29.25", "g_a, >20.0, 4.25", "<@a, >20.0, 4.25"})
    void aGroupsNameGivesTheSideOfItsLimit(String group, String reading, String phi) throws IOException {
        small.edit("case.pst", "oc 20 1 flows", "oc 20 1 " + group);
        assertThat(small.readings().text(2, "value")).hasValue(reading);
        try (Model model = small.open()) {
            assertThat(model.ownChecks().get("phi")).contains("phi is " + phi);
        }
    }

    @Test
    void aTableOfObservationsIsTakenAsPestTakesIt() throws IOException {
        small.edit("case.pst", "oc 20 1 flows\nod 7 0 flows", "* observation data external\nobs.csv")
                .write(
                        "obs.csv",
                        "obsnme,obsval,weight,obgnme,standard_deviation,greater_than\noc,20,4,less,0,3\nod,,0,f,,")
                .with("* observation groups\nheads heads.cov\nflows 2.5\n++ies_weights_en(w.csv)");
        Table readings = small.readings();
        assertThat(readings.rows()).isEqualTo(3);
        assertThat(readings.text(2, "value")).hasValue("<20.0");
        assertThat(readings.number(2, "sd")).isEqualTo(0.25);
        assertThat(small.context.warnings()).hasSize(3);
        assertThat(String.join("\n", small.context.warnings()))
                .contains("ies_weight_ensemble", "line 21: the group's covariance", "gives way to 1 / weight");
        small.open().close();
        assertThat(String.join("\n", small.context.notes())).contains("greater_than in the group less", "the targets");
    }

    @ParameterizedTest
    @ValueSource(strings = {"cd bin && cp ../model.in ../model.out", "TO=model.out sh bin/to.sh", "bin\\plain.sh"})
    void aLineMayNeedTheShell(String line) throws IOException {
        small.write("bin/to.sh", "cp model.in $TO\n")
                .write("bin/plain.sh", "cp model.in model.out\n")
                .edit("case.pst", "cp model.in model.out", line);
        assertThat(small.predict(4, 3)).containsExactly(4, 94, 10);
    }

    @Test
    void anEnsemblesOtherValueForAFixedParameterIsWarnedOf() throws IOException {
        small.write("en.csv", "real,a,b,d\n0,1,1,0.3\n1,2,3,0.3\n2,5,2,0.3\n").with("++ies_par_en(en.csv)");
        small.prior();
        assertThat(small.context.warnings()).singleElement().asString().contains("for the fixed d.");
    }

    @Test
    void aMisspeltOptionOfThePriorIsWarnedOf() throws IOException {
        small.with("++par_sigma_rnage(6) ++ies_num_reals(9)").open().close();
        assertThat(small.context.warnings()).singleElement().asString().contains("Did you mean par_sigma_range?");
    }

    @Test
    void version2ReadsItsTablesByTheirHeaders() throws IOException {
        small.write("case.pst", """
                pcf version=2
                * control data keyword
                Predictions od, OC  # to come
                * parameter data external
                Tables\\One.csv
                two.txt sep w missing_values -
                * observation data external
                obs.csv
                * prior information external
                pi.csv
                * model command line
                cp model.in between
                cat between > model.out
                * model input external
                in.csv
                * model output
                out.ins model.out
                """)
                .write(
                        "tables/one.csv",
                        ",name,transform,value,lower_bound,upper_bound,scale,zone\r\n0,A,log,10,.1,1D3,,\"x, y\"\r\n1,b,none,2,-4,8,3,\r\n")
                .write(
                        "two.txt",
                        "parnme partrans parval1 parlbnd parubnd partied\nc tied 25 1 2 a\nd fixed .25 0 1 -\n")
                .write(
                        "obs.csv",
                        "\uFEFFobsnme;weight;obsval;standard_deviation;less_than;greater_than\noa;2;11;0,25;;\nob;4;0;;9;3\noc;0;0;1;;\nod;0;0;;;\n")
                .write("pi.csv", "pilbl,equation,weight,obgnme\npi1,-1 * b = 3,1,g\n")
                .write("in.csv", "pest_file,model_file\n.\\in.tpl,./model.in\n");
        Table readings = small.readings();
        assertThat(IntStream.range(0, readings.rows())
                        .mapToObj(row -> readings.text(row, "value").orElseThrow() + " " + readings.number(row, "sd")))
                .containsExactly("11.0 0.25", ">3.0 0.25", "<9.0 0.25", "3.0 1.0");
        assertThat(small.predict(4, 3)).containsExactly(4, 9, 9, -3, 0.25, 10);
        assertThat(small.context.notes()).contains("Not acted on in the control file: the column zone.");
    }

    @Test
    void theStudysOwnReadingsAreMatchedByName() {
        Table own = MemoryTable.of("name,value,sd", "OD,1,1", "oa,1,1");
        try (Model model = new PestModelProvider()
                .create(small.settings("model.forecasts=[{name='heads'}]"), own, small.context)) {
            assertThat(model.predict(new double[] {4, 3})).containsExactly(0.25, 4, 4, 94);
        }
    }

    @Test
    void anOldOutputNeverPassesForANewOne() throws IOException {
        // Large enough for its copy to be used again.
        small.write("large.dat", "x".repeat(1 << 20))
                .write("model.out", "1\n2\n3\n4\n")
                .write(
                        "bin/run.sh",
                        "#!/bin/sh\ntouch \"$(dirname \"$0\")/mark\"\ngrep -q 7 model.in || cp model.in model.out\n")
                .edit("case.pst", "cp model.in model.out", "bin\\RUN.sh");
        try (Model model = small.open()) {
            assertThat(model.predict(new double[] {4, 3})).containsExactly(4, 94, 10);
            assertThatThrownBy(() -> model.predict(new double[] {7, 3})).hasMessage("the program wrote no model.out");
        }
        assertThat(small.file("bin/mark")).doesNotExist();
    }

    @Test
    void everyFieldGetsTheDigitsOfTheNarrowestWhichIsWarnedOf() throws IOException {
        small.edit("in.tpl", "ptf ~\n", "ptf ~\n~a  ~~a  ~\n").edit("out.ins", "pif @\n", "pif @\nl1\n");
        assertThat(small.predict(4.123456, 3)[0]).isEqualTo(4.123);
        assertThat(small.context.warnings())
                .singleElement()
                .asString()
                .contains("in.tpl, line 2: a field is too narrow to carry a small change in a.");
    }

    @Test
    void aListOfFilesMustHoldWhatAResumedRunWillRead() {
        assertThatThrownBy(() -> small.open("model.files=['" + small.file("in.tpl") + "']"))
                .hasMessageContaining("the case needs out.ins");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            case.pst | pcf             | pdf                | case.pst, line 1: a control file starts with
            case.pst | a log           | a ln               | case.pst, line 5: the transform is "ln"
            case.pst | 10 0.1 1000     | 1O 0.1 1000        | case.pst, line 5: parval1 is "1O"
            case.pst | 10 0.1 1000     | 10 0 1000          | case.pst, line 5: a is log, so its bounds must be above 0
            case.pst | 2 -4 8          | 9 -4 8             | case.pst, line 6: the initial value of b lies outside
            case.pst | g -2 100 1      | g                  | case.pst, line 6: the line has 7 entries
            case.pst | d fixed         | A fixed            | case.pst, line 8: the parameter a is also in
            case.pst | c a             | c z                | case.pst, line 7: c is tied to z, which is no parameter
            case.pst | c a             | b a                | case.pst, line 9: two names make a tie
            case.pst | oa 11 2         | oa 11 -2           | case.pst, line 11: the weight of oa is negative
            case.pst | cp model        | no-such-model      | case.pst, line 16: cannot start
            case.pst | cp model        | cd model           | case.pst, line 16: each line starts afresh
            case.pst | control data    | prior informaton   | case.pst, line 2: there is no section "prior informaton"
            case.pst | in.tpl          | inn.tpl            | inn.tpl does not exist
            case.pst | tpl model.in    | tpl ../model.in    | case.pst, line 18: "../model.in" is not in the control file's folder
            case.pst | tpl model.in    | tpl C:\\model.in   | is not in the control file's folder
            case.pst | restart         | ++forecasts(zz) #  | case.pst, line 3: the forecast "zz" is no observation
            case.pst | restart         | ++parcov(x         | case.pst, line 3: "parcov(x estimation" is no option
            in.tpl   | ptf ~           | ptf                | in.tpl, line 1:
            in.tpl   | ~b              | b                  | in.tpl, line 3: the marker ~ in column 24 has no partner
            in.tpl   | ~b              | ~e                 | in.tpl, line 3: the control file has no parameter "e"
            in.tpl   | ~b              | ~a                 | case.pst, line 6: no template has a field for b
            out.ins  | !oc!            | !oa!               | out.ins, line 4: oa is also read in
            out.ins  | !oc!            | !dum!              | case.pst, line 13: no instruction file reads oc
            out.ins  | !oc!            | !oz!               | out.ins, line 4: the control file has no observation "oz"
            out.ins  | l1 !oc!         | !oc!               | out.ins, line 4: the line starts with
            out.ins  | l1 !oc!         | l0 !oc!            | out.ins, line 4: "l0" is no instruction
            out.ins  | !oc!            | [oc]9:3            | out.ins, line 4: the columns of
            """)
    void aBrokenFileGetsItsNameLineAndCause(String file, String old, String changed, String message)
            throws IOException {
        small.edit(file, old, changed);
        assertThatThrownBy(small::open).isInstanceOf(InputException.class).hasMessageContaining(message);
    }

    @Property(tries = 100, seed = "1", edgeCases = EdgeCasesMode.NONE)
    void aDamagedCaseOpensOrIsRefusedWithItsFile(
            @ForAll @IntRange(max = 2) int which,
            @ForAll @IntRange(max = 500) int at,
            @ForAll @IntRange(max = 9) int removed,
            @ForAll
                    @StringLength(max = 4)
                    @Chars({
                        '*', '\n', ' ', '~', '@', '!', '&', '"', '=', '(', ')', '+', '#', '0', '-', '/', 'l', '\u00e9'
                    })
                    String added)
            throws IOException {
        Path own = Files.createTempDirectory("case");
        try {
            SmallCase damaged =
                    new SmallCase(own).with("* prior information\np 1 * log(a) = 1 1 g\n++par_sigma_range(6)");
            String name = List.of("case.pst", "in.tpl", "out.ins").get(which);
            String text = Files.readString(damaged.file(name));
            int from = at % text.length();
            damaged.write(
                    name, text.substring(0, from) + added + text.substring(Math.min(text.length(), from + removed)));
            Prior prior = damaged.prior();
            assertThat(prior.values(new double[prior.dimension()])).doesNotContain(Double.NaN);
        } catch (InputException e) {
            assertThat(e).hasMessageMatching(".*(case\\.pst|in\\.tpl|out\\.ins)(, line \\d+:| has no line).*");
        } finally {
            FileTrees.delete(own);
        }
    }

    @Test
    void readingsTakeTheirTimesFromPyemusNames() throws IOException {
        SmallCase small = new SmallCase(folder);
        small.edit("case.pst", "oa 11", "usecol:w1_time:31.5 11").edit("case.pst", "ob 95", "time:366_usecol:w2 95");

        assertThat(small.edit("case.pst", "oc 20", "runtime:3 20").readings().columns())
                .doesNotContain("time");

        Table readings = small.edit("case.pst", "runtime:3 20", "oc_time:1 20").readings();
        assertThat(readings.columns()).contains("time");
        assertThat(IntStream.range(0, 3).mapToDouble(row -> readings.number(row, "time")))
                .containsExactly(31.5, 366.0, 1.0);
    }
}
