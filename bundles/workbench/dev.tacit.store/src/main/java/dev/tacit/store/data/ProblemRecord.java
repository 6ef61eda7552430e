package dev.tacit.store.data;

import dev.tacit.api.model.Landmark;
import dev.tacit.api.model.Parameter;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * What was estimated, in enough detail to report on it without the model. It also fixes the columns of a
 * {@link DrawRow}: theta, the value of each parameter that has a transform, the forecasts, and the noise's parameters.
 *
 * @param transforms each parameter's value at each {@link #node}, up to the last scalar. Empty for a coefficient
 * @param spectrum the variance of each mode of a field. Empty for other priors
 * @param noise the noise model's own parameters
 * @param logNormaliser what the likelihood's constant adds to the log evidence
 */
public record ProblemRecord(
        String title,
        List<Label> parameters,
        List<double[]> transforms,
        double[] spectrum,
        List<Reading> readings,
        List<Outlook> forecasts,
        List<Landmark> landmarks,
        List<Label> noise,
        double logNormaliser,
        Background background) {
    /** The most values that a transform has. They run evenly over theta from -8 to 8. */
    public static final int NODES = 321;

    /** The noise's parameter that multiplies every stated sd. */
    public static final String NOISE_FACTOR = "noise_factor";

    public ProblemRecord {
        // Older folders have none.
        background = Objects.requireNonNullElse(background, Background.UNKNOWN);
    }

    /** What only a reader of the results needs. A unit is empty where it is not known. */
    public record Background(List<Assumption> assumptions, String lengthUnit, String timeUnit) {
        public static final Background UNKNOWN = new Background(List.of(), "", "");
    }

    /** A scalar with its unit, which may be empty, or else a coefficient of a field. */
    public record Label(String name, String unit, boolean scalar) {
        public static Label of(Parameter parameter) {
            return new Label(parameter.name(), parameter.unit(), parameter.isScalar());
        }

        /** The name, and the unit where there is one. */
        public String labelled() {
            return unit.isEmpty() ? name : name + " (" + unit + ")";
        }
    }

    /** An observation. A number that it does not have is NaN, and a text is empty.
     *
     * @param limit "&lt;" or "&gt;" where the value is a limit
     * @param date in ISO form, where the user gave the time as one
     */
    public record Reading(
            String name,
            String type,
            double x,
            double y,
            double layer,
            double time,
            String group,
            double value,
            double sd,
            @Nullable String limit,
            String unit,
            String date) {
        public Reading {
            unit = Objects.requireNonNullElse(unit, "");
            date = Objects.requireNonNullElse(date, "");
        }

        /** With no unit and no date. */
        public Reading(
                String name,
                String type,
                double x,
                double y,
                double layer,
                double time,
                String group,
                double value,
                double sd,
                @Nullable String limit) {
            this(name, type, x, y, layer, time, group, value, sd, limit, "", "");
        }

        public Reading labelled(String label, String day) {
            return new Reading(name, type, x, y, layer, time, group, value, sd, limit, label, day);
        }
    }

    /** A forecast. As in a reading, a number that it does not have is NaN, and a text is empty. */
    public record Outlook(String name, double threshold, String unit, double time, String date, String group) {
        public Outlook {
            unit = Objects.requireNonNullElse(unit, "");
            date = Objects.requireNonNullElse(date, "");
            group = Objects.requireNonNullElse(group, "");
        }
    }

    /** The days since 1970 of a reading's or a forecast's date, or NaN where it has none. */
    public static double epochDays(String date) {
        return date.isEmpty()
                ? Double.NaN
                : LocalDateTime.parse(date.contains("T") ? date : date + "T00:00")
                                .toInstant(ZoneOffset.UTC)
                                .toEpochMilli()
                        / 86_400_000.0;
    }

    /** How many values each transform has where there are so many. They serve plots and messages, not the draws. */
    public static int nodes(int transforms) {
        return transforms <= 500 ? NODES : transforms <= 10_000 ? 65 : 17;
    }

    /** The theta at which a transform of so many values holds its value i. */
    public static double node(int i, int nodes) {
        return -8 + 16.0 * i / (nodes - 1);
    }

    public int dimension() {
        return parameters.size();
    }

    public List<String> names() {
        return parameters.stream().map(Label::name).toList();
    }

    /** The indices of the scalars. */
    public int[] scalars() {
        return IntStream.range(0, dimension())
                .filter(k -> parameters.get(k).scalar())
                .toArray();
    }

    /** The indices of the fields' coefficients. */
    public int[] coefficients() {
        return IntStream.range(0, dimension())
                .filter(k -> !parameters.get(k).scalar())
                .toArray();
    }

    /** Empty where the parameter is theta itself. */
    public double[] transform(int k) {
        return k < transforms.size() ? transforms.get(k) : new double[0];
    }

    /** The column of parameter k in the user's units. Column k itself is theta. */
    public int parameterColumn(int k) {
        return k < transforms.size() ? dimension() + k : k;
    }

    public int forecastColumn(int j) {
        return dimension() + transforms.size() + j;
    }

    public int noiseColumn(int i) {
        return forecastColumn(forecasts.size()) + i;
    }

    public int columns() {
        return noiseColumn(noise.size());
    }

    /** The noise's parameters in a row's values. */
    public double[] noiseIn(double[] values) {
        return Arrays.copyOfRange(values, noiseColumn(0), columns());
    }
}
