package dev.tacit.model.modflow.mf6;

import dev.tacit.model.modflow.input.CellGrid;
import dev.tacit.model.modflow.input.ModelPackage;
import dev.tacit.model.modflow.request.Probe;
import java.util.List;
import java.util.Set;

/**
 * One of the program's observations. A probe is the sum of its terms, each times its sign.
 *
 * @param text the type and the place, as a line of an OBS file has them
 */
record ObservedTerm(String text, int sign) {
    /** {@code source} is the package that observes a flow. */
    static List<ObservedTerm> of(Probe probe, ModelPackage source, CellGrid grid) {
        if (probe instanceof Probe.CellFlow flow) {
            return flow(source, grid.id(flow.cell()));
        }
        Probe.Named named = (Probe.Named) probe;
        String id = FileDraft.joined(List.of(named.id()));
        return isFlow(probe, source) ? flow(source, id) : List.of(new ObservedTerm(named.type() + " " + id, 1));
    }

    /** Whether it is a flow into the aquifer, which is 0 while its boundary is absent. */
    static boolean isFlow(Probe probe, ModelPackage source) {
        return !(probe instanceof Probe.Named named) || named.type().equals(source.type());
    }

    /** What the package's term in the aquifer's budget counts, with that term's sign. */
    private static List<ObservedTerm> flow(ModelPackage source, String id) {
        boolean mover = source.file().option("MOVER").isPresent();
        List<String> types = switch (source.type()) {
            case "UZF" -> List.of("UZF-GWRCH", "UZF-GWD", "UZF-GWD-TO-MVR", "UZF-GWET");
            case "WEL", "DRN", "RIV", "GHB" -> mover ? List.of(source.type(), "TO-MVR") : List.of(source.type());
            default -> List.of(source.type());
        };
        // MAW alone counts a flow from the aquifer as positive.
        int sign = source.type().equals("MAW") ? -1 : 1;
        return places(source, id).stream()
                .flatMap(place -> types.stream().map(type -> new ObservedTerm(type + " " + place, sign)))
                .toList();
    }

    /** A lake or a well that goes by its number is observed one connection at a time. */
    private static List<String> places(ModelPackage source, String id) {
        if (!Set.of("LAK", "MAW").contains(source.type()) || !id.matches("\\d+")) {
            return List.of(id);
        }
        List<String> connections = source.file().lines("CONNECTIONDATA").stream()
                .filter(line -> line.number(0, "the number") == Double.parseDouble(id))
                .map(line -> id + " " + line.word(1, "the connection's number"))
                .toList();
        if (connections.isEmpty()) {
            throw source.file().error("CONNECTIONDATA has no number " + id + ". Correct that boundname in the study.");
        }
        return connections;
    }
}
