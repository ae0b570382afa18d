package org.tacet.engine.flow;

import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.tacet.engine.netlist.Glob;
import org.tacet.engine.netlist.Netlist;

/** Describes a set of registers by a few patterns. */
final class Patterns {
  private final Netlist netlist;
  private final Names names;

  Patterns(Netlist netlist, Names names) {
    this.netlist = netlist;
    this.names = names;
  }

  /**
   * Patterns that together match these registers and no other; none if there are no such patterns.
   */
  List<String> matchingOnly(IntList registers) {
    IntSet wanted = new IntOpenHashSet(registers);
    IntSet covered = new IntOpenHashSet();
    Map<String, IntList> matches = new HashMap<>();
    List<String> patterns = new ArrayList<>();
    for (int register : registers) {
      if (!covered.contains(register)) {
        Optional<String> widest =
            candidates(register)
                .filter(
                    pattern ->
                        wanted.containsAll(matches.computeIfAbsent(pattern, names::registers)))
                .max(
                    Comparator.comparingInt(
                        pattern -> matches.computeIfAbsent(pattern, names::registers).size()));
        if (widest.isEmpty()) {
          return List.of();
        }
        patterns.add(widest.get());
        covered.addAll(matches.computeIfAbsent(widest.get(), names::registers));
      }
    }
    return patterns;
  }

  /** The plainest first: a bus, a name, then each start of a name that ends with a word. */
  private Stream<String> candidates(int register) {
    Stream<String> nets =
        Arrays.stream(netlist.outputNets(register))
            .mapToObj(netlist::netName)
            .filter(name -> !name.matches("(.*/)?_\\d+_"));
    return Stream.concat(nets, Stream.of(netlist.instanceName(register)))
        .flatMap(
            name ->
                Stream.concat(
                    Stream.of(Glob.busOf(name), name),
                    IntStream.range(1, name.length())
                        .map(cut -> name.length() - cut)
                        .filter(
                            end ->
                                !Character.isLetterOrDigit(name.charAt(end - 1))
                                    || (Character.isDigit(name.charAt(end))
                                        && !Character.isDigit(name.charAt(end - 1))))
                        .mapToObj(end -> name.substring(0, end) + wildcard(name, end))));
  }

  /** An open bracket is closed again where that matches the name just as well. */
  private static String wildcard(String name, int from) {
    return name.charAt(from - 1) == '[' && name.endsWith("]") ? "*]" : "*";
  }
}
