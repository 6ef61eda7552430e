package dev.tacit.model.modflow.stepping;

import static dev.tacit.model.modflow.StripModel.block;
import static dev.tacit.model.modflow.StripModel.on;

import dev.tacit.api.model.Model;
import dev.tacit.model.modflow.StripModel;
import dev.tacit.model.modflow.request.FlowEngine;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.StringJoiner;
import java.util.random.RandomGenerator;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A random model of three layers of 5 by 6 cells with every package. Its number picks the grid, the formulation and the options. */
final class MixedModel {
    static final String HEADER = "x,y,layer,time,package,boundname,kind";

    private static final int ROWS = 5;
    private static final int COLUMNS = 6;
    private static final int CELLS = ROWS * COLUMNS;
    private static final double[] TIMES = {1, 4.5, 11, 31, 41, 71};

    final StripModel files;

    private final SplittableRandom random;
    private final boolean newton;
    private final boolean vertices;
    private final int number;

    MixedModel(Path folder, int number) {
        this.number = number;
        random = new SplittableRandom(number);
        newton = number % 2 == 0;
        vertices = number / 2 % 2 == 1;
        files = new StripModel(folder).time("", "1 1 1; 30 4 1.3; 10 1 1; 30 2 1");
        files.write(
                "a.ims",
                block("OPTIONS", "COMPLEXITY MODERATE")
                        + block("NONLINEAR", "OUTER_DVCLOSE 1e-9; OUTER_MAXIMUM 900")
                        + block(
                                "LINEAR",
                                "INNER_DVCLOSE 1e-11; INNER_RCLOSE 1e-8; INNER_MAXIMUM 200; LINEAR_ACCELERATION BICGSTAB"));
        grid();
        aquifer();
        boundaries();
        areal();
        streams();
        files.edit("a.nam", "BEGIN PACKAGES", block("OPTIONS", newton ? "NEWTON" : "") + "BEGIN PACKAGES");
        files.edit("a.nam", "DIS6 a.dis", vertices ? "DISV6 a.dis" : "DIS6 a.dis");
    }

    /** Every property, with a field and a factor that meet on k. */
    Model open(String engine) {
        return files.open(keys(engine), HEADER, rows());
    }

    static Map<String, Object> keys(String engine) {
        List<Object> factors = new ArrayList<>(List.of(on("k"), on("k33"), on("ss"), on("sy"), on("recharge")));
        Stream.of("riv", "ghb", "drn", "hfb", "sfr").forEach(type -> factors.add(on("conductance", "package", type)));
        Stream.of("wel", "evt").forEach(type -> factors.add(on("rate", "package", type)));
        return Map.of(
                "engine",
                engine,
                "factors",
                factors,
                "fields",
                List.of(
                        on("k", "layers", List.of(1, 3)),
                        on("sy", "layers", List.of(1)),
                        on("recharge", "package", "rch")));
    }

    /** First the flow of each package in the first step, which is steady. */
    static String[] rows() {
        List<String> rows = new ArrayList<>();
        for (double time : TIMES) {
            Stream.of("chd", "wel", "riv", "ghb", "drn", "rch", "evt", "sfr")
                    .forEach(type -> rows.add(",,," + time + "," + type + ",,"));
            Stream.of(
                            "wel,deep,",
                            "riv,upper,",
                            "chd,west,",
                            "sfr,main,",
                            "sfr,2,stage",
                            "sfr,5,ext-outflow",
                            "sfr,4,inflow",
                            "sfr,2,downstream-flow",
                            "sfr,4,ext-outflow",
                            "sfr,3,depth",
                            "sfr,3,upstream-flow")
                    .forEach(place -> rows.add(",,," + time + "," + place));
            for (int cell = 1; cell < 3 * CELLS; cell += 2) {
                rows.add(100 * (cell % COLUMNS) + 50 + "," + (80 * (ROWS - cell % CELLS / COLUMNS) - 40) + ","
                        + (cell / CELLS + 1) + "," + time + ",,,");
            }
        }
        return rows.toArray(String[]::new);
    }

    /** A point near the files' values. */
    static double[] point(Model model, RandomGenerator random) {
        return DoubleStream.of(((FlowEngine) model).request().multipliers().neutral())
                .map(value -> value + 0.4 * (random.nextDouble() - 0.5))
                .toArray();
    }

    private String pick(String... choices) {
        return choices[random.nextInt(choices.length)];
    }

    private String array(String name, int size, double low, double high) {
        return name + "; INTERNAL; "
                + random.doubles(size, low, high).mapToObj(String::valueOf).collect(Collectors.joining(" ")) + "; ";
    }

    private String cell(int layer, int row, int column) {
        return layer + " " + (vertices ? (row - 1) * COLUMNS + column : row + " " + column) + " ";
    }

    /** One cell is left out, and flow passes through another. The vertices are moved off the rectangles. */
    private void grid() {
        String layers = "TOP; CONSTANT 30; BOTM LAYERED; CONSTANT " + (newton ? 24.5 : 18)
                + "; CONSTANT 8; CONSTANT 0; IDOMAIN LAYERED; INTERNAL; "
                + (vertices ? "28*1 0 1" : "6*1; 6*1; 6*1; 6*1; 4*1 0 1") + "; INTERNAL; "
                + (vertices ? "14*1 -1 15*1" : "6*1; 6*1; 2*1 -1 3*1; 6*1; 6*1") + "; CONSTANT 1";
        if (!vertices) {
            files.with(
                    "DIS6 a.dis",
                    block("DIMENSIONS", "NLAY 3; NROW 5; NCOL 6")
                            + block(
                                    "GRIDDATA",
                                    "DELR; INTERNAL; 90 110 80 120 95 105; DELC; INTERNAL; 70 90 80 85 75; " + layers));
            return;
        }
        StringJoiner corners = new StringJoiner("; ");
        IntStream.range(0, 42)
                .forEach(v -> corners.add(v + 1 + " " + (100 * (v % 7) + random.nextInt(-15, 15)) + " "
                        + (80 * (ROWS - v / 7) + random.nextInt(-15, 15))));
        StringJoiner cells = new StringJoiner("; ");
        for (int c = 0; c < CELLS; c++) {
            int v = c + c / COLUMNS + 1;
            cells.add(c + 1 + " " + (100 * (c % COLUMNS) + 50) + " " + (80 * (ROWS - c / COLUMNS) - 40) + " 4 " + v
                    + " " + (v + 1) + " " + (v + 8) + " " + (v + 7));
        }
        files.with(
                "DIS6 a.dis",
                block("DIMENSIONS", "NLAY 3; NCPL 30; NVERT 42")
                        + block("GRIDDATA", layers)
                        + block("VERTICES", corners.toString())
                        + block("CELL2D", cells.toString()));
    }

    private void aquifer() {
        String averaging = List.of("", "LOGARITHMIC", "AMT-LMK", "AMT-HMK").get(number / 4 % 4);
        String options = (averaging.isEmpty() ? "" : "ALTERNATIVE_CELL_AVERAGING " + averaging + "; ")
                + pick("", "THICKSTRT; ")
                + (newton ? "" : pick("", "VARIABLECV; ", "VARIABLECV DEWATERED; ") + pick("", "PERCHED; "));
        String ratios = pick("", "K22OVERK; K33OVERK");
        String others = ratios.isEmpty()
                ? pick("", array("K33", 3 * CELLS, 0.05, 0.5))
                : array("K33", 3 * CELLS, 0.01, 0.1)
                        + array("K22", 3 * CELLS, 0.3, 2)
                        + array("ANGLE1", 3 * CELLS, 0, 180);
        files.with(
                "NPF6 a.npf",
                block("OPTIONS", options + ratios)
                        + block(
                                "GRIDDATA",
                                "ICELLTYPE LAYERED; CONSTANT " + pick("1", "1", "-1") + "; CONSTANT 1; CONSTANT 0; "
                                        + array("K", 3 * CELLS, 2, 9) + others));
        files.with("IC6 a.ic", block("GRIDDATA", array("STRT", 3 * CELLS, 26, 28)));
        files.with(
                "STO6 a.sto",
                block("OPTIONS", pick("", "STORAGECOEFFICIENT", "SS_CONFINED_ONLY"))
                        + block(
                                "GRIDDATA",
                                "ICONVERT LAYERED; CONSTANT 1; CONSTANT 1; CONSTANT 0; "
                                        + array("SS", 3 * CELLS, 1e-4, 1e-3) + array("SY", 3 * CELLS, 0.05, 0.2))
                        + block("PERIOD 1", "STEADY-STATE")
                        + block("PERIOD 2", "TRANSIENT")
                        + block("PERIOD 3", pick("STEADY-STATE", "TRANSIENT"))
                        + block("PERIOD 4", "TRANSIENT"));
        files.with(
                "HFB6 a.hfb",
                block("DIMENSIONS", "MAXHFB 3")
                        + block(
                                "PERIOD 1",
                                cell(1, 2, 3) + cell(1, 2, 2) + "0.01; " + cell(3, 3, 3) + cell(3, 4, 3) + "0.002; "
                                        + cell(1, 4, 2) + cell(1, 4, 3) + "-0.3")
                        + block("PERIOD 4", cell(1, 2, 3) + cell(1, 2, 2) + "0.1"));
    }

    private void boundaries() {
        files.write(
                "a.ts",
                block("ATTRIBUTES", "NAMES level pump share; METHODS LINEAREND STEPWISE LINEAR; SFACS 1 2 1")
                        + block(
                                "TIMESERIES",
                                "0 25 -100 1; 7 25.4 -300 0.5; 9 25.1 -50 0.7; 35 24.8 -200 1.5; 80 25.5 -20 1"));
        String series = "BOUNDNAMES; TS6 FILEIN a.ts; ";
        String west = cell(1, 1, 1) + "level west; " + cell(1, 2, 1) + "25.3 west; " + cell(3, 1, 1) + "25";
        files.with(
                "CHD6 a.chd",
                StripModel.list(
                        series,
                        west,
                        west,
                        west + "; " + cell(2, 5, 1) + "26; " + cell(1, 3, 2) + (number % 3 == 0 ? 24.9 : 26),
                        west));
        String wells = cell(3, 3, 5) + "pump 1 deep; " + cell(3, 3, 5) + "-80 share deep; " + cell(1, 4, 4) + "-60 1; "
                + cell(1, 1, 1) + "-500 1; " + cell(2, 5, 2) + "40 1";
        files.with(
                "WEL6 a.wel",
                StripModel.list(
                        series + "AUXILIARY part; AUXMULTNAME part; "
                                + pick("", "AUTO_FLOW_REDUCE 0.9", "AUTO_FLOW_REDUCE 9; FLOW_REDUCTION_LENGTH"),
                        wells,
                        wells,
                        "",
                        wells));
        files.with(
                "RIV6 a.riv riv",
                StripModel.list(
                        series,
                        cell(1, 1, 4) + "29 30 28.5 upper; " + cell(1, 2, 4) + "level 150 24.6 upper; " + cell(1, 3, 4)
                                + "25 200 24.6"));
        files.with("GHB6 a.ghb", StripModel.list(series, cell(3, 5, 6) + "22 60; " + cell(2, 4, 6) + "level 30"));
        files.with(
                "DRN6 a.drn",
                StripModel.list(
                        "AUXILIARY depth; " + pick("", "AUXDEPTHNAME depth"),
                        cell(2, 1, 6) + "23 50 4; " + cell(2, 2, 6) + "26 50 -3; " + cell(2, 3, 6) + "24 40 0; "
                                + cell(1, 5, 3) + "29 50 0"));
    }

    private void areal() {
        files.write(
                "a.tas",
                block("ATTRIBUTES", "NAME rain; METHOD " + pick("LINEAR", "STEPWISE") + "; SFAC 0.001")
                        + block("TIME 0", "CONSTANT 2")
                        + block("TIME 12", "INTERNAL; 6*1; 6*2; 6*4; 6*1; 6*3")
                        + block("TIME 90", "CONSTANT 0.5"));
        files.with(
                "RCH6 a.rch rch",
                block("OPTIONS", "READASARRAYS; TAS6 FILEIN a.tas")
                        + block(
                                "PERIOD 1",
                                pick("", "IRCH; INTERNAL; 12*1 18*2; ") + array("RECHARGE", CELLS, 0, 0.004))
                        + block("PERIOD 2", "RECHARGE TIMEARRAYSERIES rain")
                        + block("PERIOD 3", "RECHARGE; CONSTANT 0.003")
                        + block("PERIOD 4", ""));
        if (random.nextBoolean()) {
            files.with(
                    "EVT6 a.evt evt",
                    block("OPTIONS", "READASARRAYS")
                            + block(
                                    "PERIOD 1",
                                    array("SURFACE", CELLS, 24, 29) + "RATE; CONSTANT 0.001; DEPTH; CONSTANT 3")
                            + block("PERIOD 2", "RATE; CONSTANT 0.002"));
            return;
        }
        boolean surface = random.nextBoolean();
        String rows = IntStream.rangeClosed(1, COLUMNS)
                .mapToObj(column -> cell(1, 3, column) + random.nextDouble(24, 29) + " 0.004 4 0.2 0.6 0.7 0.1"
                        + (surface ? " 0.9" : ""))
                .collect(Collectors.joining("; "));
        files.with(
                "EVT6 a.evt evt",
                block("OPTIONS", surface ? "SURF_RATE_SPECIFIED" : "")
                        + block("DIMENSIONS", "MAXBOUND 9; NSEG 3")
                        + block("PERIOD 1", rows));
    }

    /** Reach 2 splits into 3 and 6, and has a diversion to 5, which is perched and may run dry. 3 and 6 join in 4. */
    private void streams() {
        String reaches = String.join(
                "; ",
                "1 " + cell(1, 1, 2) + "90 3 0.002 26 0.5 0.1 0.03 1 1 0 main",
                "2 " + cell(1, 2, 2) + "80 3 0.002 25.2 0.5 0.2 0.03 4 1 1 main",
                "3 " + cell(1, 3, 2) + "80 2 0.001 25 0.4 0.3 0.04 2 0.7 0 main",
                "4 " + cell(2, 4, 2) + "70 4 0.001 23.5 1 0.1 0.03 2 1 0 low",
                "5 " + cell(1, 2, 5) + "99 2 0.003 29 0.5 " + pick("0.05", "3") + " 0.03 1 0 0 ditch",
                "6 NONE 50 1 0.002 25 1 0 0.03 2 0.3 0 pipe");
        String diversion = pick("FRACTION 0.2", "UPTO 150", "EXCESS 500", "THRESHOLD 100");
        files.with(
                "SFR6 a.sfr sfr",
                block(
                                "OPTIONS",
                                "BOUNDNAMES; TS6 FILEIN a.ts; MAXIMUM_DEPTH_CHANGE 1e-10; "
                                        + pick(
                                                "UNIT_CONVERSION 86400",
                                                "TIME_CONVERSION 86400; LENGTH_CONVERSION 3.28"))
                        + block("DIMENSIONS", "NREACHES 6")
                        + block("PACKAGEDATA", reaches)
                        + block("CONNECTIONDATA", "1 -2; 2 1 -3 -5 -6; 3 2 -4; 4 3 6; 5 2; 6 2 -4")
                        + block("DIVERSIONS", "2 1 5 " + diversion.split(" ")[0])
                        + block(
                                "PERIOD 1",
                                "1 INFLOW 900; 2 DIVERSION 1 " + diversion.split(" ")[1]
                                        + "; 3 RAINFALL 0.01; 4 EVAPORATION 0.02; 6 RUNOFF level")
                        + block("PERIOD 3", "1 INFLOW 600; 3 MANNING 0.06"));
    }
}
