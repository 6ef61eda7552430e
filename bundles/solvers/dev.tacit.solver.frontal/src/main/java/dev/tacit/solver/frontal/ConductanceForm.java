package dev.tacit.solver.frontal;

import static dev.tacit.dense.Fused.plus;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/**
 * A link's conductance, or a part of it: the sum of four weights times the coefficient at four offsets from an anchor.
 * The fixed length keeps a loop out of the assembly.
 */
public record ConductanceForm(
        int offset0,
        int offset1,
        int offset2,
        int offset3,
        double weight0,
        double weight1,
        double weight2,
        double weight3) {

    /** The conductance of no link. */
    static final ConductanceForm NONE = new ConductanceForm(0, 0, 0, 0, 0, 0, 0, 0);

    double of(double[] kappa, int anchor) {
        double sum = plus(kappa[anchor + offset0] * weight0, kappa[anchor + offset1], weight1);
        return plus(plus(sum, kappa[anchor + offset2], weight2), kappa[anchor + offset3], weight3);
    }

    /** The forms that add up to these weights, given by offset. */
    static List<ConductanceForm> covering(Map<Integer, Double> terms) {
        List<Integer> offsets = new ArrayList<>(terms.keySet());
        List<Double> weights = new ArrayList<>(terms.values());
        while (offsets.size() % 4 != 0) {
            offsets.add(offsets.get(0));
            weights.add(0.0);
        }
        List<ConductanceForm> forms = new ArrayList<>();
        for (int t = 0; t < offsets.size(); t += 4) {
            forms.add(new ConductanceForm(
                    offsets.get(t),
                    offsets.get(t + 1),
                    offsets.get(t + 2),
                    offsets.get(t + 3),
                    weights.get(t),
                    weights.get(t + 1),
                    weights.get(t + 2),
                    weights.get(t + 3)));
        }
        return forms;
    }
}
