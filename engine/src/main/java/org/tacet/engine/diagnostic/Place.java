package org.tacet.engine.diagnostic;

import java.nio.file.Path;

/**
 * A stretch of text in a file.
 *
 * @param line from 1, or 0 for the file as a whole
 * @param column from 1, or 0 for the line as a whole
 * @param length in characters, or 0 where it is not known
 */
public record Place(Path file, int line, int column, int length) {
  public static Place of(Path file) {
    return new Place(file, 0, 0, 0);
  }

  public static Place of(Path file, int line) {
    return new Place(file, line, 0, 0);
  }

  /** The file's name and the line, without folders, so that outputs are the same on any machine. */
  public String brief() {
    return file.getFileName() + (line > 0 ? ":" + line : "");
  }

  @Override
  public String toString() {
    return file + (line > 0 ? ":" + line : "") + (column > 0 ? ":" + column : "");
  }
}
