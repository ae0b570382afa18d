package org.tacet.engine.pulsing;

import it.unimi.dsi.fastutil.ints.Int2IntMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.List;
import java.util.stream.IntStream;
import org.tacet.engine.gating.Gating;
import org.tacet.engine.layout.Layout;
import org.tacet.engine.network.Networks;
import org.tacet.engine.trial.LiveDesign;

/**
 * A design with its clock networks, and with any number of pulsed latches.
 *
 * @param inverters for each inverter that stands for an inverted output, its latch
 * @param delays for each delay cell, the instances whose hold checks it serves
 */
public record PulsedDesign(
    Networks networks,
    Layout layout,
    Gating gating,
    List<PulseGroup> groups,
    Int2IntMap inverters,
    Int2ObjectMap<IntList> delays) {
  public LiveDesign design() {
    return networks.design();
  }

  public IntStream latches() {
    return groups.stream().flatMapToInt(group -> group.latches().intStream());
  }

  /** Whether a hold check fails at a latch whose repair is left to another tool. */
  public boolean leavesHold() {
    return groups.stream()
        .filter(group -> !group.kit().rules().repairsHold())
        .flatMapToInt(group -> group.latches().intStream())
        .anyMatch(latch -> design().timer().holdSlack(latch) < 0);
  }
}
