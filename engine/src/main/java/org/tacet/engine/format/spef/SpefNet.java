package org.tacet.engine.format.spef;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.tacet.engine.layout.RcTree;

/**
 * One net's parasitics. Names are paths from the top module.
 *
 * @param pins the driver, at node 0, and then one for each of the tree's pins; null for one that
 *     has no name, such as the driver of an undriven net
 */
public record SpefNet(Name name, List<@Nullable Pin> pins, RcTree wire) {
  /**
   * A net, a port or an instance.
   *
   * @param mayBeBit whether brackets at its end select a bit of a bus
   */
  public record Name(List<String> path, boolean mayBeBit) {}

  /**
   * A connection.
   *
   * @param pin null for a port
   */
  public record Pin(Name owner, @Nullable String pin) {}
}
