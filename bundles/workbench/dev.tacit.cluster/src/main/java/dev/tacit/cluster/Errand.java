package dev.tacit.cluster;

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
final class Errand extends ComputeTaskAdapter<Work, ComputeJobResult> {
    private static final long serialVersionUID = 1L;

    private final transient Roster roster;
    private transient volatile Optional<Roster.Seat> seat = Optional.empty();

    @LoadBalancerResource
    private transient @Nullable ComputeLoadBalancer balancer;

    Errand(Roster roster) {
        this.roster = roster;
    }

    @Override
    public Map<? extends ComputeJob, ClusterNode> map(List<ClusterNode> workers, Work work) {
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
