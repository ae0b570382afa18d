package org.tacet.engine.gating;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.tacet.engine.clocking.Crossings;
import org.tacet.engine.logic.Aig;
import org.tacet.engine.logic.Expr;
import org.tacet.engine.logic.Prover;
import org.tacet.engine.netlist.ConeEncoder;
import org.tacet.engine.netlist.ForcedValues;
import org.tacet.engine.netlist.Netlist;
import org.tacet.engine.netlist.Repeaters;
import org.tacet.engine.netlist.Topology;
import org.tacet.engine.trial.LiveDesign;

/** Finds the safe condition nearest to an unsafe hint's. */
public final class HintRepair {
  private static final int MOST_NETS = 96;
  private static final int MOST_CUBES = 3;

  private HintRepair() {}

  /**
   * The hint's condition, widened as little as the workload allows; or what it was widened by,
   * where that already includes it. Null if no short widening is safe. Resets are left for the hint
   * to add.
   */
  public static @Nullable Expr nearestSafe(
      LiveDesign design, DomainRules rules, int domain, DomainRules.Hint hint) {
    Topology topology = design.topology();
    Crossings crossings = new Crossings(topology, design.clocks());
    Expr anyway =
        rules
            .resets()
            .intStream()
            .mapToObj(Repeaters::expression)
            .reduce(hint.enable().or(rules.testing()), Expr::or);
    int[] nets =
        HoldOracle.windowNets(topology, hint.registers())
            .filter(
                net ->
                    net > Netlist.ONE
                        && crossings.isSynchronous(net, domain)
                        && !hint.registers().contains(topology.registerDriver(net)))
            .limit(MOST_NETS)
            .toArray();
    List<Cube> cubes =
        new CubeLearner(
                design,
                hint.registers(),
                anyway,
                new ForcedValues(design.netlist(), topology.order(), rules.resets()))
            .cover(nets, MOST_CUBES);
    if (cubes.isEmpty()) {
      return null;
    }
    Expr widening = Cube.allFail(cubes);
    Aig aig = new Aig();
    ConeEncoder encoder = ConeEncoder.withFreeLeaves(topology, aig, instance -> true);
    boolean includes =
        Prover.refutesLocally(
            aig,
            aig.and(encoder.condition(hint.enable()), Aig.not(encoder.condition(widening))),
            1000);
    return includes ? widening : hint.enable().or(widening);
  }
}
