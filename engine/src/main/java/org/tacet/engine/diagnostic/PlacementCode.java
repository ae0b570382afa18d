package org.tacet.engine.diagnostic;

/** Diagnostics about {@code place}. */
public enum PlacementCode implements Code {
  OPTIONS_DIFFER(
      "T901",
      Severity.ERROR,
      "Domains differ on placement",
      "All domains are placed together, so those that state an option of 'place' must give it the same value.",
      "State the option in one domain only."),
  NO_FLOORPLAN(
      "T902",
      Severity.ERROR,
      "No floorplan can be made",
      "Placing a netlist needs a LEF outline for every cell, a site for the rows and a routing layer for the ports. Tacet does not place macros.",
      "Add the missing LEF file to the technology, or give the design a layout with rows and with its macros fixed."),
  TOO_DENSE(
      "T903",
      Severity.ERROR,
      "Cells do not fit",
      "The cells need more of the free sites than the stated density allows, or more than there are.",
      "Raise the density, or use a larger floorplan or smaller obstacles."),
  PLACEMENT_DROPPED(
      "T904",
      Severity.NOTE,
      "New placement dropped",
      "A new placement is kept only if it keeps timing and the limits on signal wire and on the clock network, and lowers what the statement names.",
      "Allow more 'max wire growth' or a higher 'density', try 'from nothing', or remove the statement."),
  OPTION_UNUSED(
      "T905",
      Severity.WARNING,
      "Option of 'place' has no effect",
      "'utilisation' sizes a floorplan that Tacet makes, 'from layout' needs placed cells, and 'clock power ratio' needs 'place for clock power'.",
      "Remove the option."),
  TREE_HELD(
      "T906",
      Severity.NOTE,
      "Buffered clock stays in place",
      "Moving the cells of a clock tree that Tacet does not rebuild would change its skew, so they and its registers stay where they are.",
      "Add 'network tree' to the domain.");

  @SuppressWarnings("ImmutableEnumChecker") // A record of strings and an enum.
  private final Entry entry;

  PlacementCode(String id, Severity severity, String title, String meaning, String remedy) {
    entry = new Entry(id, severity, title, meaning, remedy);
  }

  @Override
  public Entry entry() {
    return entry;
  }
}
