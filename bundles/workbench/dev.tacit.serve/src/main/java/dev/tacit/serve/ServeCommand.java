package dev.tacit.serve;

import dev.tacit.api.InputException;
import dev.tacit.api.StopException;
import dev.tacit.api.model.Model;
import dev.tacit.cli.Action;
import dev.tacit.cli.Console;
import dev.tacit.core.Study;
import dev.tacit.core.Workbench;
import dev.tacit.core.study.Listener;
import dev.tacit.core.study.OpenOptions;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;
import org.osgi.service.component.annotations.ServiceScope;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Component(scope = ServiceScope.PROTOTYPE, property = Action.NAME + "=serve")
@Command(
        header = "Offers a study's model to other tools over UM-Bridge, until it is stopped.",
        description =
                "The model is named \"forward\". It takes the study's parameters, and gives its predictions. A request"
                        + " may have at most " + (UmBridgeServer.MAX_REQUEST_BYTES >> 20) + " MiB.")
public final class ServeCommand implements Action {
    private final Workbench workbench;

    @Parameters(paramLabel = "STUDY", description = "The study file.")
    Path file = Path.of("");

    @Option(
            names = "--host",
            paramLabel = "HOST",
            description = "Where to listen. Default: 127.0.0.1. The protocol has no authentication.")
    String host = "127.0.0.1";

    @Option(names = "--port", paramLabel = "PORT", description = "Default: 4242. With 0, any free port.")
    int port = 4242;

    @Option(
            names = "--threads",
            paramLabel = "T",
            description = "How many model runs at once. Default: one for each core.")
    int threads = Runtime.getRuntime().availableProcessors();

    @Option(names = "--set", paramLabel = "TABLE.KEY=VALUE", description = "Overrides a key of the study.")
    List<String> overrides = new ArrayList<>();

    @Activate
    public ServeCommand(@Reference Workbench workbench) {
        this.workbench = workbench;
    }

    @Override
    public @Nullable Object run(Console console) {
        if (port < 0 || port > 65_535) {
            throw new InputException("--port is " + port + ". Make it a whole number from 0 to 65535.");
        }
        OpenOptions options = OpenOptions.of(overrides.toArray(String[]::new)).withThreads(threads);
        try (Study study = workbench.open(file, options, Listener.of(console::note, console::warn))) {
            serve(study, console);
        } catch (IOException e) {
            throw new InputException(
                    "Cannot listen at " + host + ":" + port + " (" + e.getMessage()
                            + "). Choose another --host or --port.",
                    e);
        } catch (InterruptedException e) {
            console.note("The server has stopped.");
        }
        return null;
    }

    private void serve(Study study, Console console) throws IOException, InterruptedException {
        Model model = study.model();
        InetAddress address = InetAddress.getByName(host);
        int outputs = (model.output() == Model.Output.PREDICTIONS
                        ? study.problem().readings().size()
                        : 1)
                + model.forecasts().size();
        try (ServedModel served = new ServedModel(model, study.prior(), outputs);
                UmBridgeServer server = new UmBridgeServer(
                        served, new InetSocketAddress(address, port), Math.min(threads, model.concurrency()))) {
            if (!address.isLoopbackAddress()) {
                console.warn("Anyone who can reach " + host + " can run this model.");
            }
            console.note("It takes " + study.prior().dimension() + " values and gives " + outputs
                    + ". A request may have at most " + (UmBridgeServer.MAX_REQUEST_BYTES >> 20) + " MiB.");
            console.print("Serving \"" + ServedModel.NAME + "\" at http://"
                    + (host.contains(":") ? "[" + host + "]" : host) + ":" + server.port());
            while (study.model() == model) {
                Thread.sleep(500);
            }
            throw new StopException("The model's bundle was replaced. Start serve again.");
        }
    }
}
