package dev.tacit.cluster.driver;

import dev.tacit.api.Context;
import dev.tacit.api.StopException;
import dev.tacit.cluster.network.Address;
import dev.tacit.cluster.network.GridNetwork;
import dev.tacit.cluster.network.GridNode;
import dev.tacit.cluster.network.IgniteSettings;
import dev.tacit.cluster.worker.JobRequest;
import dev.tacit.cluster.worker.JobResults;
import dev.tacit.cluster.worker.StudyDelivery;
import dev.tacit.core.evaluate.Cluster;
import dev.tacit.core.evaluate.Dispatcher;
import dev.tacit.core.evaluate.Task;
import dev.tacit.core.evaluate.TaskResult;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.UUID;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.Semaphore;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import org.apache.ignite.Ignite;
import org.apache.ignite.IgniteException;
import org.apache.ignite.cluster.ClusterNode;
import org.apache.ignite.compute.ComputeJobResult;
import org.apache.ignite.events.EventType;
import org.apache.ignite.lang.IgniteFuture;
import org.apache.ignite.spi.discovery.tcp.TcpDiscoverySpi;

/** The driver: it offers the study to each worker that appears, and hands batches to the grid job by job. */
public final class GridDispatcher implements Dispatcher {
    /** How often one job may be sent in vain before the fault is taken to be its own. */
    private static final int MOST_TRIES = 50;

    private final StudyDelivery offer;
    private final JobSizer sizes;
    private final WorkerRoster roster;
    private final GridNode node;
    private final Ignite ignite;
    /** Ignite's event thread must not block, so changes of membership are handled here, in order. */
    private final ScheduledExecutorService membership =
            new ScheduledThreadPoolExecutor(1, new ThreadPoolExecutor.DiscardPolicy());
    /** Taken from a free slot being seen until it is claimed. */
    private final Semaphore sending = new Semaphore(1, true);

    public GridDispatcher(GridNetwork network, double patience, Cluster.Shipment shipment, Context context)
            throws IOException {
        offer = new StudyDelivery(new UUID(0, 0), shipment);
        sizes = new JobSizer(shipment.batchSize());
        roster = new WorkerRoster(context, patience);
        context.note("Joining the grid at " + network + ".");
        node = GridNode.client(network, patience);
        ignite = node.ignite();
        ignite.events()
                .localListen(
                        event -> {
                            boolean cutOff = event.type() == EventType.EVT_CLIENT_NODE_DISCONNECTED;
                            membership.execute(cutOff ? () -> roster.update(List.of()) : this::refresh);
                            return true;
                        },
                        IgniteSettings.EVENTS);
        refresh();
    }

    private synchronized void refresh() {
        try {
            roster.update(ignite.cluster().forServers().nodes()).forEach(this::invite);
        } catch (IgniteException | IllegalStateException cutOff) {
            roster.update(List.of());
        }
    }

    private void invite(WorkerRoster.Seat seat) {
        ClusterNode worker = seat.node();
        // The driver is attached to one worker, and must know of others when that one goes.
        ((TcpDiscoverySpi) ignite.configuration().getDiscoverySpi())
                .getIpFinder()
                .registerAddresses(List.of(
                        Address.parse("worker", GridNode.name(worker), 0).resolve()));
        try {
            IgniteFuture<Object> reply = ignite.compute(ignite.cluster().forNode(worker))
                    .withExecutor(IgniteSettings.CONTROL)
                    .withNoFailover()
                    .callAsync(offer.from(ignite.cluster().localNode().id()));
            if (offer.isLarge()) {
                // Each offer under way is a copy in memory, so large ones take turns.
                consider(seat, reply);
            } else {
                reply.listenAsync(done -> consider(seat, done), membership);
            }
        } catch (IgniteException e) {
            inviteLater(seat, e);
        }
    }

    private void consider(WorkerRoster.Seat seat, IgniteFuture<Object> reply) {
        try {
            if (reply.get() instanceof Integer slots) {
                roster.admit(seat, slots);
            } else {
                roster.leaveOut(seat.node(), String.valueOf(reply.get()));
            }
        } catch (IgniteException e) {
            inviteLater(seat, e);
        }
    }

    private void inviteLater(WorkerRoster.Seat seat, IgniteException cause) {
        roster.leaveOut(seat.node(), "the study did not reach it (" + GridNode.reason(cause) + ").");
        Runnable again = () -> {
            roster.forget(seat);
            refresh();
        };
        membership.schedule(again, 10, TimeUnit.SECONDS);
    }

    @Override
    public List<TaskResult> run(List<Task> tasks) {
        Batch batch = new Batch(tasks);
        try {
            return batch.run();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new StopException("Interrupted.", e);
        } finally {
            batch.cancel();
        }
    }

    @Override
    public int width() {
        return Math.max(1, roster.slots()) * sizes.typical();
    }

    @Override
    public void close() {
        membership.shutdownNow();
        roster.report();
        node.close();
    }

    /** Tasks start to end of a batch. */
    private record BatchSlice(int start, int end, int tries) {}

    /** Answers are stored by their task's index, so a job that runs twice cannot count twice. */
    private final class Batch {
        private final List<Task> tasks;
        private final TaskResult[] answers;
        private final Map<BatchSlice, IgniteFuture<ComputeJobResult>> out = new HashMap<>();
        private final BlockingQueue<BatchSlice> back = new LinkedBlockingQueue<>();
        private final Deque<BatchSlice> again = new ArrayDeque<>();

        Batch(List<Task> tasks) {
            this.tasks = tasks;
            answers = new TaskResult[tasks.size()];
        }

        List<TaskResult> run() throws InterruptedException {
            int next = 0;
            while (next < tasks.size() || !again.isEmpty() || !out.isEmpty()) {
                if (!back.isEmpty() || (next == tasks.size() && again.isEmpty())) {
                    collect(back.take());
                    continue;
                }
                sending.acquire();
                try {
                    roster.awaitSlot();
                    BatchSlice job = again.isEmpty()
                            ? new BatchSlice(next, sizes.end(tasks, next, roster.slots()), 0)
                            : again.remove();
                    next = Math.max(next, job.end());
                    send(job);
                } finally {
                    sending.release();
                }
            }
            return Arrays.asList(answers);
        }

        private void send(BatchSlice job) throws InterruptedException {
            try {
                GridTask errand = new GridTask(roster);
                JobRequest work =
                        new JobRequest(ignite.cluster().localNode().id(), tasks.subList(job.start(), job.end()));
                IgniteFuture<ComputeJobResult> reply = ignite.compute(
                                ignite.cluster().forNodes(roster.ready()))
                        .executeAsync(errand, work);
                out.put(job, reply);
                reply.listen(done -> {
                    back.add(job);
                    errand.releaseSlot();
                });
            } catch (IgniteException | IllegalArgumentException e) {
                retry(job, e);
            }
        }

        private void collect(BatchSlice job) throws InterruptedException {
            try {
                ComputeJobResult result =
                        Objects.requireNonNull(out.remove(job)).get();
                if (result.getData() instanceof JobResults results) {
                    for (int i = job.start(); i < job.end(); i++) {
                        answers[i] = results.answer(i - job.start());
                    }
                    sizes.measured(tasks.get(job.start()), results.secondsEach());
                    roster.credit(result.getNode(), job.end() - job.start());
                } else {
                    roster.leaveOut(result.getNode(), String.valueOf(result.<Object>getData()));
                    again.add(job);
                }
            } catch (IgniteException e) {
                retry(job, e);
            }
        }

        /** Ignite had nowhere to fail over to, or the driver itself was cut off. The roster hears of it a moment later. */
        private void retry(BatchSlice job, RuntimeException cause) throws InterruptedException {
            if (job.tries() == MOST_TRIES) {
                throw new StopException("The grid keeps failing a job: " + GridNode.reason(cause) + ".", cause);
            }
            Thread.sleep(20L * job.tries());
            again.add(new BatchSlice(job.start(), job.end(), job.tries() + 1));
        }

        /** Interrupts the model runs that are still out. */
        void cancel() {
            if (!out.isEmpty()) {
                membership.execute(() -> out.values().forEach(IgniteFuture::cancel));
            }
        }
    }
}
