package dev.tacit.deploy;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.Timer;
import java.util.TimerTask;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.jar.Attributes;
import java.util.jar.JarFile;
import java.util.jar.Manifest;
import org.jspecify.annotations.Nullable;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.BundleException;
import org.osgi.framework.Constants;
import org.osgi.framework.Version;

/**
 * Keeps the framework in step with the deploy folder. It looks before each command as well as on a timer, so a command
 * never misses a jar that was copied before it.
 */
public final class Deployer {
    private static final long PERIOD_MILLIS = 500;

    private final BundleContext context;
    private final Consumer<String> warnings;
    private final Timer timer = new Timer("tacit-deploy", true);
    private final Map<String, Deployed> deployed = new HashMap<>();
    private final Set<Stamp> refused = new HashSet<>();
    private List<Stamp> applied = List.of();
    private List<Stamp> polled = List.of();

    private record Stamp(File file, long modified, long length) {}

    private record Jar(Stamp stamp, String name, Version version) {}

    /** A bundle that came from the folder, or that ships with Tacit and was replaced from there. */
    private record Deployed(Stamp stamp, Bundle bundle, boolean replaced) {}

    /** The bundle that the context belongs to is never replaced. */
    public Deployer(BundleContext context, Consumer<String> warnings) {
        this.context = context;
        this.warnings = warnings;
    }

    public void watch() {
        scan();
        TimerTask task = new TimerTask() {
            @Override
            public void run() {
                poll();
            }
        };
        timer.schedule(task, PERIOD_MILLIS, PERIOD_MILLIS);
    }

    public void close() {
        timer.cancel();
    }

    public synchronized void scan() {
        apply(list());
    }

    /** Waits until the folder is still, so that a jar is not read while it is being copied. */
    private synchronized void poll() {
        List<Stamp> now = list();
        if (now.equals(polled)) {
            apply(now);
        }
        polled = now;
    }

    private List<Stamp> list() {
        String folder = context.getProperty("tacit.deploy");
        File[] files = folder == null ? null : new File(folder).listFiles();
        List<Stamp> stamps = new ArrayList<>();
        if (files != null) {
            Arrays.sort(files);
            for (File file : files) {
                String name = file.getName().toLowerCase(Locale.ROOT);
                if (name.endsWith(".jar") && !name.startsWith(".")) {
                    stamps.add(new Stamp(file, file.lastModified(), file.length()));
                }
            }
        }
        return stamps;
    }

    private void apply(List<Stamp> stamps) {
        if (stamps.equals(applied)) {
            return;
        }
        applied = stamps;
        Map<String, Jar> newest = new TreeMap<>();
        Set<File> unreadable = new HashSet<>();
        for (Stamp stamp : stamps) {
            try {
                Jar jar = read(stamp);
                newest.merge(jar.name(), jar, (a, b) -> b.version().compareTo(a.version()) > 0 ? b : a);
            } catch (IOException | IllegalArgumentException e) {
                unreadable.add(stamp.file());
                refuse(stamp, "it is not a bundle (" + e.getMessage() + "). Build it with bnd, or remove it.");
            }
        }
        Map.copyOf(deployed).forEach((name, old) -> {
            // A bad copy over a good jar leaves the good one running.
            if (!newest.containsKey(name) && !unreadable.contains(old.stamp().file())) {
                deployed.remove(name);
                remove(old);
            }
        });
        List<Deployed> waiting = new ArrayList<>();
        for (Jar jar : newest.values()) {
            Deployed old = deployed.get(jar.name());
            if (old == null || !old.stamp().equals(jar.stamp())) {
                install(jar, old).ifPresent(waiting::add);
            } else if (old.bundle().getState() == Bundle.INSTALLED) {
                waiting.add(old);
            }
        }
        waiting.forEach(this::start);
    }

    private static Jar read(Stamp stamp) throws IOException {
        try (JarFile jar = new JarFile(stamp.file())) {
            Manifest manifest = jar.getManifest();
            Attributes headers = manifest == null ? new Attributes() : manifest.getMainAttributes();
            String name = headers.getValue(Constants.BUNDLE_SYMBOLICNAME);
            if (name == null) {
                throw new IOException("its manifest has no " + Constants.BUNDLE_SYMBOLICNAME);
            }
            Version version = Version.parseVersion(headers.getValue(Constants.BUNDLE_VERSION));
            return new Jar(stamp, name.split(";", -1)[0].strip(), version);
        }
    }

    private Optional<Deployed> install(Jar jar, @Nullable Deployed old) {
        boolean live = old != null && old.bundle().getState() != Bundle.UNINSTALLED;
        Bundle bundle = live && old != null ? old.bundle() : shipped(jar).orElse(null);
        boolean replaced = live && old != null ? old.replaced() : bundle != null;
        if (!live && bundle != null && isFoundation(bundle)) {
            refuse(jar.stamp(), "Tacit has its own " + jar.name() + ", which others are wired to. Remove the jar.");
            return Optional.empty();
        }
        try (InputStream content = Files.newInputStream(jar.stamp().file().toPath())) {
            if (bundle == null) {
                bundle = context.installBundle(jar.stamp().file().toURI() + "#" + jar.name(), content);
            } else {
                bundle.stop();
                bundle.update(content);
            }
        } catch (IOException | BundleException | IllegalStateException e) {
            refuse(jar.stamp(), reason(e));
            // A failed update leaves the old version, stopped.
            if (bundle != null) {
                start(new Deployed(jar.stamp(), bundle, false));
            }
            return Optional.empty();
        }
        Deployed now = new Deployed(jar.stamp(), bundle, replaced);
        deployed.put(jar.name(), now);
        return Optional.of(now);
    }

    /** The bundle that this jar would take the place of. Another version of an outside library may stand beside ours. */
    private Optional<Bundle> shipped(Jar jar) {
        return Arrays.stream(context.getBundles())
                .filter(bundle -> jar.name().equals(bundle.getSymbolicName()))
                .filter(bundle -> !isFoundation(bundle)
                        || jar.name().startsWith("dev.tacit.")
                        || jar.version().equals(bundle.getVersion()))
                .findFirst();
    }

    private boolean isFoundation(Bundle bundle) {
        return bundle.equals(context.getBundle()) || bundle.getHeaders("").get(Constants.EXPORT_PACKAGE) != null;
    }

    private void start(Deployed entry) {
        try {
            if (entry.bundle().getHeaders("").get(Constants.FRAGMENT_HOST) == null) {
                entry.bundle().start();
            }
        } catch (BundleException | IllegalStateException e) {
            refuse(entry.stamp(), reason(e));
            if (entry.replaced()) {
                deployed.values().remove(entry);
                remove(entry);
            }
        }
    }

    private void remove(Deployed entry) {
        try {
            if (entry.bundle().getState() == Bundle.UNINSTALLED) {
                return;
            }
            if (entry.replaced()) {
                entry.bundle().update();
                entry.bundle().start();
            } else {
                entry.bundle().uninstall();
            }
        } catch (BundleException | IllegalStateException e) {
            warnings.accept("cannot take out " + entry.stamp().file() + ": " + reason(e));
        }
    }

    private static String reason(Exception e) {
        String message = String.valueOf(e.getMessage()).replaceFirst("(?s) Unresolved requirements.*", "");
        return e.getCause() == null ? message : message + " " + e.getCause();
    }

    private void refuse(Stamp stamp, String reason) {
        if (refused.add(stamp)) {
            warnings.accept(stamp.file() + " is left out: " + reason);
        }
    }
}
