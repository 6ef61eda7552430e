package dev.tacit.files;

import java.nio.file.Path;

/** Where the copy of an input file belongs, so that a program finds it by the name that the original had. */
public final class InputPlace {
    private InputPlace() {}

    /**
     * What follows the last "/./" in its path, as in a stored study's "inputs/./PLACE". Otherwise where it lies in the
     * study's folder, or its last name if it lies outside. With "/" between names on any system.
     */
    public static String of(Path input, Path studyFolder) {
        boolean below = input.startsWith(studyFolder) && input.getNameCount() > studyFolder.getNameCount();
        Path named = below ? input.subpath(studyFolder.getNameCount(), input.getNameCount()) : input;
        String tail = named.toString().replace('\\', '/').replaceFirst(".*/\\./", "");
        Path inside = Path.of(tail).normalize();
        boolean outside = inside.getRoot() != null || inside.startsWith("..");
        return String.valueOf(outside ? input.getFileName() : inside).replace('\\', '/');
    }
}
