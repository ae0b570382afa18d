package org.tacet.engine.plan;

import org.jspecify.annotations.Nullable;
import org.tacet.engine.diagnostic.Place;

/**
 * A domain's {@code place} statement. There is one placement for the whole design, so the domains
 * that state an option must agree on it. An option that is left out is null.
 *
 * @param place that of the statement; null if the domain has none
 * @param densityPercent how much of the free area the cells cover where they lie
 * @param utilisationPercent how much of the rows the cells cover, in a floorplan that Tacet makes
 * @param clockRatioPercent the clock wires' share of the wires' switching power, in place of the
 *     workload's activities
 * @param wireGrowthPercent by how much the signal wire may grow
 */
public record PlacementRules(
    @Nullable Place place,
    Goal goal,
    @Nullable Located<Start> start,
    @Nullable Located<Double> densityPercent,
    @Nullable Located<Double> utilisationPercent,
    @Nullable Located<Double> clockRatioPercent,
    @Nullable Located<Double> wireGrowthPercent) {
  public static final PlacementRules NONE =
      new PlacementRules(null, Goal.WIRELENGTH, null, null, null, null, null);

  /** The statement without options. */
  public static PlacementRules of(Place place, Goal goal) {
    return new PlacementRules(place, goal, null, null, null, null, null);
  }

  /** What the placer makes small. */
  public enum Goal {
    /** The switching power of the clock wires and the signal wires together. */
    CLOCK_POWER,
    WIRELENGTH
  }

  /** Where the cells start from. */
  public enum Start {
    /** Where the layout has them. */
    LAYOUT,
    NOTHING
  }
}
