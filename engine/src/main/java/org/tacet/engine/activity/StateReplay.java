package org.tacet.engine.activity;

import it.unimi.dsi.fastutil.HashCommon;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.tacet.engine.diagnostic.Progress;
import org.tacet.engine.library.Cell;
import org.tacet.engine.library.Storage;
import org.tacet.engine.logic.Aig;
import org.tacet.engine.logic.Expr;
import org.tacet.engine.netlist.ConeEncoder;
import org.tacet.engine.netlist.Netlist;
import org.tacet.engine.netlist.Topology;

/**
 * Runs a stimulus step by step, to find what every flip-flop, latch and clock gate stores. Clocks
 * are ideal: whatever an edge triggers samples the values of the step before.
 */
final class StateReplay implements ConeEncoder.Leaves {
  /**
   * A register that resets itself never settles unless the reset sticks; from this round, it does.
   */
  private static final int STICKY_ROUND = 16;

  private static final int MOST_ROUNDS = 256;

  private final Netlist netlist;
  private final Stimulus stimulus;

  private final Aig aig = new Aig();
  private final ConeEncoder encoder;
  private final Int2ObjectMap<int[]> stateLiterals = new Int2ObjectOpenHashMap<>();
  private final Int2IntOpenHashMap gateOutputs = new Int2IntOpenHashMap();
  private final IntArrayList inputNodes = new IntArrayList();
  private final List<long[]> inputWaves = new ArrayList<>();
  private final List<Store> stores = new ArrayList<>();

  /** One stored bit: its literals, and its values around the current step. */
  private static final class Store {
    final int instance;
    final int state;
    final long[] wave;
    boolean isLatch;
    boolean isFlipFlop;
    int clock;
    int data;
    int clear;
    int preset;
    long whenBoth;
    long before;
    long sampled;
    long lastClock = -1L;
    long next;

    Store(int instance, int state, int words) {
      this.instance = instance;
      this.state = state;
      wave = new long[words];
    }

    void powerUp() {
      before = 0;
      lastClock = -1L;
    }
  }

  private StateReplay(Topology topology, Stimulus stimulus) {
    this.netlist = topology.netlist();
    this.stimulus = stimulus;
    encoder = new ConeEncoder(topology, aig, instance -> true, this);
  }

  /** For each instance that stores something, a wave for each bit. */
  static Int2ObjectMap<List<long[]>> run(Topology topology, Stimulus stimulus, Progress progress) {
    StateReplay replay = new StateReplay(topology, stimulus);
    replay.replay(progress);
    Int2ObjectMap<List<long[]>> waves = new Int2ObjectOpenHashMap<>();
    for (Store store : replay.stores) {
      waves.computeIfAbsent(store.instance, unused -> new ArrayList<>()).add(store.wave);
    }
    return waves;
  }

  private void replay(Progress progress) {
    int[] storing =
        netlist.instances().filter(instance -> bits(netlist.cell(instance)) > 0).toArray();
    for (int instance : storing) {
      stateLiterals.put(
          instance,
          IntStream.range(0, bits(netlist.cell(instance))).map(unused -> aig.input()).toArray());
    }
    for (Int2ObjectMap.Entry<long[]> driven : stimulus.waves().int2ObjectEntrySet()) {
      int input = aig.input();
      encoder.define(driven.getIntKey(), input);
      inputNodes.add(Aig.node(input));
      inputWaves.add(driven.getValue());
    }
    // What decides when things store comes first in the graph, and is all that settling evaluates.
    Arrays.stream(storing).forEach(this::addStores);
    int controlEnd = aig.nodeCount();
    encodeData();
    boolean[] feedsData = new boolean[aig.nodeCount()];
    stores.forEach(store -> feedsData[Aig.node(store.data)] = true);
    for (int node = aig.nodeCount() - 1; node > 0; node--) {
      if (feedsData[node] && aig.isAnd(node)) {
        feedsData[Aig.node(aig.left(node))] = true;
        feedsData[Aig.node(aig.right(node))] = true;
      }
    }
    long[] values = new long[aig.nodeCount()];
    for (int step = 0; step < stimulus.allSteps(); step++) {
      progress.report("Simulating", step, stimulus.allSteps());
      boolean stale = step == 0;
      if (stimulus.startsRehearsal(step)) {
        stores.forEach(Store::powerUp);
      }
      if (stimulus.upsetsRegisters(step)) {
        upset(step);
      }
      for (int k = 0; k < inputWaves.size(); k++) {
        int node = inputNodes.getInt(k);
        long value = Bits.get(inputWaves.get(k), step) ? -1L : 0;
        stale |= feedsData[node] && values[node] != value;
        values[node] = value;
      }
      stale |= settle(values, controlEnd);
      if (stale) {
        aig.simulate(values, controlEnd, values.length);
      }
      for (Store store : stores) {
        store.before = Aig.value(values, store.state);
        store.sampled = forced(store, values, Aig.value(values, store.data));
        store.lastClock = Aig.value(values, store.clock);
        store.wave[step >> 6] |= store.before & 1L << step;
      }
    }
  }

  /**
   * Each flip-flop's fate depends on its number alone, so that adding one leaves the others' as it
   * was.
   */
  private void upset(int step) {
    for (Store store : stores) {
      if (store.isFlipFlop && HashCommon.murmurHash3((long) store.instance << 32 | step) < 0) {
        store.before = ~store.before;
        store.sampled = ~store.sampled;
      }
    }
  }

  /** Returns whether any state changed. */
  private boolean settle(long[] values, int controlEnd) {
    for (int round = 0; round < MOST_ROUNDS; round++) {
      aig.simulate(values, stores.size(), controlEnd);
      long changed = 0;
      for (Store store : stores) {
        if (round >= STICKY_ROUND) {
          store.before = forced(store, values, store.before);
          store.sampled = forced(store, values, store.sampled);
        }
        long open = Aig.value(values, store.clock) & (store.isLatch ? -1L : ~store.lastClock);
        long taken = store.isLatch ? Aig.value(values, store.data) : store.sampled;
        store.next = forced(store, values, (open & taken) | (~open & store.before));
        changed |= store.next ^ Aig.value(values, store.state);
      }
      if (changed == 0) {
        return round > 0;
      }
      for (Store store : stores) {
        values[Aig.node(store.state)] = store.next;
      }
    }
    return true;
  }

  private static long forced(Store store, long[] values, long value) {
    long clear = Aig.value(values, store.clear);
    long preset = Aig.value(values, store.preset);
    return (clear & preset & store.whenBoth) | (~clear & (preset | value));
  }

  private static int bits(Cell cell) {
    return cell.kind() == Cell.Kind.CLOCK_GATE ? 1 : cell.storage().size();
  }

  private void addStores(int instance) {
    Cell cell = netlist.cell(instance);
    for (int bit = 0; bit < bits(cell); bit++) {
      Store store = new Store(instance, state(instance, bit), Bits.wordsFor(stimulus.allSteps()));
      stores.add(store);
      if (cell.kind() == Cell.Kind.CLOCK_GATE) {
        int clock = encoder.pin(instance, cell.clockPin());
        store.clock = cell.activeOnRise() ? clock : Aig.not(clock);
        continue;
      }
      Storage storage = cell.storage().get(bit);
      store.isFlipFlop = cell.kind() == Cell.Kind.FLIP_FLOP;
      store.isLatch = cell.kind() == Cell.Kind.LATCH;
      store.clock = encoder.signals(instance, storage.clock());
      store.clear = encoder.signals(instance, storage.clear());
      store.preset = encoder.signals(instance, storage.preset());
      store.whenBoth = storage.stateWhenBoth() ? -1L : 0;
      if (store.isLatch) {
        store.data = encoder.signals(instance, storage.data());
      }
    }
  }

  private void encodeData() {
    for (int k = 0; k < stores.size(); ) {
      int instance = stores.get(k).instance;
      Cell cell = netlist.cell(instance);
      for (int bit = 0; bit < bits(cell); bit++) {
        Expr data =
            cell.kind() == Cell.Kind.CLOCK_GATE
                ? cell.clockGate().opens()
                : cell.storage().get(bit).data();
        stores.get(k++).data = encoder.signals(instance, data);
      }
    }
  }

  @Override
  public int net(int net) {
    int instance = netlist.drivingInstance(net);
    if (instance == Netlist.NONE || !Waves.isGateOutput(netlist, net)) {
      return Aig.FALSE;
    }
    if (!gateOutputs.containsKey(net)) {
      // Entered first, so that a gate that clocks itself is simply stopped.
      gateOutputs.put(net, Aig.FALSE);
      Cell cell = netlist.cell(instance);
      int held = cell.pins().size();
      gateOutputs.put(
          net,
          aig.encode(
              Waves.gateOutput(cell),
              signal -> signal == held ? state(instance, 0) : encoder.pin(instance, signal)));
    }
    return gateOutputs.get(net);
  }

  @Override
  public int openPin(int instance, int pin) {
    return Aig.FALSE;
  }

  @Override
  public int state(int instance, int bit) {
    return stateLiterals.get(instance)[bit];
  }

  @Override
  public int conflict(int instance, int bit) {
    return Aig.FALSE;
  }
}
