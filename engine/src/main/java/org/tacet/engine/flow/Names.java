package org.tacet.engine.flow;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.objects.Object2IntOpenHashMap;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.tacet.engine.diagnostic.DesignCode;
import org.tacet.engine.diagnostic.Diagnostic;
import org.tacet.engine.logic.Expr;
import org.tacet.engine.netlist.Glob;
import org.tacet.engine.netlist.Netlist;
import org.tacet.engine.plan.Located;

/** Looks up the names that a spec uses, and writes names as a spec would. */
final class Names {
  private static final Pattern BARE =
      Pattern.compile("[A-Za-z_]\\w*+(?:\\.[A-Za-z_]\\w*+)*+(?:\\[\\d+])?");
  private static final int AMBIGUOUS = -2;

  private final Netlist netlist;
  private final Object2IntOpenHashMap<String> exact = new Object2IntOpenHashMap<>();
  private final Object2IntOpenHashMap<String> dotted = new Object2IntOpenHashMap<>();

  Names(Netlist netlist) {
    this.netlist = netlist;
    netlist.ports().forEach(port -> exact.putIfAbsent(port.name(), port.net()));
    for (int net = 0; net < netlist.netCount(); net++) {
      for (String name : netlist.netNames(net)) {
        exact.putIfAbsent(name, net);
        if (name.indexOf('/') >= 0) {
          String key = name.replace('/', '.');
          dotted.put(key, dotted.getOrDefault(key, net) == net ? net : AMBIGUOUS);
        }
      }
    }
  }

  /** The net of a name, or a negative number. */
  int find(String name) {
    String key = name.replace('/', '.');
    return exact.getOrDefault(
        name, exact.getOrDefault(key, dotted.getOrDefault(key, Netlist.NONE)));
  }

  /** Gives {@link Netlist#NONE}, after an error, if there is no such net. */
  int net(Located<String> name, Consumer<Diagnostic> errors) {
    String text = name.value();
    String key = text.replace('/', '.');
    int net = find(text);
    if (net >= 0) {
      return net;
    }
    List<String> bits =
        exact.keySet().stream()
            .filter(other -> !other.equals(text) && Glob.busOf(other).replace('/', '.').equals(key))
            .sorted()
            .toList();
    if (net == AMBIGUOUS) {
      errors.accept(
          Diagnostic.of(
                  DesignCode.UNKNOWN_NET, name.place(), "'" + text + "' could name several nets")
              .withRemedy("Write '/' between the levels of the hierarchy."));
    } else if (bits.isEmpty()) {
      errors.accept(
          Diagnostic.of(
                  DesignCode.UNKNOWN_NET, name.place(), "the design has no net '" + text + "'")
              .suggesting(text, exact.keySet()));
    } else {
      errors.accept(
          Diagnostic.of(DesignCode.UNKNOWN_NET, name.place(), "'" + text + "' is a bus")
              .withRemedy("Name one bit, such as " + bits.get(0) + "."));
    }
    return Netlist.NONE;
  }

  /** The registers and latches that a pattern matches, in any domain. */
  IntList registers(String pattern) {
    Glob glob = new Glob(pattern);
    return IntArrayList.toList(
        storing().filter(register -> namesOf(register).anyMatch(glob::matchesBitOrBus)));
  }

  /**
   * Names of registers that a pattern may have been meant to be, cut to its shape where it ends in
   * a star.
   */
  Set<String> patternsLike(String pattern) {
    String stem = pattern.endsWith("*") ? pattern.substring(0, pattern.length() - 1) : null;
    Set<String> alike = new TreeSet<>();
    storing()
        .boxed()
        .flatMap(this::namesOf)
        .forEach(
            name -> {
              if (stem == null) {
                alike.add(name);
                alike.add(Glob.busOf(name));
              } else {
                IntStream.rangeClosed(
                        Math.max(1, stem.length() - 1), Math.min(name.length(), stem.length() + 1))
                    .forEach(length -> alike.add(name.substring(0, length) + "*"));
              }
            });
    return alike;
  }

  /** A condition over nets, in the language of specs. */
  static String text(Netlist netlist, Expr condition) {
    return condition.text(
        net -> net <= Netlist.ONE ? String.valueOf(net) : quoted(netlist.netName(net)));
  }

  static String quoted(String name) {
    return BARE.matcher(name).matches() ? name : '"' + name.replace("\"", "\"\"") + '"';
  }

  IntStream storing() {
    return netlist.instances().filter(instance -> !netlist.cell(instance).storage().isEmpty());
  }

  Stream<String> namesOf(int register) {
    return namesOf(netlist, register);
  }

  static Stream<String> namesOf(Netlist netlist, int register) {
    return Stream.concat(
        Stream.of(netlist.instanceName(register)),
        Arrays.stream(netlist.outputNets(register))
            .boxed()
            .flatMap(net -> netlist.netNames(net).stream()));
  }
}
