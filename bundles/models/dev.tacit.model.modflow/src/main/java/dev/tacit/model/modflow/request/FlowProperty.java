package dev.tacit.model.modflow.request;

import dev.tacit.model.modflow.input.ModelPackage;
import java.util.Locale;
import java.util.Set;

/** What a field or a factor may multiply. */
public enum FlowProperty {
    /** K and K22. K33 follows where the file gives none, or gives it as a ratio. */
    K(Set.of("NPF")),
    K33(Set.of("NPF")),
    SS(Set.of("STO")),
    SY(Set.of("STO")),
    RECHARGE(Set.of("RCH", "RCHA")),
    /** For SFR the bed's conductivity, for LAK its leakance, and for HFB the barrier's characteristic. */
    CONDUCTANCE(Set.of("RIV", "GHB", "DRN", "SFR", "LAK", "HFB")),
    RATE(Set.of("WEL", "MAW", "RCH", "RCHA", "EVT", "EVTA"));

    @SuppressWarnings("ImmutableEnumChecker")
    private final Set<String> types;

    FlowProperty(Set<String> types) {
        this.types = types;
    }

    /** As a study writes it. */
    public String key() {
        return name().toLowerCase(Locale.ROOT);
    }

    public boolean isIn(ModelPackage source) {
        return types.contains(source.type());
    }

    /** Whether a negative value means anything. */
    boolean isSigned() {
        return this == RECHARGE || this == RATE;
    }
}
