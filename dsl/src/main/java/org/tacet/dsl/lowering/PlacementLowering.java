package org.tacet.dsl.lowering;

import static org.tacet.dsl.lowering.Parts.only;
import static org.tacet.dsl.units.Quantities.value;

import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.tacet.dsl.model.ClockPowerRatio;
import org.tacet.dsl.model.Density;
import org.tacet.dsl.model.DomainBlock;
import org.tacet.dsl.model.MaxWireGrowth;
import org.tacet.dsl.model.Placement;
import org.tacet.dsl.model.Quantity;
import org.tacet.dsl.model.StartFrom;
import org.tacet.dsl.model.Utilisation;
import org.tacet.dsl.resource.Places;
import org.tacet.engine.plan.Located;
import org.tacet.engine.plan.PlacementRules;

/** Lowers a domain's {@code place} statement. */
final class PlacementLowering {
  private PlacementLowering() {}

  static PlacementRules placement(DomainBlock block) {
    return only(block, Placement.class).map(PlacementLowering::rules).orElse(PlacementRules.NONE);
  }

  private static PlacementRules rules(Placement placement) {
    return new PlacementRules(
        Places.of(placement),
        placement.isClockPower() ? PlacementRules.Goal.CLOCK_POWER : PlacementRules.Goal.WIRELENGTH,
        only(placement, StartFrom.class).map(PlacementLowering::start).orElse(null),
        share(placement, Density.class, Density::getValue),
        share(placement, Utilisation.class, Utilisation::getValue),
        share(placement, ClockPowerRatio.class, ClockPowerRatio::getValue),
        share(placement, MaxWireGrowth.class, MaxWireGrowth::getValue));
  }

  private static Located<PlacementRules.Start> start(StartFrom from) {
    return new Located<>(
        from.isNothing() ? PlacementRules.Start.NOTHING : PlacementRules.Start.LAYOUT,
        Places.of(from));
  }

  private static <T> @Nullable Located<Double> share(
      Placement placement, Class<T> kind, Function<T, Quantity> part) {
    return only(placement, kind)
        .map(part)
        .map(quantity -> new Located<>(value(quantity), Places.of(quantity)))
        .orElse(null);
  }
}
