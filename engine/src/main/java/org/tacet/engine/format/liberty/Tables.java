package org.tacet.engine.format.liberty;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.tacet.engine.library.Table;

/** Makes look-up tables with the engine's axes and units out of a library's. */
final class Tables {
  private static final Set<String> FIRST_SLEWS =
      Set.of("input_net_transition", "input_transition_time", "related_pin_transition");

  private final Group library;
  private final Units units;
  private final Map<String, Group> templates = new HashMap<>();

  /** The bits of a bus share their tables. */
  private final IdentityHashMap<Group, Table> made = new IdentityHashMap<>();

  /** The points of an axis in rising order, and how far into the values each one lies. */
  private record Axis(DoubleArrayList points, IntArrayList offsets) {
    static Axis of(double[] index, double unit, int stride) {
      TreeMap<Double, Integer> sorted = new TreeMap<>();
      for (int k = 0; k < index.length; k++) {
        sorted.putIfAbsent(index[k] * unit + 0.0, k * stride);
      }
      return new Axis(new DoubleArrayList(sorted.keySet()), new IntArrayList(sorted.values()));
    }
  }

  Tables(Group library, Units units) {
    this.library = library;
    this.units = units;
  }

  /** Lets go of the groups of the cell that has just been made. */
  void forgetCell() {
    made.clear();
  }

  @Nullable Table time(Group owner, String kind) {
    return table(owner, kind, "lu_table_template", units.ps());
  }

  Table plainTime(Group owner, String attribute) {
    return Table.constant(owner.number(attribute, 0) * units.ps());
  }

  /** The table for one edge, or else the one for both. */
  @Nullable Table energy(Group owner, String kind) {
    String stated = owner.groups(kind).isEmpty() ? "power" : kind;
    return table(owner, stated, "power_lut_template", units.fj());
  }

  /** A delay of the linear model, which has a constant and a resistance in place of a table. */
  @Nullable Table linear(Group timing, String edge) {
    if (!timing.has("intrinsic_" + edge)) {
      return null;
    }
    double unloaded = timing.number("intrinsic_" + edge, 0) * units.ps();
    double loaded = unloaded + timing.number(edge + "_resistance", 0) * units.ps();
    return new Table(new double[1], new double[] {0, units.ff()}, new double[] {unloaded, loaded});
  }

  private @Nullable Table table(Group owner, String kind, String templateKind, double unit) {
    List<Group> found = owner.groups(kind);
    return found.isEmpty()
        ? null
        : made.computeIfAbsent(found.get(0), group -> convert(group, templateKind, unit));
  }

  private Table convert(Group table, String templateKind, double unit) {
    Attribute stated = table.required("values");
    double[] values = stated.numbers();
    if (values.length == 1) {
      return Table.constant(values[0] * unit);
    }
    Group template = template(table, templateKind);
    Axis first = Axis.of(new double[1], 1, 0);
    Axis second = first;
    long size = 1;
    for (int k = 3; k >= 1; k--) {
      String variable = template.text("variable_" + k);
      if (variable.isEmpty()) {
        continue;
      }
      String name = "index_" + k;
      double[] index =
          (table.has(name) || !template.has(name) ? table : template).required(name).numbers();
      // Any other variable, such as the load on a second output, stays at its first point.
      if (FIRST_SLEWS.contains(variable)) {
        first = Axis.of(index, units.ps(), (int) size);
      } else if (variable.equals("constrained_pin_transition")) {
        second = Axis.of(index, units.ps(), (int) size);
      } else if (variable.equals("total_output_net_capacitance")) {
        second = Axis.of(index, units.ff(), (int) size);
      }
      size *= index.length;
    }
    if (size != values.length || size == 0) {
      throw stated.malformed("has " + values.length + " numbers, but its axes call for " + size);
    }
    DoubleArrayList ordered = new DoubleArrayList(values.length);
    for (int row : first.offsets().toIntArray()) {
      for (int column : second.offsets().toIntArray()) {
        ordered.add(values[row + column] * unit);
      }
    }
    return new Table(
        first.points().toDoubleArray(), second.points().toDoubleArray(), ordered.toDoubleArray());
  }

  private Group template(Group table, String kind) {
    String name = table.name();
    if (!templates.containsKey(kind + " " + name)) {
      for (Group template : library.groups(kind)) {
        templates.put(kind + " " + template.name(), template);
      }
    }
    Group template = templates.get(kind + " " + name);
    if (template == null) {
      throw table.malformed("has no single value, and no " + kind + " of that name precedes it");
    }
    return template;
  }
}
