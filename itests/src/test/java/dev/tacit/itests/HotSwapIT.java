package dev.tacit.itests;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertNotNull;
import static org.junit.Assert.assertThrows;
import static org.junit.Assert.assertTrue;

import dev.tacit.api.InputException;
import dev.tacit.api.Provider;
import dev.tacit.api.StopException;
import dev.tacit.api.inference.Optimizer;
import java.io.File;
import java.io.InputStream;
import java.io.OutputStream;
import java.lang.ref.WeakReference;
import java.lang.reflect.Proxy;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.atomic.AtomicInteger;
import javax.inject.Inject;
import org.apache.felix.service.command.CommandProcessor;
import org.apache.felix.service.command.CommandSession;
import org.junit.After;
import org.junit.Before;
import org.junit.Rule;
import org.junit.Test;
import org.junit.rules.TemporaryFolder;
import org.junit.runner.RunWith;
import org.ops4j.pax.exam.Configuration;
import org.ops4j.pax.exam.CoreOptions;
import org.ops4j.pax.exam.Option;
import org.ops4j.pax.exam.junit.PaxExam;
import org.ops4j.pax.exam.spi.reactors.ExamReactorStrategy;
import org.ops4j.pax.exam.spi.reactors.PerClass;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.Constants;
import org.osgi.framework.FrameworkUtil;
import org.osgi.framework.ServiceRegistration;
import org.osgi.framework.wiring.BundleWiring;

/** Providers come and go under an open study, by Felix's own commands, among the bundles that ship. */
@RunWith(PaxExam.class)
@ExamReactorStrategy(PerClass.class)
public class HotSwapIT {
    private static final Path ROOT = Path.of(System.getProperty("tacit.root"));
    private static final String THEIS = "org.example.theis";

    @Rule
    public TemporaryFolder temporary = new TemporaryFolder();

    @Inject
    BundleContext context;

    @Inject
    CommandProcessor processor;

    private CommandSession session;
    private Path folder;

    @Configuration
    public Option[] configuration() {
        List<Option> options = new ArrayList<>(List.of(CoreOptions.junitBundles()));
        for (File jar : Tacit.HOME.resolve("features/workbench").toFile().listFiles()) {
            options.add(CoreOptions.bundle(jar.toURI().toString())
                    .start(!jar.getName().contains("gogo.jline")));
        }
        options.add(CoreOptions.systemPackage("org.slf4j;version=1.7.36"));
        options.add(CoreOptions.frameworkProperty("felix.log.level").value("1"));
        return options.toArray(Option[]::new);
    }

    @Before
    public void openAStudy() throws Exception {
        assertNotNull(context.getService(context.getServiceReference("dev.tacit.shell.GogoBridge")));
        folder = temporary.getRoot().toPath();
        session = processor.createSession(InputStream.nullInputStream(), OutputStream.nullOutputStream(), System.err);
        session.put("root", ROOT.toString());
        session.put("here", folder.toString());
        session.put("v1", Plugins.marked(folder.resolve("v1.jar"), 1).toUri().toString());
        session.put("v2", Plugins.marked(folder.resolve("v2.jar"), 2).toUri().toString());
        session.put(
                "theis", ROOT.resolve("examples/theis/target/theis.jar").toUri().toString());
        gogo("open $root/examples/darcy/study.toml --set model.cells=16 --set 'optimizer.grids=[]'");
    }

    @After
    public void tidy() throws Exception {
        gogo("cancel; close");
        session.close();
        for (Bundle bundle : context.getBundles()) {
            if (bundle.getSymbolicName().startsWith("org.example.")) {
                bundle.uninstall();
            }
        }
    }

    @Test
    public void samplersSwapWithNoSecondOptimisation() throws Exception {
        AtomicInteger searches = new AtomicInteger();
        ServiceRegistration<Optimizer> counter = countSearches(searches);
        gogo(
                "felix:stop dev.tacit.sampler.random; first = sample --sampler linear --samples 1000 --out $here/a --no-report");
        assertEquals(1, searches.get());
        assertThrows(InputException.class, () -> gogo("sample --sampler random --out $here/b"));

        gogo("felix:stop dev.tacit.sampler.linear; felix:start dev.tacit.sampler.random");
        gogo("second = sample --sampler random --samples 500 --out $here/b --no-report");
        assertEquals(1, searches.get());
        assertEquals("random", gogo("$second sampler"));
        assertEquals(number("$first mean theta2"), number("$second mean theta2"), 0.3 * number("$first sd theta2"));
        gogo("felix:start dev.tacit.sampler.linear");
        counter.unregister();
    }

    @Test
    public void anUpdateInMidRunStopsItAndNeverMixesVersions() throws Exception {
        startEndlessRun();
        gogo("felix:update " + Plugins.MARKED + " $v2");
        assertStoppedWithTheDrawsOfVersionOne();
        String refusal = assertThrows(InputException.class, () -> gogo("resume $here/cut"))
                .getMessage();
        assertTrue(refusal, refusal.contains("1.0.0") && refusal.contains("2.0.0"));
        assertEquals(
                2, number("(sample --sampler marked --samples 30 --out $here/new --no-report) mean theta1"), 1e-12);
    }

    @Test
    public void aRemovalInMidRunKeepsTheDrawsForLater() throws Exception {
        startEndlessRun();
        gogo("felix:uninstall " + Plugins.MARKED);
        int goal = assertStoppedWithTheDrawsOfVersionOne() + 25;
        install("$v1", Plugins.MARKED);
        assertEquals(goal, gogo("(resume $here/cut --samples " + goal + ") samples"));
    }

    /** The expected values are from quadrature. */
    @Test
    public void theThirdPartyModelGivesItsPosterior() throws Exception {
        assertThrows(InputException.class, () -> gogo("check $root/examples/theis/study.toml"));
        install("$theis", THEIS);
        gogo("r = run $root/examples/theis/study.toml --out $here/theis");
        double error = 4 / Math.sqrt(number("$r ess"));
        assertTrue(error < 0.1);
        Map<String, double[]> exact =
                Map.of("transmissivity", new double[] {0.29977462, 0.00573929}, "storativity", new double[] {
                    1.9519218e-4, 1.4850274e-5
                });
        for (var entry : exact.entrySet()) {
            double sd = entry.getValue()[1];
            assertEquals(entry.getValue()[0], number("$r mean " + entry.getKey()), error * sd);
            assertEquals(sd, number("$r sd " + entry.getKey()), error * sd);
        }
    }

    @Test
    public void classLoadersAreCollectedAfterAHundredCycles() throws Exception {
        List<WeakReference<ClassLoader>> loaders = new ArrayList<>();
        for (int cycle = 0; cycle < 100; cycle++) {
            loaders.add(install("$v1", Plugins.MARKED));
            loaders.add(install("$theis", THEIS));
            String flags = " --sampler marked --samples 5 --no-report --force --out $here/run";
            assertEquals(5, gogo("(sample" + flags + ") samples"));
            assertEquals(
                    5, gogo("(sample $root/examples/theis/study.toml --set optimizer.starts=1" + flags + ") samples"));
            gogo("felix:uninstall " + Plugins.MARKED + " " + THEIS);
        }
        for (int tries = 0; tries < 20 && !loaders.isEmpty(); tries++) {
            System.gc();
            Thread.sleep(100);
            loaders.removeIf(loader -> loader.refersTo(null));
        }
        assertEquals("class loaders still alive", 0, loaders.size());
    }

    private void startEndlessRun() throws Exception {
        install("$v1", Plugins.MARKED);
        gogo("job = sample --sampler marked --samples 1e6 --out $here/cut --no-report --background");
        while (!gogo("$job progress").toString().matches(".* [1-9]\\d*/1000000.*")) {
            assertEquals("running", gogo("$job state"));
            Thread.sleep(20);
        }
    }

    private int assertStoppedWithTheDrawsOfVersionOne() throws Exception {
        Throwable stop =
                assertThrows(ExecutionException.class, () -> gogo("await $job")).getCause();
        assertTrue(
                stop.toString(),
                stop instanceof StopException && stop.getMessage().contains(Plugins.MARKED));
        assertEquals("stopped", gogo("kept = summary $here/cut; $kept status"));
        assertEquals(1, number("$kept mean theta1"), 1e-12);
        assertTrue(number("$kept samples") > 0);
        return (int) number("$kept samples");
    }

    private WeakReference<ClassLoader> install(String url, String name) throws Exception {
        gogo("felix:install " + url + "; felix:start " + name);
        Bundle bundle = (Bundle) session.convert(Bundle.class, name);
        return new WeakReference<>(
                Objects.requireNonNull(bundle.adapt(BundleWiring.class).getClassLoader()));
    }

    private ServiceRegistration<Optimizer> countSearches(AtomicInteger searches) {
        Optimizer real = context.getService(context.getServiceReference(Optimizer.class));
        Object counting = Proxy.newProxyInstance(
                getClass().getClassLoader(), new Class<?>[] {Optimizer.class}, (proxy, method, arguments) -> {
                    searches.addAndGet(method.getName().equals("minimize") ? 1 : 0);
                    return method.invoke(real, arguments);
                });
        Map<String, Object> properties = Map.of(Provider.NAME, "bfgs", Constants.SERVICE_RANKING, 100);
        return context.registerService(Optimizer.class, (Optimizer) counting, FrameworkUtil.asDictionary(properties));
    }

    private double number(String text) throws Exception {
        return ((Number) gogo(text)).doubleValue();
    }

    private Object gogo(String text) throws Exception {
        return session.execute(text);
    }
}
