package dev.tacit.benchmarks.speed;

import java.util.SplittableRandom;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;

/** Independent chains of multiply-adds that never leave the registers: the most that a core can do. */
@State(Scope.Thread)
public class Peak {
    private static final VectorSpecies<Double> SPECIES = DoubleVector.SPECIES_PREFERRED;
    private static final int STEPS = 10_000;

    /** In one call. Twelve chains cover the latency of two pipes, and fit in sixteen registers. */
    static final double MULTIPLY_ADDS = 12.0 * STEPS * SPECIES.length();

    private final double[] numbers =
            new SplittableRandom(1).doubles(64, 0.4, 0.6).toArray();

    @Benchmark
    public double fused() {
        return chains(true);
    }

    @Benchmark
    public double separate() {
        return chains(false);
    }

    private double chains(boolean fused) {
        DoubleVector k = DoubleVector.fromArray(SPECIES, numbers, 12);
        DoubleVector a = DoubleVector.fromArray(SPECIES, numbers, 0);
        DoubleVector b = a.add(k);
        DoubleVector c = b.add(k);
        DoubleVector d = c.add(k);
        DoubleVector e = d.add(k);
        DoubleVector f = e.add(k);
        DoubleVector g = f.add(k);
        DoubleVector h = g.add(k);
        DoubleVector p = h.add(k);
        DoubleVector q = p.add(k);
        DoubleVector r = q.add(k);
        DoubleVector s = r.add(k);
        // The compiler's only fused instruction overwrites the sum, so a chain through a factor would need copies.
        for (int step = 0; step < STEPS; step++) {
            a = fused ? k.fma(k, a) : a.mul(k).add(k);
            b = fused ? k.fma(k, b) : b.mul(k).add(k);
            c = fused ? k.fma(k, c) : c.mul(k).add(k);
            d = fused ? k.fma(k, d) : d.mul(k).add(k);
            e = fused ? k.fma(k, e) : e.mul(k).add(k);
            f = fused ? k.fma(k, f) : f.mul(k).add(k);
            g = fused ? k.fma(k, g) : g.mul(k).add(k);
            h = fused ? k.fma(k, h) : h.mul(k).add(k);
            p = fused ? k.fma(k, p) : p.mul(k).add(k);
            q = fused ? k.fma(k, q) : q.mul(k).add(k);
            r = fused ? k.fma(k, r) : r.mul(k).add(k);
            s = fused ? k.fma(k, s) : s.mul(k).add(k);
        }
        return a.add(b)
                .add(c)
                .add(d)
                .add(e)
                .add(f)
                .add(g)
                .add(h)
                .add(p)
                .add(q)
                .add(r)
                .add(s)
                .lane(0);
    }
}
