package org.tacet.engine.flow;

import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.tacet.engine.diagnostic.Diagnostic;
import org.tacet.engine.diagnostic.InputException;
import org.tacet.engine.diagnostic.Place;
import org.tacet.engine.diagnostic.PlacementCode;
import org.tacet.engine.placement.Problem;
import org.tacet.engine.plan.DesignFiles;
import org.tacet.engine.plan.Domain;
import org.tacet.engine.plan.Located;
import org.tacet.engine.plan.PlacementRules;
import org.tacet.engine.plan.Plan;

/**
 * The {@code place} statements of all domains as one.
 *
 * @param clockDomains the indices of those that place for clock power
 */
record PlacementOptions(PlacementRules rules, Place place, List<Integer> clockDomains) {
  private static final double USUAL_UTILISATION = 0.6;
  private static final double USUAL_DENSITY = 0.7;
  private static final double USUAL_GROWTH = 0.03;

  /** Legalisation needs some sites to spare. */
  private static final double LEEWAY = 1.04;

  /**
   * Null if no domain places.
   *
   * @throws InputException if two domains give an option different values
   */
  static @Nullable PlacementOptions of(Plan plan) {
    List<PlacementRules> all = plan.domains().stream().map(Domain::placement).toList();
    List<Integer> clockDomains =
        IntStream.range(0, all.size())
            .filter(
                k ->
                    all.get(k).place() != null
                        && all.get(k).goal() == PlacementRules.Goal.CLOCK_POWER)
            .boxed()
            .toList();
    Place first =
        all.stream().map(PlacementRules::place).filter(Objects::nonNull).findFirst().orElse(null);
    if (first == null) {
      return null;
    }
    PlacementRules merged =
        new PlacementRules(
            first,
            clockDomains.isEmpty()
                ? PlacementRules.Goal.WIRELENGTH
                : PlacementRules.Goal.CLOCK_POWER,
            agreed(all, PlacementRules::start),
            agreed(all, PlacementRules::densityPercent),
            agreed(all, PlacementRules::utilisationPercent),
            agreed(all, PlacementRules::clockRatioPercent),
            agreed(all, PlacementRules::wireGrowthPercent));
    return new PlacementOptions(merged, first, clockDomains);
  }

  private static <T> @Nullable Located<T> agreed(
      List<PlacementRules> all, Function<PlacementRules, @Nullable Located<T>> option) {
    Located<T> first = null;
    for (PlacementRules rules : all) {
      Located<T> stated = option.apply(rules);
      if (first == null) {
        first = stated;
      } else if (stated != null && !stated.value().equals(first.value())) {
        throw new InputException(
            PlacementCode.OPTIONS_DIFFER,
            stated.place(),
            "this option has another value at " + first.place().brief());
      }
    }
    return first;
  }

  boolean fromNothing() {
    return rules.start() != null && rules.start().value() == PlacementRules.Start.NOTHING;
  }

  double utilisation() {
    return share(rules.utilisationPercent(), USUAL_UTILISATION);
  }

  double wireGrowth() {
    return share(rules.wireGrowthPercent(), USUAL_GROWTH);
  }

  @Nullable Double clockRatio() {
    return rules.clockRatioPercent() == null ? null : rules.clockRatioPercent().value() / 100;
  }

  /**
   * The target density.
   *
   * @param present that of the input's placement; null if it has none
   * @throws InputException if the cells do not fit at the stated one
   */
  double density(Problem problem, @Nullable Double present) {
    Located<Double> stated = rules.densityPercent();
    double needed = problem.utilisation();
    if (needed > share(stated, 1)) {
      throw new InputException(
          PlacementCode.TOO_DENSE,
          stated == null ? place : stated.place(),
          Double.isFinite(needed)
              ? String.format(Locale.ROOT, "the cells need %.1f %% of the free sites", 100 * needed)
              : "the layout has no free sites");
    }
    double wanted = share(stated, Objects.requireNonNullElse(present, USUAL_DENSITY));
    return Math.min(1, Math.max(wanted, LEEWAY * needed));
  }

  private static double share(@Nullable Located<Double> percent, double otherwise) {
    return percent == null ? otherwise : percent.value() / 100;
  }

  /** Warns of the options that mean nothing for a design. */
  void check(DesignFiles design, boolean unplaced, Consumer<Diagnostic> warnings) {
    BiConsumer<Located<?>, String> unused =
        (option, why) ->
            warnings.accept(Diagnostic.of(PlacementCode.OPTION_UNUSED, option.place(), why));
    if (rules.utilisationPercent() != null && design.layout() != null) {
      unused.accept(rules.utilisationPercent(), "the design has its own floorplan");
    }
    if (rules.start() != null && !fromNothing() && unplaced) {
      unused.accept(rules.start(), "most cells have no position, so placement starts from nothing");
    }
    if (rules.clockRatioPercent() != null && clockDomains.isEmpty()) {
      unused.accept(rules.clockRatioPercent(), "no domain places for clock power");
    }
  }
}
