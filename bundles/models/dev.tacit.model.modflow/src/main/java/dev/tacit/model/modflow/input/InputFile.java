package dev.tacit.model.modflow.input;

import dev.tacit.api.InputException;
import dev.tacit.io.TextFile;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;

/**
 * Any MODFLOW 6 file of blocks. Nothing in it is left out, so an engine can go through {@link #blocks} and
 * {@link #options} and refuse what it does not know.
 */
public record InputFile(Path path, List<InputBlock> blocks) {
    /** The blocks of this name, in capitals. */
    public List<InputBlock> blocks(String name) {
        return blocks.stream().filter(block -> block.name().equals(name)).toList();
    }

    public Optional<InputBlock> find(String name) {
        return blocks(name).stream().findFirst();
    }

    public InputBlock require(String name) {
        return find(name)
                .orElseThrow(
                        () -> error("there is no " + name + " block. Add one, or check that this is the right file."));
    }

    /** The lines of all blocks of this name. */
    public List<InputLine> lines(String block) {
        return blocks(block).stream().flatMap(one -> one.lines().stream()).toList();
    }

    public List<InputLine> options() {
        return lines("OPTIONS");
    }

    public Optional<InputLine> option(String keyword) {
        return find("OPTIONS").flatMap(block -> block.find(keyword));
    }

    /** The number after an option's keyword. */
    public double option(String keyword, double fallback) {
        return option(keyword).map(line -> line.number(1, keyword)).orElse(fallback);
    }

    /** A count in the DIMENSIONS block. */
    public int dimension(String keyword, int max) {
        return require("DIMENSIONS").require(keyword).integer(1, keyword, 1, max);
    }

    /** The names of the auxiliary variables, in capitals. */
    public List<String> auxiliaries() {
        return options().stream()
                .filter(line ->
                        line.keyword().equals("AUXILIARY") || line.keyword().equals("AUX"))
                .flatMap(line -> line.words().stream().skip(1))
                .map(name -> name.toUpperCase(Locale.ROOT))
                .toList();
    }

    /** The PERIOD blocks, by their period from 0. Each holds until the next: see {@link NavigableMap#floorEntry}. */
    public NavigableMap<Integer, InputBlock> periods() {
        NavigableMap<Integer, InputBlock> periods = new TreeMap<>();
        for (InputBlock block : blocks("PERIOD")) {
            if (!periods.isEmpty() && block.period() <= periods.lastKey()) {
                throw block.begin()
                        .error("this period follows period " + (periods.lastKey() + 1)
                                + ". Put the blocks in rising order.");
            }
            periods.put(block.period(), block);
        }
        return periods;
    }

    /** For a fault that has no line. */
    public InputException error(String problem) {
        return new InputException(TextFile.name(path) + ": " + problem);
    }
}
