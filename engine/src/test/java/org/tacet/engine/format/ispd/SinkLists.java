package org.tacet.engine.format.ispd;

import java.io.IOException;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.Random;
import org.tacet.engine.format.TextInput;

/** Sink lists for tests and benchmarks. */
public final class SinkLists {
  private SinkLists() {}

  /** Scattered sinks on a square die, with the source in a corner and each blockage as its line. */
  public static String scattered(
      int sinks, int side, double load, double capacitance, String... blockages) {
    StringBuilder text =
        new StringBuilder(
            "0 0 " + side + " " + side + "\nsource clk 0 0 big\nnum sink " + sinks + "\n");
    Random random = new Random(sinks);
    for (int sink = 0; sink < sinks; sink++) {
      text.append(
          "s" + sink + " " + random.nextInt(side) + " " + random.nextInt(side) + " " + load + "\n");
    }
    text.append(
        """
        num wirelib 2
        wide 0.0001 0.0002
        thin 0.0003 0.00016
        num buflib 2
        big clkinv0.subckt 1 35 80 61.2
        small clkinv1.subckt 1 4.2 6.1 440
        simulation vdd 1 1.2
        limit slew 100
        """);
    text.append("limit cap " + capacitance + "\nnum blockage " + blockages.length + "\n");
    return text + String.join("\n", blockages);
  }

  public static SinkList read(String text) {
    return SinkListReader.read(TextInput.of(Path.of("list"), text));
  }

  public static String text(Solution solution) throws IOException {
    StringWriter text = new StringWriter();
    SolutionFile.write(solution, text);
    return text.toString();
  }

  public static Solution solution(SinkList list, String text) {
    return SolutionFile.read(list, TextInput.of(Path.of("solution"), text));
  }
}
