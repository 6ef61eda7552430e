package dev.tacit.cluster.driver;

import dev.tacit.api.Context;
import dev.tacit.api.StopException;
import dev.tacit.cluster.network.GridNode;
import dev.tacit.math.Numbers;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.UUID;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.apache.ignite.cluster.ClusterNode;
import org.jspecify.annotations.Nullable;

/** The workers that have this driver's study, and how many of their slots are taken. */
final class WorkerRoster {
    private final Context context;
    private final double patience;
    private final Map<UUID, Seat> seats = new LinkedHashMap<>();

    private final Map<String, Long> tallies = new TreeMap<>();
    private Optional<String> refusal = Optional.empty();

    /** A worker. It has no slots until it has opened the study, nor after it is left out. */
    static final class Seat {
        private final ClusterNode node;
        private boolean opening = true;
        private int slots;
        private int taken;

        private Seat(ClusterNode node) {
            this.node = node;
        }

        ClusterNode node() {
            return node;
        }
    }

    /** {@code patience} is how many seconds to wait while there is no worker. */
    WorkerRoster(Context context, double patience) {
        this.context = context;
        this.patience = patience;
    }

    /** Takes the grid's workers as they are now, and returns the new ones. */
    synchronized List<Seat> update(Collection<ClusterNode> workers) {
        Set<UUID> present = workers.stream().map(ClusterNode::id).collect(Collectors.toSet());
        for (Seat seat : List.copyOf(seats.values())) {
            if (!present.contains(seat.node.id())) {
                seats.remove(seat.node.id());
                if (seat.slots > 0) {
                    context.note(
                            "Lost touch with worker " + GridNode.name(seat.node) + ". Its tasks will be done again.");
                }
            }
        }
        notifyAll();
        List<Seat> fresh = workers.stream()
                .filter(node -> !seats.containsKey(node.id()))
                .map(Seat::new)
                .toList();
        fresh.forEach(seat -> seats.put(seat.node.id(), seat));
        return fresh;
    }

    synchronized void admit(Seat seat, int slots) {
        seat.opening = false;
        seat.slots = slots;
        context.note("Worker " + GridNode.name(seat.node) + " has joined, with " + slots
                + (slots == 1 ? " slot." : " slots."));
        notifyAll();
    }

    /** Lets the next {@link #update} see the worker as new. */
    synchronized void forget(Seat seat) {
        seats.remove(seat.node.id(), seat);
        notifyAll();
    }

    synchronized void leaveOut(ClusterNode node, String reason) {
        Seat seat = seats.get(node.id());
        if (seat != null) {
            seat.opening = false;
            seat.slots = 0;
            String message = "Worker " + GridNode.name(node) + " is left out: " + reason;
            refusal = Optional.of(message);
            context.warn(message);
            notifyAll();
        }
    }

    synchronized int slots() {
        return seats.values().stream().mapToInt(seat -> seat.slots).sum();
    }

    synchronized List<ClusterNode> ready() {
        return nodes(seat -> seat.slots > 0);
    }

    /** Waits until a worker has a free slot. */
    synchronized void awaitSlot() throws InterruptedException {
        long emptySince = System.nanoTime();
        while (nodes(seat -> seat.taken < seat.slots).isEmpty()) {
            if (!nodes(seat -> seat.slots > 0 || seat.opening).isEmpty()) {
                wait();
                emptySince = System.nanoTime();
                continue;
            }
            String limit = Numbers.plain(patience) + " s";
            double left = patience - (System.nanoTime() - emptySince) / 1e9;
            if (left <= 0) {
                throw new StopException("No worker could take the study for " + limit + ". "
                        + refusal.orElse("Start one with \"tacit worker\", or raise --cluster-wait."));
            }
            context.note("There is no worker. Waiting up to " + limit + " for one.");
            wait((long) Math.ceil(1000 * left));
        }
    }

    /** Takes a slot of the worker that {@code choose} picks, when it is told which to avoid. */
    synchronized Optional<Seat> take(Function<List<ClusterNode>, @Nullable ClusterNode> choose) {
        Optional<Seat> chosen = Optional.ofNullable(choose.apply(nodes(seat -> seat.taken >= seat.slots)))
                .map(node -> seats.get(node.id()));
        chosen.ifPresent(seat -> seat.taken++);
        return chosen;
    }

    synchronized void release(Seat seat) {
        seat.taken--;
        notifyAll();
    }

    synchronized void credit(ClusterNode node, int tasks) {
        tallies.merge(GridNode.name(node), (long) tasks, Long::sum);
    }

    synchronized void report() {
        tallies.forEach((name, tasks) -> context.note("Worker " + name + " did " + tasks + " tasks."));
    }

    private List<ClusterNode> nodes(Predicate<Seat> wanted) {
        return seats.values().stream().filter(wanted).map(Seat::node).toList();
    }
}
