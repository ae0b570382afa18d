package org.tacet.dsl.cli;

import static java.util.stream.Collectors.groupingBy;
import static org.tacet.dsl.generator.Text.harmless;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.tacet.engine.diagnostic.InputException;
import org.tacet.engine.diagnostic.Place;
import org.tacet.engine.format.TextInput;
import org.tacet.engine.plan.Located;

/**
 * The part of a source line around a place, fit for a terminal.
 *
 * @param underline to print below the text; empty where the place is a whole line
 */
record Excerpt(String text, String underline) {
  private static final int WIDTH = 110;
  private static final int LEAD = 40;
  private static final String CUT = "...";

  /** The excerpts of those places that can be read. It reads each file once, however large. */
  static Map<Place, Excerpt> at(List<Place> places) {
    Map<Place, Excerpt> excerpts = new HashMap<>();
    places.stream()
        // A pipe cannot be read a second time.
        .filter(place -> place.line() > 0 && Files.isRegularFile(place.file()))
        .sorted(
            Comparator.comparingInt(Place::line)
                .thenComparing(Place::column, Comparator.reverseOrder()))
        .collect(groupingBy(Place::file))
        .forEach((file, inFile) -> read(file, inFile, excerpts));
    return excerpts;
  }

  /** Takes the places by line, and on each line the rightmost first. */
  private static void read(Path file, List<Place> places, Map<Place, Excerpt> excerpts) {
    try (TextInput input = TextInput.open(new Located<>(file, Place.of(file)))) {
      String line = "";
      int number = 0;
      for (Place place : places) {
        if (place.line() != number) {
          number = place.line();
          line = readLine(input, number, place.column() + WIDTH + 1L);
        }
        if (!line.isBlank()) {
          excerpts.put(place, of(line, place));
        }
      }
    } catch (InputException e) {
      // The file is damaged, which is what the diagnostic says; it does without an excerpt.
    }
  }

  private static String readLine(TextInput input, int number, long mostCharacters) {
    StringBuilder line = new StringBuilder();
    while (input.line() <= number && line.length() < mostCharacters && input.peek() >= 0) {
      boolean wanted = input.line() == number;
      int c = input.read();
      if (wanted && c != '\n') {
        line.append((char) c);
      }
    }
    return line.toString();
  }

  private static Excerpt of(String line, Place place) {
    int at = Math.min(Math.max(place.column() - 1, 0), line.length());
    int from = at > WIDTH - LEAD && line.length() > WIDTH ? at - LEAD : 0;
    int to = Math.min(line.length(), from + WIDTH);
    String before = (from > 0 ? CUT : "") + line.substring(from, at);
    String text = harmless(before + line.substring(at, to) + (to < line.length() ? CUT : ""));
    if (place.column() == 0) {
      return new Excerpt(text, "");
    }
    int marked = width(line.substring(at, at + Math.min(place.length(), to - at)));
    return new Excerpt(text, " ".repeat(width(before)) + "^" + "~".repeat(Math.max(0, marked - 1)));
  }

  private static int width(String text) {
    return harmless(text).codePoints().map(c -> Character.isIdeographic(c) ? 2 : 1).sum();
  }
}
