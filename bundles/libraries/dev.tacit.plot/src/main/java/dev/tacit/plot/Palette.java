package dev.tacit.plot;

/** Colour maps through nine even stops. Viridis and magma are Smith and van der Walt's (CC0), and perceptually uniform. */
public enum Palette {
    VIRIDIS(0x440154, 0x472d7b, 0x3b528b, 0x2c728e, 0x21918c, 0x28ae80, 0x5ec962, 0xaddc30, 0xfde725),
    MAGMA(0x000004, 0x1c1044, 0x4f127b, 0x812581, 0xb5367a, 0xe55064, 0xfb8761, 0xfec287, 0xfcfdbf),
    /** From blue through near white to red, for a chance. */
    DIVERGING(0x08508a, 0x3d85bd, 0x82b4d8, 0xc3dae9, 0xeeeae2, 0xf6cdb0, 0xeb9a6a, 0xd3602c, 0x9c3100);

    private final int[] stops;

    Palette(int... stops) {
        this.stops = stops;
    }

    /** One channel (0 red, 1 green, 2 blue) at a share from 0 to 1 of the range. */
    int channel(double share, int channel) {
        double at = share * (stops.length - 1);
        int below = Math.min((int) at, stops.length - 2);
        int shift = 16 - 8 * channel;
        int from = (stops[below] >> shift) & 0xff;
        int to = (stops[below + 1] >> shift) & 0xff;
        return (int) Math.round(from + (at - below) * (to - from));
    }
}
