package org.tacet.engine.pulsing;

import it.unimi.dsi.fastutil.ints.IntList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.tacet.engine.geometry.Point;
import org.tacet.engine.layout.Layout;
import org.tacet.engine.netlist.Netlist;
import org.tacet.engine.wiring.Route;

/** A pulser and its latches. */
public final class PulseGroup {
  /**
   * What latches must have in common to share a pulser.
   *
   * @param enable the net on the pulser's enable, or {@link Netlist#NONE}
   */
  record Feed(Order order, int clock, int enable) {
    boolean isGated() {
      return enable != Netlist.NONE;
    }

    double limitFf() {
      return order.kit().strongest(isGated()).rule().maxLoadFf();
    }

    /** Without the order's long list of registers. */
    @Override
    public int hashCode() {
      return 31 * clock + enable;
    }

    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof Feed feed
          && clock == feed.clock
          && enable == feed.enable
          && order.request().equals(feed.order.request());
    }
  }

  final Feed feed;
  final IntList latches;
  PulserType type;
  int pulser = Netlist.NONE;
  int net = Netlist.NONE;

  /** Measured once the cells are on their sites. */
  double loadFf;

  @Nullable Route route;

  PulseGroup(Feed feed, IntList latches) {
    this.feed = feed;
    this.latches = latches;
    type = kit().strongest(feed.isGated());
  }

  public Order order() {
    return feed.order();
  }

  Kit kit() {
    return feed.order().kit();
  }

  /** In the order of the route's pins. */
  public IntList latches() {
    return latches;
  }

  public PulserType type() {
    return type;
  }

  public int pulser() {
    return pulser;
  }

  /** The net that carries the pulse. */
  public int net() {
    return net;
  }

  /** The net that gates the pulser, or {@link Netlist#NONE}. */
  public int enable() {
    return feed.enable();
  }

  public double loadFf() {
    return loadFf;
  }

  public Route route() {
    return Objects.requireNonNull(route);
  }

  /** The latches' enable pins. */
  List<Point> pins(Layout layout) {
    return latches
        .intStream()
        .mapToObj(latch -> layout.pin(latch, kit().latch().clockPin()))
        .toList();
  }
}
