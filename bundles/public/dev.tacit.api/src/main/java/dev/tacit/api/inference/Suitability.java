package dev.tacit.api.inference;

/**
 * How well a sampler suits a job, for {@code auto} to choose by. The highest score wins.
 *
 * @param reason follows the sampler's name in a sentence: "needs no gradients"
 */
public record Suitability(int score, String reason) {
    /** It works here, but anything made for the job is better. */
    public static final int FALLBACK = 10;

    /** A sound general method for such a job. */
    public static final int GENERAL = 50;

    /** Made for a feature that this job has, such as several modes. */
    public static final int SPECIAL = 70;

    /** From here up a sampler is taken at once. Below it, only where a pilot shows the linear map to be unsound. */
    public static final int FIRST_CHOICE = 100;
}
