package org.tacet.engine.format.liberty;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.tacet.engine.library.ClockGate;
import org.tacet.engine.library.Direction;
import org.tacet.engine.logic.Expr;

/**
 * Recognises a latch-based clock gate. The attributes give the pins' roles. Where the cell also
 * describes its latch and its output, each kind of gate is compared with that description, so that
 * no polarity is taken on trust.
 */
final class GateRecogniser {
  private static final boolean[] EITHER = {false, true};

  private final Group cell;
  private final Pinout pinout;
  private final String style;
  private final int clock;
  private final int enable;
  private final int test;
  private final int output;
  private final Expr state;

  GateRecogniser(Group cell, Pinout pinout) {
    this.cell = cell;
    this.pinout = pinout;
    style = cell.text("clock_gating_integrated_cell");
    clock = role("clock", Direction.INPUT);
    enable = role("enable", Direction.INPUT);
    test = role("test", Direction.INPUT);
    output = role("out", Direction.OUTPUT);
    state = Expr.variable(pinout.pins().size());
  }

  static boolean claimsToBeGate(Group cell) {
    String style = cell.text("clock_gating_integrated_cell");
    return style.startsWith("latch_") || style.equals("generic");
  }

  /** The gate, or null if the cell is not a plain one. */
  @Nullable ClockGate recognise() {
    List<Group> stores = cell.groups("latch", "statetable");
    long roles = IntStream.of(clock, enable, test).filter(pin -> pin >= 0).distinct().count();
    if (Math.min(Math.min(clock, enable), output) < 0
        || roles != (test < 0 ? 2 : 3)
        || roles != pinout.facing(Direction.INPUT).size()
        || stores.size() > 1
        || !cell.groups("ff", "ff_bank", "latch_bank").isEmpty()) {
      return null;
    }
    DeclaredPin out = pinout.pins().get(output);
    if (stores.isEmpty()) {
      ClockGate gate = asStyled();
      Expr function = new Signals(pinout, Map.of()).function(out);
      return gate != null
              && (function == null || TruthTables.same(function, outputOf(gate, gate.opens())))
          ? gate
          : null;
    }
    Group store = stores.get(0);
    Signals signals = new Signals(pinout, stateNames(store));
    Expr next =
        store.kind().equals("latch") ? latchNext(store, signals) : tableNext(store, signals);
    if (next == null) {
      return null;
    }
    if (!out.has("function") && !out.has("state_function")) {
      ClockGate gate = asStyled();
      return gate != null && latches(gate, state, next) ? gate : null;
    }
    Expr function = signals.function(out);
    return function == null ? null : matching(next, function);
  }

  private @Nullable ClockGate matching(Expr next, Expr function) {
    for (ClockGate gate : allKinds()) {
      for (boolean inverse : EITHER) {
        Expr open = inverse ? state.not() : state;
        if (latches(gate, open, inverse ? next.not() : next)
            && TruthTables.same(function, outputOf(gate, open))) {
          return gate;
        }
      }
    }
    return null;
  }

  private List<ClockGate> allKinds() {
    List<ClockGate> kinds = new ArrayList<>();
    for (boolean rising : EITHER) {
      for (boolean enableHigh : EITHER) {
        Expr enabled = at(enable, enableHigh);
        kinds.add(gate(rising, enabled, test >= 0));
        if (test >= 0) {
          kinds.add(gate(rising, enabled.or(at(test, true)), false));
          kinds.add(gate(rising, enabled.or(at(test, false)), false));
        }
      }
    }
    return kinds;
  }

  private @Nullable ClockGate asStyled() {
    boolean rising = style.startsWith("latch_posedge");
    if (!rising && !style.startsWith("latch_negedge")) {
      return null;
    }
    boolean after = test >= 0 && style.contains("_postcontrol");
    Expr enabled = at(enable, true);
    return gate(rising, test < 0 || after ? enabled : enabled.or(at(test, true)), after);
  }

  private ClockGate gate(boolean rising, Expr opens, boolean testAfterLatch) {
    return new ClockGate(clock, enable, test, output, rising, opens, testAfterLatch);
  }

  /** Whether a latch takes the gate's condition between pulses, and holds it during one. */
  private boolean latches(ClockGate gate, Expr open, Expr nextOpen) {
    return TruthTables.same(
        nextOpen, TruthTables.choice(at(clock, gate.rising()), open, gate.opens()));
  }

  private Expr outputOf(ClockGate gate, Expr open) {
    Expr passes = gate.testAfterLatch() ? open.or(at(test, true)) : open;
    Expr pulse = at(clock, gate.rising()).and(passes);
    return gate.rising() ? pulse : pulse.not();
  }

  private Map<String, List<Expr>> stateNames(Group store) {
    Map<String, List<Expr>> names = new HashMap<>();
    boolean latch = store.kind().equals("latch");
    String second = store.names().size() > 1 ? store.names().get(1).strip() : "";
    String node = latch ? store.name() : second;
    names.put(second, List.of(state.not()));
    names.put(node, List.of(state));
    for (DeclaredPin pin : pinout.internalPins()) {
      if (pin.text("internal_node").equals(node)) {
        names.put(pin.name(), List.of(state));
      }
    }
    return names;
  }

  private @Nullable Expr latchNext(Group latch, Signals signals) {
    Expr open = signals.value(latch, "enable", Lane.ONLY, null);
    Expr data = signals.value(latch, "data_in", Lane.ONLY, null);
    boolean plain = !latch.has("clear") && !latch.has("preset") && !latch.has("enable_also");
    return plain && open != null && data != null ? TruthTables.choice(open, data, state) : null;
  }

  private @Nullable Expr tableNext(Group table, Signals signals) {
    if (table.names().size() != 2 || Attribute.words(table.names().get(1)).size() != 1) {
      return null;
    }
    List<String> mapped = new ArrayList<>();
    pinout.internalPins().forEach(pin -> mapped.addAll(Attribute.words(pin.text("input_map"))));
    List<Expr> inputs = new ArrayList<>();
    for (String column : Attribute.words(table.name())) {
      String name = inputs.size() < mapped.size() ? mapped.get(inputs.size()) : column;
      Expr input = signals.meaning(name, Lane.ONLY);
      if (input == null) {
        return null;
      }
      inputs.add(input);
    }
    return StateTable.next(table, inputs, state);
  }

  /** The index of the one pin with a role, or -1. */
  private int role(String role, Direction direction) {
    List<DeclaredPin> found =
        pinout.facing(direction).stream()
            .filter(pin -> pin.isTrue("clock_gate_" + role + "_pin"))
            .toList();
    return found.size() == 1 ? pinout.index(found.get(0)) : -1;
  }

  private static Expr at(int pin, boolean high) {
    return high ? Expr.variable(pin) : Expr.variable(pin).not();
  }
}
