package dev.tacit.itests;

import dev.tacit.itests.plugin.MarkedSampler;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.jar.JarEntry;
import java.util.jar.JarOutputStream;
import java.util.jar.Manifest;

/** Packs the marked sampler as a third party would. */
final class Plugins {
    static final String MARKED = "org.example.marked";

    private static final String CLASS = MarkedSampler.class.getName();
    private static final String IMPORTS = "dev.tacit.api,dev.tacit.api.inference,org.osgi.framework";
    private static final String COMPONENT = """
            <scr:component xmlns:scr="http://www.osgi.org/xmlns/scr/v1.3.0" name="marked">
              <implementation class="%s"/>
              <property name="tacit.name" value="%s"/>
              <service><provide interface="dev.tacit.api.inference.Sampler"/></service>
            </scr:component>
            """;

    private Plugins() {}

    static Path marked(Path jar, int version) throws IOException {
        return sampler(jar, "marked", MARKED, version, "");
    }

    /** {@code needs} is a further package to import, or empty. */
    static Path sampler(Path jar, String name, String bundle, int version, String needs) throws IOException {
        Manifest manifest = new Manifest();
        Map.of(
                        "Manifest-Version",
                        "1.0",
                        "Bundle-ManifestVersion",
                        "2",
                        "Bundle-SymbolicName",
                        bundle,
                        "Bundle-Version",
                        version + ".0.0",
                        "Import-Package",
                        needs.isEmpty() ? IMPORTS : IMPORTS + "," + needs,
                        "Service-Component",
                        "OSGI-INF/marked.xml")
                .forEach(manifest.getMainAttributes()::putValue);
        Files.createDirectories(jar.getParent());
        try (JarOutputStream out = new JarOutputStream(Files.newOutputStream(jar), manifest)) {
            out.putNextEntry(new JarEntry("OSGI-INF/marked.xml"));
            out.write(COMPONENT.formatted(CLASS, name).getBytes(StandardCharsets.UTF_8));
            for (String type : List.of(CLASS, CLASS + "$Marks")) {
                String entry = type.replace('.', '/') + ".class";
                out.putNextEntry(new JarEntry(entry));
                try (InputStream in = Plugins.class.getResourceAsStream("/" + entry)) {
                    in.transferTo(out);
                }
            }
        }
        return jar;
    }
}
