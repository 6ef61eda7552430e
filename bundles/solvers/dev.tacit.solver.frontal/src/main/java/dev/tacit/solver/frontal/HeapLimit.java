package dev.tacit.solver.frontal;

import dev.tacit.api.InputException;

/** What the Java heap can hold. Choices rest on its limit, which does not change during a run. */
public record HeapLimit(long bytes) {
    private static final long MEGABYTE = 1 << 20;

    public static HeapLimit ofThisProcess() {
        return new HeapLimit(Runtime.getRuntime().maxMemory());
    }

    /** What a solver may plan on. The rest is left to fields, priors and the garbage collector. */
    long budget() {
        return bytes / 5 * 3;
    }

    public boolean holds(long need) {
        return need <= budget();
    }

    /** The error for work that needs more than there is. */
    public InputException refusal(String work, long need) {
        long gigabytes = (Math.max(need, bytes) * 2 >> 30) + 1;
        return new InputException("model.cells: " + work + " needs about " + need / MEGABYTE
                + " MB, which a Java heap of " + bytes / MEGABYTE
                + " MB cannot spare. Use fewer cells or threads, or a larger heap: JAVA_OPTS=-Xmx" + gigabytes + "g.");
    }
}
