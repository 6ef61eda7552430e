package dev.tacit.cluster.worker;

import dev.tacit.api.InputException;
import dev.tacit.core.evaluate.Cluster;
import dev.tacit.store.data.Manifest;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.UUID;
import java.util.stream.Stream;

/** Brings a study and its files to a worker, which answers with the number of slots that it has for it. */
public final class StudyDelivery extends WorkerRequest {
    private static final long serialVersionUID = 1L;
    private static final long MAX_BYTES = 1L << 30;

    private final UUID driver;
    private final String study;
    private final String[] names;
    private final byte[][] contents;
    private final String[][] bundles;
    private final int batchSize;

    /** Reads the files now, so that a worker that joins late gets the same. */
    public StudyDelivery(UUID driver, Cluster.Shipment shipment) throws IOException {
        this.driver = driver;
        study = shipment.study();
        batchSize = shipment.batchSize();
        bundles = shipment.bundles().stream()
                .map(one -> new String[] {one.kind(), one.name(), one.bundle(), one.version()})
                .toArray(String[][]::new);
        names = shipment.files().keySet().toArray(String[]::new);
        contents = new byte[names.length][];
        long room = Math.min(MAX_BYTES, Runtime.getRuntime().maxMemory() / 6);
        for (int i = 0; i < names.length; i++) {
            Path file = Objects.requireNonNull(shipment.files().get(names[i]));
            room -= Files.size(file);
            if (room < 0) {
                throw new InputException(
                        "With " + file + ", the study's files are too large to send (over 1 GB, or a sixth"
                                + " of the heap). Install it on each worker, and give the model its absolute path.");
            }
            contents[i] = Files.readAllBytes(file);
        }
    }

    private StudyDelivery(UUID driver, StudyDelivery other) {
        this.driver = driver;
        study = other.study;
        names = other.names;
        contents = other.contents;
        bundles = other.bundles;
        batchSize = other.batchSize;
    }

    /** A driver that has lost the grid comes back under a new id. */
    public StudyDelivery from(UUID id) {
        return new StudyDelivery(id, this);
    }

    public boolean isLarge() {
        return Stream.of(contents).mapToLong(content -> content.length).sum() > 8 << 20;
    }

    UUID driver() {
        return driver;
    }

    Cluster.Shipment unpack(Path folder) throws IOException {
        Map<String, Path> files = new LinkedHashMap<>();
        for (int i = 0; i < names.length; i++) {
            files.put(names[i], write(folder, names[i], contents[i]));
        }
        List<Manifest.Bundle> needed = Stream.of(bundles)
                .map(one -> new Manifest.Bundle(one[0], one[1], one[2], one[3]))
                .toList();
        return new Cluster.Shipment(study, files, needed, batchSize);
    }

    @Override
    Object answer(Worker worker) throws IOException {
        return worker.open(this);
    }

    /** Writes a file whose name came over the network. */
    static Path write(Path folder, String name, byte[] content) throws IOException {
        Path file = folder.resolve(name).normalize();
        if (!file.startsWith(folder)) {
            throw new InputException("the file name " + name + " leaves the study's folder.");
        }
        Files.createDirectories(file.getParent());
        return Files.write(file, content);
    }
}
