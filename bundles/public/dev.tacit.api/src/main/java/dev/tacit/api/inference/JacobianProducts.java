package dev.tacit.api.inference;

/** A point, and the Jacobian Q of the outputs there times each of some vectors. There are none at a failed point. */
public record JacobianProducts(Evaluation point, double[][] products) {
    /** Q' w or Q v for each vector, from the rows of Q. */
    static JacobianProducts of(Curvature formed, double[][] vectors, boolean transposed) {
        double[][] rows = formed.jacobian();
        if (formed.point().failed()) {
            return new JacobianProducts(formed.point(), rows);
        }
        double[][] products = new double[vectors.length][transposed ? rows[0].length : rows.length];
        for (int v = 0; v < vectors.length; v++) {
            for (int i = 0; i < rows.length; i++) {
                for (int k = 0; k < rows[i].length; k++) {
                    products[v][transposed ? k : i] += rows[i][k] * vectors[v][transposed ? i : k];
                }
            }
        }
        return new JacobianProducts(formed.point(), products);
    }
}
