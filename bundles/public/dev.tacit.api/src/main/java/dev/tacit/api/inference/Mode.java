package dev.tacit.api.inference;

/** A minimum mu of F, with phi = F(mu) and the Hessian H there: the Laplace approximation N(mu, H^-1). Plain data. */
public record Mode(double[] theta, double objective, Precision precision) {
    /** The log of Laplace's estimate of the integral of exp(-F) / (2 pi)^(m/2) around this mode. */
    public double logMass() {
        return -objective - precision.logDeterminant() / 2;
    }

    /** mu + H^(-1/2) z. */
    public double[] at(double[] z) {
        double[] point = precision.inverseRoot(z);
        for (int i = 0; i < point.length; i++) {
            point[i] += theta[i];
        }
        return point;
    }

    /** H^(1/2) (point - mu), the inverse of {@link #at}. */
    public double[] whiten(double[] point) {
        double[] offset = new double[point.length];
        for (int i = 0; i < point.length; i++) {
            offset[i] = point[i] - theta[i];
        }
        return precision.root(offset);
    }
}
