package org.tacet.engine.sharing;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Chooses the gates, their cascades and each sink's gate for the least cost (Xin Man, "Optimization
 * of Clock Gating Logic for Low Power LSI Design", 2012). The problem contains facility location,
 * so it is NP-hard, and the answer comes with a bound.
 *
 * <ol>
 *   <li>The problem is split into {@link Parts} that share no sink. Candidates that cannot pay, or
 *       that another could replace ({@link Dominance}), are dropped.
 *   <li>With more than one stage, the {@link Chains} that could pay are listed. Where they are too
 *       many, only those around the best one-stage answer are, and the bound is that of a loose
 *       {@link Relaxation}.
 *   <li>{@link LocalSearch} gives an answer and {@link DualAscent} a bound. Together they rule out
 *       most of the gates.
 *   <li>What is left is solved exactly if the budget allows: one stage as the {@link CheapestPath}
 *       in a decision diagram, and cascades or wider parts as an {@link IntegerProgram}.
 * </ol>
 *
 * <p>The budget counts steps, so the same problem always gets the same answer. A few passes over
 * the problem, one of them greedy, are made however small the budget is.
 */
public final class SharingSolver {
  /** A few seconds of one core at most. */
  public static final long DEFAULT_WORK = 400_000_000L;

  /** A gap below this share of the ungated cost is rounding. */
  private static final double PROVED = 10 * Forest.PRECISION;

  private SharingSolver() {}

  /**
   * The answer never costs more than {@code start}, whose own figures are not trusted.
   *
   * @throws IllegalArgumentException if {@code start} breaks a rule of the problem
   */
  public static Sharing solve(SharingProblem problem, @Nullable Sharing start, long workBudget) {
    Sharing given = start == null ? null : Sharing.of(problem, start.gates(), start.gateOfSink());
    BitSet started = new BitSet();
    if (given != null) {
      given.gates().forEach(gate -> started.set(gate.candidate()));
    }
    Predicate<Site> inStart = site -> started.get(site.candidate());
    Work work = new Work(workBudget);
    Forest roots = Forest.ofRoots(problem);
    work.spend(roots.siteCount() * problem.probabilities().workPerCandidate());
    Selection selection =
        Parts.solveEach(
            problem.stages() == 1 ? roots.paying() : roots,
            work,
            (part, share) -> solvePart(problem, part, inStart, share));

    Sharing best = seat(problem, selection.sites());
    if (given != null && given.cost() < best.cost()) {
      best = given;
    }
    double bound = Math.max(0, problem.ungatedCost() - selection.mostSaving());
    boolean proved = best.cost() - bound <= PROVED * problem.ungatedCost();
    return new Sharing(best.gates(), best.gateOfSink(), best.cost(), proved ? best.cost() : bound);
  }

  private static Selection solvePart(
      SharingProblem problem, Forest part, Predicate<Site> inStart, Work work) {
    Forest roots = Dominance.prune(problem, part, inStart, work.portion(0.1));
    if (roots.nodes().stream().allMatch(root -> root.site().stagesBelow() == 0)) {
      return ForestSearch.solve(roots, inStart, work);
    }
    Selection oneStage = ForestSearch.solve(roots, inStart, work.portion(0.25));
    Predicate<Site> inOneStage = Set.copyOf(oneStage.sites())::contains;
    Optional<Forest> all = new Chains(problem, roots, work.portion(0.3)).all();
    if (all.isPresent()) {
      return ForestSearch.solve(all.get(), inOneStage, work);
    }
    Forest relaxed = Relaxation.of(problem, roots, work.portion(0.2));
    double mostSaving =
        new DualAscent(relaxed, work.portionOrAtLeast(0.1, 10 * relaxed.size())).mostSaving();
    Forest near = new Chains(problem, roots, work.portion(0.3)).around(oneStage);
    return ForestSearch.solve(near, inOneStage, work).withMostSaving(mostSaving);
  }

  /** Gives each sink its best site, and builds only the sites that are used. */
  private static Sharing seat(SharingProblem problem, List<Site> sites) {
    @Nullable Site[] seats = new Site[problem.sinks().size()];
    double[] costs = problem.sinks().stream().mapToDouble(Sink::otherwiseCost).toArray();
    for (Site site : sites) {
      for (int sink : problem.candidates().get(site.candidate()).sinks()) {
        double cost = problem.sinks().get(sink).clockCost() * site.share();
        if (cost < costs[sink] && site.isValidFor(problem, sink)) {
          costs[sink] = cost;
          seats[sink] = site;
        }
      }
    }
    List<Sharing.Gate> gates = new ArrayList<>();
    Map<Site, Integer> positions = new HashMap<>();
    IntList gateOfSink = new IntArrayList();
    for (Site site : seats) {
      gateOfSink.add(build(site, gates, positions));
    }
    return Sharing.of(problem, gates, gateOfSink);
  }

  private static int build(
      @Nullable Site site, List<Sharing.Gate> gates, Map<Site, Integer> positions) {
    if (site == null) {
      return Sharing.NONE;
    }
    Integer position = positions.get(site);
    if (position == null) {
      int parent = build(site.parent(), gates, positions);
      position = gates.size();
      gates.add(new Sharing.Gate(site.candidate(), parent));
      positions.put(site, position);
    }
    return position;
  }
}
