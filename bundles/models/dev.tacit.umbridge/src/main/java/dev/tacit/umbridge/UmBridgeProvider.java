package dev.tacit.umbridge;

import com.fasterxml.jackson.databind.JsonNode;
import dev.tacit.api.Context;
import dev.tacit.api.Names;
import dev.tacit.api.Provider;
import dev.tacit.api.Setting;
import dev.tacit.api.Settings;
import dev.tacit.api.Table;
import dev.tacit.api.model.Model;
import dev.tacit.api.model.ModelProvider;
import dev.tacit.io.Observations;
import dev.tacit.model.external.ExternalModel;
import dev.tacit.umbridge.protocol.RequestRefusal;
import java.net.URI;
import java.net.URISyntaxException;
import java.net.URL;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.osgi.service.component.annotations.Component;

/** {@code [model] type = "umbridge"}. */
@Component(property = Provider.NAME + "=umbridge")
public final class UmBridgeProvider implements ModelProvider {
    private static final Setting<URI> URL =
            Setting.text("url").map(UmBridgeProvider::address).help("The server, such as \"http://127.0.0.1:4242\".");
    private static final Setting<String> MODEL =
            Setting.text("name").optional().help("The model's name on the server. Needed where it has several.");
    private static final Setting<Integer> LEVEL =
            Setting.integer("level", 0, Integer.MAX_VALUE).help("What the server gets as config.level.");
    private static final Setting<Double> COST =
            Setting.positive("cost").orElse(1).help("The cost of a run on this level, as a share of a fine one.");
    private static final Setting<List<Map.Entry<Integer, Double>>> LEVELS = Setting.table(
                    "levels", List.of(LEVEL, COST))
            .map(entry -> Map.entry(entry.get(LEVEL), entry.get(COST)))
            .or(LEVEL.map(level -> Map.entry(level, 1.0)))
            .list()
            .orElse(List.of())
            .help("The server's coarser levels, coarsest first.");
    private static final Setting<Boolean> DERIVATIVES = Setting.flag("derivatives")
            .orElse(true)
            .help("Whether to use the gradients and Jacobian actions that the server offers.");
    private static final Setting<Double> RECONNECT = Setting.number("reconnect")
            .where("a number of seconds, 0 or more", seconds -> seconds >= 0)
            .orElse(30)
            .help("Seconds for which a lost connection is tried again before the run stops.");

    @Override
    public String description() {
        return "A model on a UM-Bridge server, with its derivatives and levels";
    }

    @Override
    public List<Setting<?>> settings() {
        return ExternalModel.settings(URL, MODEL, RequestConfig.SETTING, LEVELS, DERIVATIVES, RECONNECT);
    }

    @Override
    public boolean knowsRowsByOrder() {
        return true;
    }

    @Override
    public Model create(Settings settings, Table observations, Context context) {
        double timeout = settings.find(ExternalModel.TIMEOUT).orElse(Double.POSITIVE_INFINITY);
        Connection connection = new Connection(settings.get(URL), timeout, settings.get(RECONNECT), context);
        String name = name(settings, connection);
        Observations.warnUnseen(observations, List.of(), context::warn);
        Set<Model.Ability> abilities;
        Endpoint endpoint;
        try {
            abilities = abilities(settings, connection, name);
            endpoint = new Endpoint(connection, name, settings.get(RequestConfig.SETTING));
        } catch (RequestRefusal e) {
            throw settings.error(RequestConfig.SETTING, e.getMessage() + ". Check what \"" + name + "\" expects here.");
        }
        Map<Integer, Double> costs = new LinkedHashMap<>();
        settings.get(LEVELS).forEach(level -> costs.put(level.getKey(), level.getValue()));
        RemoteModel model = new RemoteModel(settings, observations, context, endpoint, abilities, costs);
        if (!model.accepts(endpoint.outputs())) {
            throw settings.error(
                    MODEL,
                    "\"" + name + "\" returns " + endpoint.outputs() + " values, and the study needs "
                            + model.expectation() + ". Check the observations, model.forecasts and model.returns.");
        }
        try {
            model.levels().forEach(model::atLevel);
        } catch (IllegalArgumentException e) {
            throw settings.error(LEVELS, String.valueOf(e.getMessage()));
        }
        return model;
    }

    private static String name(Settings settings, Connection connection) {
        JsonNode info;
        try {
            info = connection.describe("/Info", null);
        } catch (RequestRefusal e) {
            throw settings.error(URL, "to /Info, " + e.getMessage() + ". Give the address of a UM-Bridge server.");
        }
        if (Math.floor(info.path("protocolVersion").asDouble()) != 1) {
            throw settings.error(URL, "the server does not speak UM-Bridge 1.0. Check the address, or update it.");
        }
        List<String> models = new ArrayList<>();
        info.path("models").forEach(model -> models.add(model.asText()));
        String name = settings.find(MODEL).orElse(models.size() == 1 ? models.get(0) : "");
        if (!models.contains(name)) {
            String problem = settings.has(MODEL) ? "the server has no model \"" + name + "\". " : "name a model. ";
            throw settings.error(MODEL, problem + Names.advice(name, models));
        }
        return name;
    }

    private static Set<Model.Ability> abilities(Settings settings, Connection connection, String name) {
        JsonNode support =
                connection.describe("/ModelInfo", Map.of("name", name)).path("support");
        if (!support.path("Evaluate").asBoolean()) {
            throw settings.error(MODEL, "\"" + name + "\" does not support Evaluate. Choose a model that does.");
        }
        Set<Model.Ability> abilities = EnumSet.noneOf(Model.Ability.class);
        if (support.path("Gradient").asBoolean()) {
            abilities.add(Model.Ability.ADJOINT);
        }
        if (support.path("ApplyJacobian").asBoolean()) {
            abilities.add(Model.Ability.TANGENT);
        }
        return settings.get(DERIVATIVES) ? Set.copyOf(abilities) : Set.of();
    }

    private static URI address(String text) {
        String cure = "\"" + text + "\" is no server's address. Write it like \"http://127.0.0.1:4242\".";
        try {
            URI url = new URI(text.strip().replaceAll("/+$", ""));
            if (!String.valueOf(url.getScheme()).matches("(?i)https?")
                    || url.getHost() == null
                    || url.getPort() > 65_535
                    || url.getQuery() != null
                    || url.getFragment() != null) {
                throw new IllegalArgumentException(cure);
            }
            return url;
        } catch (URISyntaxException e) {
            throw new IllegalArgumentException(cure, e);
        }
    }
}
