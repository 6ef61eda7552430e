package dev.tacit.commands;

import dev.tacit.api.InputException;
import dev.tacit.cli.Console;
import dev.tacit.core.run.RunDestination;
import dev.tacit.core.study.OpenOptions;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The groups of options that commands share. Values go to the study as text, and its declarations check them. */
final class SharedOptions {
    static final String STUDY =
            "A study file, a PEST control file, or what \"open\" returned. Default: the study opened last.";

    private SharedOptions() {}

    private static List<String> with(List<String> overrides, String key, @Nullable String value) {
        return value == null
                ? overrides
                : Stream.concat(overrides.stream(), Stream.of("sampler." + key + "=" + value))
                        .toList();
    }

    static final class Changes {
        @Option(
                names = "--set",
                paramLabel = "table.key=value",
                description = "Change a key of the study. May be repeated.")
        List<String> overrides = new ArrayList<>();
    }

    static final class Seed {
        @Option(names = "--seed", paramLabel = "S", description = "One seed gives one result.")
        @Nullable
        String seed;

        @Mixin
        Changes changes = new Changes();

        List<String> overrides() {
            return with(changes.overrides, "seed", seed);
        }
    }

    static final class GoalFlags {
        @Option(names = "--samples", paramLabel = "N", description = "How many draws to keep in all.")
        @Nullable
        String samples;

        @Option(names = "--ess", paramLabel = "N", description = "Sample until this effective sample size instead.")
        @Nullable
        String ess;

        List<String> after(List<String> overrides) {
            return with(with(overrides, "samples", samples), "ess", ess);
        }
    }

    static final class SamplingFlags {
        @Option(names = "--sampler", paramLabel = "NAME", description = "\"help sampler\" lists them.")
        @Nullable
        String sampler;

        @Mixin
        GoalFlags goal = new GoalFlags();

        @Mixin
        Seed seed = new Seed();

        List<String> overrides() {
            return goal.after(with(seed.overrides(), "type", sampler));
        }
    }

    static final class Folder {
        @Option(names = "--out", paramLabel = "DIR", description = "Where to write. Default: a new folder under runs.")
        @Nullable
        Path folder;

        @Option(names = "--force", description = "Replace an earlier result in that folder.")
        boolean force;

        RunDestination output(boolean report, Console console) {
            if (folder != null && folder.toString().isEmpty()) {
                throw new InputException("--out is empty. Name a folder, or leave the option out.");
            }
            return new RunDestination(Optional.ofNullable(folder), force, report, console.path("runs"));
        }
    }

    static final class Machine {
        @Option(names = "--threads", paramLabel = "T", description = "Default: one for each core.")
        @Nullable
        Integer threads;

        @Option(names = "--cluster", paramLabel = "ADDRESSES", description = "Run the model on workers: host:port,...")
        @Nullable
        String addresses;

        @Option(names = "--cluster-keys", paramLabel = "DIR", description = "The cluster's TLS keys.")
        @Nullable
        Path keys;

        @Option(
                names = "--cluster-wait",
                paramLabel = "SECONDS",
                description = "How long to wait while there is no worker.")
        @Nullable
        Double wait;

        boolean given() {
            return threads != null || !cluster().isEmpty();
        }

        OpenOptions options(List<String> overrides) {
            int count = threads == null ? Runtime.getRuntime().availableProcessors() : threads;
            return new OpenOptions(overrides, count, cluster());
        }

        private Map<String, Object> cluster() {
            Map<String, Object> settings = new HashMap<>();
            if (keys != null) {
                settings.put("keys", keys.toAbsolutePath().toString());
            }
            if (wait != null) {
                settings.put("wait", wait);
            }
            if (addresses != null) {
                settings.put("addresses", addresses);
            } else if (!settings.isEmpty()) {
                throw new InputException("--cluster-keys and --cluster-wait need --cluster ADDRESSES. Add that.");
            }
            return settings;
        }
    }
}
