package dev.tacit.prior.kl;

import dev.tacit.api.model.Field;
import dev.tacit.api.model.Inputs;
import dev.tacit.api.model.Prior;
import dev.tacit.api.model.PriorMap;
import dev.tacit.api.model.Rectangle;
import dev.tacit.spatial.Surface;
import java.util.Arrays;

/** The expansion, stretched over the model's domain. */
record KlPrior(Expansion expansion, Rectangle domain, Surface mean, double sd) implements Prior {
    @Override
    public int dimension() {
        return expansion.modes().size();
    }

    @Override
    public PriorMap onto(Inputs inputs) {
        Field field = (Field) inputs;
        return new KlMap(expansion, domain, sd, field, mean.over(field));
    }

    @Override
    public double[] spectrum() {
        return Arrays.stream(expansion.eigenvalues())
                .map(lambda -> sd * sd * lambda)
                .toArray();
    }
}
