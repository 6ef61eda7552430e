package dev.tacit.model.modflow.terms;

import java.util.List;
import java.util.stream.IntStream;

/**
 * One rectangular reach of SFR.
 *
 * @param cell the node of its cell, or {@link FlowNetwork#OUTSIDE} if it touches none
 * @param downstream the reaches that share what the diversions leave
 * @param diversions in the order in which the program serves them, which is that of the reaches that they feed
 */
record StreamReach(
        String name,
        int cell,
        double length,
        double width,
        double gradient,
        double top,
        double bedThickness,
        double bedConductivity,
        List<Integer> downstream,
        List<Diversion> diversions) {
    /** CPRIOR: what a diversion's value means. */
    enum Priority {
        FRACTION,
        EXCESS,
        THRESHOLD,
        UPTO
    }

    /** {@code number} counts from 0 among those of its reach. */
    record Diversion(int number, int reach, Priority priority) {
        /** What it takes of the flow. */
        double taken(double flow, double value) {
            return switch (priority) {
                case FRACTION -> flow * value;
                case EXCESS -> Math.max(0, flow - value);
                case THRESHOLD -> flow < value ? 0 : value;
                case UPTO -> Math.min(flow, value);
            };
        }

        /** The derivative of that by the flow. */
        double slope(double flow, double value) {
            return switch (priority) {
                case FRACTION -> value;
                case EXCESS -> flow > value ? 1 : 0;
                case THRESHOLD -> 0;
                case UPTO -> flow < value ? 1 : 0;
            };
        }
    }

    /** The diversions' reaches, then those downstream. */
    int[] receivers() {
        return IntStream.concat(
                        diversions.stream().mapToInt(Diversion::reach),
                        downstream.stream().mapToInt(reach -> reach))
                .toArray();
    }
}
