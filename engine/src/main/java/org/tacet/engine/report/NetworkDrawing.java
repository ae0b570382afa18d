package org.tacet.engine.report;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** A domain's clock network, for a picture. Lengths are in micrometres, with y upwards. */
public record NetworkDrawing(String domain, List<Net> nets) {
  /**
   * One net, with the cell that drives it.
   *
   * @param driver the instance's or the port's name
   * @param cell null for a port
   * @param activityPercent the share of the source's pulses that it carries
   * @param arrivalPs when the clock reaches the driver's output
   * @param slackPs by how much the sinks below could be slowed without passing the latest of all
   */
  public record Net(
      String driver,
      @Nullable String cell,
      boolean gate,
      double x,
      double y,
      double activityPercent,
      double arrivalPs,
      double slackPs,
      List<Wire> wires) {}

  /** A straight piece of wire. */
  public record Wire(double fromX, double fromY, double toX, double toY) {}
}
