package dev.tacit.model.pest;

import dev.tacit.api.Context;
import dev.tacit.api.InputException;
import dev.tacit.api.Setting;
import dev.tacit.api.Settings;
import dev.tacit.files.InputPlace;
import dev.tacit.model.external.WorkFolders;
import dev.tacit.pest.ControlFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * A control file, and the files that its runs need. A run folder and a cluster's workers keep a copy of these.
 *
 * @param files the source of each file, by its place in the case's folder
 * @param folders the places of empty folders
 */
record CaseFiles(ControlFile control, Map<Path, Path> files, List<Path> folders) {
    static final Setting<Path> CONTROL = Setting.file("control").help("The control file (.pst), of version 1 or 2.");
    static final Setting<List<List<Path>>> FILES = Setting.files("files")
            .list()
            .optional()
            .help(
                    "The files, folders and patterns that make up the case. By default, all in the control file's folder.");

    static CaseFiles read(Settings settings) {
        Path named = settings.get(CONTROL).toAbsolutePath().normalize();
        String home = String.valueOf(named.getParent());
        List<Path> sources = settings.get(FILES.orElse(List.of(home))).stream()
                .flatMap(List::stream)
                .toList();
        // A stored study may hold the control file twice: alone, and in its folder.
        Path file = sources.stream()
                .filter(source -> isTwin(source, named))
                .min(Comparator.comparing((Path source) -> !source.normalize().equals(named))
                        .thenComparing(Path::getNameCount))
                .orElse(settings.get(CONTROL));
        ControlFile control = ControlFile.read(file);
        Path root = control.folder().root();
        Path stored = Path.of(InputPlace.of(file, settings.folder()));
        Map<Path, Path> files = new LinkedHashMap<>();
        List<Path> folders = new ArrayList<>();
        for (Path source : sources) {
            Path whole = source.toAbsolutePath().normalize();
            Path place = whole.startsWith(root) ? root.relativize(whole) : whole.getFileName();
            if (whole.startsWith(root)
                    && !stored.resolveSibling(place).equals(Path.of(InputPlace.of(source, settings.folder())))) {
                throw settings.error(
                        FILES,
                        "a run's copy of " + place
                                + " would lose its place beside the control file. List the control file's whole folder, or move the study into it.");
            }
            if (Files.isRegularFile(source)) {
                files.put(place, source);
            } else {
                folders.add(place);
            }
        }
        return new CaseFiles(control, files, folders);
    }

    /** What a run's folder gets: not the files that the run writes anew, of which a stale copy could pass for a result. */
    WorkFolders workFolders(Context context) throws IOException {
        Map<Path, Path> copied = new LinkedHashMap<>(files);
        List<Path> made = new ArrayList<>(folders);
        pairs().forEach(pair -> {
            copied.remove(pair.place());
            Optional.ofNullable(pair.place().getParent()).ifPresent(made::add);
        });
        return new WorkFolders(copied, made, context);
    }

    private Stream<ControlFile.FilePair> pairs() {
        return Stream.concat(control.templates().stream(), control.instructions().stream());
    }

    /** Refuses a list that lacks a file which has been read, as the run could not be resumed. */
    void requireListed(Settings settings) {
        control.folder().used().stream()
                .filter(place -> !files.containsKey(place))
                .findFirst()
                .ifPresent(place -> {
                    throw settings.error(FILES, "the case needs " + place + ", which is not among these. Add it.");
                });
    }

    private static boolean isTwin(Path source, Path control) {
        try {
            return Objects.equals(source.getFileName(), control.getFileName())
                    && Files.isRegularFile(source)
                    && Files.mismatch(source, control) < 0;
        } catch (IOException e) {
            throw new InputException("Cannot read " + source + ". Check its permissions.", e);
        }
    }
}
