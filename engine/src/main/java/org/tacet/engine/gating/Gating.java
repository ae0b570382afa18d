package org.tacet.engine.gating;

import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import java.util.List;
import org.tacet.engine.diagnostic.Diagnostic;

/**
 * What gating did to a design.
 *
 * @param refusals for each register or latch that got no gate
 */
public record Gating(
    List<GateGroup> groups, Int2ObjectMap<Refusal> refusals, List<Diagnostic> diagnostics) {}
