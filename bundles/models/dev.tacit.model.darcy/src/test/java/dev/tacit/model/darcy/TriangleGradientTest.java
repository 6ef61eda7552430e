package dev.tacit.model.darcy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.tacit.api.model.Rectangle;
import dev.tacit.api.solver.Diffusion;
import dev.tacit.api.solver.Stencil;
import dev.tacit.dense.Simd;
import dev.tacit.math.Vectors;
import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

class TriangleGradientTest {
    /** lambda' A(kappa) p is linear in kappa, so it equals the gradient times kappa. */
    @Property(tries = 60, seed = "1")
    void bothKernelsDifferentiateTheSystemAsDefinedWithTheSameBits(
            @ForAll @IntRange(min = 1, max = 19) int nx,
            @ForAll @IntRange(min = 1, max = 9) int ny,
            @ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        Rectangle part = new Rectangle(0, random.nextDouble(0.5, 1.5), random.nextDouble(-0.5, 0.5), 1);
        Mesh mesh = new Mesh(new Region(new Rectangle(0, 1, 0, 1), new Outline.Box(part)), nx, ny);
        int nodes = mesh.nodes();
        double[] lambda = random.doubles(nodes, -1, 1).toArray();
        double[] p = random.doubles(nodes, -1, 1).toArray();
        double[] kappa = random.doubles(nodes).toArray();
        Element element = new Element.Linear(0.6, 3);
        double[] plain = new double[nodes];
        double[] vectors = new double[nodes];
        element.gradient(mesh, 1).subtract(lambda, p, plain);
        element.gradient(mesh, 2).subtract(lambda, p, vectors);
        assertThat(Simd.lanes())
                .as("lanes, without which both kernels are the plain one")
                .isGreaterThan(1);
        assertThat(vectors).isEqualTo(plain);

        Diffusion system = new Diffusion(nx, ny, element.stencil(), mesh.active, new boolean[nodes], new double[nodes]);
        double form = 0;
        for (int cell : mesh.activeCells().toArray()) {
            for (int pair = 0; pair < Stencil.PAIRS; pair++) {
                int a = system.node(cell, Stencil.first(pair));
                int b = system.node(cell, Stencil.second(pair));
                form += system.conductance(cell, pair, kappa) * (lambda[a] - lambda[b]) * (p[a] - p[b]);
            }
        }
        assertThat(-Vectors.dot(plain, kappa)).isCloseTo(form, within(1e-12));
    }
}
