package org.tacet.engine.report;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Where signals enter a domain from outside it.
 *
 * @param from the sending domain, or null for inputs, of which only synchronised ones are known
 * @param synchronisers the registers of each chain, from its first stage
 * @param unsynchronised the receiving registers that start no chain
 */
public record Crossing(
    @Nullable String from,
    String to,
    List<List<String>> synchronisers,
    List<String> unsynchronised) {}
