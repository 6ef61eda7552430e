package dev.tacit.io.formats;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;

/** The files that lie beside a map under the same name, and hold the rest of it. */
public final class Sidecars {
    private Sidecars() {}

    /** Those that must travel with the file, by extension. Only a shapefile has any. */
    public static Map<String, Path> of(Path file) {
        Map<String, Path> found = new TreeMap<>();
        if (file.toString().toLowerCase(Locale.ROOT).endsWith(".shp")) {
            for (String extension : List.of("dbf", "shx", "prj", "cpg")) {
                find(file, extension).ifPresent(sidecar -> found.put(extension, sidecar));
            }
        }
        return found;
    }

    /** The file with this extension, in lower or upper case. */
    public static Optional<Path> find(Path file, String extension) {
        String stem = String.valueOf(file.getFileName()).replaceFirst("\\.[^.]*$", "");
        return Stream.of(extension, extension.toUpperCase(Locale.ROOT))
                .map(spelt -> file.resolveSibling(stem + "." + spelt))
                .filter(Files::isRegularFile)
                .findFirst();
    }
}
