package dev.tacit.cluster;

import dev.tacit.api.InputException;
import dev.tacit.cli.Action;
import dev.tacit.cli.Console;
import dev.tacit.cluster.network.GridKeys;
import java.io.IOException;
import java.nio.file.Path;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.ServiceScope;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Component(scope = ServiceScope.PROTOTYPE, property = Action.NAME + "=keys")
@Command(
        header = "Makes the keys that a cluster needs beyond loopback.",
        description = "Whoever has them can join the grid and submit work.")
public final class KeysCommand implements Action {
    @Parameters(paramLabel = "DIR", description = "The folder to put them in.")
    Path folder = Path.of("");

    @Override
    public Path run(Console console) throws InterruptedException {
        try {
            console.print("Made " + GridKeys.make(folder) + ".");
        } catch (IOException e) {
            throw new InputException("Cannot make keys in " + folder + " (" + e + "). Choose another folder.", e);
        }
        console.print("Copy the folder to each machine, keep it private, and name it with --cluster-keys.");
        return folder;
    }
}
