package dev.tacit.maps;

import dev.tacit.api.inference.Draw;
import dev.tacit.api.inference.Evaluation;
import dev.tacit.math.Vectors;
import dev.tacit.sampling.ModeMixture;

/**
 * What a map starts from: xi drawn from N(0, H^-1) at one component of the mixture.
 *
 * @param q xi' H xi / 2
 * @param uniform an independent number in [0, 1), for a map that has a choice to make
 * @param group the replicate
 */
public record Deviate(int component, double[] mu, double[] xi, double q, double uniform, int group) {
    /** mu + lambda xi. */
    public double[] at(double lambda) {
        return Vectors.plus(mu, lambda, xi);
    }

    public Draw draw(Evaluation point, double logWeight) {
        return new Draw(point, logWeight, false, group);
    }

    /** The log of the mixture's term that this came from, at mu + xi or mu - xi. */
    public double logTerm(ModeMixture mixture) {
        return mixture.logPeak(component) - q();
    }

    /** The linear map's log weight, q + phi - F for one mode, at a point that is mu + xi or mu - xi. */
    public double logWeight(ModeMixture mixture, Evaluation point) {
        return mixture.logResponsibility(component, point.theta()) - logTerm(mixture) - point.value();
    }
}
