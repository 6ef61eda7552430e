package dev.tacit.spatial;

import dev.tacit.api.InputException;
import dev.tacit.api.Setting;
import dev.tacit.api.Settings;
import dev.tacit.api.model.Field;
import java.util.function.DoubleBinaryOperator;
import java.util.regex.Pattern;

/** A quantity over the map, which a study gives as a number, an expression in x and y, or a raster. Thread-safe. */
public final class Surface {
    /** No expression ends in a full stop and two letters, and nearly every file name does. */
    private static final Pattern EXTENSION = Pattern.compile("\\.\\p{Alpha}{2}\\p{Alnum}*$");

    private final Settings settings;
    private final Setting<Source> setting;
    private final DoubleBinaryOperator values;

    /** What the study wrote. A file is not read until it is needed. */
    public interface Source {
        DoubleBinaryOperator load();
    }

    private Surface(Settings settings, Setting<Source> setting) {
        this.settings = settings;
        this.setting = setting;
        this.values = settings.get(setting).load();
    }

    public static Setting<Source> setting(String key) {
        Setting<Source> number = Setting.number(key).map(value -> () -> (x, y) -> value);
        Setting<Source> formula = Setting.text(key)
                .where(
                        "an expression in x and y",
                        text -> !EXTENSION.matcher(text).find())
                .map(Formula::parse)
                .map(parsed -> () -> parsed);
        Setting<Source> raster =
                Setting.file(key).where("a raster's file name", file -> true).map(file -> () -> Raster.read(file));
        return number.or(formula).or(raster);
    }

    public static Surface of(Settings settings, Setting<Source> setting) {
        return new Surface(settings, setting);
    }

    /**
     * The value at a point. Beyond a raster's data, the nearest value.
     *
     * @throws InputException if it is not finite
     */
    public double at(double x, double y) {
        double value = values.applyAsDouble(x, y);
        if (!Double.isFinite(value)) {
            throw error("the expression gives " + value + " at " + CoordinateText.point(x, y)
                    + ". Make it finite wherever it applies.");
        }
        return value;
    }

    /** Refuses a raster that has no data within {@code reach} of the point. */
    public void requireData(double x, double y, double reach) {
        if (values instanceof Raster raster && raster.gap(x, y) > reach) {
            throw error(raster.noDataAt(x, y));
        }
    }

    /** The value at each of the field's points. Those that the model does not use get 0 where there is none. */
    public double[] over(Field field) {
        double[] all = new double[field.size()];
        for (int point = 0; point < all.length; point++) {
            double value = values.applyAsDouble(field.x(point), field.y(point));
            all[point] = Double.isFinite(value) ? value : field.inside(point) ? at(field.x(point), field.y(point)) : 0;
        }
        return all;
    }

    /** Refuses a raster that leaves out any of the points that the model uses. */
    public void requireData(Field field) {
        if (values instanceof Raster raster) {
            raster.shortfall(field).ifPresent(problem -> {
                throw error(problem);
            });
        }
    }

    public InputException error(String problem) {
        return settings.error(setting, problem);
    }
}
