package dev.tacit.model.darcy;

import dev.tacit.api.solver.Stencil;
import dev.tacit.model.darcy.kernel.TriangleGradient;

/**
 * The stiffness matrix A(kappa) on a mesh, which is linear in kappa. {@code cx} and {@code cy} are the conductances of a
 * whole cell along x and y, where kappa is 1. Corners are numbered as in {@link Diffusion}.
 */
sealed interface Element {

    Stencil stencil();

    /** The four corners' shape functions at a place in the cell. */
    double[] shape(double u, double v);

    /** For one thread, which will use it for so many points. */
    Gradient gradient(Mesh mesh, int points);

    /** -A(kappa) p. */
    double[] inflow(Mesh mesh, double[] kappa, double[] p);

    interface Gradient {
        /** Subtracts the derivative of lambda' A(kappa) p by kappa. */
        void subtract(double[] lambda, double[] p, double[] gradient);
    }

    /** Two triangles, (0, 1, 3) and (0, 3, 2). Each takes the mean of its corners' kappa. */
    record Linear(double cx, double cy) implements Element {
        @Override
        public Stencil stencil() {
            double x = cx / 6;
            double y = cy / 6;
            return new Stencil(
                    new double[][] {{x, x, 0, x}, {x, 0, x, x}, {y, 0, y, y}, {y, y, 0, y}, new double[4], new double[4]
                    });
        }

        @Override
        public double[] shape(double u, double v) {
            return u >= v ? new double[] {1 - u, u - v, 0, v} : new double[] {1 - v, 0, v - u, u};
        }

        @Override
        public Gradient gradient(Mesh mesh, int points) {
            return TriangleGradient.of(mesh.nx + 1, mesh.activeByCorner, cx / 6, cy / 6, points)::subtract;
        }

        @Override
        public double[] inflow(Mesh mesh, double[] kappa, double[] p) {
            double[] inflow = new double[p.length];
            mesh.activeCells().forEach(cell -> {
                int a = mesh.node(cell, 0);
                int c = a + mesh.nx + 1;
                double lower = (kappa[a] + kappa[a + 1] + kappa[c + 1]) / 6;
                double upper = (kappa[a] + kappa[c] + kappa[c + 1]) / 6;
                exchange(inflow, p, a, a + 1, cx * lower);
                exchange(inflow, p, a + 1, c + 1, cy * lower);
                exchange(inflow, p, c, c + 1, cx * upper);
                exchange(inflow, p, a, c, cy * upper);
            });
            return inflow;
        }
    }

    /** One bilinear element, with kappa constant in the cell. */
    record Bilinear(double horizontal, double vertical, double diagonal) implements Element {
        static Bilinear of(double cx, double cy) {
            return new Bilinear(cx / 3 - cy / 6, cy / 3 - cx / 6, (cx + cy) / 6);
        }

        @Override
        public Stencil stencil() {
            return new Stencil(
                    new double[][] {{horizontal}, {horizontal}, {vertical}, {vertical}, {diagonal}, {diagonal}});
        }

        @Override
        public double[] shape(double u, double v) {
            return new double[] {(1 - u) * (1 - v), u * (1 - v), (1 - u) * v, u * v};
        }

        @Override
        public Gradient gradient(Mesh mesh, int points) {
            return (lambda, p, gradient) -> subtractGradient(mesh, lambda, p, gradient);
        }

        private void subtractGradient(Mesh mesh, double[] lambda, double[] p, double[] gradient) {
            int nx = mesh.nx;
            for (int j = 0; j < mesh.ny; j++) {
                for (int cell = j * nx; cell < (j + 1) * nx; cell++) {
                    int a = cell + j;
                    int c = a + nx + 1;
                    if (mesh.active[cell]) {
                        gradient[cell] -= horizontal * (product(lambda, p, a, a + 1) + product(lambda, p, c, c + 1))
                                + vertical * (product(lambda, p, a, c) + product(lambda, p, a + 1, c + 1))
                                + diagonal * (product(lambda, p, a, c + 1) + product(lambda, p, a + 1, c));
                    }
                }
            }
        }

        @Override
        public double[] inflow(Mesh mesh, double[] kappa, double[] p) {
            double[] inflow = new double[p.length];
            mesh.activeCells().forEach(cell -> {
                int a = mesh.node(cell, 0);
                int c = a + mesh.nx + 1;
                exchange(inflow, p, a, a + 1, horizontal * kappa[cell]);
                exchange(inflow, p, c, c + 1, horizontal * kappa[cell]);
                exchange(inflow, p, a, c, vertical * kappa[cell]);
                exchange(inflow, p, a + 1, c + 1, vertical * kappa[cell]);
                exchange(inflow, p, a, c + 1, diagonal * kappa[cell]);
                exchange(inflow, p, a + 1, c, diagonal * kappa[cell]);
            });
            return inflow;
        }
    }

    private static double product(double[] lambda, double[] p, int a, int b) {
        return (lambda[a] - lambda[b]) * (p[a] - p[b]);
    }

    private static void exchange(double[] inflow, double[] p, int a, int b, double conductance) {
        double flow = conductance * (p[a] - p[b]);
        inflow[a] -= flow;
        inflow[b] += flow;
    }
}
