package dev.tacit.export;

import dev.tacit.store.data.DrawRow;
import java.util.Arrays;

/** Where each stored draw stands in the equally weighted chains. Copies of a resampled draw stay side by side. */
final class PosteriorLayout {
    private final int[] copies;
    private final boolean byGroup;
    private final int chains;
    private final int draws;

    /** A place in the chains. */
    interface Slot {
        void at(int chain, int draw);
    }

    /**
     * @param copies how often each draw stands
     * @param groups each draw's chain, or none where all make one
     */
    PosteriorLayout(int[] copies, int[] groups) {
        this.copies = copies;
        this.byGroup = groups.length > 0;
        int[] lengths = new int[Arrays.stream(groups).max().orElse(0) + 1];
        for (int i = 0; i < copies.length; i++) {
            lengths[byGroup ? groups[i] : 0] += copies[i];
        }
        this.chains = (int)
                Math.max(1, Arrays.stream(lengths).filter(length -> length > 0).count());
        this.draws = Arrays.stream(lengths, 0, chains).min().orElse(0);
    }

    int chains() {
        return chains;
    }

    /** In each chain: as many as the shortest has. */
    int draws() {
        return draws;
    }

    /** @param next the length of each chain so far, which this moves on */
    void place(int index, DrawRow row, int[] next, Slot slot) {
        int chain = byGroup ? row.group() : 0;
        for (int copy = 0; copy < copies[index] && chain < chains && next[chain] < draws; copy++) {
            slot.at(chain, next[chain]++);
        }
    }
}
