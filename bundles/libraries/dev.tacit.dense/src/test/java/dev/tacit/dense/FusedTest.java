package dev.tacit.dense;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.management.HotSpotDiagnosticMXBean;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;

class FusedTest {
    /** (1 + e)(1 - e) = 1 - e^2, which rounds to 1. */
    static final class Probe {
        private Probe() {}

        static double value() {
            return Fused.plus(-1, 1 + 0x1p-30, 1 - 0x1p-30);
        }

        public static void main(String[] arguments) {
            System.out.print(value());
        }
    }

    @Test
    void roundsOnceJustWhereTheJvmSaysThatTheProcessorCan() {
        HotSpotDiagnosticMXBean jvm = ManagementFactory.getPlatformMXBean(HotSpotDiagnosticMXBean.class);
        boolean can = Boolean.parseBoolean(jvm.getVMOption("UseFMA").getValue());
        assertThat(Probe.value()).isEqualTo(can ? -0x1p-60 : 0);
    }

    @Test
    void roundsTwiceInAJvmThatWouldEmulate() throws IOException {
        String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
        Process probe = new ProcessBuilder(
                        java, "-XX:-UseFMA", "-cp", System.getProperty("java.class.path"), Probe.class.getName())
                .start();
        assertThat(new String(probe.getInputStream().readAllBytes(), StandardCharsets.UTF_8))
                .endsWith("0.0");
    }
}
