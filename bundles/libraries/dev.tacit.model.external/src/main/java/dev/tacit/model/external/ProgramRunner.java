package dev.tacit.model.external;

import dev.tacit.api.InputException;
import dev.tacit.api.Setting;
import dev.tacit.api.Settings;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/** Runs programs to their end or to the timeout. Thread-safe. Closing it ends all that they started. */
public final class ProgramRunner implements AutoCloseable {
    private final Processes processes = new Processes();
    private final Settings settings;
    private final Setting<?> key;

    /** {@code settings} may hold a {@link ExternalModel#TIMEOUT}. A program that cannot start is blamed on {@code key}. */
    public ProgramRunner(Settings settings, Setting<?> key) {
        this.settings = settings;
        this.key = key;
    }

    /** @throws RunFailure unless it ends in time, with status 0 */
    public void run(List<String> command, RunPlace place) throws IOException, InterruptedException {
        Process process = start(command, place);
        double timeout = settings.find(ExternalModel.TIMEOUT).orElse(Double.POSITIVE_INFINITY);
        try {
            if (!process.waitFor((long) (timeout * 1e9), TimeUnit.NANOSECONDS)) {
                throw new RunFailure("ran past the timeout of " + ExternalModel.seconds(timeout));
            }
        } finally {
            processes.end(process);
        }
        processes.checkOpen();
        int status = process.exitValue();
        if (status != 0 && Processes.neverStarted(status, RunPlace.tail(place.err()))) {
            throw unstartable(RunPlace.tail(place.err()).replace("setsid: ", ""));
        }
        if (status != 0) {
            boolean signal = status > 128 && status < 160;
            throw new RunFailure("ended with status " + status + (signal ? " (signal " + (status - 128) + ")" : ""));
        }
    }

    @Override
    public void close() {
        processes.close();
    }

    /** The program of this name on the PATH, or at this absolute path. */
    public static Optional<Path> installed(String name) {
        File file = new File(name);
        String path = file.getParent() == null ? Objects.requireNonNullElse(System.getenv("PATH"), "") : "";
        Stream<File> places = file.isAbsolute()
                ? Stream.of(file)
                : Stream.of(path.split(File.pathSeparator))
                        .filter(folder -> !folder.isEmpty())
                        .map(folder -> new File(folder, name));
        return places.flatMap(place -> Stream.of(place, new File(place + ".exe")))
                .filter(place -> place.isFile() && place.canExecute())
                .map(place -> place.toPath().toAbsolutePath())
                .findFirst();
    }

    /** Whether it starts as a script, an ELF file or a Mach-O file does. */
    public static boolean looksRunnable(Path file) throws IOException {
        try (InputStream in = Files.newInputStream(file)) {
            return HexFormat.of().formatHex(in.readNBytes(4)).matches("2321.*|7f454c46|cffaedfe");
        }
    }

    private Process start(List<String> command, RunPlace place) throws IOException {
        try {
            return processes.start(command, place.folder(), place.out(), place.err());
        } catch (IOException e) {
            // No such file, not a program, no permission, and Windows's "not a program". The rest are the machine's.
            if (String.valueOf(e.getMessage()).matches("(?s).*error[=:] ?(2|8|13|193)\\b.*")) {
                throw unstartable(String.valueOf(e.getMessage()));
            }
            throw e;
        }
    }

    private InputException unstartable(String reason) {
        return settings.error(
                key,
                reason + ". If it is a script, check that its first line names an interpreter that is installed,"
                        + " and that its lines do not end as on Windows.");
    }
}
