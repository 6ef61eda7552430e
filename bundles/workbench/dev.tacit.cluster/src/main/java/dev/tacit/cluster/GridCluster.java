package dev.tacit.cluster;

import dev.tacit.api.Context;
import dev.tacit.api.InputException;
import dev.tacit.api.Provider;
import dev.tacit.api.Setting;
import dev.tacit.api.Settings;
import dev.tacit.api.StopException;
import dev.tacit.cluster.driver.GridDispatcher;
import dev.tacit.cluster.network.Address;
import dev.tacit.cluster.network.GridNetwork;
import dev.tacit.core.evaluate.Cluster;
import dev.tacit.core.evaluate.Dispatcher;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.osgi.service.component.annotations.Component;

/** What {@code --cluster} uses. */
@Component(property = Provider.NAME + "=" + Cluster.GRID)
public final class GridCluster implements Cluster {
    private static final Setting<String> ADDRESSES =
            Setting.text("addresses").help("Workers of the grid, between commas.");
    private static final Setting<Path> KEYS =
            Setting.text("keys").map(Path::of).optional().help("The folder of the keys.");
    private static final Setting<Double> WAIT =
            Setting.number("wait").orElse(60).help("Seconds to wait while there is no worker.");

    @Override
    public String description() {
        return "Apache Ignite's compute grid";
    }

    @Override
    public List<Setting<?>> settings() {
        return List.of(ADDRESSES, KEYS, WAIT);
    }

    @Override
    public Dispatcher connect(Settings settings, Shipment shipment, Context context) {
        if (settings.checked(settings()).get(WAIT) < 0) {
            throw new InputException("--cluster-wait is below 0. Make it a number of seconds.");
        }
        GridNetwork network = GridNetwork.of(
                Address.parseAll("--cluster", settings.get(ADDRESSES)), Optional.empty(), settings.find(KEYS));
        try {
            return new GridDispatcher(network, settings.get(WAIT), shipment, context);
        } catch (IOException e) {
            throw new StopException("Cannot read the study's files to send them: " + e, e);
        }
    }
}
