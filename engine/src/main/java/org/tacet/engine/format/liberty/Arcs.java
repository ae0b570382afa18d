package org.tacet.engine.format.liberty;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.tacet.engine.diagnostic.Diagnostic;
import org.tacet.engine.diagnostic.FileCode;
import org.tacet.engine.diagnostic.InputException;
import org.tacet.engine.library.Cell;
import org.tacet.engine.library.ClockGate;
import org.tacet.engine.library.InternalEnergy;
import org.tacet.engine.library.Storage;
import org.tacet.engine.library.Table;
import org.tacet.engine.library.TimingArc;
import org.tacet.engine.logic.Expr;

/** Makes the timing arcs and the internal energies of one cell's pins. */
final class Arcs {
  private final Pinout pinout;
  private final Behaviour behaviour;
  private final Tables tables;
  private final Map<String, Integer> supplies = new HashMap<>();
  private boolean complete = true;

  Arcs(Pinout pinout, Behaviour behaviour, Tables tables) {
    this.pinout = pinout;
    this.behaviour = behaviour;
    this.tables = tables;
  }

  /** False once an arc has been left out because its related pin does not exist. */
  boolean complete() {
    return complete;
  }

  List<TimingArc> timing(DeclaredPin pin) {
    List<TimingArc> arcs = new ArrayList<>();
    for (DeclaredPin.Layer layer : pin.layers()) {
      for (Group timing : layer.group().groups("timing")) {
        TimingArc.Kind kind = kind(timing.text("timing_type"));
        if (kind != null) {
          for (int from : related(timing, layer.lane())) {
            arcs.add(arc(pin, timing, from, kind));
          }
        } else if (behaviour.kind() == Cell.Kind.LATCH
            && timing.text("timing_type").equals("min_pulse_width")) {
          arcs.add(pulseWidth(pin, value(timing, "rise"), value(timing, "fall")));
        }
      }
      if (behaviour.kind() == Cell.Kind.LATCH && layer.group().has("min_pulse_width_high")) {
        arcs.add(pulseWidth(pin, tables.plainTime(layer.group(), "min_pulse_width_high"), null));
      }
    }
    return arcs;
  }

  /** A bit's own energies replace those of its bus. */
  List<InternalEnergy> energies(DeclaredPin pin) {
    List<InternalEnergy> energies = new ArrayList<>();
    for (DeclaredPin.Layer layer : pin.layers()) {
      for (Group power : layer.group().groups("internal_power")) {
        Expr when = behaviour.signals().when(power, layer.lane());
        supplies.putIfAbsent(power.text("related_pg_pin"), supplies.size());
        int supply = supplies.getOrDefault(power.text("related_pg_pin"), 0);
        Table rise = tables.energy(power, "rise_power");
        Table fall = tables.energy(power, "fall_power");
        int[] causes = related(power, layer.lane());
        for (int cause : causes.length == 0 ? new int[] {-1} : causes) {
          energies.add(new InternalEnergy(cause, when, supply, rise, fall));
        }
      }
      if (!energies.isEmpty()) {
        break;
      }
    }
    return energies;
  }

  private static TimingArc.@Nullable Kind kind(String type) {
    if (type.isEmpty() || type.startsWith("combinational") || type.startsWith("three_state")) {
      return TimingArc.Kind.COMBINATIONAL;
    }
    return switch (type) {
      case "clear", "preset" -> TimingArc.Kind.ASYNCHRONOUS;
      case "rising_edge" -> TimingArc.Kind.RISING_EDGE;
      case "falling_edge" -> TimingArc.Kind.FALLING_EDGE;
      case "setup_rising", "recovery_rising" -> TimingArc.Kind.SETUP_RISING;
      case "setup_falling", "recovery_falling" -> TimingArc.Kind.SETUP_FALLING;
      case "hold_rising", "removal_rising" -> TimingArc.Kind.HOLD_RISING;
      case "hold_falling", "removal_falling" -> TimingArc.Kind.HOLD_FALLING;
      default -> null;
    };
  }

  private TimingArc arc(DeclaredPin pin, Group timing, int from, TimingArc.Kind kind) {
    if (!timing.groups("rise_propagation", "fall_propagation").isEmpty()) {
      throw new InputException(
          Diagnostic.of(FileCode.UNSUPPORTED, timing.place(), "propagation tables are not read")
              .withRemedy("Use a library with cell_rise and cell_fall tables."));
    }
    String type = timing.text("timing_type");
    boolean rises = !type.endsWith("_fall");
    boolean falls = !type.endsWith("_rise");
    return new TimingArc(
        from,
        kind,
        sense(pin, timing, from, kind),
        rises ? value(timing, "rise") : null,
        falls ? value(timing, "fall") : null,
        rises ? tables.time(timing, "rise_transition") : null,
        falls ? tables.time(timing, "fall_transition") : null);
  }

  private TimingArc pulseWidth(DeclaredPin pin, @Nullable Table high, @Nullable Table low) {
    return new TimingArc(
        pinout.index(pin),
        TimingArc.Kind.PULSE_WIDTH,
        TimingArc.Sense.NON_UNATE,
        high,
        low,
        null,
        null);
  }

  private @Nullable Table value(Group timing, String edge) {
    Table table = tables.time(timing, "cell_" + edge);
    table = table != null ? table : tables.time(timing, edge + "_constraint");
    return table != null ? table : tables.linear(timing, edge);
  }

  private TimingArc.Sense sense(DeclaredPin pin, Group timing, int from, TimingArc.Kind kind) {
    // A tristate's sense says which edge enables it; the output may then go either way.
    if (timing.text("timing_type").startsWith("three_state")) {
      return TimingArc.Sense.NON_UNATE;
    }
    return switch (timing.text("timing_sense")) {
      case "positive_unate" -> TimingArc.Sense.POSITIVE;
      case "negative_unate" -> TimingArc.Sense.NEGATIVE;
      case "" ->
          kind == TimingArc.Kind.COMBINATIONAL || kind == TimingArc.Kind.ASYNCHRONOUS
              ? derivedSense(pin, from)
              : TimingArc.Sense.NON_UNATE;
      default -> TimingArc.Sense.NON_UNATE;
    };
  }

  private TimingArc.Sense derivedSense(DeclaredPin pin, int from) {
    ClockGate gate = behaviour.gate();
    if (gate != null && from == gate.clock() && pinout.index(pin) == gate.output()) {
      return TimingArc.Sense.POSITIVE;
    }
    Expr function = behaviour.signals().function(pin);
    return function == null
        ? TimingArc.Sense.NON_UNATE
        : TruthTables.sense(function.substitute(this::seenThrough), from);
  }

  /** A signal, with a stored bit replaced by what sets it, clears it or flows through its latch. */
  private Expr seenThrough(int signal) {
    int stored = signal - pinout.pins().size();
    if (stored < 0) {
      return Expr.variable(signal);
    }
    Storage bit = behaviour.storage().get(stored / 2);
    Expr value = bit.data().or(bit.preset()).and(bit.clear().not());
    return stored % 2 == 0 ? value : value.not();
  }

  /** Two buses of one width are related bit by bit; otherwise each bit is related to all. */
  private int[] related(Group group, Lane lane) {
    IntArrayList found = new IntArrayList();
    for (String attribute : List.of("related_pin", "related_bus_pins")) {
      for (String name : Attribute.words(group.text(attribute))) {
        List<DeclaredPin> bits = pinout.select(name);
        complete &= !bits.isEmpty();
        DeclaredPin own = attribute.equals("related_pin") ? lane.pick(bits) : null;
        for (DeclaredPin bit : own == null ? bits : List.of(own)) {
          if (!bit.isInternal()) {
            found.add(pinout.index(bit));
          }
        }
      }
    }
    return found.toIntArray();
  }
}
