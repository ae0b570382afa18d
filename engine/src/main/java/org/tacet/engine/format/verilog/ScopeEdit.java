package org.tacet.engine.format.verilog;

import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.tacet.engine.format.UniqueNames;

/** What changes in the text of one scope. */
final class ScopeEdit {
  /** A change to one instance. */
  static final class InstanceEdit {
    boolean removed;

    /** Whether it now uses a wire that is declared after it. */
    boolean movesToEnd;

    @Nullable String type;

    /** New expressions, by the position of their connection. */
    final Map<Integer, String> replaced = new TreeMap<>();

    /** New connections, by port. */
    final Map<String, String> appended = new LinkedHashMap<>();

    /** The port of each connection that is by position, for when more are appended. */
    List<String> portsByPosition = List.of();
  }

  final Definition module;
  final Map<Instantiation, InstanceEdit> instances = new LinkedHashMap<>();

  /** New signals as they are written, each with its direction as a port, or "" for a wire. */
  final Map<String, String> signals = new LinkedHashMap<>();

  /** New statements, as whole lines. */
  final StringBuilder statements = new StringBuilder();

  /** The existing signals that new text refers to. */
  final Set<Signal> mentioned = new HashSet<>();

  private final Set<String> taken = new HashSet<>();

  ScopeEdit(Definition module) {
    this.module = module;
    module.instances.forEach(instance -> taken.add(instance.name()));
    module.ports.forEach(port -> taken.add(port.name()));
    taken.addAll(module.parameters.keySet());
  }

  InstanceEdit of(Instantiation instance) {
    return instances.computeIfAbsent(instance, unused -> new InstanceEdit());
  }

  void remove(Instantiation instance) {
    of(instance).removed = true;
    taken.remove(instance.name());
  }

  /** Takes a name if it is free. */
  boolean claim(String name) {
    return !module.signals.containsKey(name) && taken.add(name);
  }

  /** Declares a wire under a free name like the wanted one, and gives that name. */
  String addWire(String wanted) {
    String name = UniqueNames.claim(wanted, this::claim);
    signals.put(name, "");
    return name;
  }

  String mention(int bit) {
    if (bit >= 0) {
      mentioned.add(module.owner(bit));
    }
    return module.bitText(bit);
  }
}
