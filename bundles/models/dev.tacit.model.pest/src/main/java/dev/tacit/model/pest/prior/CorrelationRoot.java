package dev.tacit.model.pest.prior;

/** A square matrix R, where R R' is the correlation of the parameters. Thread-safe. */
interface CorrelationRoot {
    /** For independent parameters. */
    CorrelationRoot IDENTITY = new CorrelationRoot() {
        @Override
        public double[] times(double[] v) {
            return v;
        }

        @Override
        public double[] transposedTimes(double[] w) {
            return w;
        }
    };

    double[] times(double[] v);

    double[] transposedTimes(double[] w);
}
