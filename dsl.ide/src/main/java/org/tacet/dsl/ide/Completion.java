package org.tacet.dsl.ide;

import org.tacet.dsl.fix.Edit;

/**
 * Something that could be typed at the cursor.
 *
 * @param detail a few words to show beside the label
 * @param documentation in Markdown; may be empty
 * @param edit replaces what has been typed of it
 */
public record Completion(String label, Kind kind, String detail, String documentation, Edit edit) {
  /** What is offered. */
  public enum Kind {
    KEYWORD,
    UNIT,
    TECHNOLOGY,
    PORT,
    NET,
    REGISTER,
    CELL,
    LAYER,
    FILE,
    FOLDER
  }
}
