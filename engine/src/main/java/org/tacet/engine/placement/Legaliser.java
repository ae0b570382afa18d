package org.tacet.engine.placement;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.tacet.engine.diagnostic.InputException;
import org.tacet.engine.diagnostic.LayoutCode;
import org.tacet.engine.diagnostic.Progress;
import org.tacet.engine.geometry.Point;
import org.tacet.engine.geometry.Rect;
import org.tacet.engine.layout.Components;
import org.tacet.engine.layout.Floorplan;
import org.tacet.engine.layout.Layout;
import org.tacet.engine.layout.Macro;
import org.tacet.engine.layout.Orientation;
import org.tacet.engine.layout.Status;
import org.tacet.engine.library.Cell;
import org.tacet.engine.netlist.Netlist;
import org.tacet.engine.plan.Obstacle;

/**
 * Puts every movable cell on a legal site. Cells that are legal keep their sites unless an added
 * one pushes them aside. Where most are not, they are placed together by {@link Abacus}; a few, and
 * the added ones, are placed one by one by {@link Inserter}.
 */
public final class Legaliser {
  private static final String STAGE = "Legalising";

  private final Netlist netlist;
  private final Layout layout;
  private final Floorplan floorplan;
  private final Progress progress;
  private final SiteGrid grid;
  private final Fillers fillers;
  private final List<Piece> pieces = new ArrayList<>();
  private final List<Rect> fences;
  private final IntPredicate held;
  private Predicate<Piece> mayLeaveFence = piece -> false;
  private int done;

  private Legaliser(Netlist netlist, Layout layout, IntPredicate held, Progress progress) {
    this.held = held;
    fences = layout.floorplan().fences();
    this.netlist = netlist;
    this.layout = layout;
    this.progress = progress;
    floorplan = layout.floorplan();
    grid = new SiteGrid(floorplan);
    fillers = new Fillers(grid, layout);
  }

  /**
   * Changes the layout in place. A filler that has to make room and is an instance of the netlist
   * is removed from that too.
   *
   * @param firstAddedInstance the instances from here on are new, and have a suggested place
   * @throws InputException if a cell has no rows or no room
   */
  public static LegalisationResult legalise(
      Netlist edited,
      Layout layout,
      int firstAddedInstance,
      List<Obstacle> obstacles,
      Progress progress) {
    return new Legaliser(edited, layout, instance -> false, progress)
        .run(firstAddedInstance, obstacles);
  }

  /**
   * Legalises the cells, and leaves the fillers as they lie.
   *
   * @param held the instances that must not be pushed aside, if they are legal
   */
  static void legaliseCells(
      Netlist netlist,
      Layout layout,
      int firstAdded,
      List<Obstacle> obstacles,
      IntPredicate held,
      Progress progress) {
    Layout scratch = layout.copy();
    Legaliser legaliser = new Legaliser(netlist.copy(), scratch, held, progress);
    // A placer's cell may have strayed into a fence, of which it is no member.
    legaliser.mayLeaveFence = piece -> legaliser.isInstance(piece) && !held.test(piece.index);
    legaliser.run(firstAdded, obstacles);
    Components legal = scratch.instances();
    netlist
        .instances()
        .filter(k -> !legal.macro(k).isFiller())
        .forEach(
            k ->
                layout
                    .instances()
                    .move(k, legal.x(k), legal.y(k), legal.orientation(k), legal.status(k)));
  }

  /** Removes the fillers under the cells of a new placement, and fills where the cells were. */
  public static void refill(
      Netlist netlist, Layout layout, Layout earlier, List<Obstacle> obstacles, Progress progress) {
    Legaliser legaliser = new Legaliser(netlist, layout, instance -> false, progress);
    netlist
        .instances()
        .filter(instance -> earlier.instances().status(instance) == Status.PLACED)
        .forEach(instance -> legaliser.fillers.noteCovered(earlier.box(instance)));
    legaliser.run(netlist.instanceCount(), obstacles);
  }

  private LegalisationResult run(int firstAdded, List<Obstacle> obstacles) {
    grid.block(obstacles);
    collect(firstAdded);
    placeAll(keepLegal());
    return finish();
  }

  private void collect(int firstAdded) {
    Components extras = layout.extras();
    for (int extra = 0; extra < extras.count(); extra++) {
      // An extra without a position is connected to nothing that would say where it belongs.
      if (extras.status(extra) != Status.REMOVED && extras.status(extra) != Status.UNPLACED) {
        collect(extras, extra);
      }
    }
    Components instances = layout.instances();
    for (int instance = 0; instance < netlist.instanceCount(); instance++) {
      if (instance >= firstAdded && netlist.isLive(instance) && !held.test(instance)) {
        Cell cell = netlist.cell(instance);
        if (instance >= instances.count() || !layout.canPlace(cell)) {
          throw new IllegalArgumentException(
              netlist.instanceName(instance) + " has no suggested place or no outline");
        }
        Macro macro = Objects.requireNonNull(layout.outlines().macro(cell.name()));
        pieces.add(new Piece(floorplan, instances, instance, macro, true));
      } else if (netlist.isLive(instance)) {
        collect(instances, instance);
      } else if (instance < firstAdded) {
        fillers.noteCovered(instances.box(instance));
      }
    }
  }

  private void collect(Components list, int index) {
    Macro macro = list.macro(index);
    if (macro.isCover()) {
      return;
    }
    if (list.isFixed(index)) {
      grid.block(list.box(index), true);
      return;
    }
    Piece piece = new Piece(floorplan, list, index, macro, false);
    if (!macro.isStandardCell()) {
      throw error(LayoutCode.CANNOT_PLACE, piece, "has no position");
    }
    fillers.noteCovered(list.box(index));
    if (macro.isFiller()) {
      fillers.add(piece);
    } else {
      pieces.add(piece);
    }
  }

  /** Returns the cells that are not on free sites as they lie. */
  private List<Piece> keepLegal() {
    List<Piece> loose = new ArrayList<>();
    for (Piece piece : pieces) {
      boolean fenced = !piece.added && !mayLeaveFence.test(piece) && isFenced(piece);
      if (piece.added
          || !keep(
              piece,
              fenced || piece.macro.isTap() || (isInstance(piece) && held.test(piece.index)))) {
        if (fenced) {
          throw error(LayoutCode.CANNOT_PLACE, piece, "is within a fence but not on a legal site");
        }
        loose.add(piece);
      }
    }
    return loose;
  }

  private boolean isFenced(Piece piece) {
    if (fences.isEmpty()) {
      return false;
    }
    Point centre = piece.list.box(piece.index).centre();
    return fences.stream().anyMatch(Rect.spanning(centre, centre)::overlaps);
  }

  /** Takes the sites under a cell, if it lies exactly on free ones. */
  private boolean keep(Piece piece, boolean asWall) {
    int x = piece.wantedX;
    List<Lane> stack = grid.stack(piece, x, piece.wantedY);
    if (stack.isEmpty() || piece.list.status(piece.index) != Status.PLACED) {
      return false;
    }
    Lane lane = stack.get(0);
    if ((x - lane.left) % lane.step != 0
        || !stack.stream()
            .allMatch(l -> l.isFree(l.siteAt(x), l.siteAfter((long) x + piece.width)))) {
      return false;
    }
    if (asWall || stack.size() > 1) {
      grid.wall(piece, lane, lane.siteAt(x));
    } else {
      lane.put(piece, lane.siteAt(x));
    }
    return true;
  }

  private void placeAll(List<Piece> loose) {
    fillers.pieces().stream().filter(this::isFenced).forEach(filler -> keep(filler, true));
    fences.forEach(fence -> grid.block(fence, true));
    done = pieces.size() - loose.size();
    int legal = done;
    Inserter inserter = new Inserter(grid);
    List<Piece> single = new ArrayList<>();
    List<Piece> added = new ArrayList<>();
    for (Piece piece : loose) {
      if (grid.isTall(piece)) {
        insert(inserter, piece, single::add);
      } else {
        (piece.added ? added : single).add(piece);
      }
    }
    List<Piece> waiting = single.size() > legal ? Abacus.place(grid, single, this::step) : single;
    // Wide cells first, while there are still wide gaps.
    Stream.concat(waiting.stream(), added.stream())
        .sorted(Comparator.comparingInt(piece -> -piece.width))
        .forEachOrdered(piece -> insert(inserter, piece, unused -> {}));
    progress.report(STAGE, pieces.size(), pieces.size());
  }

  private void insert(Inserter inserter, Piece piece, Consumer<Piece> lifted) {
    if (!inserter.place(piece, lifted)) {
      boolean hasRows =
          grid.lanes.stream()
              .anyMatch(
                  lane ->
                      grid.isTall(piece)
                          ? piece.height % lane.height == 0
                          : grid.suits(piece, lane));
      throw hasRows
          ? error(LayoutCode.NO_ROOM, piece, "finds no room")
          : error(LayoutCode.NO_ROWS, piece, "fits no row");
    }
    step();
  }

  private void step() {
    progress.report(STAGE, Math.min(++done, pieces.size()), pieces.size());
  }

  private LegalisationResult finish() {
    DoubleSummaryStatistics moves = new DoubleSummaryStatistics();
    DoubleSummaryStatistics addedMoves = new DoubleSummaryStatistics();
    int moved = 0;
    for (Piece piece : pieces) {
      Lane lane = piece.placedLane();
      long distance = piece.distance(lane, piece.site);
      Orientation before = piece.list.orientation(piece.index);
      // Which way up a tall cell belongs is better known to the tool that placed it.
      boolean trusted =
          piece.height > lane.height && distance == 0 && !piece.added && !before.isSideways();
      Orientation after = trusted ? before : before.suitedTo(lane.orientation);
      Status status = piece.list.status(piece.index);
      if (piece.added) {
        addedMoves.accept(floorplan.micrometres((double) distance));
        layout.place(
            piece.index,
            netlist.cell(piece.index),
            lane.x(piece.site),
            lane.y,
            after,
            Status.PLACED);
      } else if (distance > 0 || after != before || status != Status.PLACED) {
        moved++;
        if (status == Status.PLACED) {
          moves.accept(floorplan.micrometres((double) distance));
        }
        piece.list.move(piece.index, lane.x(piece.site), lane.y, after, Status.PLACED);
      }
    }
    int displaced = 0;
    for (Piece filler : fillers.pieces()) {
      if (filler.lane != null || keep(filler, true)) {
        turnToRow(filler);
      } else {
        remove(filler);
        displaced++;
      }
    }
    return new LegalisationResult(
        moved,
        moves.getAverage(),
        Math.max(0, moves.getMax()),
        (int) addedMoves.getCount(),
        addedMoves.getAverage(),
        Math.max(0, addedMoves.getMax()),
        displaced,
        fillers.refill(netlist));
  }

  private void turnToRow(Piece filler) {
    Orientation turned =
        filler.list.orientation(filler.index).suitedTo(filler.placedLane().orientation);
    filler.list.move(filler.index, filler.wantedX, filler.wantedY, turned, Status.PLACED);
  }

  private void remove(Piece filler) {
    filler.list.move(filler.index, filler.wantedX, filler.wantedY, Orientation.N, Status.REMOVED);
    if (isInstance(filler)) {
      netlist.remove(filler.index);
    }
  }

  private boolean isInstance(Piece piece) {
    return piece.list.equals(layout.instances());
  }

  private InputException error(LayoutCode code, Piece piece, String fault) {
    String name =
        isInstance(piece) ? netlist.instanceName(piece.index) : layout.extraName(piece.index);
    return new InputException(
        code,
        floorplan.place(),
        String.format(
            Locale.ROOT,
            "%s '%s' (%.3f um by %.3f um) %s",
            piece.macro.name(),
            name,
            piece.macro.width(),
            piece.macro.height(),
            fault));
  }
}
