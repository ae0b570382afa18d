package org.tacet.examples;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The net of one pulser in a written DEF, read with none of Tacet's readers. */
record PulseWire(int latches, double lengthUm) {
  private static final Pattern UNITS = Pattern.compile("UNITS DISTANCE MICRONS (\\d+)");
  private static final Pattern OUTPUT = Pattern.compile("\\( \\S*tacet_pulser_\\d+ Z \\)");
  private static final Pattern LATCH = Pattern.compile("\\( \\S+ G \\)");
  private static final Pattern SEGMENT =
      Pattern.compile("metal\\d+ \\( (\\d+) (\\d+) \\) \\( (\\d+|\\*) (\\d+|\\*) \\)");

  static List<PulseWire> of(Path def) throws IOException {
    String text = Files.readString(def);
    double units =
        Double.parseDouble(UNITS.matcher(text).results().findFirst().orElseThrow().group(1));
    return Stream.of(text.substring(text.indexOf("\nNETS"), text.indexOf("END NETS")).split(";"))
        .filter(net -> OUTPUT.matcher(net).find())
        .map(
            net ->
                new PulseWire(
                    (int) LATCH.matcher(net).results().count(),
                    SEGMENT
                            .matcher(net)
                            .results()
                            .mapToDouble(
                                piece ->
                                    span(piece.group(1), piece.group(3))
                                        + span(piece.group(2), piece.group(4)))
                            .sum()
                        / units))
        .toList();
  }

  double loadFf(double pinFf, double ffPerUm) {
    return latches * pinFf + lengthUm * ffPerUm;
  }

  private static double span(String from, String to) {
    return to.equals("*") ? 0 : Math.abs(Double.parseDouble(to) - Double.parseDouble(from));
  }
}
