package org.tacet.engine.diagnostic;

/** Diagnostics about pulsed latches. */
public enum PulseCode implements Code {
  UNUSABLE_CELL(
      "T801",
      Severity.ERROR,
      "Cell does not suit pulsed latches",
      "The latch must be open while its enable is high, and have one data pin, a true output and a hold check. A pulser needs a timed output, a clock input and at most an enable. Both need outlines one row high. A described pulser needs a name that no cell has.",
      "Name another cell, or correct the pulser's description."),
  BAD_TABLE(
      "T802",
      Severity.ERROR,
      "Pulser's figures make no sense",
      "A table's loads must rise, its values must stay above zero up to the largest load, and a pulser must be able to drive at least one latch.",
      "Correct the table or the load limit, and check the units."),
  BAD_WIDTH(
      "T803",
      Severity.ERROR,
      "Pulse is too narrow or too wide",
      "At every load, a pulse must last as long as the latch's library asks, and it must end within half of the clock's period.",
      "Change the pulser's width or its largest load, or choose another latch."),
  NEEDS_LAYOUT(
      "T804",
      Severity.ERROR,
      "Pulsed latches need a layout",
      "A pulse keeps its shape only on a short wire, and hold depends on the real skew. Neither is known without a placement and a clock tree.",
      "Give the design a layout, or remove the 'pulse' statement."),
  NO_MATCH(
      "T805",
      Severity.ERROR,
      "Pattern matches no flip-flop",
      "A 'pulse' statement names no flip-flop on its domain's clock.",
      "Correct the pattern, or move the statement to the register's domain."),
  COSTS_POWER(
      "T806",
      Severity.WARNING,
      "Pulsed latches cost power",
      "The named registers are converted, but their pulsers, inverters and delay cells take more than the latches save.",
      "Use 'pulse auto', which converts only where that pays."),
  STAYS_FLIP_FLOP(
      "T807",
      Severity.NOTE,
      "Registers stay flip-flops",
      "A latch cannot replace them, or would not pay. The report gives the reason for each.",
      "Nothing needs to be done."),
  HOLD_FAILS(
      "T808",
      Severity.WARNING,
      "Hold checks of pulsed latches fail",
      "With 'hold repair off', data can race through a latch while its pulse lasts. The outputs are written, but do not behave as the input does until another tool has added the delays. The exit status is 3.",
      "Remove 'hold repair off', or repair hold with the written constraints."),
  UNSAFE(
      "T809",
      Severity.ERROR,
      "Pulsed latches cannot be made safe",
      "Latches that miss a timing check or overload their pulser are turned back into flip-flops. After several rounds of that, some still did, so nothing is written.",
      "Name fewer registers, use a narrower pulse, or leave more room in the rows."),
  INPUT_HOLD(
      "T810",
      Severity.NOTE,
      "Inputs must hold through the pulse",
      "A latch that an input reaches is open for the whole pulse. Tacet does not know when inputs change, so it adds no delay to them.",
      "Check the inputs' earliest arrival against the figure, or keep those registers as flip-flops.");

  @SuppressWarnings("ImmutableEnumChecker") // A record of strings and an enum.
  private final Entry entry;

  PulseCode(String id, Severity severity, String title, String meaning, String remedy) {
    entry = new Entry(id, severity, title, meaning, remedy);
  }

  @Override
  public Entry entry() {
    return entry;
  }
}
