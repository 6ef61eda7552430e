package dev.tacit.store;

import dev.tacit.api.model.Landmark;
import dev.tacit.store.data.Manifest;
import dev.tacit.store.data.ProblemRecord;
import java.util.List;

/** The problem as format 1 stores it, which does not say what is a scalar and has only normal noise. */
record FormatOneProblem(
        String title,
        List<String> parameters,
        List<double[]> transforms,
        double[] spectrum,
        List<PlacedReading> readings,
        List<ProblemRecord.Outlook> forecasts,
        List<Landmark> landmarks,
        boolean noiseEstimated,
        double logNormaliser) {
    record PlacedReading(String name, String type, double x, double y, double value, double sd) {}

    /** The same columns. Scalars whose priors are all N(0, 1) have no transforms, and only their provider tells. */
    ProblemRecord upgraded(Manifest manifest) {
        boolean scalars = !transforms.isEmpty()
                || manifest.bundles().stream().anyMatch(used -> used.bundle().equals("dev.tacit.prior.independent"));
        return new ProblemRecord(
                title,
                parameters.stream()
                        .map(name -> new ProblemRecord.Label(name, "", scalars))
                        .toList(),
                transforms,
                spectrum,
                readings.stream()
                        .map(r -> new ProblemRecord.Reading(
                                r.name, r.type, r.x, r.y, Double.NaN, Double.NaN, "", r.value, r.sd, null))
                        .toList(),
                forecasts,
                landmarks,
                noiseEstimated ? List.of(new ProblemRecord.Label(ProblemRecord.NOISE_FACTOR, "", true)) : List.of(),
                logNormaliser,
                ProblemRecord.Background.UNKNOWN);
    }
}
