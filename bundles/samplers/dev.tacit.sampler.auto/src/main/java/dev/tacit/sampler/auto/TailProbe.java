package dev.tacit.sampler.auto;

import dev.tacit.api.inference.Evaluation;
import dev.tacit.api.inference.Mode;
import dev.tacit.api.inference.Precision;
import dev.tacit.api.inference.SamplingJob;
import dev.tacit.math.Logs;
import dev.tacit.math.Vectors;
import dev.tacit.sampling.LaplaceDensity;
import dev.tacit.sampling.ModeMixture;
import dev.tacit.sampling.StateCodec;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Draws from wider Gaussians than the linear map's, up to the prior itself. They estimate the mass that lies where the
 * map's weights would be huge, which a lucky pilot has not seen: the arms of a curved ridge, a plateau, another mode.
 */
final class TailProbe {
    static final int LEAST_BATCH = 16;

    /** A weight this many times the mean comes up too seldom for a pilot to have met its share. */
    private static final double HUGE = 50;

    /** Far from the streams of any sampler. */
    private static final long STREAM = Long.MAX_VALUE;

    /** How far each ring's typical draw lies from the map's, in standard deviations of the log radius. */
    private static final double[] RINGS = {1, 1.5, 2.5};

    private final SamplingJob job;

    private final List<Report> reports = new ArrayList<>();

    /** A probe's log weight under the rings that it came from, and what it would be under the linear map. */
    private record Report(double logWeight, double linearLogWeight) {}

    TailProbe(SamplingJob job) {
        this.job = job;
    }

    private ModeMixture ringsAround(ModeMixture linearMap) {
        List<Mode> wider = new ArrayList<>();
        for (Mode mode : linearMap.modes()) {
            Arrays.stream(RINGS).forEach(ring -> wider.add(widened(mode, ring)));
        }
        wider.add(LaplaceDensity.prior(job.target().dimension()));
        return ModeMixture.even(wider);
    }

    /** Weakens the data's part of the Hessian, so that no direction gets wider than the prior. */
    private static Mode widened(Mode mode, double ring) {
        Precision precision = mode.precision();
        double informed = Arrays.stream(precision.eigenvalues())
                .map(value -> Math.max(0, 1 - 1 / value))
                .sum();
        double weakening = Math.exp(2 * ring / Math.sqrt(2 * Math.max(1, informed)));
        return new Mode(
                mode.theta(),
                0,
                LaplaceDensity.withEigenvalues(precision, value -> Math.min(value, 1 + (value - 1) / weakening)));
    }

    int count() {
        return reports.size();
    }

    /** Only this needs the job to have modes. */
    void send(int count) {
        ModeMixture found = ModeMixture.significant(job.modes());
        ModeMixture linearMap = ModeMixture.gaussians(found.modes(), found.shares());
        ModeMixture rings = ringsAround(linearMap);
        double[][] thetas = IntStream.range(count(), count() + count)
                .mapToObj(i -> rings.modes()
                        .get(i % rings.modes().size())
                        .at(Vectors.gaussian(
                                job.target().dimension(), job.randomness().at(STREAM, i))))
                .toArray(double[][]::new);
        for (Evaluation point : job.target().values(thetas)) {
            reports.add(new Report(
                    -point.value() - rings.at(point.theta()).logDensity(),
                    -point.value() - linearMap.at(point.theta()).logDensity()));
        }
    }

    /** The share of the posterior where weights are huge, given the pilot's estimate of the rest. */
    double unseen(double logMeanWeight) {
        double logUnseen = Logs.sum(reports.stream()
                        .filter(report -> report.linearLogWeight() > logMeanWeight + Math.log(HUGE))
                        .mapToDouble(Report::logWeight)
                        .toArray())
                - Math.log(count());
        return Math.exp(logUnseen - Logs.sum(logUnseen, logMeanWeight));
    }

    void save(DataOutput out) throws IOException {
        StateCodec.writeList(out, reports, report -> {
            out.writeDouble(report.logWeight());
            out.writeDouble(report.linearLogWeight());
        });
    }

    void restore(DataInput in) throws IOException {
        reports.clear();
        reports.addAll(StateCodec.list(in, () -> new Report(in.readDouble(), in.readDouble())));
    }
}
