package org.tacet.engine.format.verilog;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.nio.file.Path;
import java.util.Arrays;
import org.tacet.engine.diagnostic.Code;
import org.tacet.engine.diagnostic.InputException;
import org.tacet.engine.diagnostic.Place;

/** A file's text after preprocessing, with every line where it was. */
final class SourceText {
  private final Path file;
  private final String text;
  private final int[] lineEnds;
  private final IntList skipped;

  /** Takes the offsets at which conditional compilation left text out. */
  SourceText(Path file, String text, IntList skipped) {
    this.file = file;
    this.text = text;
    this.skipped = skipped;
    IntArrayList ends = new IntArrayList();
    for (int at = text.indexOf('\n'); at >= 0; at = text.indexOf('\n', at + 1)) {
      ends.add(at);
    }
    lineEnds = ends.toIntArray();
  }

  String text() {
    return text;
  }

  String slice(int start, int end) {
    return text.substring(start, end);
  }

  IntList skipped() {
    return skipped;
  }

  Place place(int offset) {
    int found = Arrays.binarySearch(lineEnds, offset);
    int line = found >= 0 ? found : -found - 1;
    return new Place(file, line + 1, offset - (line == 0 ? -1 : lineEnds[line - 1]), 0);
  }

  InputException error(Code code, int offset, String message) {
    return new InputException(code, place(offset), message);
  }
}
