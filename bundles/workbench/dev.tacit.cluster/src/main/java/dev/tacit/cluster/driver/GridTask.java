package dev.tacit.cluster.driver;

import dev.tacit.cluster.worker.JobRequest;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.apache.ignite.cluster.ClusterNode;
import org.apache.ignite.cluster.ClusterTopologyException;
import org.apache.ignite.compute.ComputeJob;
import org.apache.ignite.compute.ComputeJobResult;
import org.apache.ignite.compute.ComputeLoadBalancer;
import org.apache.ignite.compute.ComputeTaskAdapter;
import org.apache.ignite.resources.LoadBalancerResource;
import org.jspecify.annotations.Nullable;

/** One job's way through the grid. Ignite picks among the workers with a free slot, and fails over if that one goes. */
public final class GridTask extends ComputeTaskAdapter<JobRequest, ComputeJobResult> {
    private static final long serialVersionUID = 1L;

    private final transient WorkerRoster roster;
    private transient volatile Optional<WorkerRoster.Seat> seat = Optional.empty();

    @LoadBalancerResource
    private transient @Nullable ComputeLoadBalancer balancer;

    GridTask(WorkerRoster roster) {
        this.roster = roster;
    }

    @Override
    public Map<? extends ComputeJob, ClusterNode> map(List<ClusterNode> workers, JobRequest work) {
        seat = roster.take(full -> Objects.requireNonNull(balancer).getBalancedNode(work, full));
        return Map.of(
                work,
                seat.orElseThrow(() -> new ClusterTopologyException("no slot is free"))
                        .node());
    }

    @Override
    public ComputeJobResult reduce(List<ComputeJobResult> results) {
        return results.get(0);
    }

    void releaseSlot() {
        seat.ifPresent(roster::release);
    }
}
