package org.tacet.engine.equivalence;

import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.tacet.engine.library.Cell;
import org.tacet.engine.library.Direction;
import org.tacet.engine.library.Senses;
import org.tacet.engine.library.Storage;
import org.tacet.engine.logic.Aig;
import org.tacet.engine.logic.Expr;
import org.tacet.engine.netlist.ConeEncoder;
import org.tacet.engine.netlist.Netlist;
import org.tacet.engine.netlist.Port;
import org.tacet.engine.netlist.Repeaters;
import org.tacet.engine.netlist.Topology;

/** Finds a {@link Machine}'s state, and all that is observed. */
final class MachineEncoder implements ConeEncoder.Leaves {
  final ConeEncoder cones;
  final List<Machine.Bit> bits = new ArrayList<>();
  final Map<String, Integer> outputs = new LinkedHashMap<>();

  /** Each key begins with the {@link NamedLeaves#key} of its instance. */
  final Map<List<String>, Integer> boundaries = new LinkedHashMap<>();

  /** The instances whose every input is observed. */
  final IntSet observed = new IntOpenHashSet();

  private final Topology topology;
  private final Netlist netlist;
  private final Aig aig;
  private final NamedLeaves named;
  private final IntArrayList toObserve = new IntArrayList();
  private final Int2IntOpenHashMap ticks = new Int2IntOpenHashMap();
  private final Int2IntOpenHashMap freeNets = new Int2IntOpenHashMap();

  MachineEncoder(Topology topology, Aig aig, Map<List<String>, Integer> variables, IntList cuts) {
    this.topology = topology;
    this.netlist = topology.netlist();
    this.aig = aig;
    named = new NamedLeaves(netlist, aig, variables);
    cones = new ConeEncoder(topology, aig, instance -> true, this);
    for (int net : cuts) {
      cones.define(net, named.variable(List.of(netlist.netName(net), "cut")));
    }
    for (int instance : netlist.instances().toArray()) {
      if (isState(instance)) {
        addBits(instance);
      } else if (!topology.isLogic(instance)
          && netlist.cell(instance).kind() != Cell.Kind.CLOCK_GATE) {
        observe(instance);
      }
    }
    for (Port port : netlist.ports()) {
      if (port.direction() == Direction.OUTPUT || port.direction() == Direction.INOUT) {
        String name = port.name();
        while (outputs.containsKey(name)) {
          name += "'";
        }
        outputs.put(name, cones.net(port.net()));
      }
    }
    while (!toObserve.isEmpty()) {
      addPins(toObserve.popInt());
    }
  }

  private boolean isState(int instance) {
    Cell cell = netlist.cell(instance);
    return cell.kind() == Cell.Kind.FLIP_FLOP
        && cell.clockPin() >= 0
        && netlist.net(instance, cell.clockPin()) > Netlist.ONE
        && Arrays.stream(netlist.outputNets(instance))
            .allMatch(net -> netlist.driver(net) != Netlist.NONE)
        && Arrays.stream(cell.outputs())
            .filter(pin -> netlist.net(instance, pin) != Netlist.NONE)
            .flatMap(pin -> Arrays.stream(cell.function(pin).variables()))
            .allMatch(signal -> signal >= cell.pins().size())
        && cell.storage().stream()
            .flatMapToInt(bit -> Arrays.stream(bit.clear().xor(bit.preset()).variables()))
            .allMatch(signal -> signal < cell.pins().size());
  }

  private void addBits(int register) {
    Cell cell = netlist.cell(register);
    IntList gates = new IntArrayList();
    int tick = tick(register, gates);
    for (int bit = 0; bit < cell.storage().size(); bit++) {
      Storage storage = cell.storage().get(bit);
      int forced = aig.or(force(register, storage.clear()), force(register, storage.preset()));
      int data = cones.signals(register, storage.data());
      bits.add(
          new Machine.Bit(
              register,
              bit,
              named.state(register, bit),
              cones.state(register, bit),
              data,
              tick,
              gates,
              forced));
      for (int pin : storage.clear().xor(storage.preset()).variables()) {
        addPoint(register, cell.pin(pin).name(), cones.pin(register, pin));
      }
    }
  }

  /** Follows a clock up through repeaters, and through the gates that latch on the same edge. */
  private int tick(int register, IntList gates) {
    int net = netlist.net(register, netlist.cell(register).clockPin());
    boolean onRise = netlist.cell(register).activeOnRise();
    IntSet passed = new IntOpenHashSet();
    while (netlist.driver(net) != Netlist.NONE && passed.add(net)) {
      int instance = netlist.drivingInstance(net);
      Cell cell = netlist.cell(instance);
      boolean repeats = topology.isRepeater(instance);
      if (!repeats && !ProofModel.actsAsEnable(netlist, net, onRise)) {
        break;
      }
      int above = netlist.net(instance, repeats ? cell.inputs()[0] : cell.clockPin());
      if (above <= Netlist.ONE) {
        break;
      }
      if (repeats) {
        onRise ^= Senses.inverts(cell);
      } else {
        gates.add(instance);
        cones.signals(instance, cell.clockGate().opens());
      }
      net = above;
    }
    addPoint(register, "clock", cones.net(net) ^ (onRise ? 0 : 1));
    int edge = Repeaters.literal(net, !onRise);
    if (!ticks.containsKey(edge)) {
      ticks.put(edge, named.variable(extended(named.netKey(net), onRise ? "rises" : "falls")));
    }
    return ticks.get(edge);
  }

  /** Logic can pulse a set or reset at any time, so only a port or a constant counts as it is. */
  private int force(int register, Expr force) {
    return aig.encode(
        force,
        pin -> {
          int net = netlist.net(register, pin);
          if (net == Netlist.NONE) {
            return named.openPin(register, pin);
          }
          int root = Repeaters.root(topology, net);
          int source = Repeaters.net(root);
          int driver = topology.logicDriver(source);
          boolean constant =
              source <= Netlist.ONE
                  || (driver != Netlist.NONE && netlist.cell(driver).inputs().length == 0);
          return (constant ? cones.net(source) : free(source)) ^ (root & 1);
        });
  }

  private int free(int net) {
    if (!freeNets.containsKey(net)) {
      freeNets.put(net, named.net(net));
    }
    return freeNets.get(net);
  }

  private void observe(int instance) {
    if (observed.add(instance)) {
      toObserve.add(instance);
    }
  }

  private void addPins(int instance) {
    Cell cell = netlist.cell(instance);
    for (int pin = 0; pin < cell.pins().size(); pin++) {
      Direction direction = cell.pin(pin).direction();
      if (direction != Direction.POWER && netlist.net(instance, pin) != Netlist.NONE) {
        addPoint(
            instance,
            cell.name() + "/" + cell.pin(pin).name(),
            direction == Direction.OUTPUT ? Aig.TRUE : cones.pin(instance, pin));
      }
    }
  }

  private void addPoint(int instance, String pin, int literal) {
    boundaries.put(extended(NamedLeaves.key(netlist, instance), pin), literal);
  }

  private static List<String> extended(List<String> key, String last) {
    return Stream.concat(key.stream(), Stream.of(last)).toList();
  }

  @Override
  public int net(int net) {
    for (int terminal : netlist.driverCount(net) == 0 ? new int[0] : netlist.terminals(net)) {
      if (netlist.pinOf(terminal).isOutput()) {
        observe(netlist.instanceOf(terminal));
      }
    }
    return free(net);
  }

  @Override
  public int openPin(int instance, int pin) {
    return named.openPin(instance, pin);
  }

  @Override
  public int state(int instance, int bit) {
    int stored = named.state(instance, bit);
    if (!isState(instance)) {
      return stored;
    }
    Storage storage = netlist.cell(instance).storage().get(bit);
    int clear = force(instance, storage.clear());
    int preset = force(instance, storage.preset());
    int both = aig.and(clear, preset);
    int whenBoth =
        both == Aig.FALSE
            ? Aig.FALSE
            : named.variable(
                extended(NamedLeaves.stateKey(netlist, instance, bit), "set and reset"));
    return aig.or(aig.and(both, whenBoth), aig.and(Aig.not(clear), aig.or(preset, stored)));
  }

  @Override
  public int conflict(int instance, int bit) {
    Storage storage = netlist.cell(instance).storage().get(bit);
    int both =
        isState(instance)
            ? aig.and(force(instance, storage.clear()), force(instance, storage.preset()))
            : Aig.TRUE;
    return aig.and(both, named.conflict(instance, bit));
  }
}
