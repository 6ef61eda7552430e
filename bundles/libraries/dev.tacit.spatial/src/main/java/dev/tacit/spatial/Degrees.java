package dev.tacit.spatial;

import dev.tacit.api.InputException;
import dev.tacit.api.model.Rectangle;
import dev.tacit.io.TextFile;
import dev.tacit.io.formats.Sidecars;
import java.nio.file.Path;
import java.util.Locale;

/** Longitude and latitude are no lengths: a flow computed in them is wrong by a factor of 100,000 or its square. */
public final class Degrees {
    private Degrees() {}

    /** Whether the numbers are within the range of longitude and latitude. */
    public static boolean possible(double x, double y) {
        return x >= -180 && x <= 360 && Math.abs(y) <= 90;
    }

    /** Whether the box is small and far from the origin, as a site in degrees is, and one in local lengths seldom is. */
    public static boolean likely(Rectangle box) {
        double size = Math.max(box.width(), box.height());
        double offset = Math.hypot(box.x0() + box.width() / 2, box.y0() + box.height() / 2);
        return possible(box.x0(), box.y0())
                && possible(box.x1(), box.y1())
                && size < 5
                && offset > 5 * Math.max(1, size);
    }

    /** The coordinate system that a .prj file beside this one states, or "". */
    static String systemBeside(Path file) {
        return Sidecars.find(file, "prj")
                .map(prj -> TextFile.read(prj, 1).strip())
                .orElse("");
    }

    /** Whether well-known text, or a name such as EPSG:4326, stands for degrees. */
    static boolean geographic(String system) {
        String text = system.toUpperCase(Locale.ROOT);
        if (text.contains("[")) {
            return !text.contains("PROJC") && (text.contains("GEOGC") || text.contains("GEODCRS"));
        }
        // The usual geographic systems. Other codes from 4000 to 4999 may be projected.
        return text.matches(
                "(?s).*(CRS:?(84|83|27)H?|EPSG\\D+([\\d.]+[:/])?(4[123]\\d\\d|4490|461[27]|4674|4979|6318|6668|7844)|PROJECTION\\s+GEOGRAPHIC.*)");
    }

    /** Web Mercator stretches lengths by 1 / cos(latitude). */
    static boolean mercator(String system) {
        return system.matches("(?is).*(EPSG\\D+(3857|900913)|(Pseudo|Web).Mercator.*)");
    }

    static InputException ofShapes(String name, String evidence) {
        return refusal(name, evidence, "ogr2ogr -t_srs EPSG:32632 new.shp " + name);
    }

    static InputException ofRaster(String name, String evidence) {
        return refusal(name, evidence, "gdalwarp -t_srs EPSG:32632 " + name + " new.tif");
    }

    private static InputException refusal(String name, String evidence, String command) {
        return new InputException(name + " is in degrees of longitude and latitude (" + evidence
                + "), but the model needs lengths." + " Project it, with your own UTM zone's code: " + command
                + ". If it is in lengths already, assign it its true coordinate system.");
    }
}
