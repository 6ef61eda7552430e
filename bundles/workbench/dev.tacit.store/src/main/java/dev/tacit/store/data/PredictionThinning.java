package dev.tacit.store.data;

/**
 * Which draws keep their predictions. Each draw has a fixed uniform number u, and among n draws those with u < B / n
 * are a fair sample of about B. A draw is stored if it belongs to the sample at its own time, and so it is there for
 * every longer run. That takes B (1 + ln(n / B)) in all, and no stride can fall in step with the chains.
 */
public final class PredictionThinning {
    /** B times the readings: 32 MB, which holds every draw of a usual run. */
    private static final double NUMBERS = 4e6;

    private static final double LEAST_DRAWS = 40;

    private PredictionThinning() {}

    /** @param index of the draw, or of the first term of a corrected one */
    public static boolean keeps(int index, int draws, int readings) {
        // Multiples of the golden ratio fill the unit interval evenly, along any stride.
        double uniform = (index * 0x9E3779B97F4A7C15L >>> 11) * 0x1p-53;
        return uniform * draws < Math.max(LEAST_DRAWS, NUMBERS / readings);
    }
}
