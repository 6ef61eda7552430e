package dev.tacit.pest;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * A row of the observation data, or an equation of the prior information.
 *
 * @param sd the stated standard deviation of the noise, or NaN
 * @param below the limit under which the output should lie, or NaN
 * @param above the limit over which it should lie, or NaN
 * @param terms the left side of an equation. Empty for an output of the model
 */
public record PestObservation(
        String name,
        double value,
        double weight,
        String group,
        double sd,
        double below,
        double above,
        List<Term> terms,
        SourceLine at) {
    static final List<String> COLUMNS =
            List.of("obsnme", "obsval", "weight", "obgnme", "standard_deviation", "less_than", "greater_than");
    static final List<String> OF_EQUATION = List.of("pilbl", "equation", "weight", "obgnme");

    private static final Pattern TERM = Pattern.compile(
            "\\G\\s*+([+-]?)\\s*+([^\\s*]++)\\s*+\\*\\s*+(?:log\\s*+\\(\\s*+([^\\s)]++)\\s*+\\)|(\\S++))\\s*+");

    /** A factor times a parameter, or times its log10. */
    public record Term(double factor, String parameter, boolean log) {}

    /** @param unread gains what the row states in vain */
    static PestObservation output(ControlRow row, Set<String> unread) {
        // A forecast has no observed value, and a table may leave it empty.
        double value = row.number("weight") == 0 ? row.number("obsval", 0) : row.number("obsval");
        return of(row, row.name("obsnme"), value, List.of(), unread);
    }

    static PestObservation equation(ControlRow row, Set<String> unread) {
        String text = row.name("equation");
        int equals = text.lastIndexOf('=');
        String left = text.substring(0, Math.max(0, equals));
        List<Term> terms = new ArrayList<>();
        Matcher term = TERM.matcher(left);
        int end = 0;
        while (term.find() && (terms.isEmpty() || !term.group(1).isEmpty())) {
            double factor = row.at().number(term.group(2), "a factor");
            boolean log = term.group(3) != null;
            terms.add(new Term(term.group(1).equals("-") ? -factor : factor, term.group(log ? 3 : 4), log));
            end = term.end();
        }
        if (terms.isEmpty() || end < left.length()) {
            throw row.at()
                    .error("the equation cannot be read from " + SourceLine.quoted(text.substring(end))
                            + ". Write it as in 1.0 * log(a) - 2.0 * b = 0.5.");
        }
        return of(
                row,
                row.name("pilbl"),
                row.at().number(text.substring(equals + 1).strip(), "the right side"),
                List.copyOf(terms),
                unread);
    }

    private static PestObservation of(ControlRow row, String name, double value, List<Term> terms, Set<String> unread) {
        double weight = row.number("weight");
        if (weight < 0) {
            throw row.at().error("the weight of " + name + " is negative. Make it 1 / sd, or 0 to leave it out.");
        }
        String group = row.nameOrEmpty("obgnme");
        // The signs compare the stated value with the output, so ">@" is an upper limit.
        boolean less = Stream.of("l_", "less", ">@").anyMatch(group::startsWith);
        boolean greater = Stream.of("g_", "greater", "<@").anyMatch(group::startsWith);
        double below = row.number("less_than", Double.NaN);
        double above = row.number("greater_than", Double.NaN);
        if (less || greater) {
            if (weight > 0 && !(Double.isNaN(below) && Double.isNaN(above))) {
                unread.add("less_than and greater_than in the group " + group + ", whose name makes obsval the limit");
            }
            below = less ? value : Double.NaN;
            above = greater ? value : Double.NaN;
        } else if (below < above && weight > 0) {
            throw row.at().error("less_than is below greater_than, so no value of " + name + " fits. Swap them.");
        }
        return new PestObservation(
                name,
                value,
                weight,
                group,
                row.number("standard_deviation", Double.NaN),
                below,
                above,
                terms,
                row.at());
    }

    public boolean isEquation() {
        return !terms.isEmpty();
    }

    public boolean isInequality() {
        return !Double.isNaN(below) || !Double.isNaN(above);
    }

    public boolean isRegularisation() {
        return group.startsWith("regul");
    }

    /** Its part of PEST's objective function. An inequality that holds has none. */
    public double phi(double simulated) {
        double residual = !isInequality()
                ? simulated - value
                : simulated > below ? simulated - below : simulated < above ? simulated - above : 0;
        return weight * weight * residual * residual;
    }
}
