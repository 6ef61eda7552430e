package dev.tacit.runtime;

import java.io.File;
import java.io.IOException;
import java.io.Reader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.Hashtable;
import java.util.List;
import java.util.Properties;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.BundleException;
import org.osgi.framework.Constants;
import org.osgi.framework.wiring.FrameworkWiring;

/** A .bndrun file, and beside it the folder of bundles that the build resolved it to. Running it loads them. */
final class Feature implements Runnable {
    private final BundleContext context;
    private final Path folder;
    private final Properties instructions = new Properties();

    Feature(BundleContext context, Path folder) throws IOException {
        this.context = context;
        this.folder = folder;
        try (Reader reader = Files.newBufferedReader(folder.resolveSibling(folder.getFileName() + ".bndrun"))) {
            instructions.load(reader);
        }
    }

    /** Lets the shell load this feature on demand. The {@code tacit.command.NAME} lines say what it will add. */
    void offer() {
        Hashtable<String, Object> properties = new Hashtable<>();
        instructions.forEach((key, value) -> properties.put(key.toString(), value));
        properties.put("tacit.feature", folder.getFileName().toString());
        context.registerService(Runnable.class, this, properties);
    }

    @Override
    public synchronized void run() {
        try {
            Matcher opens = Pattern.compile("--add-opens=([\\w.]+)/([\\w.]+)").matcher(instruction("-runvm"));
            while (opens.find()) {
                Modules.open(opens.group(1), opens.group(2));
            }
            List<Bundle> bundles = install();
            context.getBundle().adapt(FrameworkWiring.class).resolveBundles(bundles);
            List<String> unstarted = List.of(instruction("tacit.unstarted").split("[, ]+"));
            for (Bundle bundle : bundles) {
                if (!unstarted.contains(bundle.getSymbolicName())) {
                    start(bundle);
                }
            }
        } catch (BundleException | ReflectiveOperationException e) {
            throw new IllegalStateException("cannot load " + folder + ": " + e.getMessage(), e);
        }
    }

    private String instruction(String key) {
        return instructions.getProperty(key, "");
    }

    /** Installs in place, without a copy, those bundles that no other feature has brought. */
    private List<Bundle> install() throws BundleException {
        Set<String> present = new HashSet<>();
        for (Bundle bundle : context.getBundles()) {
            String location = bundle.getLocation();
            present.add(location.substring(location.lastIndexOf('/') + 1));
        }
        File[] jars = folder.toFile().listFiles();
        Arrays.sort(jars);
        List<Bundle> bundles = new ArrayList<>();
        for (File jar : jars) {
            if (jar.getName().endsWith(".jar") && !present.contains(jar.getName())) {
                bundles.add(
                        context.installBundle("reference:".concat(jar.toURI().toASCIIString())));
            }
        }
        return bundles;
    }

    private static void start(Bundle bundle) {
        try {
            if (bundle.getHeaders("").get(Constants.FRAGMENT_HOST) == null) {
                // The cache is never read again, so it need not record the start.
                bundle.start(Bundle.START_TRANSIENT);
            }
        } catch (BundleException e) {
            System.err.println("warning: " + bundle.getSymbolicName() + " did not start: " + e.getMessage());
        }
    }
}
