package dev.tacit.model.darcy.kernel;

import static jdk.incubator.vector.DoubleVector.fromArray;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;

/** {@link TriangleGradient} to the bit, by vectors of nodes. It leaves the last few to the plain loops. */
final class VectorGradient extends TriangleGradient {
    private static final VectorSpecies<Double> SPECIES = DoubleVector.SPECIES_PREFERRED;
    private static final int LANES = SPECIES.length();

    private VectorGradient(int width, double[] active, double x, double y) {
        super(width, active, x, y);
    }

    /** Has the plain type, so that a JVM without the Vector API never loads this class. */
    static TriangleGradient create(int width, double[] active, double x, double y) {
        return new VectorGradient(width, active, x, y);
    }

    @Override
    void weigh(double[] lambda, double[] p, int first) {
        DoubleVector alongX = DoubleVector.broadcast(SPECIES, x);
        DoubleVector alongY = DoubleVector.broadcast(SPECIES, y);
        int a = first;
        for (; a <= p.length - width - 1 - LANES; a += LANES) {
            int c = a + width;
            DoubleVector lambda0 = fromArray(SPECIES, lambda, a);
            DoubleVector lambda1 = fromArray(SPECIES, lambda, a + 1);
            DoubleVector lambda2 = fromArray(SPECIES, lambda, c);
            DoubleVector lambda3 = fromArray(SPECIES, lambda, c + 1);
            DoubleVector p0 = fromArray(SPECIES, p, a);
            DoubleVector p1 = fromArray(SPECIES, p, a + 1);
            DoubleVector p2 = fromArray(SPECIES, p, c);
            DoubleVector p3 = fromArray(SPECIES, p, c + 1);
            DoubleVector south = lambda0.sub(lambda1).mul(p0.sub(p1));
            DoubleVector east = lambda1.sub(lambda3).mul(p1.sub(p3));
            DoubleVector north = lambda2.sub(lambda3).mul(p2.sub(p3));
            DoubleVector west = lambda0.sub(lambda2).mul(p0.sub(p2));
            DoubleVector counts = fromArray(SPECIES, active, a);
            south.mul(alongX).add(east.mul(alongY)).mul(counts).intoArray(lower, c + 1);
            north.mul(alongX).add(west.mul(alongY)).mul(counts).intoArray(upper, c + 1);
        }
        super.weigh(lambda, p, a);
    }

    @Override
    void spread(double[] gradient, int first) {
        int node = first;
        for (; node <= gradient.length - LANES; node += LANES) {
            int left = node + width;
            DoubleVector below = fromArray(SPECIES, lower, node)
                    .add(fromArray(SPECIES, upper, node))
                    .add(fromArray(SPECIES, upper, node + 1));
            DoubleVector above = fromArray(SPECIES, lower, left)
                    .add(fromArray(SPECIES, lower, left + 1))
                    .add(fromArray(SPECIES, upper, left + 1));
            fromArray(SPECIES, gradient, node).sub(below.add(above)).intoArray(gradient, node);
        }
        super.spread(gradient, node);
    }
}
