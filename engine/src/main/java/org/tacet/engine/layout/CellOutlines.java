package org.tacet.engine.layout;

import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tacet.engine.library.Cell;
import org.tacet.engine.library.Pin;

/** What one or more LEF files say. Where two things have one name, the first counts. */
public final class CellOutlines {
  private static final Pattern BUS_BIT = Pattern.compile("(.+)\\[(\\d{1,9})]");

  private final Map<String, Site> sites = new LinkedHashMap<>();
  private final Map<String, Macro> macros = new LinkedHashMap<>();
  private final LayerStack stack;
  private final Map<String, Cell> blackBoxes = new HashMap<>();

  public CellOutlines(List<Site> sites, LayerStack stack, List<Macro> macros) {
    sites.forEach(site -> this.sites.putIfAbsent(site.name(), site));
    macros.forEach(macro -> this.macros.putIfAbsent(macro.name(), macro));
    this.stack = stack;
  }

  /** These outlines and some more. */
  public CellOutlines with(Collection<Macro> more) {
    return new CellOutlines(
        List.copyOf(sites.values()),
        stack,
        Stream.concat(macros.values().stream(), more.stream()).toList());
  }

  public @Nullable Site site(String name) {
    return sites.get(name);
  }

  public Set<String> siteNames() {
    return Collections.unmodifiableSet(sites.keySet());
  }

  /** From the lowest up. */
  public List<String> routingLayers() {
    return stack.layers().stream().map(LayerStack.Layer::name).toList();
  }

  public LayerStack stack() {
    return stack;
  }

  public @Nullable Macro macro(String name) {
    return macros.get(name);
  }

  /** In the order of the files. */
  public Collection<Macro> macros() {
    return Collections.unmodifiableCollection(macros.values());
  }

  /** A cell with an outline's pins, for one that no library describes; the same one each time. */
  public synchronized @Nullable Cell blackBox(String name) {
    Macro macro = macros.get(name);
    return macro == null ? null : blackBoxes.computeIfAbsent(name, unused -> blackBox(macro));
  }

  /** LEF has no buses, only pins named like bits; the highest is taken to be the leftmost. */
  private static Cell blackBox(Macro macro) {
    Map<String, TreeMap<Integer, Pin>> ports = new LinkedHashMap<>();
    macro
        .pins()
        .forEach(
            (name, pin) -> {
              Matcher bit = BUS_BIT.matcher(name);
              String bus = bit.matches() ? bit.group(1) : null;
              ports
                  .computeIfAbsent(bus == null ? name : bus + "[", unused -> new TreeMap<>())
                  .put(
                      bus == null ? 0 : -Integer.parseInt(bit.group(2)),
                      Pin.bare(name, bus, pin.direction()));
            });
    List<Pin> pins = ports.values().stream().flatMap(bits -> bits.values().stream()).toList();
    return Cell.blackBox(macro.name(), pins, macro.place());
  }
}
