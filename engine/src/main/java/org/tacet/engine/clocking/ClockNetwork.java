package org.tacet.engine.clocking;

import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.tacet.engine.library.Cell;
import org.tacet.engine.library.Senses;
import org.tacet.engine.library.TimingArc;
import org.tacet.engine.netlist.Netlist;
import org.tacet.engine.netlist.Topology;

/**
 * Traces the clocks through buffers, inverters, gates, multiplexers and dividers. Stays valid while
 * repeaters and gates are added to the netlist.
 */
public final class ClockNetwork {
  private static final int NO_DOMAIN = -1;

  private final Topology topology;
  private final Netlist netlist;
  private final List<Clock> clocks;
  private final int[] domains;
  private final BitSet carriesClock = new BitSet();
  private final Int2ObjectMap<ClockSource> sources = new Int2ObjectOpenHashMap<>();

  public ClockNetwork(Topology topology, List<Clock> clocks) {
    this.topology = topology;
    this.netlist = topology.netlist();
    this.clocks = List.copyOf(clocks);
    domains = new int[netlist.netCount()];
    Arrays.fill(domains, NO_DOMAIN);
    IntArrayList reached = new IntArrayList();
    for (int domain = 0; domain < clocks.size(); domain++) {
      int net = clocks.get(domain).net();
      domains[net] = domain;
      sources.put(net, new ClockSource(domain, false, ClockSource.Route.DIRECT));
      reached.add(net);
    }
    spread(reached, false);
    reached.forEach(carriesClock::set);
    spread(reached, true);
    netlist
        .instances()
        .forEach(
            instance -> {
              for (int pin : clockPins(netlist.cell(instance))) {
                describe(netlist.net(instance, pin));
              }
            });
  }

  public List<Clock> clocks() {
    return clocks;
  }

  /** The clock on a net that leads to a clock pin; otherwise null. */
  public @Nullable ClockSource source(int net) {
    if (net < domains.length) {
      return sources.get(net);
    }
    int instance = netlist.drivingInstance(net);
    if (instance == Netlist.NONE) {
      return null;
    }
    Cell cell = netlist.cell(instance);
    if (cell.kind() == Cell.Kind.CLOCK_GATE) {
      return sourceOf(instance);
    }
    ClockSource above =
        topology.isRepeater(instance) ? source(netlist.net(instance, cell.inputs()[0])) : null;
    return above == null ? null : above.through(Senses.inverts(cell));
  }

  /** The clock of a flip-flop, a latch or a gate; null if no declared clock reaches it. */
  public @Nullable ClockSource sourceOf(int instance) {
    int pin = netlist.cell(instance).clockPin();
    return pin < 0 ? null : source(netlist.net(instance, pin));
  }

  public boolean isClockNet(int net) {
    return source(net) != null;
  }

  /** The input pin on which the clock enters a cell that passes it on, or -1. */
  public int entryPin(int instance) {
    Cell cell = netlist.cell(instance);
    if (cell.kind() == Cell.Kind.CLOCK_GATE) {
      return cell.clockPin();
    }
    if (topology.isLogic(instance)
        && Arrays.stream(netlist.outputNets(instance)).anyMatch(this::isClockNet)) {
      for (int pin : cell.inputs()) {
        if (isClockNet(netlist.net(instance, pin))) {
          return pin;
        }
      }
    }
    return -1;
  }

  /** Whether an instance is an integrated gate, or logic that stops or selects a clock. */
  public boolean isGate(int instance) {
    return !topology.isRepeater(instance) && entryPin(instance) >= 0;
  }

  /** The nearest gate through which the clock comes to a net, or {@link Netlist#NONE}. */
  public int gateAbove(int net) {
    for (int at = net; isBranch(at); ) {
      int instance = netlist.drivingInstance(at);
      // While a tree is being replaced, a net may have no driver.
      if (instance == Netlist.NONE || !topology.isRepeater(instance)) {
        return instance;
      }
      at = netlist.net(instance, netlist.cell(instance).inputs()[0]);
    }
    return Netlist.NONE;
  }

  /** The nearest gate above a register or another gate, or {@link Netlist#NONE}. */
  public int gateOf(int instance) {
    int pin = isGate(instance) ? entryPin(instance) : netlist.cell(instance).clockPin();
    return pin < 0 ? Netlist.NONE : gateAbove(netlist.net(instance, pin));
  }

  /** The most gates on any way from an instance, itself included, down to a register. */
  public int stages(int instance) {
    int below = 0;
    for (int net : netlist.outputNets(instance)) {
      for (int sink : isBranch(net) ? netlist.sinks(net) : new int[0]) {
        int reader = netlist.instanceOf(sink);
        if (entryPin(reader) == netlist.pinIndexOf(sink)) {
          below = Math.max(below, stages(reader));
        }
      }
    }
    return below + (topology.isRepeater(instance) ? 0 : 1);
  }

  /** Whether a net is below a clock's root, on a direct route. Such nets form a tree. */
  private boolean isBranch(int net) {
    ClockSource source = source(net);
    return source != null
        && source.route() == ClockSource.Route.DIRECT
        && clocks.get(source.domain()).net() != net;
  }

  private static int[] clockPins(Cell cell) {
    return Arrays.stream(cell.inputs())
        .filter(
            pin -> pin == cell.clockPin() || cell.pin(pin).isClock() || startsEdgeArc(cell, pin))
        .toArray();
  }

  private static boolean startsEdgeArc(Cell cell, int pin) {
    return cell.kind() == Cell.Kind.OPAQUE
        && cell.pins().stream()
            .flatMap(other -> other.arcs().stream())
            .anyMatch(
                arc ->
                    arc.from() == pin
                        && (arc.kind() == TimingArc.Kind.RISING_EDGE
                            || arc.kind() == TimingArc.Kind.FALLING_EDGE));
  }

  private void spread(IntArrayList reached, boolean throughRegisters) {
    for (int k = 0; k < reached.size(); k++) {
      int net = reached.getInt(k);
      for (int sink : netlist.sinks(net)) {
        int instance = netlist.instanceOf(sink);
        Cell cell = netlist.cell(instance);
        boolean clocked = cell.clockPin() == netlist.pinIndexOf(sink);
        if (topology.isLogic(instance)
            || (clocked && (throughRegisters || cell.kind() == Cell.Kind.CLOCK_GATE))) {
          for (int output : netlist.outputNets(instance)) {
            if (domains[output] == NO_DOMAIN) {
              domains[output] = domains[net];
              reached.add(output);
            }
          }
        }
      }
    }
  }

  /** Records the source of a net and of the nets above it. */
  private @Nullable ClockSource describe(int net) {
    if (net == Netlist.NONE || domains[net] == NO_DOMAIN || sources.containsKey(net)) {
      return sources.get(net);
    }
    // Entered first, so that a cycle in the network ends here and counts as mixed.
    ClockSource source =
        new ClockSource(
            domains[net],
            false,
            carriesClock.get(net) ? ClockSource.Route.MIXED : ClockSource.Route.DIVIDED);
    sources.put(net, source);
    int instance = netlist.drivingInstance(net);
    if (instance == Netlist.NONE) {
      return source;
    }
    Cell cell = netlist.cell(instance);
    ClockSource above = null;
    if (cell.kind() == Cell.Kind.CLOCK_GATE) {
      above = describe(netlist.net(instance, cell.clockPin()));
    } else if (topology.isLogic(instance)
        && (carriesClock.get(net) || topology.isRepeater(instance))) {
      above = throughLogic(instance, netlist.pinIndexOf(netlist.driver(net)));
    }
    if (above != null) {
      source = above;
      sources.put(net, source);
    }
    return source;
  }

  private @Nullable ClockSource throughLogic(int instance, int output) {
    Cell cell = netlist.cell(instance);
    IntArrayList entries = new IntArrayList();
    IntArrayList sides = new IntArrayList();
    for (int pin : cell.inputs()) {
      int net = netlist.net(instance, pin);
      if (net != Netlist.NONE && (carriesClock.get(net) || cell.inputs().length == 1)) {
        entries.add(pin);
        describe(net);
      } else if (net != Netlist.NONE) {
        sides.add(net);
      }
    }
    if (entries.size() != 1 || comesFromFlipFlop(sides.toIntArray())) {
      return null;
    }
    TimingArc.Sense sense = Senses.of(cell, output, entries.getInt(0));
    ClockSource above = sources.get(netlist.net(instance, entries.getInt(0)));
    return above == null || sense == TimingArc.Sense.NON_UNATE
        ? null
        : above.through(sense == TimingArc.Sense.NEGATIVE);
  }

  /** An enable that no latch holds steady can cut a pulse in two. */
  private boolean comesFromFlipFlop(int[] nets) {
    IntStream behind =
        topology
            .cone(nets, Integer.MAX_VALUE)
            .intStream()
            .flatMap(instance -> Arrays.stream(netlist.inputNets(instance)));
    return IntStream.concat(Arrays.stream(nets), behind)
        .anyMatch(net -> topology.registerDriver(net) != Netlist.NONE);
  }
}
