package org.tacet.engine.format.verilog;

import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.tacet.engine.diagnostic.FileCode;
import org.tacet.engine.diagnostic.InputException;
import org.tacet.engine.library.Cell;
import org.tacet.engine.library.Direction;
import org.tacet.engine.netlist.Netlist;
import org.tacet.engine.netlist.Port;
import org.tacet.engine.netlist.Scopes;

/** Makes a net of each set of joined bits, names it, and connects the pins and the ports. */
final class NetBuilder {
  /** One of the names that a net could go by. The least rank wins, and then the earliest. */
  private record Candidate(long rank, int scope, int bit) {}

  private final Elaboration design;
  private final Netlist netlist;
  private final IntList leaders;
  private final Map<String, Value> topPorts;

  /** Takes the lowest bit of each bit's set. */
  NetBuilder(Elaboration design, IntList leaders, Map<String, Value> topPorts) {
    this.design = design;
    this.leaders = leaders;
    this.topPorts = topPorts;
    netlist = design.netlist;
  }

  void build() {
    List<Candidate> best = chooseNames();
    for (Candidate name : best) {
      netlist.addNet(name(name.scope(), name.bit()));
    }
    for (int scope = 0; scope < design.scopes.size(); scope++) {
      for (int bit = 0; bit < design.module(scope).bitCount(); bit++) {
        int net = design.net(scope, bit);
        Candidate own = net > Netlist.ONE ? best.get(net - 2) : null;
        if (own == null || own.scope() != scope || own.bit() != bit) {
          netlist.addAlias(net, name(scope, bit));
        }
      }
    }
    design.firstNamelessNet = netlist.netCount();
    netlist.instances().forEach(this::connect);
    topPorts.forEach(this::addPort);
  }

  private List<Candidate> chooseNames() {
    List<Candidate> best = new ArrayList<>();
    design.bitNets.add(Netlist.ZERO);
    design.bitNets.add(Netlist.ONE);
    int[] depths = new int[design.scopes.size()];
    for (int scope = 0; scope < depths.length; scope++) {
      depths[scope] = scope == Scopes.TOP ? 0 : depths[netlist.scopes().parent(scope)] + 1;
      Definition module = design.module(scope);
      for (int bit = 0; bit < module.bitCount(); bit++) {
        Signal signal = module.owner(bit);
        Candidate candidate = new Candidate(rank(signal, depths[scope]), scope, bit);
        int leader = leaders.getInt(design.bitNets.size());
        if (leader == design.bitNets.size()) {
          design.bitNets.add(best.size() + 2);
          design.netScopes.add(scope);
          design.netOffsets.add(signal.offset);
          best.add(candidate);
          continue;
        }
        int net = design.bitNets.getInt(leader);
        design.bitNets.add(net);
        if (net > Netlist.ONE && isBetter(candidate, best.get(net - 2))) {
          best.set(net - 2, candidate);
          if (scope == design.netScopes.getInt(net)) {
            design.netOffsets.set(net, signal.offset);
          }
        }
      }
    }
    return best;
  }

  /** Ties go by the names themselves, so that the order of statements does not matter. */
  private boolean isBetter(Candidate a, Candidate b) {
    return a.rank() != b.rank()
        ? a.rank() < b.rank()
        : name(a.scope(), a.bit()).compareTo(name(b.scope(), b.bit())) < 0;
  }

  private static long rank(Signal signal, int depth) {
    if (depth == 0 && signal.direction != null) {
      return signal.direction == Direction.OUTPUT ? -1 : -2;
    }
    long carrier = signal.name.startsWith(Names.PORT_PREFIX) ? Integer.MAX_VALUE : 0;
    return carrier + 2L * depth + (Names.looksGenerated(signal.name) ? 1 : 0);
  }

  private String name(int scope, int bit) {
    String local = design.module(scope).bitName(bit);
    return scope == Scopes.TOP ? local : netlist.scopes().prefix(scope) + local;
  }

  private void connect(int instance) {
    int scope = netlist.scope(instance);
    Cell cell = netlist.cell(instance);
    for (int pin = 0; pin < cell.pins().size(); pin++) {
      int bit = design.terminalBits.getInt(netlist.terminal(instance, pin));
      int net =
          switch (bit) {
            case Value.OPEN -> Netlist.NONE;
            case Value.ZERO -> Netlist.ZERO;
            case Value.ONE -> Netlist.ONE;
            case Value.X, Value.Z -> addUndriven(instance, pin);
            default -> design.net(scope, bit);
          };
      if ((net == Netlist.ZERO || net == Netlist.ONE) && cell.pin(pin).isOutput()) {
        throw new InputException(
            FileCode.INCONSISTENT,
            design.placeOfInstance(instance),
            "output %s of '%s' drives a net that is also tied to a constant"
                .formatted(cell.pin(pin).name(), netlist.localName(instance)));
      }
      netlist.connect(instance, pin, net);
    }
  }

  private int addUndriven(int instance, int pin) {
    design.netScopes.add(netlist.scope(instance));
    design.netOffsets.add(design.instances.get(instance).start());
    return netlist.addNet(
        netlist.instanceName(instance)
            + "."
            + netlist.cell(instance).pin(pin).name()
            + "$undriven");
  }

  private void addPort(String name, Value value) {
    Definition top = design.module(Scopes.TOP);
    for (int k = value.width() - 1; k >= 0; k--) {
      int bit = value.bit(k);
      Signal signal = top.owner(bit);
      int net = design.net(Scopes.TOP, bit);
      Direction direction = Objects.requireNonNull(signal.direction);
      if (direction != Direction.OUTPUT && (signal.supply || isSupply(net, signal))) {
        direction = Direction.POWER;
      } else if (direction == Direction.INPUT && net <= Netlist.ONE) {
        throw top.source.error(
            FileCode.INCONSISTENT, signal.offset, "input '" + name + "' is tied to a constant");
      }
      String indexed = value.width() > 1 ? name + "[" + k + "]" : name;
      netlist.addPort(
          new Port(signal.name.equals(name) ? top.bitName(bit) : indexed, direction, net));
    }
  }

  private boolean isSupply(int net, Signal signal) {
    int[] terminals = netlist.terminals(net);
    return terminals.length == 0
        ? CellPorts.isSupplyName(signal.name) && netlist.netNames(net).size() == 1
        : Arrays.stream(terminals).allMatch(t -> netlist.pinOf(t).direction() == Direction.POWER);
  }
}
