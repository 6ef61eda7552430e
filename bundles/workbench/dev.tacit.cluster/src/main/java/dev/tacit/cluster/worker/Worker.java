package dev.tacit.cluster.worker;

import dev.tacit.api.InputException;
import dev.tacit.api.StopException;
import dev.tacit.api.model.ModelProvider;
import dev.tacit.cluster.network.GridNode;
import dev.tacit.core.Study;
import dev.tacit.core.Workbench;
import dev.tacit.core.evaluate.Cluster;
import dev.tacit.core.evaluate.Task;
import dev.tacit.core.evaluate.TaskResult;
import dev.tacit.core.study.Listener;
import dev.tacit.core.study.OpenOptions;
import dev.tacit.core.study.ScratchFolder;
import dev.tacit.store.data.Manifest;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.apache.ignite.Ignite;

/** A worker's side of the grid: the studies that drivers have sent it, one for each driver. */
public final class Worker implements AutoCloseable {
    /** By the node's name, and known before the node starts: a request may come the moment that it has joined. */
    private static final Map<String, Worker> BY_NODE = new ConcurrentHashMap<>();

    private final String node;
    private final Workbench workbench;
    private final int slots;
    private final boolean allowCommands;
    private final Listener listener;
    private final Map<UUID, Hosted> studies = new ConcurrentHashMap<>();
    private final Throughput throughput = new Throughput(System::nanoTime);
    private final AtomicInteger busy = new AtomicInteger();

    private record Hosted(Study study, ScratchFolder scratch, List<Manifest.Bundle> bundles) {
        void close() {
            try (scratch) {
                study.close();
            }
        }
    }

    public Worker(String node, Workbench workbench, int slots, boolean allowCommands, Listener listener) {
        this.node = node;
        this.workbench = workbench;
        this.slots = slots;
        this.allowCommands = allowCommands;
        this.listener = listener;
        BY_NODE.put(node, this);
    }

    static Worker of(Ignite ignite) {
        return Objects.requireNonNull(BY_NODE.get(ignite.name()), "this node is no worker");
    }

    /** Opens the study, and returns how many of its jobs can run at once. */
    int open(StudyDelivery offer) throws IOException {
        Hosted known = studies.get(offer.driver());
        Study study = known != null ? known.study() : host(offer);
        return Math.max(1, study.width() / Math.max(1, study.model().batchSize()));
    }

    private Study host(StudyDelivery offer) throws IOException {
        ScratchFolder scratch = new ScratchFolder();
        Path folder = scratch.folder();
        try {
            Cluster.Shipment shipment = offer.unpack(folder);
            shipment.bundles().forEach(this::checkAllowed);
            Path file =
                    StudyDelivery.write(folder, "study.toml", shipment.study().getBytes(StandardCharsets.UTF_8));
            Study study = workbench.open(file, OpenOptions.of().withThreads(slots), listener);
            Optional.ofNullable(studies.put(offer.driver(), new Hosted(study, scratch, shipment.bundles())))
                    .ifPresent(Hosted::close);
            // Opening runs no model. What the study really uses is checked, and not only what the driver said.
            checkBundles(study.bundles(), shipment.bundles());
            listener.note("Took a study, with " + shipment.files().size() + " input file(s).");
            return study;
        } catch (IOException | RuntimeException e) {
            drop(offer.driver());
            scratch.close();
            listener.warn("Turned down a study: " + e.getMessage());
            if (e instanceof InputException) {
                throw new InputException(String.valueOf(e.getMessage()).replace(folder + "/", ""), e);
            }
            throw e;
        }
    }

    List<TaskResult> perform(UUID driver, List<Task> tasks) {
        Hosted hosted = studies.get(driver);
        if (hosted == null) {
            throw new StopException("it no longer has the study.");
        }
        long start = System.nanoTime();
        busy.incrementAndGet();
        try {
            List<TaskResult> answers = hosted.study().perform(tasks);
            // An open study follows its deploy folder, and a run must not mix two versions.
            checkBundles(hosted.study().bundles(), hosted.bundles());
            throughput.add(start, tasks.size());
            return answers;
        } finally {
            busy.decrementAndGet();
        }
    }

    double[] census() {
        return new double[] {slots, busy.get(), throughput.total(), throughput.perSecond()};
    }

    /** Closes the studies of drivers that are gone, which ends their programs. */
    public void keepOnly(Predicate<UUID> present) {
        studies.keySet().stream().filter(present.negate()).forEach(this::drop);
    }

    @Override
    public void close() {
        BY_NODE.remove(node);
        CompletableFuture.runAsync(() -> keepOnly(driver -> false), GridNode::background)
                .join();
    }

    private void drop(UUID driver) {
        Optional.ofNullable(studies.remove(driver)).ifPresent(Hosted::close);
    }

    private void checkAllowed(Manifest.Bundle bundle) {
        boolean runsPrograms = bundle.kind().equals("model")
                && (bundle.name().equals("command")
                        || workbench
                                .providers()
                                .find(ModelProvider.class, bundle.name())
                                .filter(offer -> offer.provider().runsPrograms())
                                .isPresent());
        if (runsPrograms && !allowCommands) {
            throw new InputException("the study runs a program. Start the worker with --allow-commands to allow that.");
        }
    }

    private void checkBundles(List<Manifest.Bundle> own, List<Manifest.Bundle> needed) {
        own.forEach(this::checkAllowed);
        if (!own.equals(needed)) {
            throw new InputException("it has " + describe(own, needed) + ", and the run has " + describe(needed, own)
                    + ". Put the same version in its deploy folder.");
        }
    }

    private static String describe(List<Manifest.Bundle> bundles, List<Manifest.Bundle> except) {
        return bundles.stream()
                .filter(bundle -> !except.contains(bundle))
                .map(bundle -> bundle.bundle() + " " + bundle.version())
                .collect(Collectors.joining(" and "));
    }
}
