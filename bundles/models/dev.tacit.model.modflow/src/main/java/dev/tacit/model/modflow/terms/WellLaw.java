package dev.tacit.model.modflow.terms;

import dev.tacit.model.modflow.input.InputFile;

/** WEL. AUTO_FLOW_REDUCE turns pumping down by 3 s^2 - 2 s^3 over the lowest part of a convertible cell. */
final class WellLaw implements BoundaryLaw {
    private final CellWetting wetting;
    /** That part: a share of the thickness, or with FLOW_REDUCTION_LENGTH a length. 0 for none. */
    private final double interval;

    private final boolean length;

    WellLaw(InputFile file, CellWetting wetting) {
        this.wetting = wetting;
        length = file.option("FLOW_REDUCTION_LENGTH").isPresent();
        file.option("AUTO_FLOW_REDUCE")
                .filter(line -> length && line.number(1, line.keyword()) <= 0)
                .ifPresent(line -> {
                    throw line.error("with FLOW_REDUCTION_LENGTH this is a length. Make it above 0.");
                });
        interval = file.option("AUTO_FLOW_REDUCE")
                .map(line -> line.number(1, line.keyword()))
                .map(given -> given <= 0 ? 0.1 : length ? given : Math.min(1, given))
                .orElse(0.0);
    }

    @Override
    public void exchange(double[][] values, int row, int node, double head, double scale, Exchange result) {
        double rate = values[0][row];
        if (interval == 0 || !wetting.convertible[node] || (scale < 0 ? rate <= 0 : rate >= 0)) {
            result.set(rate, 0);
            return;
        }
        double height = length ? interval : interval * wetting.thicknesses[node];
        double s = Math.max(0, Math.min(1, (head - wetting.bottoms[node]) / height));
        result.set(rate * s * s * (3 - 2 * s), rate * 6 * s * (1 - s) / height);
    }
}
