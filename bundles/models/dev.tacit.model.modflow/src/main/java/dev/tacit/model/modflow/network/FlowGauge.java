package dev.tacit.model.modflow.network;

/** Reads one probe from a solved step. Any thread may use it. */
public interface FlowGauge {
    /** Takes the derivatives of a reading. */
    interface ReadingSlopes {
        ReadingSlopes IGNORED = new ReadingSlopes() {};

        default void byState(int node, double slope) {}

        default void byScale(int scale, double slope) {}
    }

    double read(int step, double[] scales, double[] state, ReadingSlopes slopes);
}
