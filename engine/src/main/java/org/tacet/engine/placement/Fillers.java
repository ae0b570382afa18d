package org.tacet.engine.placement;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.tacet.engine.geometry.Rect;
import org.tacet.engine.layout.Layout;
import org.tacet.engine.layout.Macro;
import org.tacet.engine.layout.Orientation;
import org.tacet.engine.layout.Status;
import org.tacet.engine.netlist.Netlist;

/**
 * The movable fillers of a layout. They count as free sites while cells are placed; afterwards
 * those that are covered go, and what has opened up is filled again.
 */
final class Fillers {
  private final SiteGrid grid;
  private final Layout layout;
  private final List<Piece> pieces = new ArrayList<>();

  /** The sites that something covered in the input. */
  private final Map<Lane, BitSet> covered = new HashMap<>();

  private int added;
  private int lastNumber;

  Fillers(SiteGrid grid, Layout layout) {
    this.grid = grid;
    this.layout = layout;
  }

  void add(Piece filler) {
    pieces.add(filler);
  }

  /** Takes note of where a component was before legalisation. */
  void noteCovered(Rect box) {
    grid.under(
        box,
        (lane, from, to) -> covered.computeIfAbsent(lane, unused -> new BitSet()).set(from, to));
  }

  List<Piece> pieces() {
    return pieces;
  }

  /** Fills the holes of a layout that had fillers, and returns how many that took. */
  int refill(Netlist netlist) {
    if (pieces.isEmpty()) {
      return 0;
    }
    Set<String> names = new HashSet<>();
    netlist.instances().forEach(instance -> names.add(netlist.instanceName(instance)));
    IntStream.range(0, layout.extras().count())
        .forEach(extra -> names.add(layout.extraName(extra)));
    List<Macro> kinds = kinds();
    for (Lane lane : grid.lanes) {
      BitSet holes = covered.getOrDefault(lane, new BitSet());
      holes.andNot(lane.closedToAdded);
      int from = 0;
      for (int site = 0; site <= lane.count; site++) {
        if (!holes.get(site) || !lane.isFree(site)) {
          fill(lane, from, site, kinds, names);
          from = site + 1;
        }
      }
    }
    return added;
  }

  /** The layout's own kinds first, since others may be for another threshold; then the widest. */
  private List<Macro> kinds() {
    Set<String> used = pieces.stream().map(piece -> piece.macro.name()).collect(Collectors.toSet());
    return layout.outlines().macros().stream()
        .filter(Macro::isFiller)
        .sorted(
            Comparator.comparing((Macro macro) -> !used.contains(macro.name()))
                .thenComparingDouble(macro -> -macro.width()))
        .toList();
  }

  private void fill(Lane lane, int from, int to, List<Macro> kinds, Set<String> names) {
    int site = from;
    for (int k = 0; k < kinds.size() && site < to; k++) {
      Macro kind = kinds.get(k);
      int width = layout.floorplan().units(kind.width());
      boolean suits =
          width > 0
              && width % lane.step == 0
              && grid.suits(kind, layout.floorplan().units(kind.height()), lane);
      while (suits && site + width / lane.step <= to) {
        String name;
        do {
          name = "tacet_fill_" + ++lastNumber;
        } while (!names.add(name));
        layout.addExtra(
            name,
            kind,
            lane.x(site),
            lane.y,
            Orientation.N.suitedTo(lane.orientation),
            Status.PLACED);
        added++;
        site += width / lane.step;
      }
    }
  }
}
