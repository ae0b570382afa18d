package org.tacet.engine.diagnostic;

/** Diagnostics from checking a spec against its design, and from compiling it. */
public enum DesignCode implements Code {
  UNKNOWN_NET(
      "T301",
      Severity.ERROR,
      "Unknown net or port",
      "The design has no one-bit net or port of this name that can play this part.",
      "Use the netlist's name, with '.' or '/' between levels and [n] for a bit of a bus."),
  NO_MATCH(
      "T302",
      Severity.ERROR,
      "Pattern matches nothing",
      "A pattern must match at least one register of its domain, by the instance's name or that of the net on its output; or, in a workload, at least one input.",
      "Correct the pattern. '*' and '?' are wildcards; brackets are literal."),
  CONFLICTING_HINTS(
      "T303",
      Severity.ERROR,
      "Hints conflict",
      "One register is named by two 'gate ... when' statements, or by one of them and by 'never gate'.",
      "Narrow one of the patterns."),
  NO_DOMAIN(
      "T304",
      Severity.WARNING,
      "Registers in no domain",
      "No declared clock reaches some registers. They are left as they are, their paths are not timed, and their power is not to be trusted.",
      "Add a domain for their clock."),
  UNSAFE_HINT(
      "T305",
      Severity.ERROR,
      "Hint would change behaviour",
      "There are values of the inputs and registers for which the condition is false and yet a register changes. The proof covers every state, so it does not rely on a state being unreachable.",
      "Widen the condition so that it holds in the counterexample, or use 'gate auto'."),
  HINT_COSTS_POWER(
      "T306",
      Severity.WARNING,
      "Hint costs power",
      "The hint is safe and is obeyed, but on this workload its gate and logic take more power than they save.",
      "Remove the hint, or gate more registers with it."),
  HINT_BREAKS_TIMING(
      "T307",
      Severity.WARNING,
      "Hint breaks timing",
      "The hint is safe and is obeyed, but the design no longer meets its period as well as it did. The outputs are written and the exit status is 3.",
      "Use a condition that settles earlier, or a longer period."),
  HINT_CROSSES_DOMAINS(
      "T308",
      Severity.ERROR,
      "Condition is not synchronous",
      "The condition depends on another clock, on the first stage of a synchroniser, or on a latch, macro or loop whose timing is not known. A gate could latch it as it changes.",
      "Use a signal that has been synchronised to this domain."),
  HINT_NOT_BUILDABLE(
      "T309",
      Severity.ERROR,
      "Hint cannot be built",
      "The hint names a latch, a synchroniser or a register on a derived clock, or the library lacks the cells for it.",
      "Narrow the pattern, or check the technology's libraries and its 'avoid cells'."),
  HINT_WIDENED(
      "T310",
      Severity.NOTE,
      "Gate also opens for the reset",
      "The registers have a synchronous reset, which needs the clock even while the hint's condition is false.",
      "Nothing needs doing. Add the reset to the condition to silence this note."),
  CHANGE_UNPROVED(
      "T311",
      Severity.WARNING,
      "Change dropped",
      "A proof ran out of its budget, so the change was left out. The output is still proved.",
      "Use a simpler condition, or 'never gate' for these registers."),
  PROOF_FAILED(
      "T312",
      Severity.ERROR,
      "Output is not proved",
      "The netlist that Tacet was about to write could not be proved equivalent to the input, so nothing was written. This is a fault in Tacet.",
      "Report it, with the design. 'never gate' on the named registers may get round it."),
  CLOCK_UNUSED(
      "T313",
      Severity.WARNING,
      "Clock reaches no register",
      "A domain's clock leads to no flip-flop or latch.",
      "Check that the domain names the right net."),
  CLOCK_TWICE(
      "T314",
      Severity.ERROR,
      "Two roles for one net",
      "Two domains name the same clock net, perhaps by different names, or a clock is also named as a reset or a test enable.",
      "Give each domain a clock of its own."),
  UNKNOWN_IN_TECHNOLOGY(
      "T315",
      Severity.WARNING,
      "Unknown cell or layer",
      "An 'avoid cells' pattern matches no cell, or a wire names a layer that the LEF files do not have.",
      "Check the spelling against the library."),
  OBSTACLE_UNUSED(
      "T316",
      Severity.WARNING,
      "Obstacle has no effect",
      "The design has no layout, or the obstacle lies outside the die.",
      "Add a layout to the design, or check the obstacle's coordinates."),
  NO_GATE_CELL(
      "T317",
      Severity.WARNING,
      "Library has no clock gate",
      "Gating needs a latch-based integrated clock gate that is neither dont_use nor avoided and, with a layout, has a LEF macro.",
      "Add the Liberty and LEF files that hold the library's clock gates."),
  LEGALISED(
      "T318",
      Severity.NOTE,
      "Placement was legalised",
      "The input placement had cells off their sites, overlapping, or on an obstacle, and they were moved.",
      "Nothing needs doing."),
  WIRING_DROPPED(
      "T319",
      Severity.WARNING,
      "Nets lost their wiring",
      "The layout was routed, and the pins of some nets changed or moved, so their wiring was removed.",
      "Run the router again on the output."),
  PLACEMENT_BREAKS_TIMING(
      "T321",
      Severity.WARNING,
      "Placement breaks timing",
      "There was so little room near the gated registers that legal sites made timing worse, even with wider margins. The outputs are written and the exit status is 3.",
      "Leave more room in the placement, or use 'never gate' for the registers on the worst path."),
  THIN_WORKLOAD(
      "T322",
      Severity.WARNING,
      "Workload is too thin to trust",
      "The workload is very short, or its inputs hardly change. The power figures describe only that, and gates are kept only if they also pay under busy random inputs.",
      "Use a trace of a thousand cycles or more of typical work."),
  NEEDS_INITIAL_STATE(
      "T323",
      Severity.NOTE,
      "Simulation needs initial values",
      "Some gates open when a register's data differs from its state, and no reset sets that state. Silicon behaves as before, but in a four-state simulation such a register stays X.",
      "Initialise the registers in gate-level simulation, or use 'gate auto using enables'."),
  SELECTION_GAP(
      "T324",
      Severity.NOTE,
      "Selection is not proved best",
      "Choosing among shared enables is solved exactly where the work budget allows. Here it did not, and the figure is the most that a better choice of one stage among the same conditions could save, by the estimate.",
      "Nothing needs doing."),
  NO_CLOCK(
      "T320",
      Severity.ERROR,
      "No clock",
      "Power and timing are measured in clock cycles, so a design needs at least one domain.",
      "Add a domain with a clock and a period; 'tacet init' finds the clocks.");

  @SuppressWarnings("ImmutableEnumChecker") // A record of strings and an enum.
  private final Entry entry;

  DesignCode(String id, Severity severity, String title, String meaning, String remedy) {
    entry = new Entry(id, severity, title, meaning, remedy);
  }

  @Override
  public Entry entry() {
    return entry;
  }
}
