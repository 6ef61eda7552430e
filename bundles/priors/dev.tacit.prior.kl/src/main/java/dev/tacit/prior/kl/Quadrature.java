package dev.tacit.prior.kl;

/** A rule for integrals over [0, 1]. */
record Quadrature(double[] nodes, double[] weights) {

    /** Newton's method on the Legendre polynomial, from Tricomi's estimate of its roots. */
    static Quadrature gauss(int n) {
        double[] nodes = new double[n];
        double[] weights = new double[n];
        for (int i = 0; i < n; i++) {
            double t = -StrictMath.cos(Math.PI * (i + 0.75) / (n + 0.5));
            double slope = 1;
            for (int iteration = 0; iteration < 6; iteration++) {
                double lower = 1;
                double value = t;
                for (int k = 2; k <= n; k++) {
                    double next = ((2 * k - 1) * t * value - (k - 1) * lower) / k;
                    lower = value;
                    value = next;
                }
                slope = n * (t * value - lower) / (t * t - 1);
                t -= value / slope;
            }
            nodes[i] = (1 + t) / 2;
            weights[i] = 1 / ((1 - t * t) * slope * slope);
        }
        return new Quadrature(nodes, weights);
    }

    /** Gauss rules on equal panels, the first of which is halved again and again towards a peak at 0. */
    static Quadrature graded(int panels) {
        int halvings = 24;
        int order = 10;
        Quadrature rule = gauss(order);
        double[] nodes = new double[(halvings + panels) * order];
        double[] weights = new double[nodes.length];
        double start = 0;
        for (int panel = 0; panel < halvings + panels; panel++) {
            double end = (panel < halvings ? Math.scalb(1.0, panel - halvings) : panel - halvings + 1) / panels;
            for (int i = 0; i < order; i++) {
                nodes[panel * order + i] = start + (end - start) * rule.nodes[i];
                weights[panel * order + i] = (end - start) * rule.weights[i];
            }
            start = end;
        }
        return new Quadrature(nodes, weights);
    }
}
