package dev.tacit.api;

import java.nio.file.Path;
import java.util.List;
import org.osgi.annotation.versioning.ConsumerType;

/** Where settings came from. A path is dotted, with items counted from 1: {@code model.wells[2].x}. */
@ConsumerType
public interface Origin {
    /** Where the key stands, such as "study.toml, line 7". For a missing key, where its table stands. */
    String locate(String path);

    /** The folder in which relative names start. */
    Path folder();

    /**
     * The input file that the key names.
     *
     * @throws InputException if it cannot be read
     */
    Path file(String path, String name);

    /**
     * The input files that the key names: one file, all in a folder, or all that fit a pattern. A path may hold "/./",
     * after which stands the name that a copy should keep. One that is no file stands for an empty folder.
     *
     * @throws InputException if there are none, or one cannot be read
     */
    default List<Path> files(String path, String name) {
        return List.of(file(path, name));
    }

    /** Takes note of the files that the key's file refers to. Their copies keep their places beside its copy. */
    default void companions(String path, List<Path> files) {}
}
