package org.tacet.dsl.format;

import static java.util.stream.Collectors.joining;

import java.util.List;
import java.util.Set;

/** Chooses the white space between the pieces of one spec. */
final class Typesetter {
  private static final int WIDTH = 100;
  private static final String INDENT = "  ";
  private static final Set<String> NO_SPACE_BEFORE = Set.of(",", ")", ".", "/", "[", "]");
  private static final Set<String> NO_SPACE_AFTER = Set.of("(", "!", ".", "/", "[");

  private final List<Piece> pieces;
  private final StringBuilder out = new StringBuilder();
  private int depth;

  Typesetter(List<Piece> pieces) {
    this.pieces = pieces;
  }

  String text() {
    int at = 0;
    while (at < pieces.size()) {
      Piece piece = pieces.get(at);
      depth -= piece.is("}") ? 1 : 0;
      if (at > 0) {
        out.append(gapBefore(at));
      }
      if (piece.is("{")) {
        at = openBlock(at);
      } else {
        out.append(piece.isComment() ? comment(piece.text()) : piece.text());
      }
      at++;
    }
    return pieces.isEmpty() ? "" : out + "\n";
  }

  /** Writes a block whole if it was on one line and still fits, and gives the last piece used. */
  private int openBlock(int open) {
    StringBuilder line = new StringBuilder("{");
    int room = WIDTH - (out.length() - out.lastIndexOf("\n") - 1);
    int inner = 0;
    for (int at = open + 1; line.length() <= room; at++) {
      Piece piece = pieces.get(at);
      if (piece.startsLine() || piece.text().contains("\n")) {
        break;
      }
      boolean follows = beginsStatement(at) && !pieces.get(at - 1).is("{");
      line.append(follows ? "  " : spaceBefore(at)).append(piece.text());
      inner += piece.is("{") ? 1 : piece.is("}") ? -1 : 0;
      if (inner < 0 && line.length() <= room) {
        out.append(line);
        return at;
      }
    }
    out.append('{');
    depth++;
    return open;
  }

  private String gapBefore(int at) {
    Piece piece = pieces.get(at);
    Piece previous = pieces.get(at - 1);
    boolean newLine =
        piece.is("}")
            || beginsStatement(at)
            || (piece.startsLine() && (piece.isComment() || previous.isComment() || mayWrap(at)));
    if (!newLine) {
      return spaceBefore(at);
    }
    boolean between = isBetweenStatements(at);
    boolean blank = piece.lineEnds() > 1 && between && !previous.is("{") && !piece.is("}");
    return (blank ? "\n\n" : "\n") + INDENT.repeat(between ? depth : depth + 1);
  }

  private boolean mayWrap(int at) {
    return !pieces.get(at).is("{") && !spaceBefore(at).isEmpty();
  }

  private String spaceBefore(int at) {
    Piece piece = pieces.get(at);
    Piece previous = pieces.get(at - 1);
    boolean tight =
        NO_SPACE_BEFORE.contains(piece.text()) || NO_SPACE_AFTER.contains(previous.text());
    return tight && !piece.isComment() && !previous.isComment() ? "" : " ";
  }

  /** A statement begins with the comments that lead up to it on its line. */
  private boolean beginsStatement(int at) {
    if (pieces.get(at - 1).isComment() && !pieces.get(at).startsLine()) {
      return false;
    }
    int next = at;
    while (pieces.get(next).isComment()
        && next + 1 < pieces.size()
        && !pieces.get(next + 1).startsLine()) {
      next++;
    }
    return pieces.get(next).startsStatement();
  }

  private boolean isBetweenStatements(int at) {
    for (Piece piece : pieces.subList(at, pieces.size())) {
      if (!piece.isComment()) {
        return piece.startsStatement() || piece.is("}");
      }
    }
    return true;
  }

  /** A margin of stars moves with its comment. Any other layout is the author's. */
  private String comment(String text) {
    List<String> rest = text.lines().skip(1).map(String::stripLeading).toList();
    if (rest.isEmpty()) {
      return text.stripTrailing();
    }
    if (!rest.stream().allMatch(line -> line.startsWith("*"))) {
      return text;
    }
    String line = out.substring(out.lastIndexOf("\n") + 1);
    String margin = "\n " + (line.isBlank() ? line : INDENT.repeat(depth));
    return text.substring(0, text.indexOf('\n'))
        + rest.stream().collect(joining(margin, margin, ""));
  }
}
