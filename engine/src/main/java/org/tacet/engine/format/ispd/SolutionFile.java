package org.tacet.engine.format.ispd;

import java.io.IOException;
import java.io.Writer;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.Stream;
import org.tacet.engine.diagnostic.InputException;
import org.tacet.engine.format.TextInput;
import org.tacet.engine.geometry.Point;

/**
 * The text of a {@link Solution}. A BST-DME list has no source, so its solution lists the source
 * node with the others, to give its place.
 */
public final class SolutionFile {
  private SolutionFile() {}

  public static void write(Solution solution, Writer out) throws IOException {
    SinkList list = solution.list();
    SinkList.Contest contest = list.contest();
    int firstOwn = Solution.nodeOfSink(list.sinks().size());
    out.write("sourcenode 0 " + (contest == null ? "source" : contest.source().name()) + "\n");
    out.write("num node " + (solution.nodes() - firstOwn + (contest == null ? 1 : 0)) + "\n");
    for (int node = 0; node < solution.nodes(); node++) {
      if (node >= firstOwn || (node == Solution.SOURCE && contest == null)) {
        Point at = solution.at(node);
        out.write(node + " " + Lines.plain(at.x()) + " " + Lines.plain(at.y()) + "\n");
      }
    }
    out.write("num sinknode " + list.sinks().size() + "\n");
    for (int sink = 0; sink < list.sinks().size(); sink++) {
      out.write(Solution.nodeOfSink(sink) + " " + list.sinks().get(sink).name() + "\n");
    }
    out.write("num wire " + solution.wires().size() + "\n");
    for (Solution.Link wire : solution.wires()) {
      out.write(line(wire, list.wires().get(wire.type()).name()));
    }
    out.write("num buffer " + solution.bufferCount() + "\n");
    for (Solution.Link buffer : solution.buffers()) {
      out.write(line(buffer, list.requireContest().buffers().get(buffer.type()).name()));
    }
  }

  private static String line(Solution.Link link, String type) {
    return (link.from() + " " + link.to() + " " + type + "\n").repeat(link.count());
  }

  public static Solution read(SinkList list, TextInput input) {
    Lines lines = new Lines(input);
    SinkList.Contest contest = list.contest();
    lines.next("sourcenode NODE SOURCE");
    if (contest != null) {
      lines.find(2, "source", Map.of(contest.source().name(), 0));
    }
    String sourceNode = lines.word(1);
    InputException unlisted = lines.error(1, "the source node is not among the nodes");
    Map<String, Point> places = new LinkedHashMap<>();
    for (int left = lines.count("num node", 0); left > 0; left--) {
      lines.next("NODE X Y");
      if (places.put(lines.word(0), lines.point(1)) != null
          || (contest != null && lines.word(0).equals(sourceNode))) {
        throw lines.error(0, "there is already a node " + lines.quoted(0));
      }
    }
    Point source = contest == null ? places.remove(sourceNode) : contest.source().at();
    if (source == null) {
      throw unlisted;
    }
    Solution solution = new Solution(list, source);
    Map<String, Integer> nodes = new HashMap<>(Map.of(sourceNode, Solution.SOURCE));
    places.forEach((name, at) -> nodes.put(name, solution.addNode(at)));
    readSinks(lines, list, nodes);
    readLinks(lines, solution, nodes);
    lines.end();
    return solution;
  }

  private static void readSinks(Lines lines, SinkList list, Map<String, Integer> nodes) {
    Map<String, Integer> sinks = numbered(list.sinks().stream().map(SinkList.Pin::name));
    for (int left = lines.count("num sinknode", sinks.size()); left > 0; left--) {
      lines.next("NODE SINK");
      if (nodes.put(lines.word(0), Solution.nodeOfSink(lines.find(1, "further sink", sinks)))
          != null) {
        throw lines.error(0, "there is already a node " + lines.quoted(0));
      }
      sinks.remove(lines.word(1));
    }
  }

  private static void readLinks(Lines lines, Solution solution, Map<String, Integer> nodes) {
    SinkList list = solution.list();
    Map<String, Integer> wires = numbered(list.wires().stream().map(SinkList.WireType::name));
    for (int left = lines.count("num wire", 0); left > 0; left--) {
      lines.next("FROM TO TYPE");
      solution.addWire(
          lines.find(0, "node", nodes),
          lines.find(1, "node", nodes),
          lines.find(2, "wire type", wires));
    }
    Map<String, Integer> buffers =
        list.contest() == null
            ? Map.of()
            : numbered(list.requireContest().buffers().stream().map(SinkList.BufferType::name));
    for (int left = lines.count("num buffer", 0); left > 0; left--) {
      lines.next("FROM TO TYPE");
      solution.addBuffers(
          lines.find(0, "node", nodes),
          lines.find(1, "node", nodes),
          lines.find(2, "buffer type", buffers),
          1);
    }
  }

  private static Map<String, Integer> numbered(Stream<String> names) {
    Map<String, Integer> numbers = new HashMap<>();
    names.forEachOrdered(name -> numbers.put(name, numbers.size()));
    return numbers;
  }
}
