package org.tacet.engine.isolation;

import java.util.EnumMap;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.tacet.engine.library.Cell;
import org.tacet.engine.plan.IsolationRules;
import org.tacet.engine.synthesis.CellMenu;
import org.tacet.engine.trial.Environment;
import org.tacet.engine.trial.LiveDesign;

/** The banks that a statement allows, and what they must achieve. */
final class Terms {
  /** The share of the design's power below which a bank is not worth having. */
  private static final double LEAST_SHARE = 0.002;

  private static final double DEFAULT_AREA_WEIGHT = 0.1;

  /** The inputs that a bank cell is taken to drive. */
  private static final int USUAL_FANOUT = 3;

  private final CellMenu menu;
  private final Map<IsolationRules.Bank, BankCells> cells =
      new EnumMap<>(IsolationRules.Bank.class);
  private final Environment environment;
  private final double leastUw;
  private final double uwPerArea;

  Terms(LiveDesign design, CellMenu menu, IsolationRules rules, Set<IsolationRules.Bank> kinds) {
    this.menu = menu;
    environment = design.environment();
    kinds.forEach(kind -> cells.put(kind, new BankCells(menu, kind, environment.slewPs())));
    cells.values().removeIf(BankCells::isEmpty);
    double totalUw = design.power().totalUw();
    double area = design.netlist().area();
    leastUw = LEAST_SHARE * totalUw;
    uwPerArea =
        area > 0
            ? Objects.requireNonNullElse(rules.areaWeight(), DEFAULT_AREA_WEIGHT) * totalUw / area
            : 0;
  }

  CellMenu menu() {
    return menu;
  }

  /** Those for which the library has cells. */
  Set<IsolationRules.Bank> kinds() {
    return cells.keySet();
  }

  BankCells cells(IsolationRules.Bank kind) {
    return Objects.requireNonNull(cells.get(kind));
  }

  double leastUw() {
    return leastUw;
  }

  /** The paper's two weights as one exchange rate. */
  double uwPerArea() {
    return uwPerArea;
  }

  /** Of the fastest kind. */
  double delayPs() {
    return smallest()
        .mapToDouble(
            cell ->
                BankCells.delayPs(
                    cell,
                    environment.slewPs(),
                    USUAL_FANOUT
                        * (cell.pin(cell.inputs()[0]).capacitanceFf() + environment.wireLoadFf())))
        .min()
        .orElse(0);
  }

  /** Of the cheapest kind. */
  CutFinder.Prices prices() {
    double fixedUw =
        smallest()
            .mapToDouble(cell -> cell.figures().leakageUw() + uwPerArea * cell.figures().area())
            .min()
            .orElse(0);
    return new CutFinder.Prices(
        menu.typicalEnergyFj(), fixedUw, kinds().contains(IsolationRules.Bank.LATCH));
  }

  private Stream<Cell> smallest() {
    return cells.values().stream().map(BankCells::smallest);
  }
}
