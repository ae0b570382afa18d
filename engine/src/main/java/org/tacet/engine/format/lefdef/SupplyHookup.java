package org.tacet.engine.format.lefdef;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.tacet.engine.layout.Macro;
import org.tacet.engine.library.Direction;
import org.tacet.engine.netlist.Netlist;

/** Connects added components to the supplies, where a DEF file lists supply pins one by one. */
final class SupplyHookup {
  /** A component whose supply pin a net lists. */
  private record Listing(int entry, DefFile.Position position) {}

  private final DefFile file;
  private final Map<String, List<Listing>> listings = new HashMap<>();
  private final Set<String> byWildcard = new HashSet<>();
  private final Set<String> onSeveralNets = new HashSet<>();

  SupplyHookup(DefFile file) {
    this.file = file;
  }

  /** Takes note of a connection that is not to a signal pin or a port. */
  void note(int entry, NetText.Connection connection) {
    String pin = file.style.read(connection.pin());
    if (connection.isWildcard()) {
      byWildcard.add(pin);
      return;
    }
    DefFile.Component component = file.components.get(file.component(connection.owner()));
    Macro.MacroPin drawn = component.macro().pins().get(pin);
    if (drawn != null && drawn.direction() == Direction.POWER) {
      List<Listing> list = listings.computeIfAbsent(pin, unused -> new ArrayList<>());
      list.add(new Listing(entry, component.position()));
      if (list.get(0).entry() != entry) {
        onSeveralNets.add(pin);
      }
    }
  }

  /** The entry that should list a new component's pin, or {@link Netlist#NONE}. */
  int entryFor(ComponentEdits.Added component, String pin) {
    List<Listing> list = listings.get(pin);
    if (list == null || byWildcard.contains(pin)) {
      return Netlist.NONE;
    }
    if (!onSeveralNets.contains(pin)) {
      return list.get(0).entry();
    }
    Comparator<Listing> nearness =
        Comparator.comparingLong(
            listing ->
                Math.abs((long) listing.position().x() - component.x())
                    + Math.abs((long) listing.position().y() - component.y()));
    return Collections.min(list, nearness).entry();
  }
}
