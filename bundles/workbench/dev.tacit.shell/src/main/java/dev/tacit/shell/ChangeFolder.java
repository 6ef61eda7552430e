package dev.tacit.shell;

import dev.tacit.api.InputException;
import dev.tacit.io.TextFile;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import org.apache.felix.service.command.CommandSession;
import org.apache.felix.service.command.Function;
import org.jspecify.annotations.Nullable;

/** The shell's cd. It moves Gogo's own commands and ours alike. A job stays where it was started. */
final class ChangeFolder implements Function {
    private final Path start = Path.of("").toAbsolutePath();
    private Path previous = start;

    @Override
    public synchronized @Nullable Object execute(CommandSession session, List<Object> arguments) {
        if (arguments.size() > 1) {
            throw new InputException("cd takes one folder. Put a name with spaces in quotes.");
        }
        String word = arguments.isEmpty() ? "~" : String.valueOf(arguments.get(0));
        Path folder = word.equals("-") ? previous : find(session, word);
        if (!Files.isDirectory(folder)) {
            throw new InputException("cd: there is no folder " + folder + ". \"ls\" shows what is here.");
        }
        previous = session.currentDir();
        session.currentDir(folder);
        session.put(Caller.FOLDER, folder.equals(start) ? null : folder);
        TextFile.moveCallerTo(folder);
        return null;
    }

    private static Path find(CommandSession session, String word) {
        boolean home = word.equals("~") || word.startsWith("~/");
        try {
            return session.currentDir()
                    .resolve(home ? System.getProperty("user.home") + word.substring(1) : word)
                    .normalize();
        } catch (InvalidPathException e) {
            throw new InputException("cd: \"" + word + "\" cannot be a folder's name: " + e.getReason() + ".", e);
        }
    }
}
