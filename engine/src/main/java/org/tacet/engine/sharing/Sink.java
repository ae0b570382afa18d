package org.tacet.engine.sharing;

/**
 * A register, or anything else that takes a clock.
 *
 * @param clockCost its cost on the free clock; behind gates that pass a share p, it costs p times
 *     this
 * @param otherwiseCost its cost behind no gate: the clock cost, or less where another method would
 *     serve it
 */
public record Sink(double clockCost, double otherwiseCost) {
  public Sink {
    if (!(0 <= otherwiseCost && otherwiseCost <= clockCost && Double.isFinite(clockCost))) {
      throw new IllegalArgumentException(
          "A sink needs 0 <= otherwise <= clock cost, not " + otherwiseCost + " and " + clockCost);
    }
  }
}
