package org.tacet.engine.pulsing;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.tacet.engine.layout.Macro;
import org.tacet.engine.library.Cell;
import org.tacet.engine.library.Pin;
import org.tacet.engine.plan.PulserLibrary;

/**
 * A pulser library that has been checked against the technology.
 *
 * @param latch the stand-in that the analyses see
 * @param leastWidthPs the shortest pulse that the latch's library allows; 0 if it does not say
 */
public record Kit(
    PulserLibrary rules, Cell latch, Macro outline, List<PulserType> pulsers, double leastWidthPs) {
  /** The load of one latch on a pulse net. */
  public double pinFf() {
    return pinFf(latch);
  }

  static double pinFf(Cell latch) {
    Pin pin = latch.pin(latch.clockPin());
    return Math.max(
        pin.capacitanceFf(), Math.max(pin.riseCapacitanceFf(), pin.fallCapacitanceFf()));
  }

  boolean canGate() {
    return pulsers.stream().anyMatch(PulserType::hasEnable);
  }

  /** Those with an enable serve ungated latches too, if there are no others. */
  List<PulserType> choices(boolean gated) {
    List<PulserType> alike = pulsers.stream().filter(type -> type.hasEnable() == gated).toList();
    return alike.isEmpty() ? pulsers : alike;
  }

  public PulserType strongest(boolean gated) {
    return Collections.max(
        choices(gated), Comparator.comparingDouble(type -> type.rule().maxLoadFf()));
  }

  /** The one that takes least energy for a load; the strongest if none can carry it. */
  PulserType size(boolean gated, double slewPs, double loadFf) {
    return choices(gated).stream()
        .filter(type -> type.rule().maxLoadFf() >= loadFf)
        .min(
            Comparator.<PulserType>comparingDouble(type -> type.energyFj(slewPs, loadFf))
                .thenComparingDouble(type -> type.outline().width()))
        .orElseGet(() -> strongest(gated));
  }
}
