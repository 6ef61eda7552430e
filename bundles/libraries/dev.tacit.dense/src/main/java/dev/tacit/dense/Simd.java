package dev.tacit.dense;

/** What the JVM's Vector API offers. */
public final class Simd {
    private Simd() {}

    /** The numbers in a vector. It is 1 where the API is absent, turned off, or would be emulated, which is far slower. */
    public static int lanes() {
        String mode = System.getProperty("java.vm.info", "");
        if (mode.contains("interpreted")
                || mode.contains("emulated-client")
                || "false".equals(System.getProperty("tacit.vector"))) {
            return 1;
        }
        try {
            return TiledProducts.lanes();
        } catch (LinkageError absent) {
            return 1;
        }
    }
}
