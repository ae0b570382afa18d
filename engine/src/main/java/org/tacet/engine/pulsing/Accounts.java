package org.tacet.engine.pulsing;

import it.unimi.dsi.fastutil.ints.Int2DoubleOpenHashMap;
import java.util.Arrays;
import org.tacet.engine.netlist.Netlist;
import org.tacet.engine.trial.LiveDesign;

/** Shares out among the pulsers what a conversion saves against the same design with flip-flops. */
public final class Accounts {
  private Accounts() {}

  /** In the order of the groups. The figures add up to the fall in the workload's total power. */
  public static double[] savingsUw(PulsedDesign without, PulsedDesign with) {
    LiveDesign before = without.design();
    LiveDesign after = with.design();
    Int2DoubleOpenHashMap helpersUw = new Int2DoubleOpenHashMap();
    with.inverters().forEach((inverter, latch) -> helpersUw.addTo(latch, cellUw(after, inverter)));
    with.delays()
        .forEach(
            (delay, ends) ->
                ends.forEach(end -> helpersUw.addTo(end, cellUw(after, delay) / ends.size())));
    double[] savings =
        with.groups().stream()
            .mapToDouble(
                group ->
                    group
                            .latches
                            .intStream()
                            .mapToDouble(
                                latch ->
                                    before.workloadPower().instanceUw(latch)
                                        + treeShareUw(
                                            before, latch, before.netlist().cell(latch).clockPin())
                                        - after.workloadPower().instanceUw(latch)
                                        - helpersUw.get(latch))
                            .sum()
                        - pulserUw(after, group)
                        - treeShareUw(after, group.pulser, group.type.clock()))
            .toArray();
    // The upper tree, enable logic and moved wires belong to no one pulser.
    double restUw =
        (before.workloadPower().totalUw()
                - after.workloadPower().totalUw()
                - Arrays.stream(savings).sum())
            / (double) with.latches().count();
    Arrays.setAll(savings, k -> savings[k] + restUw * with.groups().get(k).latches.size());
    return savings;
  }

  /** With the load of its input. */
  public static double cellUw(LiveDesign design, int instance) {
    return design.workloadPower().ownUw(instance, 0);
  }

  /** With its net. */
  public static double pulserUw(LiveDesign design, PulseGroup group) {
    return design.workloadPower().instanceUw(group.pulser)
        + design.workloadPower().netUw(group.net);
  }

  private static double treeShareUw(LiveDesign design, int sink, int pin) {
    int net = design.netlist().net(sink, pin);
    int driver = design.netlist().drivingInstance(net);
    double driverUw =
        driver == Netlist.NONE || design.clocks().entryPin(driver) < 0
            ? 0
            : design.workloadPower().instanceUw(driver);
    return (design.workloadPower().netUw(net) + driverUw)
        / Math.max(1, design.netlist().terminalCount(net) - 1);
  }
}
