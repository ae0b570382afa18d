package org.tacet.engine.shaping;

import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.tacet.engine.network.NetworkGoals;
import org.tacet.engine.network.Workshop;

/**
 * What a placement is for.
 *
 * @param trees one for each domain whose clock wires count; none for wirelength alone
 * @param workshop null if there are no trees
 * @param clockRatio the clock wires' share of the switching power; null to go by activity
 * @param mostSignalUm the signal wire that a placement may have
 * @param leastSlackPs the worst setup slack that it may have
 */
public record Aims(
    List<NetworkGoals> trees,
    @Nullable Workshop workshop,
    boolean fromNothing,
    double density,
    @Nullable Double clockRatio,
    double mostSignalUm,
    double leastSlackPs,
    List<PulsedSet> pulsed,
    Set<Safeguard> heeded) {}
