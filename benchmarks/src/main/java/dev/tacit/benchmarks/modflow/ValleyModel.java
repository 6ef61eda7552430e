package dev.tacit.benchmarks.modflow;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A square valley of 5 km, in three layers with a water table, NEWTON, a river, wells and seasonal recharge. A steady
 * period is followed by 24 months. It asks for no output.
 */
public record ValleyModel(int side, int stepsPerMonth) {
    private static final int MONTHS = 24;

    public int cells() {
        return 3 * side * side;
    }

    public int steps() {
        return 1 + MONTHS * stepsPerMonth;
    }

    /** Returns the simulation's name file. */
    public Path write(Path folder) throws IOException {
        Files.createDirectories(folder);
        for (Map.Entry<String, String> file : files().entrySet()) {
            Files.writeString(folder.resolve(file.getKey()), file.getValue().replace("; ", "\n"));
        }
        return folder.resolve("mfsim.nam");
    }

    private Map<String, String> files() {
        Map<String, String> files = new LinkedHashMap<>();
        String width = "CONSTANT " + 5000.0 / side;
        files.put(
                "a.dis",
                block("DIMENSIONS", "NLAY 3; NROW " + side + "; NCOL " + side)
                        + block(
                                "GRIDDATA",
                                "DELR; " + width + "; DELC; " + width + "; TOP; CONSTANT 60; BOTM"
                                        + layers(20, 10, -20)));
        files.put("a.ic", block("GRIDDATA", "STRT; CONSTANT 40"));
        files.put(
                "a.npf",
                block(
                        "GRIDDATA",
                        "ICELLTYPE" + layers(1, 1, 0) + "; K" + layers(5, 0.3, 12) + "; K33" + layers(0.5, 0.03, 1.2)));
        files.put(
                "a.sto",
                block("GRIDDATA", "ICONVERT" + layers(1, 1, 0) + "; SS; CONSTANT 1e-5; SY; CONSTANT 0.1")
                        + block("PERIOD 1", "STEADY-STATE")
                        + block("PERIOD 2", "TRANSIENT"));
        files.put(
                "a.rch",
                block("OPTIONS", "READASARRAYS")
                        + periods(month -> "RECHARGE; CONSTANT " + 4e-4 * (1 + season(month))));
        files.put(
                "a.wel",
                block("DIMENSIONS", "MAXBOUND 6")
                        + periods(month -> rows(
                                6,
                                well -> "3 " + (1 + side * (well + 1) / 7) + " " + (1 + side * (1 + 3 * well % 7) / 9)
                                        + " " + -800 * (1 - season(month)))));
        files.put(
                "a.riv",
                block("DIMENSIONS", "MAXBOUND " + side)
                        + block("PERIOD 1", rows(side, row -> {
                            double stage = 36 - 4.0 * row / side;
                            return "1 " + (row + 1) + " " + 3 * side / 4 + " " + stage + " " + 2e4 / side + " "
                                    + (stage - 1.5);
                        })));
        String packages = files.keySet().stream()
                .map(name -> name.substring(2) + "6 " + name)
                .collect(Collectors.joining("; "));
        files.put("a.nam", block("OPTIONS", "NEWTON") + block("PACKAGES", packages));
        files.put(
                "a.tdis",
                block("DIMENSIONS", "NPER " + (MONTHS + 1))
                        + block("PERIODDATA", "1 1 1; " + rows(MONTHS, month -> "30 " + stepsPerMonth + " 1")));
        files.put(
                "a.ims",
                block("OPTIONS", "COMPLEXITY SIMPLE")
                        + block("NONLINEAR", "OUTER_DVCLOSE 1e-5; OUTER_MAXIMUM 100")
                        + block(
                                "LINEAR",
                                "INNER_DVCLOSE 1e-6; INNER_RCLOSE 0.01; INNER_MAXIMUM 500; LINEAR_ACCELERATION BICGSTAB"));
        files.put(
                "mfsim.nam",
                block("OPTIONS", "PROFILE_OPTION DETAIL")
                        + block("TIMING", "TDIS6 a.tdis")
                        + block("MODELS", "GWF6 a.nam a")
                        + block("EXCHANGES", "")
                        + block("SOLUTIONGROUP 1", "IMS6 a.ims a"));
        return files;
    }

    private static double season(int month) {
        return 0.8 * Math.sin(Math.PI * month / 6);
    }

    private static String layers(Number... values) {
        return Stream.of(values).map(value -> "; CONSTANT " + value).collect(Collectors.joining("", " LAYERED", ""));
    }

    private static String rows(int count, IntFunction<String> row) {
        return IntStream.range(0, count).mapToObj(row).collect(Collectors.joining("; "));
    }

    private static String periods(IntFunction<String> lines) {
        return rows(MONTHS + 1, month -> block("PERIOD " + (month + 1), lines.apply(month)));
    }

    private static String block(String name, String lines) {
        return "BEGIN " + name + "; " + lines + "; END " + name + "; ";
    }
}
