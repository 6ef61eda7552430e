package dev.tacit.sampler.subspace;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** Counts the signs that the map does not reach all of the posterior, which its weights cannot show. */
final class MapFaults {
    /** Beyond a fold lies more mass than the draws that show it. On rings, a share of 0.009 went with an sd 18% too small. */
    private static final double HARMLESS_SHARE = 0.005;

    /** Saved in this order. */
    enum Fault {
        UNSOLVED("found no root"),
        BLOCKED("met failures of the model that may hide a root"),
        FOLDED("lie where the map folds over");

        private final String phrase;

        Fault(String phrase) {
            this.phrase = phrase;
        }
    }

    private final Map<Fault, Long> counts = new EnumMap<>(Fault.class);

    /** The faulty draws, with those that were not looked at estimated. */
    private double total;

    /** @param chance that the draw was looked at for this fault */
    void count(Fault fault, double chance) {
        counts.merge(fault, 1L, Long::sum);
        total += 1 / chance;
    }

    Map<String, Double> figures() {
        Map<String, Double> figures = new TreeMap<>();
        for (Fault fault : Fault.values()) {
            figures.put(fault.name().toLowerCase(Locale.ROOT) + "_draws", (double) counts.getOrDefault(fault, 0L));
        }
        return figures;
    }

    List<String> doubts(long draws) {
        if (total <= HARMLESS_SHARE * draws) {
            return List.of();
        }
        String found = counts.entrySet().stream()
                .filter(entry -> entry.getValue() > 0)
                .map(entry -> entry.getValue() + " " + entry.getKey().phrase)
                .collect(Collectors.joining(", and "));
        return List.of("Of " + draws + " draws, at least " + found
                + ", so the subspace map may miss part of the posterior: try nuts or smc.");
    }

    void save(DataOutput out) throws IOException {
        out.writeDouble(total);
        for (Fault fault : Fault.values()) {
            out.writeLong(counts.getOrDefault(fault, 0L));
        }
    }

    void restore(DataInput in) throws IOException {
        total = in.readDouble();
        for (Fault fault : Fault.values()) {
            counts.put(fault, in.readLong());
        }
    }
}
