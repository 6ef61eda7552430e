package dev.tacit.serve;

import com.fasterxml.jackson.databind.JsonNode;
import dev.tacit.api.InputException;
import dev.tacit.api.model.Linearization;
import dev.tacit.api.model.Model;
import dev.tacit.api.model.Outcome;
import dev.tacit.api.model.Prior;
import dev.tacit.api.model.PriorMap;
import dev.tacit.umbridge.protocol.LenientJson;
import dev.tacit.umbridge.protocol.RequestRefusal;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Answers UM-Bridge's requests for a study's model, named "forward". Its one input vector holds the study's parameters:
 * physical values for scalars, and theta for a field.
 */
final class ServedModel implements AutoCloseable {
    static final String NAME = "forward";

    /** Levels come from requests, and each holds memory. */
    private static final int MAX_LEVELS = 16;

    private record Level(Model model, PriorMap map) {}

    private final Prior prior;
    private final int outputs;
    private final Level finest;
    private final Map<Integer, Level> levels = new HashMap<>();

    ServedModel(Model model, Prior prior, int outputs) {
        this.prior = prior;
        this.outputs = outputs;
        finest = level(model);
    }

    Map<String, ?> info() {
        return Map.of("protocolVersion", 1.0, "models", List.of(NAME));
    }

    /** The protocol wants the name checked first, then the feature, then the rest. */
    Map<String, ?> answer(String path, JsonNode request) {
        if (!NAME.equals(request.path("name").asText())) {
            throw new RequestRefusal(400, "ModelNotFound", "The only model here is \"" + NAME + "\".");
        }
        Set<Model.Ability> abilities = finest.model().abilities();
        Map<String, Boolean> support = Map.of(
                "Evaluate",
                true,
                "Gradient",
                abilities.contains(Model.Ability.ADJOINT),
                "ApplyJacobian",
                abilities.contains(Model.Ability.TANGENT),
                "ApplyHessian",
                false);
        if (!support.getOrDefault(path.substring(1), true)) {
            throw new RequestRefusal(400, "UnsupportedFeature", "This model has no " + path.substring(1) + ".");
        }
        Level level = level(request.path("config").path("level"));
        return switch (path) {
            case "/ModelInfo" -> Map.of("support", support);
            case "/InputSizes" -> Map.of("inputSizes", List.of(prior.dimension()));
            case "/OutputSizes" -> Map.of("outputSizes", List.of(outputs));
            case "/Evaluate" -> {
                double[][] inputs = {level.map().apply(input(request))};
                yield Map.of(
                        "output",
                        List.of(values(level.model().predictAll(inputs).get(0))));
            }
            case "/Gradient" -> Map.of("output", derivative(level, request, true));
            case "/ApplyJacobian" -> Map.of("output", derivative(level, request, false));
            default -> throw new RequestRefusal(404, "InvalidInput", "UM-Bridge 1.0 has no such path.");
        };
    }

    private double[] derivative(Level level, JsonNode request, boolean adjoint) {
        double[] point = input(request);
        for (String key : List.of("outWrt", "inWrt")) {
            if (!request.path(key).isNumber() || request.path(key).doubleValue() != 0) {
                throw RequestRefusal.input(key + " must be 0, as there is one input vector and one output vector.");
            }
        }
        double[] given = adjoint
                ? vector(request.path("sens"), outputs, "sens")
                : vector(request.path("vec"), point.length, "vec");
        PriorMap map = level.map();
        try (Linearization at = level.model().linearize(new double[][] {map.apply(point)})) {
            values(at.outcomes().get(0));
            return finite(
                    adjoint
                            ? map.adjoint(point, at.adjoint(new double[][] {given})[0])
                            : at.tangent(new double[][] {map.tangent(point, given)})[0]);
        }
    }

    private double[] input(JsonNode request) {
        if (request.path("input").size() != 1) {
            throw RequestRefusal.input("input must be a list of one vector.");
        }
        return vector(request.path("input").path(0), prior.dimension(), "The input vector");
    }

    private static double[] vector(JsonNode array, int length, String what) {
        return LenientJson.vector(array, length)
                .filter(values -> Arrays.stream(values).allMatch(Double::isFinite))
                .orElseThrow(() -> RequestRefusal.input(what + " must be a list of " + length + " finite numbers."));
    }

    private double[] values(Outcome outcome) {
        if (outcome instanceof Outcome.Failure failure) {
            throw RequestRefusal.output(failure.reason());
        }
        double[] values = ((Outcome.Values) outcome).values();
        if (values.length != outputs) {
            throw RequestRefusal.output("the model returned " + values.length + " values, not " + outputs);
        }
        return finite(values);
    }

    private static double[] finite(double[] values) {
        if (!Arrays.stream(values).allMatch(Double::isFinite)) {
            throw RequestRefusal.output("the model returned NaN or infinity");
        }
        return values;
    }

    private synchronized Level level(JsonNode number) {
        if (number.isMissingNode()) {
            return finest;
        }
        if (!number.canConvertToExactIntegral() || !number.canConvertToInt()) {
            throw RequestRefusal.input("config.level must be a whole number.");
        }
        if (levels.size() == MAX_LEVELS && !levels.containsKey(number.intValue())) {
            throw RequestRefusal.input(
                    "At most " + MAX_LEVELS + " levels are served. Use one of " + levels.keySet() + ".");
        }
        try {
            return levels.computeIfAbsent(
                    number.intValue(), n -> level(finest.model().atLevel(n)));
        } catch (IllegalArgumentException | InputException e) {
            throw RequestRefusal.input("config.level: " + e.getMessage());
        }
    }

    private Level level(Model model) {
        return new Level(model, ServedInputs.onto(prior, model.inputs()));
    }

    /** The finest model belongs to the study. */
    @Override
    public synchronized void close() {
        levels.values().stream()
                .map(Level::model)
                .filter(model -> model != finest.model())
                .forEach(Model::close);
    }
}
