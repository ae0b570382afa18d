package org.tacet.engine.report;

import java.util.List;

/**
 * What operand isolation did, and what it left alone.
 *
 * @param savingUw the sum of the banks' net savings, which adds to that of the clock gates
 */
public record Isolation(double savingUw, List<Bank> banks, List<Declined> declined) {
  public static final Isolation NONE = new Isolation(0, List.of(), List.of());

  /**
   * The cells that hold one piece of logic still while it is idle. Its savings are what it added *
   * to the changes made before it, and net = primary + secondary - overhead.
   *
   * @param name a module instance, or words that describe a cone
   * @param candidate "module" or "cone"
   * @param kind "and", "or" or "latch"
   * @param origin the spec line behind it
   * @param activation when the operands pass, as a spec would write it
   * @param bits how many operand bits have a cell
   * @param cells the size of the logic behind them
   * @param primarySavingUw in that logic
   * @param secondarySavingUw in the rest of the design, chiefly in what reads the results
   * @param overheadUw of the bank and its activation logic
   * @param area of those cells, in the library's unit
   * @param acrossRegisters whether registers may now store other values, which are never observed
   */
  public record Bank(
      String name,
      String candidate,
      String kind,
      String domain,
      String origin,
      String activation,
      int bits,
      int cells,
      double idlePercent,
      double primarySavingUw,
      double secondarySavingUw,
      double overheadUw,
      double netSavingUw,
      double area,
      boolean acrossRegisters) {}

  /**
   * A candidate that got no bank.
   *
   * @param powerUw what it takes
   * @param reason a stable keyword
   * @param explanation the reason as a sentence
   */
  public record Declined(
      String name,
      String candidate,
      String domain,
      int cells,
      double powerUw,
      String reason,
      String explanation) {}
}
