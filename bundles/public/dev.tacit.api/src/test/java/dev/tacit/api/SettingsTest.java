package dev.tacit.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Map;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class SettingsTest {
    private static final Setting<Integer> MODES =
            Setting.integer("modes", 1, 5000).orElse(30);
    private static final Setting<Double> X = Setting.number("x");
    private static final Setting<List<Settings>> WELLS =
            Setting.table("wells", List.of(X)).list().optional();

    @Test
    void aValueOrItsDefaultIsRead() {
        assertThat(Settings.of(Map.of()).get(MODES)).isEqualTo(30);
        assertThat(Settings.of(Map.of("modes", 1e3)).get(MODES)).isEqualTo(1000);
        assertThat(Settings.of(Map.of()).find(WELLS)).isEmpty();
    }

    @Property(seed = "1", tries = 300)
    void noWholeNumberWrapsIntoRange(@ForAll long written) {
        Settings settings = Settings.of(Map.of("modes", written));
        if (written >= 1 && written <= 5000) {
            assertThat((long) settings.get(MODES)).isEqualTo(written);
        } else {
            assertThatThrownBy(() -> settings.get(MODES)).hasMessageContaining("a whole number from 1 to 5000");
        }
    }

    @Test
    void errorsNameTheKeyAndTheCure() {
        assertRefused(Map.of("mdoes", 3), "unknown key mdoes. Did you mean \"modes\"?");
        assertRefused(Map.of("modes", 2.5), "modes is 2.5. Make it a whole number");
        assertRefused(Map.of("wells", List.of(Map.of("x", 1), Map.of())), "wells[2].x is missing");
        assertRefused(Map.of("wells", List.of(Map.of("x", Double.NaN))), "wells[1].x is NaN");
    }

    private static void assertRefused(Map<String, ?> values, String message) {
        assertThatThrownBy(() -> Settings.of(values).checked(List.of(MODES, WELLS)))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(message);
    }
}
