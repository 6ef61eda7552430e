package dev.tacit.benchmarks;

import dev.tacit.api.Provider;
import dev.tacit.api.solver.SolverProvider;
import dev.tacit.core.study.ListedProviders;
import dev.tacit.solver.simd.SimdProvider;
import java.io.IOException;
import java.io.InputStream;
import java.net.URL;
import java.util.Collections;
import java.util.List;
import java.util.jar.Manifest;
import java.util.stream.IntStream;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import org.w3c.dom.Document;
import org.w3c.dom.Element;
import org.w3c.dom.NodeList;
import org.xml.sax.SAXException;

/** The providers on the class path, found from their component descriptions and made without a framework. */
public final class Shipped {
    private static final ClassLoader LOADER = Shipped.class.getClassLoader();

    private Shipped() {}

    /** As in the launcher, {@code -Dtacit.vector=false} leaves the SIMD solver out. */
    public static ListedProviders providers() {
        ListedProviders providers = new ListedProviders();
        try {
            for (URL manifest : Collections.list(LOADER.getResources("META-INF/MANIFEST.MF"))) {
                for (String component : components(manifest)) {
                    String description = LOADER.getResource(component).toString();
                    add(
                            providers,
                            DocumentBuilderFactory.newInstance()
                                    .newDocumentBuilder()
                                    .parse(description));
                }
            }
        } catch (IOException | ParserConfigurationException | SAXException | ReflectiveOperationException e) {
            throw new IllegalStateException("cannot make the providers", e);
        }
        if (!"false".equals(System.getProperty("tacit.vector")) && SimdProvider.available()) {
            providers.add(SolverProvider.class, "direct", new SimdProvider());
        }
        return providers;
    }

    private static List<String> components(URL manifest) throws IOException {
        try (InputStream in = manifest.openStream()) {
            String header = new Manifest(in).getMainAttributes().getValue("Service-Component");
            return header == null ? List.of() : List.of(header.split(","));
        }
    }

    private static void add(ListedProviders providers, Document component) throws ReflectiveOperationException {
        for (Element property : elements(component, "property")) {
            if (property.getAttribute("name").equals(Provider.NAME)
                    && elements(component, "reference").isEmpty()) {
                Class<?> kind =
                        Class.forName(elements(component, "provide").get(0).getAttribute("interface"));
                String type = elements(component, "implementation").get(0).getAttribute("class");
                if (Provider.class.isAssignableFrom(kind)) {
                    add(providers, kind.asSubclass(Provider.class), property.getAttribute("value"), type);
                }
            }
        }
    }

    private static <P extends Provider> void add(ListedProviders providers, Class<P> kind, String name, String type)
            throws ReflectiveOperationException {
        providers.add(kind, name, kind.cast(Class.forName(type).getConstructor().newInstance()));
    }

    private static List<Element> elements(Document document, String tag) {
        NodeList found = document.getElementsByTagName(tag);
        return IntStream.range(0, found.getLength())
                .mapToObj(k -> (Element) found.item(k))
                .toList();
    }
}
