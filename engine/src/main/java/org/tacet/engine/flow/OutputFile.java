package org.tacet.engine.flow;

import java.io.IOException;
import java.io.Writer;

/**
 * A file that is yet to be written.
 *
 * @param name without folders
 */
public record OutputFile(String name, Content content) {
  /** The file's text, made on demand so that a large netlist is never held as one string. */
  @FunctionalInterface
  public interface Content {
    /** Writes the whole text, and leaves the writer open. */
    void writeTo(Writer out) throws IOException;
  }
}
