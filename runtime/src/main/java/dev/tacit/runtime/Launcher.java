package dev.tacit.runtime;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.function.ToIntFunction;
import javax.xml.parsers.SAXParserFactory;
import org.apache.felix.framework.Felix;
import org.osgi.framework.BundleContext;
import org.osgi.framework.BundleException;
import org.osgi.framework.Constants;
import org.osgi.framework.InvalidSyntaxException;
import org.osgi.framework.ServiceReference;

/** Starts a fresh framework, in a cache of its own, for one command line. */
public final class Launcher {
    private static final String MAIN_FEATURE = "workbench";
    private static final String VECTOR = "jdk.incubator.vector";
    private static final String JDK_PARSER = "com.sun.org.apache.xerces.internal.jaxp.SAXParserFactoryImpl";
    private static final long STOP_MILLIS = 10_000;

    private Launcher() {}

    public static void main(String[] arguments) {
        int status = 1;
        try {
            status = launch(Path.of(System.getProperty("tacit.home", ".")), arguments);
        } catch (IOException | BundleException | InvalidSyntaxException | IllegalStateException e) {
            System.err.println("error: Tacit could not start: " + e);
        } catch (RuntimeException | Error e) {
            // Left uncaught, it would end only this thread, and Felix's would keep the process alive.
            e.printStackTrace();
        }
        System.exit(status);
    }

    private static int launch(Path home, String[] arguments)
            throws IOException, BundleException, InvalidSyntaxException {
        // Naming the JDK's own parser saves a search for one at each component.
        System.getProperties().putIfAbsent(SAXParserFactory.class.getName(), JDK_PARSER);
        Path cache = Files.createTempDirectory("tacit-felix");
        // Felix would rewrite this file at each install, for a restart that never comes. A folder spares it the disk.
        Files.createDirectories(cache.resolve("bundle0/bundle.id"));
        Felix felix = new Felix(configuration(cache));
        Runtime.getRuntime().addShutdownHook(new Thread(() -> stop(felix, cache), "tacit-stop"));
        felix.start();
        BundleContext context = felix.getBundleContext();
        Path features = home.resolve("features");
        new Feature(context, features.resolve(MAIN_FEATURE)).run();
        for (File folder : features.toFile().listFiles()) {
            if (folder.isDirectory() && !folder.getName().equals(MAIN_FEATURE)) {
                new Feature(context, folder.toPath()).offer();
            }
        }
        return shell(context).applyAsInt(arguments);
    }

    private static Map<String, String> configuration(Path cache) {
        Map<String, String> configuration = new HashMap<>();
        configuration.put(Constants.FRAMEWORK_STORAGE, cache.toString());
        configuration.put("felix.cache.locking", "false");
        configuration.put("felix.resolver.parallelism", "1");
        // Felix logs to standard output, which is for results.
        configuration.put("felix.log.level", "0");
        if (!"false".equals(System.getProperty("tacit.vector")) && Modules.add(VECTOR)) {
            configuration.put(Constants.FRAMEWORK_SYSTEMPACKAGES_EXTRA, VECTOR);
        }
        return configuration;
    }

    @SuppressWarnings("unchecked")
    private static ToIntFunction<String[]> shell(BundleContext context) throws InvalidSyntaxException {
        ServiceReference<?>[] found = context.getServiceReferences(ToIntFunction.class.getName(), "(tacit.main=true)");
        Object shell = found == null ? null : context.getService(found[0]);
        if (shell == null) {
            throw new IllegalStateException("the bundle dev.tacit.shell is not running.");
        }
        return (ToIntFunction<String[]>) shell;
    }

    private static void stop(Felix felix, Path cache) {
        try {
            felix.stop();
            felix.waitForStop(STOP_MILLIS);
        } catch (BundleException | InterruptedException e) {
            System.err.println("warning: the framework did not stop cleanly: " + e);
        }
        delete(cache.toFile());
    }

    private static void delete(File file) {
        File[] children = Files.isSymbolicLink(file.toPath()) ? null : file.listFiles();
        if (children != null) {
            for (File child : children) {
                delete(child);
            }
        }
        file.delete();
    }
}
