package dev.tacit.core.search;

/**
 * The shares of a run's budget that the search and the Hessian may take. The rest is for draws.
 *
 * @param solves the whole budget, or infinity
 * @param seconds likewise
 */
record SearchBudget(SearchPrices prices, double solves, double seconds) {
    /** The fewest draws that could be called an answer. */
    private static final int DRAWS = 20;

    /** How far each kind of work may go, as a share of the budget and counting all that came before it. */
    enum Share {
        SWEEP(0.1),
        /** Looking for other minima. */
        EXPLORING(0.25),
        /** Reaching the one minimum that every sampler needs. */
        DESCENDING(0.5),
        HESSIAN(0.75),
        ALL(1);

        private final double part;

        Share(double part) {
            this.part = part;
        }
    }

    static SearchBudget of(SearchPrices prices, double maxSolves, double maxSeconds) {
        return new SearchBudget(
                prices,
                Double.isNaN(maxSolves) ? Double.POSITIVE_INFINITY : maxSolves,
                Double.isNaN(maxSeconds) ? Double.POSITIVE_INFINITY : maxSeconds);
    }

    /** One step downhill, the Hessian there, and a few draws. */
    double least() {
        return Math.ceil(prices.least() + DRAWS);
    }

    double solves(Share share) {
        double part = share.part * solves;
        return switch (share) {
            case DESCENDING ->
                Math.max(Math.max(part, prices.least()), Math.min(0.75 * solves, 2 * prices.hessian()))
                        - prices.hessian();
            case HESSIAN -> Math.max(part, prices.least());
            default -> part;
        };
    }

    boolean allows(Share share, double spentSolves, double spentSeconds) {
        return spentSolves <= solves(share) && spentSeconds <= share.part * seconds;
    }
}
