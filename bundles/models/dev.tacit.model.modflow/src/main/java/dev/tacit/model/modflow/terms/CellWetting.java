package dev.tacit.model.modflow.terms;

import dev.tacit.model.modflow.input.CellGrid;
import dev.tacit.model.modflow.input.FlowModel;
import dev.tacit.model.modflow.input.InputArray;
import dev.tacit.model.modflow.input.ModelPackage;
import dev.tacit.model.modflow.network.FlowNetwork;
import dev.tacit.model.modflow.stress.KnownWords;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** How full each cell is at a head: NPF's ICELLTYPE and THICKSTRT, IC's heads, and the name file's NEWTON. */
public final class CellWetting {
    /** With NEWTON, the corners of the saturation are rounded over this share of the thickness (TM 6-A55, chapter 4). */
    private static final double ROUNDED = 1e-6;

    final boolean newton;
    final boolean[] convertible;
    final double[] bottoms;
    final double[] thicknesses;
    /** The thickness that conducts when a cell is full. THICKSTRT makes it less. */
    final double[] conducting;

    private final double[] inverses;
    private final double[] start;
    private final double corner;
    private final double steepness;

    CellWetting(FlowModel model, FlowNetwork network, InputArray cellTypes) {
        newton = model.file().option("NEWTON").isPresent();
        corner = newton ? ROUNDED : 0;
        steepness = 1 / (1 - corner);
        ModelPackage initial = model.require("IC");
        KnownWords.file(initial.file(), "", "GRIDDATA");
        start = network.byNode(CellGrid.required(
                KnownWords.arrays(model.gridData(initial), "STRT"),
                "STRT",
                initial.file().require("GRIDDATA")));
        bottoms = IntStream.range(0, start.length).mapToDouble(network::bottom).toArray();
        thicknesses =
                IntStream.range(0, start.length).mapToDouble(network::thickness).toArray();
        inverses = DoubleStream.of(thicknesses).map(thickness -> 1 / thickness).toArray();
        conducting = thicknesses.clone();
        convertible = new boolean[start.length];
        boolean fromStart = model.require("NPF").file().option("THICKSTRT").isPresent();
        double[] types = network.byNode(cellTypes);
        for (int node = 0; node < start.length; node++) {
            convertible[node] = types[node] > 0 || (types[node] < 0 && !fromStart);
            if (types[node] < 0 && fromStart) {
                conducting[node] *= saturation(node, start[node]);
                if (conducting[node] == 0) {
                    throw cellTypes
                            .line()
                            .error("THICKSTRT leaves " + network.describe(node) + " no thickness. Raise its STRT.");
                }
            }
        }
    }

    /** STRT, by node. */
    public double[] start() {
        return start.clone();
    }

    /** Without NEWTON, a convertible cell that starts dry takes no part in the flow. */
    public boolean startsDry(int node) {
        return canDry(node) && start[node] <= bottoms[node];
    }

    /** Whether the program would drop the cell for good, once its head fell to its bottom. */
    public boolean canDry(int node) {
        return !newton && convertible[node];
    }

    /** The cell on which RCH, EVT and SFR act for this one: the highest at or below it that is not dry, or else the lowest. */
    int highestWet(FlowNetwork network, int node) {
        int wet = node;
        while (startsDry(wet) && network.below(wet) != FlowNetwork.OUTSIDE) {
            wet = network.below(wet);
        }
        return wet;
    }

    public boolean isNewton() {
        return newton;
    }

    public boolean isConvertible(int node) {
        return convertible[node];
    }

    /** The head as a share of the way from the cell's bottom to its top. */
    public double level(int node, double head) {
        return (head - bottoms[node]) * inverses[node];
    }

    public double head(int node, double level) {
        return bottoms[node] + level * thicknesses[node];
    }

    /** Of a confined cell. With NEWTON the program weights its flow to a convertible cell by this, a second time. */
    double fixedSaturation(int node) {
        return conducting[node] / thicknesses[node];
    }

    /** As if the cell were convertible. */
    double saturation(int node, double head) {
        double level = level(node, head);
        if (level >= 1) {
            return 1;
        }
        return level > corner && level < 1 - corner ? (level - corner / 2) * steepness : nearCorner(level);
    }

    private double nearCorner(double level) {
        if (level <= 0) {
            return 0;
        }
        double edge = Math.min(level, 1 - level);
        double rounded = edge * edge / (2 * corner * (1 - corner));
        return level < 0.5 ? rounded : 1 - rounded;
    }

    /** The derivative of {@link #saturation} by the head. */
    double slope(int node, double head) {
        double level = level(node, head);
        if (level <= 0 || level >= 1) {
            return 0;
        }
        double inside = inverses[node] * steepness;
        return level > corner && level < 1 - corner ? inside : inside * Math.min(level, 1 - level) / corner;
    }
}
