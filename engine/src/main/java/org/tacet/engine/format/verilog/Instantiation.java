package org.tacet.engine.format.verilog;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * An instance in a module's text. Its connections are parsed when they are needed.
 *
 * @param start the offset of its name
 * @param open the offset of the bracket before its connections
 * @param end the offset after the closing bracket
 */
record Instantiation(Statement statement, String name, int start, int open, int end) {
  /** What the instances of one statement share: attributes, a type and parameters. */
  static final class Statement {
    final String type;
    final int start;
    final int typeStart;
    final int typeEnd;
    final List<Instantiation> instances = new ArrayList<>(1);
    boolean hasParameters;
    int end;

    Statement(String type, int start, int typeStart, int typeEnd) {
      this.type = type;
      this.start = start;
      this.typeStart = typeStart;
      this.typeEnd = typeEnd;
    }
  }

  /**
   * One entry of the list of connections.
   *
   * @param port null where it is connected by position
   * @param start the offset of its expression, which may be empty
   */
  record Connection(@Nullable String port, int start, int end, Value value) {}

  String type() {
    return statement.type;
  }
}
