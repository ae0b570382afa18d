package org.tacet.engine.contango;

import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/** The ways to buffer a subtree that no other beats, by the number of inverters on every path. */
final class Options {
  /** Loads within about this ratio count as equal, which keeps the lists short. */
  private static final double SIMILAR = 1.2;

  /**
   * One way.
   *
   * @param elmore the wire's delay to the furthest buffer or sink of the top stage
   * @param inverters how many there are in all
   */
  record Option(double load, double cost, double elmore, long inverters, @Nullable Choice choice) {}

  /** A composite buffer and the choices below it, or with size 0 the choices of two subtrees. */
  static final class Choice {
    final int node;
    final double offset;
    final int size;
    final @Nullable Choice first;
    final @Nullable Choice second;

    Choice(int node, double offset, int size, @Nullable Choice first, @Nullable Choice second) {
      this.node = node;
      this.offset = offset;
      this.size = size;
      this.first = first;
      this.second = second;
    }
  }

  private final List<List<Option>> byStages = new ArrayList<>();
  private int fewest;

  Options(int fewest) {
    this.fewest = fewest;
  }

  int fewest() {
    return fewest;
  }

  int most() {
    return fewest + byStages.size() - 1;
  }

  /** Takes a number of stages that is there, or one more than the most. */
  List<Option> with(int stages) {
    if (stages > most()) {
      byStages.add(new ArrayList<>());
    }
    return byStages.get(stages - fewest);
  }

  void keep(int from, int to) {
    byStages.subList(Math.min(to, most()) - fewest + 1, byStages.size()).clear();
    byStages.subList(0, Math.max(0, from - fewest)).clear();
    fewest = Math.max(fewest, from);
  }

  /** Leaves those that are cheaper than every lighter one. */
  static void prune(List<Option> options, ToDoubleFunction<Option> cost) {
    options.sort((a, b) -> Double.compare(a.load, b.load));
    int kept = 0;
    double least = Double.POSITIVE_INFINITY;
    double similar = -1;
    for (int k = 0; k < options.size(); k++) {
      Option option = options.get(k);
      double own = cost.applyAsDouble(option);
      if (own < least || k == 0) {
        least = own;
        if (option.load > similar) {
          similar = option.load * SIMILAR;
          kept++;
        }
        options.set(kept - 1, option);
      }
    }
    options.subList(kept, options.size()).clear();
  }
}
