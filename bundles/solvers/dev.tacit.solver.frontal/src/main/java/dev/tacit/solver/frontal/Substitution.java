package dev.tacit.solver.frontal;

/** The triangular solves in a {@link Workspace}. Each method acts on the first {@code count} vectors. */
final class Substitution {
    /** Several vectors pass through so many stars at a time, which stay in cache meanwhile. */
    private static final int STARS_AT_ONCE = 64;

    private final Workspace space;
    private final Fronts fronts;
    private final Stars stars;
    private final StarKernels starKernels;

    Substitution(Workspace space) {
        this.space = space;
        fronts = space.plan.fronts();
        stars = space.plan.stars();
        starKernels = space.kernels.stars();
    }

    /** Forward substitution through a subtree, in the order of its elimination. */
    void forward(int front, int count) {
        boolean any = false;
        for (int vector = 0; vector < count; vector++) {
            any |= space.loaded(front, vector);
        }
        if (any) {
            forwardStars(front, count);
            if (fronts.firstChild[front] != Fronts.NONE) {
                forward(fronts.firstChild[front], count);
                forward(front - 1, count);
            }
            forwardPanel(front, 0, count);
        }
    }

    /** Comes before the front's children. */
    void forwardStars(int front, int count) {
        int first = fronts.firstStar[front];
        int end = fronts.endStar[front];
        for (int vector = 0; vector < count && first < end; vector++) {
            if (space.loaded(front, vector)) {
                starKernels.forward(space.memory, space.stars, stars, first, end, space.vector(vector));
            }
        }
    }

    void forwardPanel(int front, int firstVector, int count) {
        for (int vector = firstVector; vector < count; vector++) {
            if (space.loaded(front, vector)) {
                space.kernels.forward(
                        space.memory,
                        space.panel(front),
                        space.stride(front),
                        fronts.pivots[front],
                        fronts.size(front),
                        fronts.unknowns.values(),
                        fronts.unknowns.start(front),
                        space.vector(vector));
            }
        }
    }

    /** Back-substitution through all that was kept. */
    void backward(int count) {
        for (int vector = 0; vector < count; vector++) {
            space.clearFixed(vector);
        }
        for (int front = fronts.root(); front >= 0; front--) {
            if (space.keeps(front)) {
                backwardPanel(front, count);
            }
        }
        if (space.whole) {
            for (int first = 0; first < stars.count(); first += STARS_AT_ONCE) {
                backwardStars(first, Math.min(first + STARS_AT_ONCE, stars.count()), count);
            }
        } else {
            for (int star : stars.wanted()) {
                backwardStars(star, star + 1, count);
            }
        }
    }

    private void backwardPanel(int front, int count) {
        double[] memory = space.memory;
        int[] unknowns = fronts.unknowns.values();
        int at = space.panel(front);
        int stride = space.stride(front);
        int pivots = fronts.pivots[front];
        int first = fronts.unknowns.start(front);
        int size = fronts.size(front);
        int apart = space.vector(1) - space.vector(0);
        int vector = 0;
        for (; vector + Kernels.TOGETHER <= count; vector += Kernels.TOGETHER) {
            space.kernels.backwardTogether(
                    memory, at, stride, pivots, size, unknowns, first, space.vector(vector), apart);
        }
        for (; vector < count; vector++) {
            space.kernels.backward(memory, at, stride, pivots, size, unknowns, first, space.vector(vector));
        }
    }

    private void backwardStars(int first, int end, int count) {
        for (int vector = 0; vector < count; vector++) {
            starKernels.backward(space.memory, space.stars, stars, first, end, space.vector(vector));
        }
    }
}
