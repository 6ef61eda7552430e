package dev.tacit.model.modflow.request;

/** A quantity that has a value in each time step. A flow has MODFLOW's sign: positive into the aquifer. */
public sealed interface Probe {
    record Head(int cell) implements Probe {}

    /** The net flow from all of a package. */
    record PackageFlow(String packageName) implements Probe {}

    /** The net flow from a package's rows in one cell. */
    record CellFlow(String packageName, int cell) implements Probe {}

    /**
     * One of the program's own observations of a package.
     *
     * @param type in capitals. The package's type stands for its flow, as in RIV
     * @param id a boundary name in capitals, or the number of a reach, lake or well
     */
    record Named(String packageName, String type, String id) implements Probe {}
}
