package dev.tacit.benchmarks.scale;

import dev.tacit.api.Context;
import dev.tacit.api.Settings;
import dev.tacit.api.StopException;
import dev.tacit.api.Table;
import dev.tacit.api.model.Inputs;
import dev.tacit.api.model.Model;
import dev.tacit.api.model.ModelProvider;
import dev.tacit.api.model.Scalars;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import java.util.jar.Attributes;
import java.util.jar.JarEntry;
import java.util.jar.JarOutputStream;
import java.util.jar.Manifest;

/** The plug-in {@code type = "sleep"}, which returns its input after 100 ms. */
public final class SleepingModel implements ModelProvider, Model {
    static final int MILLIS = 100;

    private static final String COMPONENT = """
            <scr:component xmlns:scr="http://www.osgi.org/xmlns/scr/v1.3.0" name="sleep">
              <property name="tacit.name" value="sleep"/>
              <service><provide interface="dev.tacit.api.model.ModelProvider"/></service>
              <implementation class="dev.tacit.benchmarks.scale.SleepingModel"/>
            </scr:component>
            """;

    /** Writes this class as a bundle. */
    static void deploy(Path jar) throws IOException {
        Manifest manifest = new Manifest();
        Attributes headers = manifest.getMainAttributes();
        headers.putValue("Manifest-Version", "1.0");
        headers.putValue("Bundle-ManifestVersion", "2");
        headers.putValue("Bundle-SymbolicName", "dev.tacit.benchmarks.sleep");
        headers.putValue("Import-Package", "dev.tacit.api,dev.tacit.api.model");
        headers.putValue("Service-Component", "sleep.xml");
        try (JarOutputStream out = new JarOutputStream(Files.newOutputStream(jar), manifest);
                InputStream own =
                        Objects.requireNonNull(SleepingModel.class.getResourceAsStream("SleepingModel.class"))) {
            out.putNextEntry(new JarEntry("sleep.xml"));
            out.write(COMPONENT.getBytes(StandardCharsets.UTF_8));
            out.putNextEntry(new JarEntry("dev/tacit/benchmarks/scale/SleepingModel.class"));
            own.transferTo(out);
        }
    }

    @Override
    public String description() {
        return "Sleeps";
    }

    @Override
    public Model create(Settings settings, Table observations, Context context) {
        return this;
    }

    @Override
    public Inputs inputs() {
        return Scalars.any();
    }

    @Override
    public double[] predict(double[] input) {
        try {
            Thread.sleep(MILLIS);
            return input.clone();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new StopException("Interrupted.", e);
        }
    }
}
