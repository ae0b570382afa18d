package org.tacet.engine.placement;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.tacet.engine.analytic.Bins;
import org.tacet.engine.analytic.Cells;
import org.tacet.engine.analytic.Nets;
import org.tacet.engine.analytic.Tethers;
import org.tacet.engine.diagnostic.Progress;
import org.tacet.engine.layout.Components;
import org.tacet.engine.layout.Floorplan;
import org.tacet.engine.layout.Layout;
import org.tacet.engine.layout.Orientation;
import org.tacet.engine.layout.Status;

/**
 * Shortens the weighted wire of a legal placement, and keeps it legal (after Pan, Viswanathan and
 * Chu, "An Efficient and Effective Detailed Placement Algorithm"). Each cell in turn tries the gaps
 * and the swaps around its best place and around its own, mirrored or not. No move fills a square
 * of a few rows beyond the target density.
 */
public final class DetailedPlacer {
  private static final double LEAST_GAIN_UM = 1e-4;

  /** How far to either side of a wanted place is searched. */
  private static final double WINDOW_IN_ROWS = 2;

  private final Problem problem;
  private final Cells cells;
  private final Layout layout;
  private final Floorplan floorplan;
  private final SiteGrid grid;
  private final List<Piece> pieces = new ArrayList<>();

  /** The area that each square may still take. */
  private final Bins room;

  /** A place for a cell. */
  private record Seat(Lane lane, int site, boolean mirrored) {}

  /** A cell's new seat, and that of another if the two swap. */
  private record Move(double gain, Seat seat, @Nullable Piece other, @Nullable Seat otherSeat) {}

  /** Works on a legal layout in place. */
  public DetailedPlacer(Problem problem, Layout layout, double density) {
    this.problem = problem;
    this.layout = layout;
    cells = problem.cells();
    floorplan = layout.floorplan();
    grid = problem.grid(layout);
    problem.read(layout);
    room = problem.tiles();
    Arrays.setAll(room.amounts, tile -> density * room.amounts[tile]);
    Components all = layout.instances();
    for (int node = 1; node < cells.count(); node++) {
      int instance = problem.instance(node);
      Piece piece =
          new Piece(floorplan, all, instance, all.macro(instance), instance >= problem.firstAdded);
      Lane lane = grid.laneAt(piece.wantedY, piece.wantedX, piece.width);
      if (lane == null || lane.height != piece.height) {
        grid.wallUnder(all, instance);
      } else {
        lane.put(piece, lane.siteAt(piece.wantedX));
        pieces.add(piece);
      }
      room.amounts[room.at(cells.x[node], cells.y[node])] -= cells.area(node);
    }
  }

  /** Visits every cell and every joint some times. */
  public void improve(Nets nets, Tethers tethers, int passes, Progress progress) {
    Search search = new Search(new Wires(cells, nets, tethers));
    for (int pass = 0; pass < passes; pass++) {
      for (int k = 0; k < pieces.size(); k++) {
        search.improve(pieces.get(k));
        if (k % 4096 == 0) {
          progress.report("Refining", pass * pieces.size() + k, passes * pieces.size());
        }
      }
      search.moveJoints();
    }
    pieces.forEach(search::write);
    problem.read(layout);
  }

  private double centreX(Piece piece, Lane lane, int site) {
    return floorplan.micrometres(lane.x(site) + piece.width / 2.0);
  }

  private double centreY(Lane lane) {
    return floorplan.micrometres(lane.y + lane.height / 2.0);
  }

  private static double turnY(Lane lane) {
    return lane.orientation.isUpright() ? 1 : -1;
  }

  /** The site nearest to a wanted one at which a cell lies in the gap around a free site; or -1. */
  private int fit(Piece piece, Lane lane, int inGap, int wanted) {
    int width = lane.sites(piece);
    int from = inGap;
    while (from > Math.max(0, Math.min(inGap, wanted) - width) && lane.isFree(from - 1)) {
      from--;
    }
    int to = inGap;
    while (to < Math.min(lane.count, Math.max(inGap, wanted) + width) && lane.isFree(to)) {
      to++;
    }
    int site = Math.max(from, Math.min(to - width, wanted));
    return to - from >= width && (!piece.added || lane.admits(piece, site, site + width))
        ? site
        : -1;
  }

  /** The search for better seats under one set of nets. */
  private final class Search {
    private final Wires wires;
    private final Pulls own;
    private final Pulls others;
    private @Nullable Move best;
    private double presentCost;

    Search(Wires wires) {
      this.wires = wires;
      own = new Pulls(wires);
      others = new Pulls(wires);
      for (int node = 1; node < cells.count(); node++) {
        Orientation turned = layout.instances().orientation(problem.instance(node));
        wires.turnX[node] = turned == Orientation.FN || turned == Orientation.S ? -1 : 1;
        wires.turnY[node] = turned.isUpright() ? 1 : -1;
      }
    }

    void write(Piece piece) {
      Lane lane = piece.placedLane();
      Orientation turned = seat(piece).mirrored() ? Orientation.FN : Orientation.N;
      piece.list.move(
          piece.index,
          lane.x(piece.site),
          lane.y,
          turned.suitedTo(lane.orientation),
          Status.PLACED);
    }

    void moveJoints() {
      for (int node = cells.count(); node < wires.x.length; node++) {
        own.load(node);
        wires.x[node] = own.best(0, wires.x[node]);
        wires.y[node] = own.best(1, wires.y[node]);
      }
    }

    private Seat seat(Piece piece) {
      return new Seat(piece.placedLane(), piece.site, wires.turnX[problem.node(piece.index)] < 0);
    }

    void improve(Piece piece) {
      int node = problem.node(piece.index);
      Seat home = seat(piece);
      own.load(node);
      double x = wires.x[node];
      double y = wires.y[node];
      presentCost = cost(own, piece, home);
      if (presentCost < LEAST_GAIN_UM) {
        return;
      }
      double bestX = own.best(0, x);
      double bestY = own.best(1, y);
      Tethers.Group group = wires.group(node);
      if (group != null && wires.fine(node) > 0) {
        bestX =
            group.nodes().intStream().mapToDouble(member -> wires.x[member]).average().orElse(x);
        bestY =
            group.nodes().intStream().mapToDouble(member -> wires.y[member]).average().orElse(y);
      }
      best = null;
      home.lane().lift(piece);
      searchAround(piece, home, bestX, bestY);
      if (Math.abs(bestX - x) + Math.abs(bestY - y) > WINDOW_IN_ROWS * cells.height[node]) {
        searchAround(piece, home, x + towards(bestX - x, node), y + towards(bestY - y, node));
      }
      home.lane().put(piece, home.site());
      if (best != null) {
        attempt(piece, home, best);
      }
    }

    private double towards(double distance, int node) {
      return Math.max(-cells.height[node], Math.min(cells.height[node], distance));
    }

    private void searchAround(Piece piece, Seat home, double x, double y) {
      int left = floorplan.units(x) - piece.width / 2;
      double reach = 1.5 * piece.height;
      grid.outwards(
          floorplan.units(y) - piece.height / 2,
          reach,
          lane -> {
            if (grid.suits(piece, lane)) {
              search(piece, home, lane, left);
            }
            return reach;
          });
    }

    private void search(Piece piece, Seat home, Lane lane, long left) {
      long window = (long) (WINDOW_IN_ROWS * piece.height);
      int wanted = lane.siteAt(left + lane.step / 2);
      int end = lane.siteAfter(left + piece.width + window);
      for (int site = lane.siteAt(left - window); site < end; ) {
        Piece other = lane.owner(site);
        if (other != null) {
          site = other.site + lane.sites(other);
          trySwap(piece, home, other, wanted);
        } else if (lane.isFree(site)) {
          int found = fit(piece, lane, site, wanted);
          if (found >= 0 && hasRoom(piece, home, lane, found, area(piece))) {
            Seat seat = turned(own, piece, lane, found);
            offer(new Move(presentCost - cost(own, piece, seat), seat, null, null));
          }
          while (site < end && lane.isFree(site)) {
            site++;
          }
        } else {
          site++;
        }
      }
    }

    private void trySwap(Piece piece, Seat home, Piece other, int wanted) {
      Seat there = seat(other);
      Lane lane = there.lane();
      if (!grid.suits(other, home.lane())) {
        return;
      }
      lane.lift(other);
      boolean beside =
          lane.equals(home.lane()) && fit(other, lane, there.site(), home.site()) == home.site();
      int near =
          beside && there.site() > home.site()
              ? there.site() + lane.sites(other) - lane.sites(piece)
              : beside ? there.site() : wanted;
      int site = fit(piece, lane, there.site(), near);
      Seat seat = site < 0 ? null : turned(own, piece, lane, site);
      double gain = seat == null ? 0 : presentCost - cost(own, piece, seat);
      if (seat != null && gain > 0 && hasRoom(piece, home, lane, site, area(piece) - area(other))) {
        lane.put(piece, site);
        int gap = home.site() + (beside && there.site() < home.site() ? lane.sites(piece) - 1 : 0);
        int back = home.lane().isFree(gap) ? fit(other, home.lane(), gap, home.site()) : -1;
        lane.lift(piece);
        if (back >= 0) {
          others.load(problem.node(other.index));
          Seat otherSeat = turned(others, other, home.lane(), back);
          gain += cost(others, other, there) - cost(others, other, otherSeat);
          offer(new Move(gain, seat, other, otherSeat));
        }
      }
      lane.put(other, there.site());
    }

    private void offer(Move move) {
      if (move.gain() > (best == null ? LEAST_GAIN_UM : best.gain())) {
        best = move;
      }
    }

    private double area(Piece piece) {
      return cells.area(problem.node(piece.index));
    }

    /** Whether some area, which may be negative, can go from a cell's square to another place's. */
    private boolean hasRoom(Piece piece, Seat home, Lane lane, int site, double area) {
      int from = room.at(centreX(piece, home.lane(), home.site()), centreY(home.lane()));
      int to = room.at(centreX(piece, lane, site), centreY(lane));
      return from == to
          || area == 0
          || room.amounts[area > 0 ? to : from] >= Math.abs(area)
          || wires.fine(problem.node(piece.index)) > 0;
    }

    private Seat turned(Pulls pulls, Piece piece, Lane lane, int site) {
      double x = centreX(piece, lane, site);
      double y = centreY(lane);
      boolean mirrored =
          piece.macro.symmetry().contains("Y")
              ? pulls.cost(x, y, -1, turnY(lane)) < pulls.cost(x, y, 1, turnY(lane))
              : wires.turnX[problem.node(piece.index)] < 0;
      return new Seat(lane, site, mirrored);
    }

    private double cost(Pulls pulls, Piece piece, Seat seat) {
      double x = centreX(piece, seat.lane(), seat.site());
      double y = centreY(seat.lane());
      return pulls.cost(x, y, seat.mirrored() ? -1 : 1, turnY(seat.lane()))
          + wires.fine(problem.node(piece.index), x, y);
    }

    /** The gain was priced for each cell alone, so the nets that two share may undo it. */
    private void attempt(Piece piece, Seat home, Move move) {
      Piece other = Objects.requireNonNullElse(move.other(), piece);
      Seat there = seat(other);
      int first = problem.node(piece.index);
      int second = problem.node(other.index);
      double before = wires.cost(first, second);
      reseat(piece, move.seat(), other, Objects.requireNonNullElse(move.otherSeat(), move.seat()));
      if (wires.cost(first, second) > before - LEAST_GAIN_UM) {
        reseat(piece, home, other, there);
      }
    }

    private void reseat(Piece piece, Seat seat, Piece other, Seat otherSeat) {
      lift(piece);
      if (!other.equals(piece)) {
        lift(other);
        put(other, otherSeat);
      }
      put(piece, seat);
    }

    private void lift(Piece piece) {
      int node = problem.node(piece.index);
      room.amounts[room.at(wires.x[node], wires.y[node])] += cells.area(node);
      piece.placedLane().lift(piece);
    }

    private void put(Piece piece, Seat seat) {
      int node = problem.node(piece.index);
      seat.lane().put(piece, seat.site());
      wires.x[node] = centreX(piece, seat.lane(), seat.site());
      wires.y[node] = centreY(seat.lane());
      wires.turnX[node] = seat.mirrored() ? -1 : 1;
      wires.turnY[node] = turnY(seat.lane());
      room.amounts[room.at(wires.x[node], wires.y[node])] -= cells.area(node);
    }
  }
}
