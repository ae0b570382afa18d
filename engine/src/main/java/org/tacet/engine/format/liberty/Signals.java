package org.tacet.engine.format.liberty;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.tacet.engine.library.Direction;
import org.tacet.engine.logic.Expr;

/** Gives the names in a cell's expressions their meaning: a pin, or a bit of its state. */
final class Signals {
  private static final int LONGEST_CHAIN = 32;

  private final Pinout pinout;
  private final Map<String, List<Expr>> states;
  private final Map<String, Optional<Expr>> functions = new HashMap<>();
  private int depth;

  /** Takes the bits that each state variable stands for. */
  Signals(Pinout pinout, Map<String, List<Expr>> states) {
    this.pinout = pinout;
    this.states = states;
  }

  /** An output's or an internal pin's value over the inputs and the state, if that is known. */
  @Nullable Expr function(DeclaredPin pin) {
    // While it is being worked out it is unknown, which is the right answer for a loop.
    if (depth < LONGEST_CHAIN && functions.putIfAbsent(pin.name(), Optional.empty()) == null) {
      String attribute = pin.has("function") ? "function" : "state_function";
      DeclaredPin.Layer layer = pin.layerWith(attribute);
      depth++;
      functions.put(
          pin.name(), Optional.ofNullable(value(layer.group(), attribute, layer.lane(), null)));
      depth--;
    }
    return functions.getOrDefault(pin.name(), Optional.empty()).orElse(null);
  }

  /** An attribute over the inputs and the state; null if it names anything else. */
  @Nullable Expr value(Group group, String attribute, Lane lane, @Nullable Expr ifAbsent) {
    Attribute source = group.attribute(attribute);
    return source == null ? ifAbsent : FunctionParser.parse(source, name -> meaning(name, lane));
  }

  /** What a name stands for, over the inputs and the state. */
  @Nullable Expr meaning(String name, Lane lane) {
    DeclaredPin pin = lane.pick(pinout.select(name));
    if (pin != null && pin.direction() == Direction.INPUT) {
      return Expr.variable(pinout.index(pin));
    }
    List<Expr> state = states.get(name);
    return state != null ? lane.pick(state) : pin != null ? function(pin) : null;
  }

  /**
   * A group's {@code when}, over all pins and the state. An unknown name counts as 0, so that
   * conditions that share out all states between them still do.
   */
  Expr when(Group group, Lane lane) {
    Attribute source = group.attribute("when");
    Expr condition =
        source == null ? null : FunctionParser.parse(source, name -> level(name, lane));
    return condition == null ? Expr.Constant.TRUE : condition;
  }

  private Expr level(String name, Lane lane) {
    DeclaredPin pin = lane.pick(pinout.select(name));
    if (pin == null || pin.isInternal()) {
      return Objects.requireNonNullElse(meaning(name, lane), Expr.Constant.FALSE);
    }
    if (pin.direction() == Direction.POWER) {
      return pin.text("pg_type").endsWith("power") ? Expr.Constant.TRUE : Expr.Constant.FALSE;
    }
    return Expr.variable(pinout.index(pin));
  }
}
