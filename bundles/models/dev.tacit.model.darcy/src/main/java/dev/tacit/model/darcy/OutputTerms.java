package dev.tacit.model.darcy;

import java.util.List;

/**
 * The outputs on one mesh, as sums of terms in kappa and in the solutions of a few states. One state is the aquifer as it
 * always is. The equations are linear, so each of the others is just the change that a set of wells makes. Only the states
 * that some output needs are solved.
 */
final class OutputTerms {
    /** In place of a state, node or coefficient, where a term has no such factor. */
    static final int NONE = -1;

    /** Adds weight kappa[coefficient] u[state][node] to an output. The node is wanted[slot]. */
    record Term(int output, int state, int node, int slot, int coefficient, double weight) {}

    /** Adds weight ln kappa[coefficient] to an output. */
    record LogTerm(int output, int coefficient, double weight) {}

    private final double[] constants;
    private final Term[] terms;
    private final LogTerm[] logTerms;

    OutputTerms(double[] constants, List<Term> terms, List<LogTerm> logTerms) {
        this.constants = constants;
        this.terms = terms.toArray(Term[]::new);
        this.logTerms = logTerms.toArray(LogTerm[]::new);
    }

    /** From each state's solution at the wanted nodes. */
    double[] values(double[] logKappa, double[] kappa, double[][] atWanted) {
        double[] values = new double[constants.length];
        for (Term term : terms) {
            values[term.output] += weight(term, kappa) * (term.state == NONE ? 1 : atWanted[term.state][term.slot]);
        }
        addLogTerms(logKappa, values);
        for (int n = 0; n < values.length; n++) {
            values[n] += constants[n];
        }
        return values;
    }

    /** The change in the outputs, for changes in ln kappa, kappa and the solutions u. */
    double[] tangent(double[] kappa, double[][] u, double[] dLogKappa, double[] dKappa, double[][] du) {
        double[] change = new double[constants.length];
        for (Term term : terms) {
            if (term.state != NONE) {
                change[term.output] += weight(term, kappa) * du[term.state][term.node];
            }
            if (term.coefficient != NONE) {
                change[term.output] += weight(term, dKappa) * solution(term, u);
            }
        }
        addLogTerms(dLogKappa, change);
        return change;
    }

    /** The derivative of weights' outputs by one state's solution. */
    double[] adjointLoad(int state, double[] weights, double[] kappa, int nodes) {
        double[] load = new double[nodes];
        for (Term term : terms) {
            if (term.state == state) {
                load[term.node] += weights[term.output] * weight(term, kappa);
            }
        }
        return load;
    }

    /** Turns a gradient by kappa into one by ln kappa, and adds the terms in which kappa itself stands. */
    void completeGradient(double[] weights, double[] kappa, double[][] u, double[] gradient) {
        for (Term term : terms) {
            if (term.coefficient != NONE) {
                gradient[term.coefficient] += weights[term.output] * term.weight * solution(term, u);
            }
        }
        for (int k = 0; k < gradient.length; k++) {
            gradient[k] *= kappa[k];
        }
        for (LogTerm term : logTerms) {
            gradient[term.coefficient] += weights[term.output] * term.weight;
        }
    }

    private void addLogTerms(double[] logKappa, double[] values) {
        for (LogTerm term : logTerms) {
            values[term.output] += term.weight * logKappa[term.coefficient];
        }
    }

    private static double weight(Term term, double[] kappa) {
        return term.coefficient == NONE ? term.weight : term.weight * kappa[term.coefficient];
    }

    private static double solution(Term term, double[][] u) {
        return term.state == NONE ? 1 : u[term.state][term.node];
    }
}
