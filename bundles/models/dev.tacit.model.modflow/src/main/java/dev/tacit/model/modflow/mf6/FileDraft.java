package dev.tacit.model.modflow.mf6;

import dev.tacit.model.modflow.input.InputBlock;
import dev.tacit.model.modflow.input.InputFile;
import dev.tacit.model.modflow.input.InputLine;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;

/** An input file on its way into the working copy: the user's blocks, with some lines changed, dropped or added. */
final class FileDraft {
    private final InputFile source;
    private final Map<InputLine, List<Piece>> replaced = new IdentityHashMap<>();
    private final Map<InputLine, List<Piece>> appended = new IdentityHashMap<>();
    private final Map<String, InputLine> newBegins = new HashMap<>();

    /** Text that may depend on the model's input. */
    @FunctionalInterface
    interface Piece {
        void write(StringBuilder out, double[] input);
    }

    /** Whole lines that are the same in every run. */
    record Fixed(String text) implements Piece {
        @Override
        public void write(StringBuilder out, double[] input) {
            out.append(text);
        }
    }

    FileDraft(InputFile source) {
        this.source = source;
    }

    InputFile source() {
        return source;
    }

    static Piece line(String text) {
        return new Fixed(text + "\n");
    }

    /** The words as a line, of which one is computed in each run. */
    static Piece line(List<String> words, int index, ToDoubleFunction<double[]> value) {
        String before = joined(words.subList(0, index)) + " ";
        String after = " " + joined(words.subList(index + 1, words.size())) + "\n";
        return (out, input) ->
                out.append(before).append(value.applyAsDouble(input)).append(after);
    }

    static String joined(List<String> words) {
        return words.stream()
                .map(word -> word.isEmpty() || word.chars().anyMatch(c -> c <= ' ' || c == ',')
                        ? (word.contains("'") ? '"' + word + '"' : "'" + word + "'")
                        : word)
                .collect(Collectors.joining(" "));
    }

    void replace(InputLine line, Piece... pieces) {
        replaced.put(line, List.of(pieces));
    }

    void drop(List<InputLine> lines) {
        lines.forEach(this::replace);
    }

    /** Drops the lines of a block that start with one of these keywords. */
    void drop(String block, String... keywords) {
        drop(source.lines(block).stream()
                .filter(line -> List.of(keywords).contains(line.keyword()))
                .toList());
    }

    void append(InputBlock block, Piece piece) {
        appended.computeIfAbsent(block.begin(), unused -> new ArrayList<>()).add(piece);
    }

    /** Adds a line to a block, which is made if the file has none. */
    void append(String block, String text) {
        append(
                source.find(block)
                        .orElseGet(() -> new InputBlock(
                                newBegins.computeIfAbsent(
                                        block, name -> new InputLine(source.path(), 0, "BEGIN " + name)),
                                List.of())),
                line(text));
    }

    /** The whole file. {@code copy} gives the text of a line that is kept, from its block's name and itself. */
    List<Piece> pieces(BiFunction<String, InputLine, String> copy) {
        // The program wants its blocks in order. Those that are ever added are the first, or the last two.
        List<InputBlock> blocks = new ArrayList<>(source.blocks());
        newBegins.forEach((name, begin) -> blocks.add(new InputBlock(begin, List.of())));
        blocks.sort(
                Comparator.comparingInt(block -> List.of("OPTIONS", "NONLINEAR").contains(block.name())
                        ? (block.name().equals("OPTIONS") ? 0 : 1)
                        : 2));
        List<Piece> pieces = new ArrayList<>();
        for (InputBlock block : blocks) {
            String name = block.name();
            pieces.add(line(copy.apply(name, block.begin())));
            for (InputLine line : block.lines()) {
                List<Piece> instead = replaced.get(line);
                pieces.addAll(instead == null ? List.of(line(copy.apply(name, line))) : instead);
            }
            pieces.addAll(appended.getOrDefault(block.begin(), List.of()));
            pieces.add(line("END " + name));
        }
        return pieces;
    }
}
