package org.tacet.engine.plan;

import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.tacet.engine.diagnostic.Place;

/**
 * A domain's statements about its clock network. Sinks are named by globs, as registers are.
 *
 * @param place that of the first statement that asks for a network; null if none is to be built
 * @param skewPs the most by which two sinks' arrivals may differ; null for the default
 * @param slewPs the slowest edge allowed on the network; null for the default
 */
public record NetworkRules(
    @Nullable Place place,
    Style style,
    Merging merging,
    @Nullable Located<Double> skewPs,
    @Nullable Located<Double> slewPs,
    List<LocalSkew> localSkews,
    List<SkewGroup> groups,
    List<InsertionDelay> insertionDelays) {
  public static final NetworkRules NONE =
      new NetworkRules(
          null, Style.TREE, Merging.ACTIVITY, null, null, List.of(), List.of(), List.of());

  public NetworkRules {
    localSkews = List.copyOf(localSkews);
    groups = List.copyOf(groups);
    insertionDelays = List.copyOf(insertionDelays);
  }

  /** The skew budget of a domain that states none. */
  public static double defaultSkewPs(double periodPs) {
    return Math.min(0.02 * periodPs, 50);
  }

  /** The slew limit of a domain that states none, if the library can reach it. */
  public static double defaultSlewPs(double periodPs) {
    return Math.min(0.05 * periodPs, 150);
  }

  /** The network's shape. */
  public enum Style {
    TREE
  }

  /** How subtrees are paired. */
  public enum Merging {
    /** Greedily, by distance and idle cycles together. */
    ACTIVITY,
    /** By the same cost, with a matching at each level. */
    MATCHING,
    /** By distance alone. */
    DISTANCE;

    /** The method's name in a spec. */
    public String keyword() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  /** A budget for every two sinks that are at most {@code withinUm} apart. */
  public record LocalSkew(Place place, double skewPs, double withinUm) {}

  /** A budget among the sinks that some globs match. */
  public record SkewGroup(Place place, List<Located<String>> patterns, double skewPs) {
    public SkewGroup {
      patterns = List.copyOf(patterns);
    }
  }

  /** The clock's delay inside some macros, by which their pins must get the edge earlier. */
  public record InsertionDelay(Place place, List<Located<String>> patterns, double delayPs) {
    public InsertionDelay {
      patterns = List.copyOf(patterns);
    }
  }
}
