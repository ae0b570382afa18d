package org.tacet.engine.gating;

import org.tacet.engine.clocking.Crossings;
import org.tacet.engine.geometry.Point;
import org.tacet.engine.netlist.Netlist;
import org.tacet.engine.trial.LiveDesign;

/**
 * Which nets a branch's conditions may use: those that are synchronous, early enough and near
 * enough.
 */
final class LiteralFilter {
  private final LiveDesign design;
  private final Crossings crossings;
  private final Branch branch;
  private final DomainRules rules;
  private final double neededPs;

  LiteralFilter(
      LiveDesign design, Crossings crossings, Branch branch, DomainRules rules, GateCells cells) {
    this.design = design;
    this.crossings = crossings;
    this.branch = branch;
    this.rules = rules;
    neededPs = design.environment().gateLeadPs() + cells.setupPs(design.environment().slewPs() / 2);
  }

  boolean isSynchronous(int net) {
    return net > Netlist.ONE && crossings.isSynchronous(net, branch.source().domain());
  }

  /** The time that logic between a net and the gate may take. */
  double sparePs(int net) {
    return branch.timeLeftPs(design, net) - neededPs;
  }

  boolean suits(int net, int register) {
    Point from = design.source(net);
    Point to = design.centre(register);
    boolean isGlobal = design.netlist().isDrivenByPort(net);
    return isSynchronous(net)
        && sparePs(net) > 0
        && (from == null || to == null || isGlobal || from.distanceTo(to) <= rules.maxDistanceUm());
  }
}
