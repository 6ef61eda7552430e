package dev.tacit.model.modflow.terms;

import dev.tacit.model.modflow.input.CellGrid;
import dev.tacit.model.modflow.input.FlowModel;
import dev.tacit.model.modflow.input.InputArray;
import dev.tacit.model.modflow.input.InputFile;
import dev.tacit.model.modflow.input.ModelPackage;
import dev.tacit.model.modflow.network.BalanceTerm;
import dev.tacit.model.modflow.network.FlowNetwork;
import dev.tacit.model.modflow.network.PackageEquations;
import dev.tacit.model.modflow.network.ScaleTable;
import dev.tacit.model.modflow.request.FlowProperty;
import dev.tacit.model.modflow.stress.KnownWords;
import dev.tacit.sparse.TransferMatrix;
import java.util.Arrays;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * STO. A cell of thickness b and saturation S holds Ss V S (h - bottom - b S / 2) + Sy V S, and its outflow into storage is
 * the rise of that over the step. A confined cell holds Ss V h.
 */
public final class AquiferStorage implements PackageEquations {
    private final CellWetting wetting;
    private final boolean[] converts;
    private final int[] converting;
    private final boolean confinedOnly;
    /** For a unit of head, and for all of the saturation. */
    private final double[] elastic;

    private final double[] drainable;
    private final int elasticScales;
    private final int drainableScales;
    private final double[] rates;

    /** {@code rates} is 1 over each step's length, and 0 where it is steady. */
    public AquiferStorage(
            FlowModel model, FlowNetwork network, ScaleTable scales, CellWetting wetting, double[] rates) {
        this.wetting = wetting;
        this.rates = rates;
        ModelPackage source = model.require("STO");
        InputFile file = source.file();
        KnownWords.file(file, "STORAGECOEFFICIENT SS_CONFINED_ONLY", "GRIDDATA PERIOD");
        KnownWords.keywords(file.lines("PERIOD"), "STEADY-STATE TRANSIENT");
        Map<String, InputArray> arrays = KnownWords.arrays(model.gridData(source), "ICONVERT SS SY");
        Function<String, double[]> read =
                name -> network.byNode(CellGrid.required(arrays, name, file.require("GRIDDATA")));
        double[] types = read.apply("ICONVERT");
        elastic = read.apply("SS");
        drainable = DoubleStream.of(types).allMatch(type -> type == 0) ? new double[types.length] : read.apply("SY");
        converts = new boolean[types.length];
        boolean coefficient = file.option("STORAGECOEFFICIENT").isPresent();
        for (int node = 0; node < types.length; node++) {
            converts[node] = types[node] != 0;
            elastic[node] *= network.area(node) * (coefficient ? 1 : network.thickness(node));
            drainable[node] *= converts[node] ? network.area(node) * network.thickness(node) : 0;
            if (elastic[node] < 0 || drainable[node] < 0) {
                throw file.error("SS or SY is negative in " + network.describe(node) + ". Correct it.");
            }
        }
        converting =
                IntStream.range(0, types.length).filter(node -> converts[node]).toArray();
        confinedOnly = file.option("SS_CONFINED_ONLY").isPresent();
        elasticScales = scales.offset(source, FlowProperty.SS);
        drainableScales = scales.offset(source, FlowProperty.SY);
    }

    @Override
    public BalanceTerm at(double[] scales) {
        return new Filling(scales);
    }

    /** What the elastic capacity of a convertible cell multiplies. */
    private double pressure(int node, double head, double saturation) {
        double height = head - wetting.bottoms[node];
        double thickness = wetting.thicknesses[node];
        return confinedOnly ? Math.max(0, height - thickness) : saturation * (height - thickness * saturation / 2);
    }

    private final class Filling implements BalanceTerm {
        private final double[] ownElastic = new double[elastic.length];
        private final double[] ownDrainable = new double[elastic.length];
        private final double[] pressuresBefore = new double[elastic.length];
        private final double[] saturationsBefore = new double[elastic.length];
        /** The elastic capacity of the confined cells, and 0 for the others. */
        private final double[] confined = new double[elastic.length];

        private double[] headsBefore = {};
        private double rate;

        Filling(double[] scales) {
            Arrays.setAll(ownElastic, node -> elastic[node] * scales[elasticScales + node]);
            Arrays.setAll(ownDrainable, node -> drainable[node] * scales[drainableScales + node]);
            Arrays.setAll(confined, node -> converts[node] ? 0 : ownElastic[node]);
        }

        @Override
        public void begin(int step, double[] before) {
            rate = rates[step];
            headsBefore = before;
            for (int node : converting) {
                saturationsBefore[node] = wetting.saturation(node, before[node]);
                pressuresBefore[node] = pressure(node, before[node], saturationsBefore[node]);
            }
        }

        @Override
        public void addOutflows(double[] state, double[] outflows) {
            if (rate == 0) {
                return;
            }
            for (int node = 0; node < confined.length; node++) {
                outflows[node] += rate * confined[node] * (state[node] - headsBefore[node]);
            }
            for (int node : converting) {
                double saturation = wetting.saturation(node, state[node]);
                outflows[node] += rate
                        * (ownElastic[node] * (pressure(node, state[node], saturation) - pressuresBefore[node])
                                + ownDrainable[node] * (saturation - saturationsBefore[node]));
            }
        }

        @Override
        public void addSlopes(double[] state, TransferMatrix jacobian) {
            addCarried(state, jacobian.leak());
        }

        @Override
        public void addCarried(double[] heads, double[] carried) {
            for (int node = 0; node < confined.length; node++) {
                carried[node] += rate * confined[node];
            }
            for (int node : converting) {
                carried[node] += rate * capacity(node, heads[node]);
            }
        }

        @Override
        public void addScaleSlopes(double[] state, ScaleSlopes slopes) {
            for (int node = 0; node < elastic.length && elasticScales != ScaleTable.UNSCALED; node++) {
                double rise = converts[node]
                        ? pressure(node, state[node], wetting.saturation(node, state[node])) - pressuresBefore[node]
                        : state[node] - headsBefore[node];
                slopes.add(node, FlowNetwork.OUTSIDE, elasticScales + node, rate * elastic[node] * rise);
            }
            for (int k = 0; k < converting.length && drainableScales != ScaleTable.UNSCALED; k++) {
                int node = converting[k];
                double rise = wetting.saturation(node, state[node]) - saturationsBefore[node];
                slopes.add(node, FlowNetwork.OUTSIDE, drainableScales + node, rate * drainable[node] * rise);
            }
        }

        /** Of a convertible cell: the derivative of what it holds by its head. */
        private double capacity(int node, double head) {
            double saturation = wetting.saturation(node, head);
            double slope = wetting.slope(node, head);
            double pressure = confinedOnly
                    ? (saturation == 1 ? 1 : 0)
                    : saturation + slope * (head - wetting.head(node, saturation));
            return ownElastic[node] * pressure + ownDrainable[node] * slope;
        }
    }
}
