package org.tacet.engine.flow;

import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.tacet.engine.advice.MeasuredActivity;
import org.tacet.engine.clocking.ClockSource;
import org.tacet.engine.netlist.Netlist;
import org.tacet.engine.trial.LiveDesign;

/** A copy of the figures that editors ask for, which any thread may read while the run goes on. */
final class RegisterFigures implements MeasuredActivity {
  private record Register(BitSet pulses, BitSet writes, double powerUw, double clockUw) {}

  private final String description;
  private final Map<Integer, Register> flipFlops = new HashMap<>();
  private final Map<Integer, String> domains = new HashMap<>();

  RegisterFigures(Setup setup, LiveDesign input) {
    description = setup.workload().activity().description();
    Netlist netlist = input.netlist();
    for (int instance : netlist.instances().toArray()) {
      ClockSource source =
          netlist.cell(instance).storage().isEmpty() ? null : input.clocks().sourceOf(instance);
      if (source != null) {
        domains.put(instance, setup.plan().domains().get(source.domain()).name().value());
      }
    }
    int steps = setup.workload().stimulus().steps();
    double wireFf = setup.environment().wireLoadFf();
    Map<BitSet, BitSet> shared = new HashMap<>();
    for (int register : netlist.registers().toArray()) {
      BitSet pulses = BitSet.valueOf(input.waves().ticks(register)).get(0, steps);
      BitSet writes = BitSet.valueOf(input.waves().changes(register)).get(0, steps);
      writes.and(pulses);
      flipFlops.put(
          register,
          new Register(
              shared.computeIfAbsent(pulses, same -> same),
              writes,
              input.workloadPower().ownUw(register, wireFf),
              input.workloadPower().clockPinUw(register, wireFf)));
    }
  }

  @Override
  public String description() {
    return description;
  }

  @Override
  public boolean isIn(int register, String domain) {
    return domain.equals(domains.get(register));
  }

  @Override
  public @Nullable Use of(List<Integer> registers) {
    List<Register> some = registers.stream().map(flipFlops::get).filter(Objects::nonNull).toList();
    BitSet anyPulse = new BitSet();
    BitSet anyWrite = new BitSet();
    double pulses = 0;
    double writes = 0;
    for (Register register : some) {
      anyPulse.or(register.pulses);
      anyWrite.or(register.writes);
      pulses += register.pulses.cardinality();
      writes += register.writes.cardinality();
    }
    return anyPulse.isEmpty()
        ? null
        : new Use(
            1 - writes / pulses,
            1 - (double) anyWrite.cardinality() / anyPulse.cardinality(),
            some.stream().mapToDouble(Register::powerUw).sum(),
            some.stream().mapToDouble(Register::clockUw).sum());
  }
}
