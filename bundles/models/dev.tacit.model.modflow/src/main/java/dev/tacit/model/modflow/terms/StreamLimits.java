package dev.tacit.model.modflow.terms;

import dev.tacit.api.InputException;
import dev.tacit.io.TextFile;
import dev.tacit.model.modflow.input.FortranNumber;
import dev.tacit.model.modflow.input.InputFile;
import dev.tacit.model.modflow.input.InputLine;
import dev.tacit.model.modflow.network.FlowNetwork;
import dev.tacit.model.modflow.network.NativeRefusal;
import dev.tacit.model.modflow.request.FlowRequest;
import java.util.HashSet;
import java.util.List;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.stream.IntStream;

/** The limits that the program sets on SFR's input, and those within which the native engine follows it. */
final class StreamLimits {
    private StreamLimits() {}

    static void layout(FlowRequest request, FlowNetwork network, InputFile file, List<StreamReach> reaches) {
        if (file.option("UNIT_CONVERSION").isPresent()
                && file.option("LENGTH_CONVERSION")
                        .or(() -> file.option("TIME_CONVERSION"))
                        .isPresent()) {
            throw file.error("UNIT_CONVERSION cannot be used with the other conversions. Remove it.");
        }
        Set<List<Integer>> listed = new HashSet<>();
        for (InputLine line : file.lines("CONNECTIONDATA")) {
            int own = line.integer(0, "the reach", 1, reaches.size());
            line.words().stream()
                    .skip(1)
                    .map(FortranNumber::parse)
                    .takeWhile(OptionalDouble::isPresent)
                    .forEach(other -> listed.add(List.of(own, (int) other.orElseThrow())));
        }
        boolean checked = request.simulation().file().option("NOCHECK").isEmpty();
        for (int index = 0; index < reaches.size(); index++) {
            StreamReach reach = reaches.get(index);
            int number = index + 1;
            if (checked && reach.cell() >= 0 && reach.top() - reach.bedThickness() <= network.bottom(reach.cell())) {
                throw error(file, index, "has its bed's bottom below its cell's");
            }
            if (IntStream.of(reach.receivers()).anyMatch(other -> !listed.contains(List.of(other + 1, number)))) {
                throw error(file, index, "flows into a reach whose connections do not list it");
            }
        }
        for (List<Integer> pair : listed) {
            if (pair.get(1) > 0 && !listed.contains(List.of(pair.get(1), -pair.get(0)))) {
                throw error(file, pair.get(0) - 1, "lists a reach upstream that does not flow into it");
            }
        }
    }

    /** Those of one step, by reach. */
    static void settings(InputFile file, List<StreamReach> reaches, double[][] settings) {
        for (int index = 0; index < settings.length; index++) {
            double[] own = settings[index];
            if (own[StreamInput.MANNING] <= 0) {
                throw error(file, index, "has a roughness that is not above 0");
            }
            if (own[StreamInput.INFLOW] < 0) {
                // Where the stream runs short, the program takes the rest from the aquifer.
                throw new NativeRefusal(
                        "a negative INFLOW, as reach " + (index + 1) + " of " + TextFile.name(file.path()) + " has");
            }
            double sum = 0;
            boolean shared = false;
            for (int other : reaches.get(index).receivers()) {
                shared |= settings[other][StreamInput.STATUS] != StreamInput.INACTIVE;
                sum += StreamInput.fraction(settings[other]);
            }
            if (shared && Math.abs(sum - 1) > 1e-6) {
                throw error(file, index, "feeds reaches whose upstream fractions do not sum to 1");
            }
            for (StreamReach.Diversion diversion : reaches.get(index).diversions()) {
                double value = own[StreamInput.SETTINGS.size() + diversion.number()];
                if (diversion.priority() == StreamReach.Priority.FRACTION && (value < 0 || value > 1)) {
                    throw error(file, index, "diverts a FRACTION that is not from 0 to 1");
                }
                if (settings[diversion.reach()][StreamInput.STATUS] == StreamInput.INACTIVE) {
                    throw new NativeRefusal("a diversion to an INACTIVE reach, as reach " + (index + 1) + " of "
                            + TextFile.name(file.path()) + " has");
                }
            }
        }
    }

    private static InputException error(InputFile file, int reach, String fault) {
        return file.error("reach " + (reach + 1) + " " + fault + ". Correct it.");
    }
}
