package org.tacet.engine.report;

import org.jspecify.annotations.Nullable;

/**
 * What {@code place} did. <i>Before</i> is the same design, with its gates and its clock trees, on
 * the input's placement, or on one for wirelength if the input had none.
 *
 * @param goal "clock power" or "wirelength"
 * @param start "layout" or "nothing"
 * @param refusal why the new placement was dropped, as a sentence; null if it was kept
 * @param rounds how many were tried
 * @param figures <i>after</i> is the new placement, even if that was dropped
 * @param pulseGroups null without pulsers
 */
public record PlacementReport(
    String goal,
    String start,
    double targetDensityPercent,
    @Nullable String refusal,
    int rounds,
    Report.BeforeAfter<Figures> figures,
    @Nullable PulseGroups pulseGroups) {
  /**
   * One placement.
   *
   * @param signalWireUm the sum of the signal nets' half perimeters
   * @param clockWireUm as built, or along spanning trees where no network is built
   * @param densityPercent how full the neighbourhood of the median cell is
   */
  public record Figures(
      double signalWireUm,
      double clockWireUm,
      double powerUw,
      @Nullable Double setupSlackPs,
      double densityPercent) {}

  /**
   * The groups of registers that are to share a pulser.
   *
   * @param widthLostPercent the mean, over the groups, of what a pulse loses against its width at
   *     the load limit
   */
  public record PulseGroups(int groups, int overLimit, double widthLostPercent) {}
}
