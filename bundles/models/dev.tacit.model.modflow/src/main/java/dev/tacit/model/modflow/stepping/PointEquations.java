package dev.tacit.model.modflow.stepping;

import dev.tacit.model.modflow.network.BalanceTerm;
import dev.tacit.sparse.TransferMatrix;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** The sum of the packages' terms at one point, R(state, before, scales), with the held cells taken out. One thread uses it. */
final class PointEquations {
    final FlowEquations equations;
    final TransferMatrix jacobian;

    private final List<BalanceTerm> terms;
    private boolean[] held = {};
    private int[] heldCells = {};
    private int[] heldLinks = {};
    private int step;

    PointEquations(FlowEquations equations, double[] scales) {
        this.equations = equations;
        jacobian = equations.pattern.matrix();
        terms = equations.packages.stream().map(own -> own.at(scales)).toList();
    }

    /** Returns whether other cells are held than in the step before. */
    boolean begin(int newStep, double[] before) {
        step = newStep;
        terms.forEach(term -> term.begin(step, before));
        boolean[] now = equations.held.at(step);
        if (Arrays.equals(now, held)) {
            return false;
        }
        held = now;
        heldCells = IntStream.range(0, now.length).filter(this::isHeld).toArray();
        heldLinks = IntStream.range(0, jacobian.first().length)
                .filter(e -> isHeld(jacobian.first()[e]) || isHeld(jacobian.second()[e]))
                .toArray();
        return true;
    }

    /** 1 over the step's length, or 0 if it is steady. */
    double rate() {
        return equations.rates[step];
    }

    void soften(double width) {
        terms.forEach(term -> term.soften(width));
    }

    boolean isHeld(int node) {
        return node < held.length && held[node];
    }

    void residual(double[] state, double[] outflows) {
        Arrays.fill(outflows, 0);
        for (BalanceTerm term : terms) {
            term.addOutflows(state, outflows);
        }
        clearHeld(outflows);
    }

    /** Sets {@link #jacobian}. What flows to a held cell leaves the model, and the cell's own row is the identity's. */
    void differentiate(double[] state) {
        jacobian.clear();
        terms.forEach(term -> term.addSlopes(state, jacobian));
        double[] leak = jacobian.leak();
        for (int node = 0; node < equations.leastLeaks.length; node++) {
            leak[node] += equations.leastLeaks[node];
        }
        for (int e : heldLinks) {
            leak[jacobian.first()[e]] += jacobian.forward()[e];
            leak[jacobian.second()[e]] += jacobian.backward()[e];
            jacobian.forward()[e] = 0;
            jacobian.backward()[e] = 0;
        }
        for (int node : heldCells) {
            leak[node] = 1;
        }
    }

    void scaleSlopes(double[] state, BalanceTerm.ScaleSlopes slopes) {
        terms.forEach(term -> term.addScaleSlopes(state, slopes));
    }

    /** Multiplies the values by -dR/dbefore, which is diagonal, into the result. */
    void carry(double[] before, double[] values, double[] result) {
        Arrays.fill(result, 0);
        terms.forEach(term -> term.addCarried(before, result));
        for (int node = 0; node < result.length; node++) {
            result[node] *= values[node];
        }
    }

    void clearHeld(double[] values) {
        for (int node : heldCells) {
            values[node] = 0;
        }
    }
}
