package org.tacet.engine.netlist;

import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import org.tacet.engine.library.Cell;
import org.tacet.engine.library.Storage;
import org.tacet.engine.logic.Aig;
import org.tacet.engine.logic.Expr;

/** Turns the logic behind nets into an and-inverter graph, on demand. */
public final class ConeEncoder {
  /** Gives the literals at which encoding stops. Each is asked for once. */
  public interface Leaves {
    /** A net that no encoded logic drives. */
    int net(int net);

    /** An input pin that is not connected. */
    int openPin(int instance, int pin);

    /** A stored bit. */
    int state(int instance, int bit);

    /** True while set and reset are both active, when a register's two outputs may be alike. */
    int conflict(int instance, int bit);
  }

  private static final int UNKNOWN = -1;

  private final Topology topology;
  private final Netlist netlist;
  private final Aig aig;
  private final IntPredicate expands;
  private final Leaves leaves;
  private final Int2IntOpenHashMap literals = new Int2IntOpenHashMap();
  private final Int2IntOpenHashMap openPins;
  private final Int2ObjectMap<int[]> states;
  private final IntUnaryOperator leafNets;

  /**
   * Encodes the plain logic for which {@code expands} holds; the outputs of the rest are leaves.
   */
  public ConeEncoder(Topology topology, Aig aig, IntPredicate expands, Leaves leaves) {
    this.topology = topology;
    this.netlist = topology.netlist();
    this.aig = aig;
    this.expands = expands;
    this.leaves = leaves;
    leafNets = leaves::net;
    openPins = new Int2IntOpenHashMap();
    states = new Int2ObjectOpenHashMap<>();
    literals.defaultReturnValue(UNKNOWN);
    literals.put(Netlist.ZERO, Aig.FALSE);
    literals.put(Netlist.ONE, Aig.TRUE);
  }

  private ConeEncoder(ConeEncoder base, IntPredicate expands) {
    topology = base.topology;
    netlist = base.netlist;
    aig = base.aig;
    this.expands = expands;
    leaves = base.leaves;
    leafNets = base::net;
    openPins = base.openPins;
    states = base.states;
    literals.defaultReturnValue(UNKNOWN);
  }

  /** The same circuit with one net inverted, as far as the instances in its fan-out carry that. */
  public ConeEncoder withInverted(int net, IntPredicate fanout) {
    ConeEncoder other = new ConeEncoder(this, fanout);
    other.literals.put(net, Aig.not(net(net)));
    return other;
  }

  /** An encoder whose every leaf is a free variable of its own. */
  public static ConeEncoder withFreeLeaves(Topology topology, Aig aig, IntPredicate expands) {
    return new ConeEncoder(topology, aig, expands, new FreeLeaves(aig));
  }

  /** Gives a net a literal, whatever drives it. Must come before the net is first asked for. */
  public void define(int net, int literal) {
    literals.put(net, literal);
  }

  public Aig aig() {
    return aig;
  }

  public boolean knows(int net) {
    return literals.containsKey(net);
  }

  /** The nets encoded so far, in rising order. */
  public int[] nets() {
    int[] nets = literals.keySet().toIntArray();
    Arrays.sort(nets);
    return nets;
  }

  public int net(int root) {
    int known = literals.get(root);
    if (known != UNKNOWN) {
      return known;
    }
    IntArrayList stack = IntArrayList.of(root);
    while (!stack.isEmpty()) {
      int net = stack.topInt();
      int depth = stack.size();
      int instance = knows(net) ? Netlist.NONE : topology.logicDriver(net);
      boolean expanded = instance != Netlist.NONE && expands.test(instance);
      if (expanded) {
        for (int input : netlist.inputNets(instance)) {
          if (!knows(input)) {
            stack.push(input);
          }
        }
      }
      if (stack.size() == depth) {
        stack.popInt();
        if (!knows(net)) {
          literals.put(net, expanded || isStored(net) ? output(net) : leafNets.applyAsInt(net));
        }
      }
    }
    return literals.get(root);
  }

  public int pin(int instance, int pin) {
    int net = netlist.net(instance, pin);
    return net != Netlist.NONE
        ? net(net)
        : openPins.computeIfAbsent(
            netlist.terminal(instance, pin), (int unused) -> leaves.openPin(instance, pin));
  }

  /** An expression over an instance's signals. */
  public int signals(int instance, Expr expr) {
    int pins = netlist.cell(instance).pins().size();
    return aig.encode(
        expr,
        signal -> signal < pins ? pin(instance, signal) : stateSignals(instance)[signal - pins]);
  }

  /** An expression over nets. */
  public int condition(Expr expr) {
    return aig.encode(expr, this::net);
  }

  public int state(int instance, int bit) {
    return stateSignals(instance)[2 * bit];
  }

  /** True unless set and reset are both active, in which case the clock does not matter. */
  public int heedsClock(int instance, int bit) {
    return aig.xor(state(instance, bit), stateSignals(instance)[2 * bit + 1]);
  }

  /** True when a clock edge would change any bit of a flip-flop. */
  public int changes(int register) {
    List<Storage> storage = netlist.cell(register).storage();
    int any = Aig.FALSE;
    for (int bit = 0; bit < storage.size(); bit++) {
      int differs = aig.xor(signals(register, storage.get(bit).data()), state(register, bit));
      any = aig.or(any, aig.and(differs, heedsClock(register, bit)));
    }
    return any;
  }

  private int output(int net) {
    int terminal = netlist.driver(net);
    int instance = netlist.instanceOf(terminal);
    return signals(instance, netlist.cell(instance).function(netlist.pinIndexOf(terminal)));
  }

  private boolean isStored(int net) {
    int instance = netlist.drivingInstance(net);
    if (instance == Netlist.NONE || netlist.cell(instance).storage().isEmpty()) {
      return false;
    }
    Cell cell = netlist.cell(instance);
    int[] used = cell.function(netlist.pinIndexOf(netlist.driver(net))).variables();
    return used.length == 0 || used[0] >= cell.pins().size();
  }

  private int[] stateSignals(int instance) {
    int[] signals = states.get(instance);
    if (signals == null) {
      List<Storage> storage = netlist.cell(instance).storage();
      signals = new int[2 * storage.size()];
      for (int bit = 0; bit < storage.size(); bit++) {
        signals[2 * bit] = leaves.state(instance, bit);
        int alike = storage.get(bit).outputsMayAgree() ? leaves.conflict(instance, bit) : Aig.FALSE;
        signals[2 * bit + 1] = aig.xor(Aig.not(signals[2 * bit]), alike);
      }
      states.put(instance, signals);
    }
    return signals;
  }

  private record FreeLeaves(Aig aig) implements Leaves {
    @Override
    public int net(int net) {
      return aig.input();
    }

    @Override
    public int openPin(int instance, int pin) {
      return aig.input();
    }

    @Override
    public int state(int instance, int bit) {
      return aig.input();
    }

    @Override
    public int conflict(int instance, int bit) {
      return aig.input();
    }
  }
}
