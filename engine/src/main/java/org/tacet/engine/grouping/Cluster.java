package org.tacet.engine.grouping;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import org.jspecify.annotations.Nullable;
import org.tacet.engine.activity.Bits;
import org.tacet.engine.geometry.Point;
import org.tacet.engine.geometry.Rect;

/**
 * Registers that share a gate, which opens when any of them needs the clock. A single register is a
 * cluster too.
 */
public final class Cluster {
  private final IntList members;
  private final long[] open;
  private final double clockUw;
  private final double logicUw;
  private final double lateness;
  private final @Nullable Rect box;

  private Cluster(
      IntList members,
      long[] open,
      double clockUw,
      double logicUw,
      double lateness,
      @Nullable Rect box) {
    this.members = members;
    this.open = open;
    this.clockUw = clockUw;
    this.logicUw = logicUw;
    this.lateness = lateness;
    this.box = box;
  }

  /**
   * One register.
   *
   * @param member its index in the list that is to be grouped
   * @param open a bit for each clock edge, set where it needs the clock
   * @param clockUw what its clock pin takes without a gate
   * @param logicUw what its condition takes
   * @param lateness the share of an OR tree that it uses up: a signal with time for n levels takes
   *     2^-n
   */
  public static Cluster of(
      int member,
      long[] open,
      double clockUw,
      double logicUw,
      double lateness,
      @Nullable Point position) {
    return new Cluster(
        IntList.of(member),
        open,
        clockUw,
        logicUw,
        lateness,
        position == null ? null : Rect.spanning(position, position));
  }

  public Cluster with(Cluster other) {
    IntList all = new IntArrayList(members);
    all.addAll(other.members);
    return new Cluster(
        all,
        Bits.or(open, other.open),
        clockUw + other.clockUw,
        logicUw + other.logicUw,
        lateness + other.lateness,
        boxWith(other));
  }

  public IntList members() {
    return members;
  }

  public int size() {
    return members.size();
  }

  /** Shared: do not change it. */
  public long[] open() {
    return open;
  }

  public double clockUw() {
    return clockUw;
  }

  public double logicUw() {
    return logicUw;
  }

  public double lateness() {
    return lateness;
  }

  @Nullable Rect box() {
    return box;
  }

  @Nullable Rect boxWith(Cluster other) {
    return box == null || other.box == null
        ? null
        : new Rect(
            Math.min(box.left(), other.box.left()),
            Math.min(box.bottom(), other.box.bottom()),
            Math.max(box.right(), other.box.right()),
            Math.max(box.top(), other.box.top()));
  }
}
