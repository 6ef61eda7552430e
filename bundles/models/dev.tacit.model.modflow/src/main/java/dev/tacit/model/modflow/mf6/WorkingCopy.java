package dev.tacit.model.modflow.mf6;

import dev.tacit.model.modflow.input.FileReference;
import dev.tacit.model.modflow.input.FlowSimulation;
import dev.tacit.model.modflow.input.InputFile;
import dev.tacit.model.modflow.input.InputLine;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;

/**
 * The simulation rewritten into one flat folder. Every name of a file, read or written, is replaced by a plain one in that
 * folder, so no run can reach the user's files, and names from Windows work anywhere.
 */
final class WorkingCopy {
    private static final String ROOT = "mfsim.nam";

    private final FlowSimulation simulation;
    private final Map<Path, FileDraft> drafts = new HashMap<>();
    private final Map<Path, String> names = new HashMap<>();
    private final Set<String> taken = new HashSet<>(Set.of(ROOT, "mfsim.lst"));
    private final Deque<InputFile> open = new ArrayDeque<>();
    private final Map<String, InputFile> sources = new HashMap<>();
    private final Map<String, List<FileDraft.Piece>> texts = new LinkedHashMap<>();
    private final Map<Path, Path> fixed = new HashMap<>();

    WorkingCopy(FlowSimulation simulation) {
        this.simulation = simulation;
    }

    FileDraft draft(InputFile file) {
        return drafts.computeIfAbsent(file.path(), unused -> new FileDraft(file));
    }

    /** A plain name like this one that no other file has. */
    String reserve(String wanted) {
        String plain = wanted.replaceAll(".*[/\\\\]", "").replaceAll("[^\\w.-]|^\\.", "_");
        plain = plain.substring(Math.max(0, plain.length() - 100));
        String name = plain;
        for (int n = 2; name.isEmpty() || !taken.add(name.toLowerCase(Locale.ROOT)); n++) {
            name = n + "-" + plain;
        }
        return name;
    }

    /** Adds a file of our own, and returns its name. */
    String add(String wanted, FileDraft.Piece text) {
        String name = reserve(wanted);
        texts.put(name, List.of(text));
        return name;
    }

    /** Ends the drafting. Writes what no input changes into the folder, and returns each such file by its name in a run. */
    Map<Path, Path> finish(Path folder) throws IOException {
        names.put(simulation.file().path(), ROOT);
        for (open.add(simulation.file()); !open.isEmpty(); ) {
            InputFile file = open.remove();
            String name = Objects.requireNonNull(names.get(file.path()));
            sources.put(name, file);
            texts.put(name, draft(file).pieces(this::renamed));
        }
        for (String name : List.copyOf(texts.keySet())) {
            if (Objects.requireNonNull(texts.get(name)).stream().allMatch(FileDraft.Fixed.class::isInstance)) {
                fixed.put(Path.of(name), write(folder.resolve(name), texts.remove(name), new double[0]));
            }
        }
        drafts.clear();
        return fixed;
    }

    /** Writes the files that depend on the input. */
    void write(Path folder, double[] input) throws IOException {
        for (Map.Entry<String, List<FileDraft.Piece>> text : texts.entrySet()) {
            write(folder.resolve(text.getKey()), text.getValue(), input);
        }
    }

    /** The user's file behind a name in the copy. */
    Optional<InputFile> source(String name) {
        return Optional.ofNullable(sources.get(name));
    }

    private static Path write(Path file, List<FileDraft.Piece> pieces, double[] input) throws IOException {
        StringBuilder out = new StringBuilder();
        pieces.forEach(piece -> piece.write(out, input));
        return Files.writeString(file, out);
    }

    private String renamed(String block, InputLine line) {
        return FileReference.in(block, line)
                .map(reference -> {
                    List<String> words = new ArrayList<>(line.words());
                    words.set(
                            reference.word(),
                            reference.kind() == FileReference.Kind.OUTPUT
                                    ? reserve(
                                            "out-" + words.get(reference.word()).replaceAll(".*[/\\\\]", ""))
                                    : input(line, reference));
                    return FileDraft.joined(words);
                })
                .orElse(line.text());
    }

    private String input(InputLine line, FileReference reference) {
        Path file = simulation.folder().resolve(line, reference.word());
        return names.computeIfAbsent(file, unused -> {
            String name = reserve(String.valueOf(file.getFileName()));
            if (reference.kind() == FileReference.Kind.BLOCKS) {
                open.add(simulation.folder().open(line, reference.word()));
            } else {
                fixed.put(Path.of(name), file);
            }
            return name;
        });
    }
}
