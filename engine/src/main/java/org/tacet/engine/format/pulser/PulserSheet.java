package org.tacet.engine.format.pulser;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tacet.engine.layout.Macro;
import org.tacet.engine.library.Cell;
import org.tacet.engine.plan.PulserLibrary;

/**
 * All the figures of a described pulser, with none left open.
 *
 * @param outline the latch's, whose height, site, layer and supply pins the pulser shares
 * @param enable null if it has none
 */
public record PulserSheet(
    String name,
    double maxLoadFf,
    PulserLibrary.Curve widthPs,
    PulserLibrary.Curve delayPs,
    PulserLibrary.Curve energyFj,
    double inputFf,
    double slewPs,
    Cell.Figures figures,
    double widthUm,
    Macro outline,
    @Nullable Enable enable) {
  public static final String CLOCK = "CK";
  public static final String ENABLE = "EN";
  public static final String OUTPUT = "Z";

  /** An enable's setup time, and the energy of a cycle without a pulse. */
  public record Enable(double setupPs, double idleFj) {}

  /** The loads at which some figure bends, from none to the limit. */
  double[] loadsFf() {
    return Stream.concat(
            Stream.of(0.0, maxLoadFf),
            Stream.of(widthPs, delayPs, energyFj)
                .flatMap(curve -> curve.samples().stream())
                .map(PulserLibrary.Sample::loadFf))
        .mapToDouble(load -> Double.parseDouble(number(load)))
        .filter(load -> load <= Double.parseDouble(number(maxLoadFf)))
        .sorted()
        .distinct()
        .toArray();
  }

  List<String> inputs() {
    return enable == null ? List.of(CLOCK) : List.of(CLOCK, ENABLE);
  }

  static String number(double value) {
    return new BigDecimal(value, new MathContext(7)).stripTrailingZeros().toPlainString();
  }
}
