package dev.tacit.model.darcy;

import dev.tacit.api.Setting;
import dev.tacit.api.Settings;
import dev.tacit.spatial.Surface;

/** What holds along a stretch of boundary, or along a river. */
sealed interface BoundaryCondition {
    Setting<Surface.Source> HEAD =
            Surface.setting("head").optional().help("The fixed head or, with a conductance, the head outside.");
    Setting<Surface.Source> FLUX = Surface.setting("flux").optional().help("The inflow per length. 0 is no flow.");
    Setting<Surface.Source> CONDUCTANCE = Surface.setting("conductance")
            .optional()
            .help("Makes it leaky: the inflow per length is this times (head outside - head in the aquifer).");

    record Fixed(Surface head) implements BoundaryCondition {}

    record Flux(Surface flux) implements BoundaryCondition {}

    record Leaky(Surface head, Surface conductance) implements BoundaryCondition {}

    static BoundaryCondition of(Settings table) {
        if (table.has(FLUX)) {
            if (table.has(HEAD) || table.has(CONDUCTANCE)) {
                throw table.error(
                        FLUX, "a boundary has a flux or a head, not both. For a leaky one, give head and conductance.");
            }
            return new Flux(Surface.of(table, FLUX));
        }
        if (!table.has(HEAD)) {
            throw table.error(HEAD, "the boundary has no condition. Give head, or flux, or head and conductance.");
        }
        Surface head = Surface.of(table, HEAD);
        return table.has(CONDUCTANCE) ? new Leaky(head, Surface.of(table, CONDUCTANCE)) : new Fixed(head);
    }
}
