package org.tacet.engine.diagnostic;

/** Diagnostics about turning RTL into a netlist. */
public enum RtlCode implements Code {
  NO_YOSYS(
      "T501",
      Severity.ERROR,
      "Yosys cannot be run",
      "A design given as RTL is mapped by Yosys, which is not part of Tacet.",
      "Install Yosys 0.23 or newer (Debian and Ubuntu: apt install yosys; macOS: brew install yosys), or set TACET_YOSYS to its path."),
  REFUSED(
      "T502",
      Severity.ERROR,
      "Yosys refuses the RTL",
      "The RTL has an error, or a construct that this Yosys does not read.",
      "Mend the RTL. SystemVerilog needs a name that ends in .sv, and what Yosys lacks of it can be converted with sv2v."),
  YOSYS_WARNS(
      "T503",
      Severity.WARNING,
      "Yosys warns about the RTL",
      "The netlist may not do what a simulation of the RTL does. Tacet's proof starts from the netlist, so it would not notice.",
      "Check the RTL at this place."),
  BAD_SETTING(
      "T504",
      Severity.ERROR,
      "Name or value does not suit the RTL",
      "The top module, a macro or a parameter has a name or a value that Verilog cannot spell, or that the RTL does not have.",
      "Write it as the RTL does."),
  CANNOT_MAP(
      "T505",
      Severity.ERROR,
      "RTL cannot be mapped to the library",
      "The RTL needs a tristate driver, or a kind of flip-flop, latch or gate that is not among the library's usable cells.",
      "Instantiate a library cell in the RTL, add a Liberty file, or avoid fewer cells."),
  INITIAL_VALUE(
      "T506",
      Severity.WARNING,
      "Initial value is ignored",
      "A register on a chip powers up in any state, whatever value the RTL starts it with.",
      "Give the register a reset, if its first value matters.");

  @SuppressWarnings("ImmutableEnumChecker") // A record of strings and an enum.
  private final Entry entry;

  RtlCode(String id, Severity severity, String title, String meaning, String remedy) {
    entry = new Entry(id, severity, title, meaning, remedy);
  }

  @Override
  public Entry entry() {
    return entry;
  }
}
