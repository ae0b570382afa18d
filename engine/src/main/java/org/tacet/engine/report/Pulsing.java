package org.tacet.engine.report;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What became of the registers that {@code pulse} statements cover.
 *
 * @param inverters those that stand in for flip-flops' inverted outputs
 * @param delayCells those that mend hold checks
 * @param wireUm of the pulse nets
 * @param latchRatio the latches' power over that of the flip-flops that they replace; null without
 *     a latch
 * @param breakEvenRatio the ratio below which the conversion pays, all else being as it is
 * @param inputHoldPs how long after the clock's edge the inputs that reach a latch must stay, at
 *     most
 * @param kept those that stay flip-flops
 */
public record Pulsing(
    int latches,
    int inverters,
    int delayCells,
    double wireUm,
    Power powerUw,
    @Nullable Double latchRatio,
    @Nullable Double breakEvenRatio,
    @Nullable Double inputHoldPs,
    List<Pulser> pulsers,
    List<Kept> kept) {
  /**
   * Power in microwatts. That of a kind of cell is its internal power and leakage.
   *
   * @param without the design's total under the same spec without {@code pulse}
   * @param saving that less the total, which is negative where the conversion costs power
   * @param flipFlops those that were replaced
   * @param pulsers with their nets
   * @param inverters with the load of their inputs
   * @param delayCells with the load of their inputs
   */
  public record Power(
      double without,
      double saving,
      double flipFlops,
      double latches,
      double pulsers,
      double inverters,
      double delayCells) {}

  /**
   * One pulser.
   *
   * @param origin the spec line behind it
   * @param enable the net on its enable pin, if it has one
   * @param loadFf its latches' pins and the wire as it is written
   * @param savingUw an estimate, net of its share of inverters, delay cells and the clock tree
   */
  public record Pulser(
      String name,
      String cell,
      String origin,
      @Nullable String enable,
      double loadFf,
      double maxLoadFf,
      double widthPs,
      double savingUw,
      List<String> latches) {}

  /**
   * A register that stays a flip-flop.
   *
   * @param reason a stable keyword
   * @param explanation the reason as a sentence
   */
  public record Kept(String register, String reason, String explanation) {}
}
