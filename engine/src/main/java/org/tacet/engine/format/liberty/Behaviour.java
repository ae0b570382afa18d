package org.tacet.engine.format.liberty;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tacet.engine.library.Cell;
import org.tacet.engine.library.ClockGate;
import org.tacet.engine.library.Direction;
import org.tacet.engine.library.Storage;
import org.tacet.engine.library.TimingArc;
import org.tacet.engine.logic.Expr;

/**
 * What a cell does. Proofs trust this, so whatever is in doubt makes the cell opaque.
 *
 * @param signals the meaning of names; it has state variables only where there is storage
 */
record Behaviour(Cell.Kind kind, List<Storage> storage, @Nullable ClockGate gate, Signals signals) {
  private static final int WIDEST_BANK = 1024;

  static Behaviour of(Group cell, Pinout pinout) {
    Signals stateless = new Signals(pinout, Map.of());
    Behaviour found = null;
    boolean tie = pinout.facing(Direction.INPUT).isEmpty();
    if (cell.groups("memory").isEmpty()
        && pinout.pins().stream().allMatch(pin -> isPlain(pin, tie))) {
      if (GateRecogniser.claimsToBeGate(cell)) {
        ClockGate gate = new GateRecogniser(cell, pinout).recognise();
        found =
            gate == null ? null : new Behaviour(Cell.Kind.CLOCK_GATE, List.of(), gate, stateless);
      } else if (cell.groups("statetable").isEmpty()) {
        List<Group> stores = cell.groups("ff", "ff_bank", "latch", "latch_bank");
        found = stores.isEmpty() ? logic(cell, pinout, stateless) : sequential(stores, pinout);
      }
    }
    return found != null ? found : new Behaviour(Cell.Kind.OPAQUE, List.of(), null, stateless);
  }

  /** A pin's function, where the analyses may rely on it. */
  @Nullable Expr function(DeclaredPin pin) {
    boolean known = kind != Cell.Kind.OPAQUE && kind != Cell.Kind.CLOCK_GATE;
    return known && pin.direction() == Direction.OUTPUT ? signals.function(pin) : null;
  }

  /** Whether a pin is never left floating. A tie cell may be open-drain: it always drives. */
  private static boolean isPlain(DeclaredPin pin, boolean tie) {
    return switch (pin.direction()) {
      case INPUT, POWER -> true;
      case OUTPUT ->
          !pin.has("three_state")
              && !pin.has("x_function")
              && (tie ? !pin.text("driver_type").startsWith("pull") : !pin.has("driver_type"));
      case INOUT -> false;
    };
  }

  private static @Nullable Behaviour logic(Group cell, Pinout pinout, Signals signals) {
    List<DeclaredPin> outputs = pinout.facing(Direction.OUTPUT);
    boolean hidesItsWork =
        outputs.isEmpty()
            && !pinout.facing(Direction.INPUT).isEmpty()
            && Stream.of("is_macro_cell", "pad_cell", "interface_timing").anyMatch(cell::isTrue);
    if (hidesItsWork
        || outputs.stream().anyMatch(pin -> signals.function(pin) == null || isClocked(pin))) {
      return null;
    }
    return new Behaviour(Cell.Kind.LOGIC, List.of(), null, signals);
  }

  private static boolean isClocked(DeclaredPin pin) {
    return pin.layers().stream()
        .flatMap(layer -> layer.group().groups("timing").stream())
        .anyMatch(timing -> timing.text("timing_type").endsWith("_edge"));
  }

  private static @Nullable Behaviour sequential(List<Group> stores, Pinout pinout) {
    int pinCount = pinout.pins().size();
    boolean flipFlop = isFlipFlop(stores.get(0));
    Map<String, List<Expr>> states = stateNames(stores, pinCount);
    if (states == null || stores.stream().anyMatch(store -> isFlipFlop(store) != flipFlop)) {
      return null;
    }
    Signals signals = new Signals(pinout, states);
    List<Storage> storage = new ArrayList<>();
    for (Group store : stores) {
      for (int bit = 0, width = width(store); bit < width; bit++) {
        Storage stored = bit(store, new Lane(bit, width), signals, pinCount);
        if (stored == null
            || !(storage.isEmpty() || TruthTables.same(stored.clock(), storage.get(0).clock()))) {
          return null;
        }
        storage.add(stored);
      }
    }
    for (DeclaredPin output : pinout.facing(Direction.OUTPUT)) {
      Expr function = signals.function(output);
      if (function == null
          || (flipFlop && IntStream.of(function.variables()).anyMatch(k -> k < pinCount))) {
        return null;
      }
    }
    return new Behaviour(flipFlop ? Cell.Kind.FLIP_FLOP : Cell.Kind.LATCH, storage, null, signals);
  }

  /** Null if two groups claim one name. */
  private static @Nullable Map<String, List<Expr>> stateNames(List<Group> stores, int pinCount) {
    Map<String, List<Expr>> states = new HashMap<>();
    int signal = pinCount;
    for (Group store : stores) {
      int width = width(store);
      for (int side = 0; side < Math.min(2, store.names().size()); side++) {
        int first = signal + side;
        List<Expr> bits =
            IntStream.range(0, width).mapToObj(k -> Expr.variable(first + 2 * k)).toList();
        if (states.put(store.names().get(side).strip(), bits) != null) {
          return null;
        }
      }
      signal += 2 * width;
    }
    return states;
  }

  private static @Nullable Storage bit(Group store, Lane lane, Signals signals, int pinCount) {
    boolean flipFlop = isFlipFlop(store);
    Expr clock = signals.value(store, flipFlop ? "clocked_on" : "enable", lane, null);
    Expr data = signals.value(store, flipFlop ? "next_state" : "data_in", lane, null);
    Expr clear = signals.value(store, "clear", lane, Expr.Constant.FALSE);
    Expr preset = signals.value(store, "preset", lane, Expr.Constant.FALSE);
    if (clock == null
        || data == null
        || clear == null
        || preset == null
        || store.has("clocked_on_also")
        || store.has("enable_also")) {
      return null;
    }
    int[] clocks = clock.variables();
    if (clocks.length != 1
        || clocks[0] >= pinCount
        || TruthTables.sense(clock, clocks[0]) == TimingArc.Sense.NON_UNATE
        || IntStream.of(data.variables()).anyMatch(k -> k == clocks[0])
        || Stream.of(clear, preset)
            .flatMapToInt(force -> IntStream.of(force.variables()))
            .anyMatch(k -> k == clocks[0] || k >= pinCount)) {
      return null;
    }
    if (TruthTables.never(clear.and(preset))) {
      return new Storage(clock, data, clear, preset, false, true);
    }
    String both = store.text("clear_preset_var1");
    if (!both.equals("L") && !both.equals("H")) {
      return null;
    }
    boolean high = both.equals("H");
    return new Storage(
        clock, data, clear, preset, high, store.text("clear_preset_var2").equals(high ? "L" : "H"));
  }

  private static boolean isFlipFlop(Group store) {
    return store.kind().startsWith("ff");
  }

  private static int width(Group store) {
    if (!store.kind().endsWith("_bank")) {
      return 1;
    }
    String stated = store.names().size() == 3 ? store.names().get(2).strip() : "";
    int width = stated.matches("\\d{1,9}") ? Integer.parseInt(stated) : 0;
    if (width < 1 || width > WIDEST_BANK) {
      throw store.malformed("needs two names and a width from 1 to " + WIDEST_BANK);
    }
    return width;
  }
}
