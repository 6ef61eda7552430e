package dev.tacit.model.modflow.request;

import dev.tacit.api.model.Forecast;
import dev.tacit.api.model.Inputs;
import dev.tacit.api.model.Landmark;
import dev.tacit.api.model.Model;
import dev.tacit.api.model.ModelUnits;
import java.util.List;

/** A way to solve a request. An engine adds {@link #predict}, with one value for each of the request's outputs. */
public interface FlowEngine extends Model {
    FlowRequest request();

    @Override
    default Inputs inputs() {
        return request().multipliers().inputs();
    }

    @Override
    default List<Forecast> forecasts() {
        return request().forecasts();
    }

    @Override
    default List<Landmark> landmarks() {
        return request().landmarks();
    }

    @Override
    default ModelUnits units() {
        return request().units();
    }
}
