package org.tacet.engine.sharing;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** The least cost, by trying every chain for every sink. It shares no code with the solver. */
final class BruteForce {
  private final SharingProblem problem;
  private final List<List<IntList>> chainsOfSinks = new ArrayList<>();
  private double least = Double.POSITIVE_INFINITY;

  private BruteForce(SharingProblem problem) {
    this.problem = problem;
    for (int sink = 0; sink < problem.sinks().size(); sink++) {
      chainsOfSinks.add(new ArrayList<>());
      listChains(sink, IntList.of());
    }
  }

  static double leastCost(SharingProblem problem) {
    BruteForce search = new BruteForce(problem);
    search.seat(0, List.of(), 0);
    return search.least;
  }

  private void listChains(int sink, IntList above) {
    for (int candidate = 0; candidate < problem.candidates().size(); candidate++) {
      IntList chain = new IntArrayList(above);
      chain.add(candidate);
      if (chain.size() <= problem.stages()
          && problem.candidates().get(candidate).sinks().contains(sink)
          && IntStream.range(0, chain.size())
              .allMatch(
                  k -> problem.candidates().get(chain.getInt(k)).maxStages() >= chain.size() - k)) {
        chainsOfSinks.get(sink).add(chain);
        listChains(sink, chain);
      }
    }
  }

  private void seat(int sink, List<IntList> built, double cost) {
    if (cost >= least) {
      return;
    }
    if (sink == problem.sinks().size()) {
      least = cost;
      return;
    }
    Probabilities shares = problem.probabilities();
    for (IntList chain : chainsOfSinks.get(sink)) {
      List<IntList> more = new ArrayList<>(built);
      double added = problem.sinks().get(sink).clockCost() * shares.open(chain);
      for (int k = 0; k < chain.size(); k++) {
        IntList gate = chain.subList(0, k + 1);
        if (!more.contains(gate)) {
          more.add(gate);
          Candidate candidate = problem.candidates().get(chain.getInt(k));
          added +=
              candidate.fixedCost()
                  + candidate.passCost() * shares.open(gate)
                  + candidate.clockCost() * shares.open(chain.subList(0, k));
        }
      }
      seat(sink + 1, more, cost + added);
    }
    seat(sink + 1, built, cost + problem.sinks().get(sink).otherwiseCost());
  }
}
