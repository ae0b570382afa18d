package org.tacet.engine.pulsing;

import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tacet.engine.circuit.Drive;
import org.tacet.engine.format.pulser.PulserSheet;
import org.tacet.engine.layout.Macro;
import org.tacet.engine.library.Cell;
import org.tacet.engine.library.Table;
import org.tacet.engine.plan.PulserLibrary;

/**
 * One size of pulser, ready to be used.
 *
 * @param cell as a Liberty file has it
 * @param standIn what the analyses see
 * @param clock its clock pin
 * @param enable its enable pin, or -1
 * @param sheet null for a cell that the library has
 */
public record PulserType(
    PulserLibrary.Pulser rule,
    Cell cell,
    Cell standIn,
    Macro outline,
    int clock,
    int enable,
    Drive rise,
    Table fallSlew,
    @Nullable PulserSheet sheet) {
  public int output() {
    return cell.outputs()[0];
  }

  boolean hasEnable() {
    return enable >= 0;
  }

  /** Inside the cell, for one pulse. */
  double energyFj(double slewPs, double loadFf) {
    return Stream.of(clock, output())
        .mapToDouble(
            pin ->
                cell.pin(pin).energies().stream()
                    .mapToDouble(
                        energy ->
                            Stream.of(energy.rise(), energy.fall())
                                .filter(Objects::nonNull)
                                .mapToDouble(table -> table.clampedAt(slewPs, loadFf))
                                .sum())
                    .average()
                    .orElse(0))
        .sum();
  }
}
