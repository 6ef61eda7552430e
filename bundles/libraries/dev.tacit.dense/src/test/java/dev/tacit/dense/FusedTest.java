package dev.tacit.dense;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.management.HotSpotDiagnosticMXBean;
import java.lang.management.ManagementFactory;
import org.junit.jupiter.api.Test;

class FusedTest {
    @Test
    void roundsOnceJustWhereTheJvmSaysThatTheProcessorCan() {
        HotSpotDiagnosticMXBean jvm = ManagementFactory.getPlatformMXBean(HotSpotDiagnosticMXBean.class);
        boolean can = Boolean.parseBoolean(jvm.getVMOption("UseFMA").getValue());
        // (1 + e)(1 - e) = 1 - e^2, which rounds to 1.
        assertThat(Fused.plus(-1, 1 + 0x1p-30, 1 - 0x1p-30)).isEqualTo(can ? -0x1p-60 : 0);
    }
}
