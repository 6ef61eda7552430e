package dev.tacit.model.modflow.mf6;

import dev.tacit.model.modflow.input.FileReference;
import dev.tacit.model.modflow.input.FlowSimulation;
import dev.tacit.model.modflow.input.InputFile;
import dev.tacit.model.modflow.input.InputLine;
import dev.tacit.model.modflow.input.ModelPackage;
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
import org.jspecify.annotations.Nullable;

/**
 * The simulation rewritten into one flat folder. Every name of a file, read or written, is replaced by a plain one in that
 * folder, so no run can reach the user's files, and names from Windows work anywhere.
 */
final class WorkingCopy {
    private static final String ROOT = "mfsim.nam";

    private final FlowSimulation simulation;
    private final FileDraft root;
    /** By the line that names the file, so that another package or model which shares it is not changed too. */
    private final Map<InputLine, FileDraft> drafts = new HashMap<>();

    private final Map<Path, String> names = new HashMap<>();
    private final Set<String> taken = new HashSet<>(Set.of(ROOT, "mfsim.lst"));
    private final Deque<Pending> open = new ArrayDeque<>();
    private final Map<String, InputFile> sources = new HashMap<>();
    private final Map<String, List<FileDraft.Piece>> texts = new LinkedHashMap<>();
    private final Map<Path, Path> fixed = new HashMap<>();

    /** @param edited whether the files that it names are to have their drafts */
    private record Pending(String name, FileDraft draft, boolean edited) {}

    WorkingCopy(FlowSimulation simulation) {
        this.simulation = simulation;
        root = new FileDraft(simulation.file());
    }

    /** Of mfsim.nam. */
    FileDraft root() {
        return root;
    }

    /** Of the file that a line of another draft names. */
    FileDraft draft(InputLine naming, InputFile file) {
        return drafts.computeIfAbsent(naming, unused -> new FileDraft(file));
    }

    FileDraft draft(ModelPackage source) {
        return draft(source.line(), source.file());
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
        for (open.add(new Pending(ROOT, root, true)); !open.isEmpty(); ) {
            Pending file = open.remove();
            sources.put(file.name(), file.draft().source());
            texts.put(file.name(), file.draft().pieces((block, line) -> renamed(block, line, file.edited())));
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

    private String renamed(String block, InputLine line, boolean edited) {
        return FileReference.in(block, line)
                .map(reference -> {
                    List<String> words = new ArrayList<>(line.words());
                    words.set(
                            reference.word(),
                            reference.kind() == FileReference.Kind.OUTPUT
                                    ? reserve(
                                            "out-" + words.get(reference.word()).replaceAll(".*[/\\\\]", ""))
                                    : input(line, reference, edited ? drafts.get(line) : null));
                    return FileDraft.joined(words);
                })
                .orElse(line.text());
    }

    private String input(InputLine line, FileReference reference, @Nullable FileDraft draft) {
        Path file = simulation.folder().resolve(line, reference.word());
        if (draft != null) {
            String name = reserve(String.valueOf(file.getFileName()));
            open.add(new Pending(name, draft, true));
            return name;
        }
        return names.computeIfAbsent(file, unused -> {
            String name = reserve(String.valueOf(file.getFileName()));
            if (reference.kind() == FileReference.Kind.BLOCKS) {
                open.add(new Pending(name, new FileDraft(simulation.folder().open(line, reference.word())), false));
            } else {
                fixed.put(Path.of(name), file);
                sources.put(name, new InputFile(file, List.of()));
            }
            return name;
        });
    }
}
