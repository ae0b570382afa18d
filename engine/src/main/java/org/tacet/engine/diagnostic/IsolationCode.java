package org.tacet.engine.diagnostic;

/** Diagnostics about operand isolation. */
public enum IsolationCode implements Code {
  NOTHING_NAMED(
      "T401",
      Severity.ERROR,
      "Nothing to isolate by this name",
      "The pattern of 'isolate' must match a module instance, or nets or cells of combinational logic.",
      "Correct the pattern. In a flat netlist, name the bus that carries the result."),
  NO_BANK_CELL(
      "T402",
      Severity.ERROR,
      "No cell for the bank",
      "A bank needs a two-input AND, a two-input OR or a latch with only a data pin and an enable, and gates for its activation function.",
      "Ask for another kind of bank, or check the technology's libraries and its 'avoid cells'."),
  NEVER_IDLE(
      "T403",
      Severity.ERROR,
      "Logic is never idle",
      "No condition was found that holds at some time in the workload and is proved to keep the logic's results from being observed.",
      "Remove the statement, or name only the part whose result is selected or stored under a condition."),
  UNSAFE_TO_ISOLATE(
      "T404",
      Severity.ERROR,
      "Logic cannot be isolated",
      "A bank makes its logic change at new times, so that logic may feed only output ports and the flip-flops and clock gates of its own domain.",
      "Move the statement to the domain that takes the result, or remove it."),
  BANK_BREAKS_TIMING(
      "T405",
      Severity.ERROR,
      "Bank breaks timing",
      "With any bank that was tried, a path would have less slack than it must keep. The operands or the activation signal come too late.",
      "Use a longer period or a lower slack threshold, or remove the statement."),
  BANK_COSTS_POWER(
      "T406",
      Severity.WARNING,
      "Bank costs power",
      "The statement is safe and is obeyed, but on this workload the bank and its activation logic take more power than they save.",
      "Remove the statement, or try another kind of bank."),
  NOTHING_ISOLATED(
      "T407",
      Severity.NOTE,
      "Nothing was isolated",
      "'isolate auto' found no logic for which a bank is proved safe, keeps timing and saves power.",
      "The report gives the reason for each large piece of logic."),
  ISOLATION_UNPROVED(
      "T408",
      Severity.WARNING,
      "Isolation dropped",
      "The proof of a bank ran out of its budget, so all banks were left out. The output is still proved.",
      "Name the logic to isolate, in place of 'isolate auto'.");

  @SuppressWarnings("ImmutableEnumChecker") // A record of strings and an enum.
  private final Entry entry;

  IsolationCode(String id, Severity severity, String title, String meaning, String remedy) {
    entry = new Entry(id, severity, title, meaning, remedy);
  }

  @Override
  public Entry entry() {
    return entry;
  }
}
