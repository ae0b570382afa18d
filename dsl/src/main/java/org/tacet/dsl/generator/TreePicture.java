package org.tacet.dsl.generator;

import static org.tacet.dsl.generator.Text.escaped;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.tacet.engine.report.NetworkDrawing;

/**
 * The clock networks' wires and buffers in the picture of a layout. Nets of like slack and like
 * activity share a path, so the number of elements does not grow with the design, and a class on
 * the picture chooses which of the two gives the colour.
 */
final class TreePicture {
  /** As many as palette.css has. */
  private static final int SHADES = 6;

  private final Canvas canvas;
  private final List<NetworkDrawing.Net> nets;
  private final double mostSlackPs;

  TreePicture(Canvas canvas, List<NetworkDrawing> networks) {
    this.canvas = canvas;
    nets = networks.stream().flatMap(network -> network.nets().stream()).toList();
    mostSlackPs =
        Math.max(0.1, nets.stream().mapToDouble(NetworkDrawing.Net::slackPs).max().orElse(0));
  }

  boolean isEmpty() {
    return nets.isEmpty();
  }

  int netCount() {
    return nets.size();
  }

  int bufferCount() {
    return (int) nets.stream().filter(TreePicture::hasBuffer).count();
  }

  /**
   * In pixels, with the whole die in view: thinner where there are many wires, or they would merge.
   */
  String lineWidth() {
    int wires = nets.stream().mapToInt(net -> net.wires().size()).sum();
    return Text.fixed(Math.min(1.6, 120 / Math.sqrt(wires + 1.0)), 2);
  }

  String paths() {
    Map<String, List<NetworkDrawing.Net>> alike =
        nets.stream()
            .collect(Collectors.groupingBy(this::shades, TreeMap::new, Collectors.toList()));
    StringBuilder wires = new StringBuilder();
    StringBuilder buffers = new StringBuilder();
    alike.forEach(
        (shades, same) -> {
          wires.append(
              path(
                  "TREE_WIRE " + shades,
                  canvas.wires(same.stream().flatMap(net -> net.wires().stream()).toList())));
          String dots =
              same.stream()
                  .filter(TreePicture::hasBuffer)
                  .map(net -> "M" + canvas.point(net.x(), net.y()) + "h1")
                  .collect(Collectors.joining());
          buffers.append(path("TREE_BUFFER " + shades, dots));
        });
    return wires.toString() + buffers;
  }

  /** The keys to both colourings; the style sheet shows one. */
  String scales() {
    String shades =
        IntStream.range(0, SHADES)
            .mapToObj(k -> "<i class=\"s" + k + " a" + k + "\"></i>")
            .collect(Collectors.joining());
    return """
        <div class="scale">%s</div>
        <p class="ends of-slack"><span>0</span><span>could be slowed by</span><span>%s</span></p>
        <p class="ends of-activity"><span>0</span><span>of the pulses</span><span>100 %%</span></p>
        """
        .formatted(shades, Text.time(mostSlackPs));
  }

  /** A line for each net: where its driver is in the picture, and then what to say of it. */
  String descriptions() {
    StringBuilder lines = new StringBuilder();
    for (NetworkDrawing.Net net : nets) {
      String cell = net.cell();
      lines.append(
          "%s %s (%s): arrival %s, slack %s, %s of the pulses\n"
              .formatted(
                  canvas.point(net.x(), net.y()),
                  escaped(net.driver()),
                  cell == null ? "port" : escaped(cell),
                  Text.time(net.arrivalPs()),
                  Text.time(net.slackPs()),
                  Text.percent(net.activityPercent())));
    }
    return lines.toString();
  }

  private static boolean hasBuffer(NetworkDrawing.Net net) {
    return net.cell() != null && !net.gate();
  }

  private String shades(NetworkDrawing.Net net) {
    return "s" + shade(net.slackPs() / mostSlackPs) + " a" + shade(net.activityPercent() / 100);
  }

  private static int shade(double share) {
    return Math.max(0, Math.min(SHADES - 1, (int) (share * SHADES)));
  }

  private static String path(String classes, String data) {
    return data.isEmpty() ? "" : "<path class=\"" + classes + "\" d=\"" + data + "\"/>\n";
  }
}
