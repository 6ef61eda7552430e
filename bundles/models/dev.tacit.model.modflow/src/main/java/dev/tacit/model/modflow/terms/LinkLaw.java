package dev.tacit.model.modflow.terms;

import org.jspecify.annotations.Nullable;

/** The flow along one link between cells, and its derivatives. One thread uses it, and reads the results from its fields. */
final class LinkLaw {
    /** NPF's ALTERNATIVE_CELL_AVERAGING. The last two take the arithmetic mean of the thicknesses. */
    enum Averaging {
        HARMONIC,
        LOGARITHMIC,
        AMT_LMK,
        AMT_HMK
    }

    /** NPF's options: VARIABLECV, its DEWATERED, and PERCHED. */
    record Options(Averaging averaging, boolean variable, boolean dewatered, boolean perched) {}

    /** A conductance or a flow, with its derivatives by each cell's saturation or head, by its scale, and by the barrier's. */
    double value;

    double byA;
    double byB;
    double byScaleA;
    double byScaleB;
    double byBarrier;

    /** After {@link #flow}, the conductance: the flow's slope if the saturations are lagged. */
    double lagged;

    private final CellWetting wetting;
    private final Options options;
    private final double[] scales;

    LinkLaw(CellWetting wetting, Options options, double[] scales) {
        this.wetting = wetting;
        this.options = options;
        this.scales = scales;
    }

    /** The flow from a to b. With NEWTON it is that between full cells, times the saturation of the one upstream. */
    void flow(CellLink link, FlowBarriers.@Nullable Barrier barrier, double headA, double headB) {
        int a = link.a();
        int b = link.b();
        boolean varies = link.vertical() ? options.variable() : !wetting.newton;
        boolean variesA = varies && wetting.convertible[a];
        boolean variesB = varies && wetting.convertible[b] && !link.vertical();
        // DEWATERED leaves out the lower cell's resistance, all at once, when its head falls below its top.
        boolean drained =
                link.vertical() && options.dewatered() && wetting.convertible[b] && wetting.level(b, headB) < 1;
        conductance(
                link,
                barrier,
                variesA ? wetting.saturation(a, headA) : 1,
                variesB ? wetting.saturation(b, headB) : drained ? 0 : 1);
        byA *= variesA ? wetting.slope(a, headA) : 0;
        byB *= variesB ? wetting.slope(b, headB) : 0;
        int upstream = headA > headB ? a : b;
        if (wetting.newton && !link.vertical() && wetting.convertible[upstream]) {
            double rise = value * wetting.slope(upstream, Math.max(headA, headB));
            multiply(wetting.saturation(upstream, Math.max(headA, headB)));
            byA = upstream == a ? rise : 0;
            byB = upstream == b ? rise : 0;
        } else if (wetting.newton && !link.vertical() && (wetting.convertible[a] || wetting.convertible[b])) {
            multiply(wetting.fixedSaturation(upstream));
        }
        boolean perched = link.vertical() && options.perched() && wetting.convertible[b] && wetting.level(b, headB) < 1;
        lagged = value;
        multiply(headA - (perched ? wetting.bottoms[a] : headB));
        byA += lagged;
        byB -= perched ? 0 : lagged;
    }

    /** The conductance at these saturations. */
    void conductance(CellLink link, FlowBarriers.@Nullable Barrier barrier, double saturationA, double saturationB) {
        double kA = link.conductivityA() * scales[link.scales() + link.a()];
        double kB = link.conductivityB() * scales[link.scales() + link.b()];
        double fullA = wetting.conducting[link.a()];
        double fullB = wetting.conducting[link.b()];
        byBarrier = 0;
        if (link.vertical()) {
            harmonic(kA, kB, link.lengthA() * saturationA, link.lengthB() * saturationB);
            byA = value == 0 ? 0 : -value * value * link.lengthA() / kA;
            byB = value == 0 ? 0 : -value * value * link.lengthB() / kB;
        } else if (options.averaging() == Averaging.AMT_LMK || options.averaging() == Averaging.AMT_HMK) {
            mean(link, kA, kB);
            double conductivity = value;
            multiply((fullA * saturationA + fullB * saturationB) / 2);
            byA = conductivity * fullA / 2;
            byB = conductivity * fullB / 2;
        } else {
            mean(link, kA * fullA * saturationA, kB * fullB * saturationB);
            byA = byScaleA * kA * fullA;
            byB = byScaleB * kB * fullB;
            byScaleA *= fullA * saturationA;
            byScaleB *= fullB * saturationB;
        }
        byScaleA *= link.conductivityA();
        byScaleB *= link.conductivityB();
        multiply(link.width());
        if (barrier != null) {
            obstruct(
                    link,
                    barrier,
                    (wetting.thicknesses[link.a()] * saturationA + wetting.thicknesses[link.b()] * saturationB) / 2);
        }
    }

    /** A barrier conducts in series, whatever THICKSTRT says. A negative characteristic multiplies their conductance instead. */
    private void obstruct(CellLink link, FlowBarriers.Barrier barrier, double height) {
        double open = value;
        double characteristic = barrier.characteristic() * scales[barrier.scale()];
        if (characteristic <= 0) {
            multiply(-characteristic);
            byBarrier = -open * barrier.characteristic();
            return;
        }
        double own = characteristic * link.width() * height;
        double openShare = open / (open + own);
        multiply((1 - openShare) * (1 - openShare));
        value = own * openShare;
        double byOwn = openShare * openShare * link.width();
        byA += byOwn * characteristic * wetting.thicknesses[link.a()] / 2;
        byB += byOwn * characteristic * wetting.thicknesses[link.b()] / 2;
        byBarrier = byOwn * height * barrier.characteristic();
    }

    /** The mean of u and v over the distance between the centres, with its derivatives in place of those by the scales. */
    private void mean(CellLink link, double u, double v) {
        if (options.averaging() == Averaging.HARMONIC || options.averaging() == Averaging.AMT_HMK || u * v <= 0) {
            harmonic(u, v, link.lengthA(), link.lengthB());
            return;
        }
        // The program takes the arithmetic mean of values within half a percent.
        boolean close = v / u > 0.995 && v / u < 1.005;
        double log = StrictMath.log(v / u);
        value = close ? (u + v) / 2 : (v - u) / log;
        byScaleA = close ? 0.5 : (value / u - 1) / log;
        byScaleB = close ? 0.5 : (1 - value / v) / log;
        multiply(1 / (link.lengthA() + link.lengthB()));
    }

    private void harmonic(double u, double v, double lengthU, double lengthV) {
        double sum = u * lengthV + v * lengthU;
        double inverse = sum > 0 ? 1 / sum : 0;
        value = u * v * inverse;
        byScaleA = v * inverse * v * inverse * lengthU;
        byScaleB = u * inverse * u * inverse * lengthV;
    }

    private void multiply(double factor) {
        value *= factor;
        byA *= factor;
        byB *= factor;
        byScaleA *= factor;
        byScaleB *= factor;
        byBarrier *= factor;
    }
}
