package dev.tacit.benchmarks.trust;

import dev.tacit.api.Context;
import dev.tacit.api.Settings;
import dev.tacit.api.Table;
import dev.tacit.api.model.Inputs;
import dev.tacit.api.model.Model;
import dev.tacit.api.model.ModelProvider;
import dev.tacit.api.model.Scalars;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import net.objecthunter.exp4j.Expression;
import net.objecthunter.exp4j.ExpressionBuilder;

/** One of NIST's nonlinear regression sets, as a model. Its priors are centred on a start, and are vague. */
record NistSet(String name, Expression formula, double[] start, double[] certified, double sd, double[][] rows)
        implements Model, ModelProvider {
    /** The log sd of the prior where the start is positive. Elsewhere the prior is normal, with ten times its size as sd. */
    private static final double LOG_SD = 2.3;

    /** @param column 0 for the far start, and 1 for the near one */
    static NistSet read(Path file, int column) throws IOException {
        String text = Files.readString(file).replace("\r", "");
        double[][] table = Pattern.compile("(?m)^ *b\\d+ *=(.*)$")
                .matcher(text)
                .results()
                .map(line -> numbers(line.group(1)))
                .toArray(double[][]::new);
        String formula = find("(?s)\\n *(?:y|log\\[y]) += (.*?)\\+ *e\\s", text)
                .replace("**", "^")
                .replace("arctan", "atan")
                .replace('[', '(')
                .replace(']', ')')
                .replaceAll("\\s", "")
                .replaceAll("\\bx\\b", "x1");
        double[][] rows = find("(?s)\\nData: +y [^\\n]*\\n(.*)", text)
                .strip()
                .lines()
                .map(NistSet::numbers)
                .toArray(double[][]::new);
        if (text.contains("log[y]")) {
            Arrays.stream(rows).forEach(row -> row[0] = Math.log(row[0]));
        }
        ExpressionBuilder builder = new ExpressionBuilder(formula).variables("x1", "x2");
        IntStream.rangeClosed(1, table.length).forEach(k -> builder.variable("b" + k));
        return new NistSet(
                file.getFileName().toString().replace(".dat", ""),
                builder.build(),
                Arrays.stream(table).mapToDouble(row -> row[column]).toArray(),
                Arrays.stream(table).mapToDouble(row -> row[2]).toArray(),
                numbers(find("Residual Standard Deviation:(.*)", text))[0],
                rows);
    }

    /** Writes the study and its readings into a folder. */
    Path study(Path folder) throws IOException {
        Files.createDirectories(folder);
        Files.writeString(
                folder.resolve("data.csv"),
                Arrays.stream(rows)
                        .map(row -> row[0] + "," + sd)
                        .collect(Collectors.joining("\n", "value,sd\n", "\n")));
        String parameters = IntStream.range(0, start.length)
                .mapToObj(k -> "{ name = 'b" + (k + 1) + "', distribution = "
                        + (start[k] > 0
                                ? "'log-normal', median = " + start[k] + ", log_sd = " + LOG_SD
                                : "'normal', mean = " + start[k] + ", sd = " + -10 * start[k])
                        + " }")
                .collect(Collectors.joining(", "));
        return Files.writeString(folder.resolve("study.toml"), """
                model = { type = "nist" }
                prior = { type = "independent", parameters = [%s] }
                observations = { file = "data.csv" }
                sampler = { type = "laplace" }
                """.formatted(parameters));
    }

    double[] theta(double[] values) {
        return IntStream.range(0, start.length)
                .mapToDouble(k -> start[k] > 0
                        ? Math.log(values[k] / start[k]) / LOG_SD
                        : (start[k] - values[k]) / (10 * start[k]))
                .toArray();
    }

    /** The whitened residuals, and then theta: F is half the sum of their squares. */
    double[] residuals(double[] theta) {
        double[] predictions = predict(IntStream.range(0, start.length)
                .mapToDouble(k -> start[k] * (start[k] > 0 ? Math.exp(LOG_SD * theta[k]) : 1 - 10 * theta[k]))
                .toArray());
        return DoubleStream.concat(
                        IntStream.range(0, rows.length).mapToDouble(i -> (predictions[i] - rows[i][0]) / sd),
                        Arrays.stream(theta))
                .toArray();
    }

    @Override
    public double[] predict(double[] input) {
        Expression own = new Expression(formula);
        IntStream.range(0, input.length).forEach(k -> own.setVariable("b" + (k + 1), input[k]));
        return Arrays.stream(rows)
                .mapToDouble(row -> own.setVariable("x1", row[1])
                        .setVariable("x2", row[row.length - 1])
                        .evaluate())
                .toArray();
    }

    @Override
    public Inputs inputs() {
        return Scalars.any();
    }

    @Override
    public String description() {
        return name;
    }

    @Override
    public Model create(Settings settings, Table observations, Context context) {
        return this;
    }

    private static String find(String pattern, String text) {
        return Pattern.compile(pattern)
                .matcher(text)
                .results()
                .findFirst()
                .orElseThrow()
                .group(1);
    }

    private static double[] numbers(String line) {
        return Arrays.stream(line.strip().split("\\s+"))
                .mapToDouble(Double::parseDouble)
                .toArray();
    }
}
