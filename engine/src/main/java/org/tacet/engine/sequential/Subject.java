package org.tacet.engine.sequential;

import it.unimi.dsi.fastutil.ints.Int2ObjectLinkedOpenHashMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.tacet.engine.activity.Bits;
import org.tacet.engine.clocking.ClockSource;
import org.tacet.engine.clocking.Crossings;
import org.tacet.engine.equivalence.Claim;
import org.tacet.engine.equivalence.Machine;
import org.tacet.engine.gating.DomainRules;
import org.tacet.engine.gating.Eligibility;
import org.tacet.engine.geometry.Point;
import org.tacet.engine.library.Cell;
import org.tacet.engine.logic.Aig;
import org.tacet.engine.logic.Expr;
import org.tacet.engine.netlist.Netlist;
import org.tacet.engine.netlist.Repeaters;
import org.tacet.engine.passiveness.Transitions;
import org.tacet.engine.plan.GatingRules;
import org.tacet.engine.trial.LiveDesign;

/** The design as the search sees it before any sequential change: as a machine, with its waves. */
final class Subject {
  final LiveDesign design;
  final Netlist netlist;
  final Machine machine;
  final Transitions transitions;
  final List<DomainRules> rules;
  final IntList resets;

  /** The bits of each register that may be gated, in the order of the netlist. */
  final Int2ObjectMap<IntList> open = new Int2ObjectLinkedOpenHashMap<>();

  private final Crossings crossings;
  private final int inputNets;
  private final int mostTicks;
  private final Map<IntList, Boolean> synchronous = new HashMap<>();
  private final Int2ObjectMap<long[]> ticks = new Int2ObjectOpenHashMap<>();
  private final Int2ObjectMap<long[]> waves = new Int2ObjectOpenHashMap<>();

  /** Crossings are those of the input: removing a multiplexer can make a pipeline look like one. */
  Subject(LiveDesign design, LiveDesign input, List<DomainRules> rules, IntSet excluded) {
    this.design = design;
    this.netlist = design.netlist();
    this.rules = rules;
    machine = new Machine(design.topology());
    transitions = new Transitions(machine);
    crossings = new Crossings(input.topology(), input.clocks());
    inputNets = input.netlist().netCount();
    resets = resets(rules);
    for (int bit = 0; bit < machine.bits().size(); bit++) {
      int register = bit(bit).register();
      if (!excluded.contains(register)
          && Eligibility.refusal(design.topology(), design.clocks(), crossings, register) == null
          && !crossings.receivesCrossing(register)
          && rules(register).uses(GatingRules.Method.SEQUENTIAL)
          && rules.stream().noneMatch(domain -> domain.never().contains(register))) {
        open.computeIfAbsent(register, unused -> new IntArrayList()).add(bit);
      }
    }
    mostTicks =
        open.keySet().intStream().map(register -> Bits.count(ticks(register))).max().orElse(0);
  }

  static IntList resets(List<DomainRules> rules) {
    return IntArrayList.toList(rules.stream().flatMapToInt(domain -> domain.resets().intStream()));
  }

  Machine.Bit bit(int index) {
    return machine.bits().get(index);
  }

  boolean isOpen(int bit) {
    return open.containsKey(bit(bit).register());
  }

  /** Whether a bit is open, and takes at least a share of the edges that the busiest one takes. */
  boolean isBusy(int bit, double share) {
    return isOpen(bit) && Bits.count(ticks(bit(bit).register())) >= share * mostTicks;
  }

  /** The gates above an open register, nearest first. */
  IntList gates(int register) {
    return bit(open.get(register).getInt(0)).gates();
  }

  DomainRules rules(int register) {
    return rules.get(source(register).domain());
  }

  /** Net literals, each true while a port puts a register's domain in reset or under test. */
  IntList overrides(int register) {
    DomainRules domain = rules(register);
    IntStream testing =
        domain.testEnable() == Netlist.NONE
            ? IntStream.empty()
            : IntStream.of(Repeaters.literal(domain.testEnable(), false));
    return IntArrayList.toList(
        IntStream.concat(domain.resets().intStream(), testing)
            .filter(literal -> !machine.portValues(IntList.of(literal)).isEmpty()));
  }

  /** The steps in which a register samples. */
  long[] ticks(int register) {
    Cell cell = netlist.cell(register);
    int edge = Repeaters.literal(netlist.net(register, cell.clockPin()), cell.activeOnRise());
    return ticks.computeIfAbsent(
        edge, unused -> Bits.and(design.waves().ticks(register), design.waves().reachable()));
  }

  long[] wave(int bit) {
    int register = bit(bit).register();
    return waves.computeIfAbsent(
        bit,
        unused ->
            design.waves().signal(register, netlist.cell(register).stateSignal(bit(bit).index())));
  }

  /** A bit's value over nets; null if no net has it. */
  @Nullable Expr present(int bit) {
    int register = bit(bit).register();
    Cell cell = netlist.cell(register);
    Expr state = Expr.variable(cell.stateSignal(bit(bit).index()));
    Expr inverse = Expr.variable(cell.stateSignal(bit(bit).index()) + 1);
    for (int pin : cell.outputs()) {
      int net = netlist.net(register, pin);
      if (net != Netlist.NONE && cell.function(pin).equals(state)) {
        return Expr.variable(net);
      }
      if (net != Netlist.NONE
          && (cell.function(pin).equals(inverse) || cell.function(pin).equals(state.not()))) {
        return Expr.variable(net).not();
      }
    }
    return null;
  }

  /** Over nets, a bit's value after the coming tick, given that some gates are open; or null. */
  @Nullable Expr coming(int bit, IntList openGates) {
    int register = bit(bit).register();
    Expr present = present(bit);
    Expr data =
        overNets(register, netlist.cell(register).storage().get(bit(bit).index()).data(), bit);
    Expr stores = Expr.Constant.TRUE;
    for (int gate : transitions.neededGates(bit)) {
      Expr opens = openGates.contains(gate) ? Expr.Constant.TRUE : opens(gate);
      if (opens == null) {
        return null;
      }
      stores = stores.and(opens);
    }
    return present == null || data == null ? null : stores.and(data).or(stores.not().and(present));
  }

  /** Over nets; null if a pin is open. */
  @Nullable Expr opens(int gate) {
    return overNets(gate, netlist.cell(gate).clockGate().opens(), -1);
  }

  /** Whether a register's gate may read some nets: they are synchronous, early and near enough. */
  boolean suits(@Nullable Expr condition, int register) {
    return condition != null
        && Arrays.stream(condition.variables()).allMatch(net -> suits(net, register, 0));
  }

  /** A stand-in for a condition that leaves a register's gate some more time. */
  Expr earlier(Expr condition, int register, double sparePs) {
    return new EarlyImplicants(design, ticks(register), net -> suits(net, register, sparePs))
        .of(condition);
  }

  boolean isSynchronous(int net, int register) {
    int domain = source(register).domain();
    if (net < inputNets) {
      return crossings.isSynchronous(net, domain);
    }
    Boolean known = synchronous.get(IntList.of(net, domain));
    if (known == null) {
      int driver = design.topology().logicDriver(net);
      known =
          driver != Netlist.NONE
              && Arrays.stream(netlist.inputNets(driver))
                  .allMatch(input -> isSynchronous(input, register));
      synchronous.put(IntList.of(net, domain), known);
    }
    return known;
  }

  Claim claim(Claim.Kind kind, int subject, IntList cube) {
    return new Claim(
        kind,
        subject < 0 ? List.of() : key(subject),
        cube.intStream()
            .mapToObj(literal -> new Claim.Term(key(literal / 2), literal % 2 == 0))
            .toList());
  }

  List<String> key(int bit) {
    return machine.key(Aig.node(bit(bit).stored()));
  }

  private boolean suits(int net, int register, double sparePs) {
    Point from = design.source(net);
    Point to = design.centre(register);
    return isSynchronous(net, register)
        && design.timer().timeLeftPs(net, source(register), netlist.cell(register).activeOnRise())
            > design.environment().gateLeadPs() + sparePs
        && (from == null
            || to == null
            || netlist.isDrivenByPort(net)
            || from.distanceTo(to) <= rules(register).maxDistanceUm());
  }

  private ClockSource source(int register) {
    return Objects.requireNonNull(design.clocks().sourceOf(register));
  }

  private @Nullable Expr overNets(int instance, Expr expr, int ownBit) {
    Cell cell = netlist.cell(instance);
    Int2ObjectMap<Expr> signals = new Int2ObjectOpenHashMap<>();
    for (int signal : expr.variables()) {
      int offset = signal - cell.pins().size();
      Expr value = null;
      if (offset < 0) {
        value = signal(netlist.net(instance, signal));
      } else if (ownBit >= 0) {
        value = present(ownBit - bit(ownBit).index() + offset / 2);
      }
      if (value == null) {
        return null;
      }
      signals.put(signal, offset > 0 && offset % 2 == 1 ? value.not() : value);
    }
    return expr.substitute(signals::get);
  }

  private @Nullable Expr signal(int net) {
    if (net == Netlist.NONE) {
      return null;
    }
    int literal = machine.net(net);
    return Aig.node(literal) == 0 ? new Expr.Constant(literal == Aig.TRUE) : Expr.variable(net);
  }
}
