package dev.tacit.model.modflow.input;

import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;

/** A simulation as its mfsim.nam gives it. Reading it finds every file that it names, in any of its models. */
public final class FlowSimulation {
    private final SimulationFolder folder;
    private final InputFile file;
    private final TimeSteps time;

    private FlowSimulation(Path nameFile) {
        folder = new SimulationFolder(Objects.requireNonNull(nameFile.getParent()));
        file = folder.open(nameFile);
        if (file.find("MODELS").isEmpty()) {
            throw file.error(
                    "this is not the name file of a MODFLOW 6 simulation, which has a MODELS block. Name mfsim.nam. A model for an older MODFLOW must be converted first.");
        }
        Set<Path> seen = new HashSet<>(Set.of(nameFile));
        for (Deque<InputFile> open = new ArrayDeque<>(List.of(file)); !open.isEmpty(); ) {
            open.remove().blocks().forEach(block -> follow(block, seen, open));
        }
        time = new TimeSteps(folder.open(file.require("TIMING").require("TDIS6"), 1));
    }

    /** @throws InputException with the file, the line and the cause of any fault */
    public static FlowSimulation read(Path nameFile) {
        return new FlowSimulation(nameFile.toAbsolutePath().normalize());
    }

    private void follow(InputBlock block, Set<Path> seen, Deque<InputFile> open) {
        String name = block.name();
        for (InputLine line : block.lines()) {
            FileReference.in(name, line)
                    .filter(named -> named.kind() != FileReference.Kind.OUTPUT)
                    .ifPresent(named -> {
                        Path found = folder.resolve(line, named.word());
                        if (named.kind() == FileReference.Kind.BLOCKS && seen.add(found)) {
                            open.add(folder.open(found));
                        }
                    });
        }
    }

    public SimulationFolder folder() {
        return folder;
    }

    /** mfsim.nam, with its options, models, exchanges and solutions. */
    public InputFile file() {
        return file;
    }

    public TimeSteps time() {
        return time;
    }

    /** The names of the GWF models, in capitals. */
    public List<String> flowModels() {
        return flowEntries().map(line -> line.upper(2)).toList();
    }

    /** One of the {@link #flowModels}. */
    public FlowModel flowModel(String name) {
        return new FlowModel(
                folder,
                flowEntries()
                        .filter(line -> line.upper(2).equals(name))
                        .findFirst()
                        .orElseThrow());
    }

    /** The IMS file that solves this model. */
    public InputFile solver(FlowModel model) {
        return file.lines("SOLUTIONGROUP").stream()
                .filter(line -> line.keyword().equals("IMS6")
                        && line.words().stream().skip(2).anyMatch(model.name()::equalsIgnoreCase))
                .findFirst()
                .map(line -> folder.open(line, 1))
                .orElseThrow(() -> file.require("SOLUTIONGROUP")
                        .begin()
                        .error("no IMS6 solves the model " + model.name() + ". Add its name to one."));
    }

    private Stream<InputLine> flowEntries() {
        return file.lines("MODELS").stream().filter(line -> line.keyword().equals("GWF6"));
    }
}
