package dev.tacit.model.modflow.stepping;

import dev.tacit.model.modflow.network.FlowGauge;
import dev.tacit.model.modflow.request.FlowRequest;
import dev.tacit.model.modflow.request.ModelOutput;
import dev.tacit.model.modflow.request.Probe;
import dev.tacit.model.modflow.request.StepWeights;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The outputs as weighted sums of what the gauges read at the ends of steps. */
final class OutputSchedule {
    private final List<List<Term>> bySteps = new ArrayList<>();
    private final double[] constants;

    private record Term(int output, FlowGauge gauge, double weight) {}

    OutputSchedule(FlowRequest request, FlowEquations equations) {
        double[] ends = request.simulation().time().ends();
        Map<Probe, FlowGauge> gauges = new HashMap<>();
        constants = new double[request.outputs().size()];
        bySteps.add(new ArrayList<>());
        for (int index = 0; index < constants.length; index++) {
            ModelOutput output = request.outputs().get(index);
            FlowGauge gauge = gauges.computeIfAbsent(output.probe(), unused -> equations.gauge(output));
            StepWeights at = output.weights(ends);
            while (bySteps.size() <= at.step()) {
                bySteps.add(new ArrayList<>());
            }
            bySteps.get(at.step()).add(new Term(index, gauge, at.weight()));
            if (at.weight() < 1 && at.step() == 0) {
                constants[index] = (1 - at.weight()) * output.initial();
            } else if (at.weight() < 1) {
                bySteps.get(at.step() - 1).add(new Term(index, gauge, 1 - at.weight()));
            }
        }
    }

    /** Later steps change no output, and are not solved. */
    int steps() {
        return bySteps.size();
    }

    /** The part of each output that no step gives. */
    double[] constants() {
        return constants.clone();
    }

    void read(int step, double[] scales, double[] state, double[] outputs) {
        for (Term term : bySteps.get(step)) {
            outputs[term.output()] +=
                    term.weight() * term.gauge().read(step, scales, state, FlowGauge.ReadingSlopes.IGNORED);
        }
    }

    /** Adds this step's part of the change of the outputs, for changes of the state and the scales. */
    void tangent(
            int step, double[] scales, double[] state, double[] stateChange, double[] scaleChange, double[] outputs) {
        for (Term term : bySteps.get(step)) {
            term.gauge().read(step, scales, state, new FlowGauge.ReadingSlopes() {
                @Override
                public void byState(int node, double slope) {
                    outputs[term.output()] += term.weight() * slope * stateChange[node];
                }

                @Override
                public void byScale(int scale, double slope) {
                    outputs[term.output()] += term.weight() * slope * scaleChange[scale];
                }
            });
        }
    }

    /** Adds the derivatives of the weighted outputs by this step's state and by the scales. */
    void adjoint(int step, double[] scales, double[] state, double[] weights, double[] byState, double[] byScale) {
        for (Term term : bySteps.get(step)) {
            double weight = weights[term.output()] * term.weight();
            if (weight != 0) {
                term.gauge().read(step, scales, state, new FlowGauge.ReadingSlopes() {
                    @Override
                    public void byState(int node, double slope) {
                        byState[node] += weight * slope;
                    }

                    @Override
                    public void byScale(int scale, double slope) {
                        byScale[scale] += weight * slope;
                    }
                });
            }
        }
    }
}
