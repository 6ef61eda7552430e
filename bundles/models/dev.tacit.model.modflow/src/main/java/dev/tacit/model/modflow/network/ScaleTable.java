package dev.tacit.model.modflow.network;

import dev.tacit.model.modflow.input.ModelPackage;
import dev.tacit.model.modflow.request.FlowProperty;
import dev.tacit.model.modflow.request.Multiplier;
import dev.tacit.model.modflow.request.Multipliers;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * What the study's input multiplies each property by, cell by cell. All scales of a point are one vector, in which a
 * property has one for each cell from its offset on. The equations are differentiated by these, and the chain rule is here.
 */
public final class ScaleTable {
    /** The offset of the properties that nothing multiplies. Its scales are 1, and need no derivative. */
    public static final int UNSCALED = 0;

    private final FlowNetwork network;
    private final Multipliers multipliers;
    private final List<List<Multiplier>> products = new ArrayList<>(List.of(List.of()));
    private final boolean[] exponential;

    private interface Slope {
        void of(int scale, int input, double slope);
    }

    public ScaleTable(FlowNetwork network, Multipliers multipliers) {
        this.network = network;
        this.multipliers = multipliers;
        exponential = new boolean[multipliers.neutral().length];
        Arrays.fill(exponential, true);
        multipliers.all().forEach(one -> exponential[one.offset()] = one.isField());
    }

    /** The offset of the product of all that act on these properties of a package. */
    public int offset(ModelPackage source, FlowProperty... properties) {
        List<Multiplier> acting = Stream.of(properties)
                .flatMap(property -> multipliers.on(property, source).stream())
                .toList();
        if (!products.contains(acting)) {
            products.add(acting);
        }
        return products.indexOf(acting) * network.cells();
    }

    public int size() {
        return products.size() * network.cells();
    }

    public double[] scales(double[] input) {
        double[] factors = factors(input);
        double[] scales = new double[size()];
        for (int k = 0; k < products.size(); k++) {
            for (int node = 0; node < network.cells(); node++) {
                scales[k * network.cells() + node] = product(products.get(k), -1, node, factors);
            }
        }
        return scales;
    }

    /** How the scales change along a direction of the input. */
    public double[] tangent(double[] input, double[] direction) {
        double[] change = new double[size()];
        slopes(input, (scale, index, slope) -> change[scale] += slope * direction[index]);
        return change;
    }

    /** The gradient by the input, from that by the scales. */
    public double[] adjoint(double[] input, double[] byScale) {
        double[] gradient = new double[input.length];
        slopes(input, (scale, index, slope) -> gradient[index] += slope * byScale[scale]);
        return gradient;
    }

    private void slopes(double[] input, Slope each) {
        double[] factors = factors(input);
        for (int k = 0; k < products.size(); k++) {
            List<Multiplier> acting = products.get(k);
            for (int m = 0; m < acting.size(); m++) {
                for (int node = 0; node < network.cells(); node++) {
                    int index = inputAt(acting.get(m), node);
                    if (index >= 0) {
                        each.of(
                                k * network.cells() + node,
                                index,
                                product(acting, exponential[index] ? -1 : m, node, factors));
                    }
                }
            }
        }
    }

    private double[] factors(double[] input) {
        return IntStream.range(0, exponential.length)
                .mapToDouble(i -> exponential[i] ? StrictMath.exp(input[i]) : input[i])
                .toArray();
    }

    private double product(List<Multiplier> acting, int without, int node, double[] factors) {
        double product = 1;
        for (int m = 0; m < acting.size(); m++) {
            int index = inputAt(acting.get(m), node);
            product *= index < 0 || m == without ? 1 : factors[index];
        }
        return product;
    }

    private int inputAt(Multiplier multiplier, int node) {
        int columns = network.grid().columns();
        return multiplier.inputAt(network.cell(node) / columns, network.cell(node) % columns);
    }
}
