package org.tacet.engine.pulsing;

import java.util.EnumSet;
import java.util.List;
import org.tacet.engine.diagnostic.Progress;
import org.tacet.engine.gating.DomainRules;
import org.tacet.engine.gating.Gating;
import org.tacet.engine.geometry.Rect;
import org.tacet.engine.library.Library;
import org.tacet.engine.network.NetworkGoals;
import org.tacet.engine.network.Workshop;
import org.tacet.engine.plan.Obstacle;
import org.tacet.engine.timing.Timer;

/**
 * What a conversion works from.
 *
 * @param gating what has been gated so far
 * @param reference times the input
 * @param marginPs kept in hand at each setup check that has it
 */
public record PulseJob(
    List<Order> orders,
    Library library,
    Workshop workshop,
    List<NetworkGoals> goals,
    List<DomainRules> rules,
    Gating gating,
    Timer reference,
    double marginPs,
    Progress progress) {
  /** Each size that some order may use, once. */
  public List<PulserType> pulserTypes() {
    return orders.stream().flatMap(order -> order.kit().pulsers().stream()).distinct().toList();
  }

  /** Every kind of obstacle keeps a clock's cells out. */
  List<Rect> closedAreas() {
    return Workshop.areas(workshop.obstacles(), EnumSet.allOf(Obstacle.Blocked.class));
  }

  /** Of the wire from a pulser to its latches. */
  double ffPerUm() {
    return workshop.router().layer().ffPerUm();
  }
}
