package dev.tacit.commands.providers;

import dev.tacit.api.Provider;
import java.io.IOException;
import java.io.InputStream;
import java.net.URL;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import javax.xml.XMLConstants;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.Constants;
import org.osgi.framework.wiring.BundleRequirement;
import org.osgi.framework.wiring.BundleRevision;
import org.osgi.framework.wiring.FrameworkWiring;
import org.osgi.service.component.ComponentConstants;
import org.osgi.service.component.runtime.ServiceComponentRuntime;
import org.osgi.service.component.runtime.dto.ComponentConfigurationDTO;
import org.osgi.service.component.runtime.dto.ComponentDescriptionDTO;
import org.w3c.dom.Element;
import org.w3c.dom.NodeList;
import org.xml.sax.SAXException;

/** The providers that bundles declare, registered or not, and the reason where one is not. */
final class DeclaredComponents {
    private final BundleContext context;
    private final ServiceComponentRuntime runtime;

    record Declared(ProviderKind kind, String name, String component) {}

    DeclaredComponents(BundleContext context, ServiceComponentRuntime runtime) {
        this.context = context;
        this.runtime = runtime;
    }

    /** Read from the bundle's own files, since the component runtime forgets a bundle that has stopped. */
    static List<Declared> declaredBy(Bundle bundle) {
        List<Declared> declared = new ArrayList<>();
        String header = bundle.getHeaders("").get(ComponentConstants.SERVICE_COMPONENT);
        for (String path : header == null ? new String[0] : header.split(",", -1)) {
            int slash = path.lastIndexOf('/');
            var files = bundle.findEntries(
                    path.substring(0, slash + 1).strip(),
                    path.substring(slash + 1).strip(),
                    false);
            for (URL file : files == null ? List.<URL>of() : Collections.list(files)) {
                declared.addAll(read(file));
            }
        }
        return declared;
    }

    private static List<Declared> read(URL file) {
        Element component;
        try (InputStream in = file.openStream()) {
            DocumentBuilderFactory factory = DocumentBuilderFactory.newDefaultInstance();
            factory.setFeature(XMLConstants.FEATURE_SECURE_PROCESSING, true);
            component = factory.newDocumentBuilder().parse(in).getDocumentElement();
        } catch (IOException | SAXException | ParserConfigurationException reportedByTheRuntime) {
            return List.of();
        }
        List<Declared> declared = new ArrayList<>();
        for (Element property : having(component, "property", "name", Provider.NAME)) {
            for (ProviderKind kind : ProviderKind.values()) {
                if (!having(component, "provide", "interface", kind.type().getName())
                        .isEmpty()) {
                    declared.add(new Declared(kind, property.getAttribute("value"), component.getAttribute("name")));
                }
            }
        }
        return declared;
    }

    private static List<Element> having(Element parent, String tag, String attribute, String value) {
        NodeList nodes = parent.getElementsByTagName(tag);
        return IntStream.range(0, nodes.getLength())
                .mapToObj(i -> (Element) nodes.item(i))
                .filter(element -> element.getAttribute(attribute).equals(value))
                .toList();
    }

    String whyUnavailable(Bundle bundle, String component) {
        if (bundle.getState() == Bundle.INSTALLED && !missing(bundle).isEmpty()) {
            return "it needs " + missing(bundle) + ", which no bundle provides";
        }
        if (bundle.getState() != Bundle.ACTIVE) {
            return "its bundle is stopped; felix:start " + bundle.getSymbolicName() + " starts it";
        }
        ComponentDescriptionDTO description = runtime.getComponentDescriptionDTO(bundle, component);
        if (description == null) {
            return "it failed to describe itself";
        }
        if (!runtime.isComponentEnabled(description)) {
            return "its component is disabled";
        }
        for (ComponentConfigurationDTO configuration : runtime.getComponentConfigurationDTOs(description)) {
            if (configuration.failure != null) {
                return "it failed to start: " + rootCause(configuration.failure);
            }
            for (var reference : description.references) {
                if (Arrays.stream(configuration.unsatisfiedReferences).anyMatch(r -> r.name.equals(reference.name))) {
                    return "it waits for the service " + reference.interfaceName
                            + (reference.target == null ? "" : " " + reference.target);
                }
            }
        }
        return "it failed to describe itself, or waits for a configuration";
    }

    private static String rootCause(String trace) {
        int cause = trace.lastIndexOf("Caused by: ");
        return trace.substring(cause < 0 ? 0 : cause + "Caused by: ".length())
                .lines()
                .findFirst()
                .orElse("");
    }

    private String missing(Bundle bundle) {
        FrameworkWiring framework = context.getBundle(0).adapt(FrameworkWiring.class);
        List<String> missing = new ArrayList<>();
        for (BundleRequirement requirement : bundle.adapt(BundleRevision.class).getDeclaredRequirements(null)) {
            Map<String, String> directives = requirement.getDirectives();
            boolean needed = !directives.containsKey(Constants.RESOLUTION_DIRECTIVE)
                    && !directives.containsKey(Constants.EFFECTIVE_DIRECTIVE);
            if (needed && framework.findProviders(requirement).isEmpty()) {
                missing.add(directives.getOrDefault(Constants.FILTER_DIRECTIVE, requirement.getNamespace()));
            }
        }
        return String.join(" and ", missing);
    }
}
