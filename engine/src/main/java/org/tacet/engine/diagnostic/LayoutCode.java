package org.tacet.engine.diagnostic;

/** Diagnostics about placing cells. */
public enum LayoutCode implements Code {
  NO_ROWS(
      "T201",
      "Layout has no rows for a cell",
      "A cell must be placed, but the DEF has no horizontal rows that suit its height and its site.",
      "Use a DEF that has been floorplanned, with the LEF files that it was made with."),
  NO_ROOM(
      "T202",
      "No room for a cell",
      "No stretch of a row has enough free sites for a cell, even with its neighbours moved aside and the fillers taken out.",
      "Make the obstacles smaller or the core larger, or gate fewer registers."),
  CANNOT_PLACE(
      "T203",
      "Cell is not Tacet's to place",
      "Tacet places standard cells only, and none inside a fence. A macro or a pad has no position, or a cell within a fence is not on a legal site.",
      "Place it with the tool that made the layout.");

  @SuppressWarnings("ImmutableEnumChecker") // A record of strings and an enum.
  private final Entry entry;

  LayoutCode(String id, String title, String meaning, String remedy) {
    entry = new Entry(id, Severity.ERROR, title, meaning, remedy);
  }

  @Override
  public Entry entry() {
    return entry;
  }
}
