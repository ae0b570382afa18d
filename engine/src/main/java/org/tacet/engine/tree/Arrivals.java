package org.tacet.engine.tree;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** When and how steeply the clock reaches each pin of a tree, as the tree is now. */
public final class Arrivals {
  private final Map<Node, double[]> atInputs = new HashMap<>();
  private final Map<Driver, double[]> atOutputs = new HashMap<>();
  private final List<Sink> balanced = new ArrayList<>();
  private final List<DoubleSummaryStatistics> windows = new ArrayList<>();
  private double worstSlewPs;
  private Driver slowest;

  public Arrivals(Tree tree) {
    slowest = tree.root();
    tree.conditions.windowsPs().forEach(unused -> windows.add(new DoubleSummaryStatistics()));
    atInputs.put(tree.root(), new double[4]);
    tree.root().subtree().forEach(this::follow);
  }

  private void follow(Driver driver) {
    Stage stage = driver.timed();
    double rise = latencyPs(driver, stage.cause(0)) + driver.timing.riseDelayPs();
    double fall = latencyPs(driver, stage.cause(1)) + driver.timing.fallDelayPs();
    atOutputs.put(driver, new double[] {rise, fall});
    if (stage.worstSlewPs(driver.timing) > worstSlewPs) {
      worstSlewPs = stage.worstSlewPs(driver.timing);
      slowest = driver;
    }
    for (int child = 0; child < driver.children().size(); child++) {
      Node node = driver.children().get(child);
      atInputs.put(
          node,
          new double[] {
            rise + stage.wirePs(0, child),
            fall + stage.wirePs(1, child),
            stage.slewPs(driver.timing, 0, child),
            stage.slewPs(driver.timing, 1, child)
          });
      if (node instanceof Sink sink && sink.isBalanced()) {
        balanced.add(sink);
        for (int window : sink.windows) {
          windows.get(window).accept(arrivalPs(sink));
        }
      }
    }
  }

  /** From the source to an edge at a node's input. */
  public double latencyPs(Node node, int edge) {
    return Objects.requireNonNull(atInputs.get(node))[edge];
  }

  public double slewPs(Node node, int edge) {
    return Objects.requireNonNull(atInputs.get(node))[2 + edge];
  }

  /** From the source to an edge at a driver's output. */
  public double outputPs(Driver driver, int edge) {
    return Objects.requireNonNull(atOutputs.get(driver))[edge];
  }

  /** From the source to the registers at a sink, or within it. */
  public double arrivalPs(Sink sink) {
    return latencyPs(sink, sink.edge()) + sink.insertionPs();
  }

  public List<Sink> balancedSinks() {
    return balanced;
  }

  /** The spread of the arrivals in a window. */
  public double skewPs(int window) {
    DoubleSummaryStatistics spread = windows.get(window);
    return spread.getCount() == 0 ? 0 : spread.getMax() - spread.getMin();
  }

  /** The mean arrival in a window. */
  public double meanPs(int window) {
    return windows.get(window).getAverage();
  }

  public double latestPs() {
    return Math.max(0, windows.get(0).getMax());
  }

  public double worstSlewPs() {
    return worstSlewPs;
  }

  /** The driver of the net with the worst slew. */
  public Driver slowest() {
    return slowest;
  }
}
