package org.tacet.engine.format.verilog;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;
import java.util.function.Consumer;
import org.tacet.engine.format.Splice;

/** Turns a scope's edit into splices of its module's text. */
final class ModuleText {
  private final ScopeEdit edit;
  private final Definition module;
  private final String text;
  private final List<Splice> splices = new ArrayList<>();
  private final StringBuilder moved = new StringBuilder();

  private ModuleText(ScopeEdit edit) {
    this.edit = edit;
    module = edit.module;
    text = module.source.text();
  }

  static List<Splice> splices(ScopeEdit edit) {
    ModuleText writer = new ModuleText(edit);
    writer.declare();
    edit.instances.keySet().stream()
        .map(Instantiation::statement)
        .distinct()
        .forEach(writer::rewrite);
    writer.dropOrphanedWires();
    writer.finish();
    writer.splices.sort(Splice.ORDER);
    return writer.splices;
  }

  private void declare() {
    StringJoiner ports = new StringJoiner(", ");
    StringBuilder declarations = new StringBuilder();
    edit.signals.forEach(
        (signal, direction) -> {
          String name = Names.escape(signal);
          if (!direction.isEmpty() && module.ansi) {
            ports.add(direction + " wire " + name);
            return;
          }
          if (!direction.isEmpty()) {
            ports.add(name);
            declarations.append("\n  " + direction + " " + name + ";");
          }
          declarations.append("\n  wire " + name + ";");
        });
    implicitWiresAtRisk()
        .forEach(signal -> declarations.append("\n  wire " + Names.escape(signal.name) + ";"));
    if (ports.length() > 0) {
      String list = module.hasPortList ? ports.toString() : " (" + ports + ")";
      insert(module.portsEnd, module.ports.isEmpty() ? list : ", " + list);
    }
    insert(module.headerEnd, declarations.toString());
  }

  /**
   * A connection declares a wire implicitly, but the right side of an assignment does not, so an
   * edit may take away a declaration that an assignment needs.
   */
  private Set<Signal> implicitWiresAtRisk() {
    Set<Signal> connected = new HashSet<>();
    for (Instantiation instance : edit.instances.keySet()) {
      Expressions.connections(module, instance).forEach(c -> each(c.value(), connected::add));
    }
    Set<Signal> read = new LinkedHashSet<>();
    for (Definition.Assignment assignment : module.assignments) {
      each(Expressions.at(module, assignment.right(), ";,"), read::add);
    }
    read.removeIf(signal -> !signal.implicit || !connected.contains(signal));
    return read;
  }

  /** Instances that share a statement get one each, since their types may now differ. */
  private void rewrite(Instantiation.Statement statement) {
    StringJoiner staying = new StringJoiner("\n  ");
    for (Instantiation instance : statement.instances) {
      ScopeEdit.InstanceEdit change =
          edit.instances.getOrDefault(instance, new ScopeEdit.InstanceEdit());
      if (change.removed) {
        continue;
      }
      String written =
          text.substring(statement.start, statement.typeStart)
              + (change.type == null
                  ? text.substring(statement.typeStart, statement.typeEnd)
                  : Names.escape(change.type) + (endsEscaped(statement) ? " " : ""))
              + text.substring(statement.typeEnd, statement.instances.get(0).start())
              + text.substring(instance.start(), instance.open())
              + connections(instance, change)
              + ";";
      if (change.movesToEnd) {
        moved.append("  " + written + "\n");
      } else {
        staying.add(written);
      }
    }
    splices.add(
        staying.length() == 0
            ? Splice.removal(text, statement.start, statement.end)
            : new Splice(statement.start, statement.end, staying.toString()));
  }

  private boolean endsEscaped(Instantiation.Statement statement) {
    return text.charAt(statement.typeStart) == '\\';
  }

  private String connections(Instantiation instance, ScopeEdit.InstanceEdit change) {
    List<Instantiation.Connection> list = Expressions.connections(module, instance);
    boolean byPosition = !list.isEmpty() && list.get(0).port() == null;
    StringBuilder out = new StringBuilder();
    int copied = instance.open();
    for (int k = 0; k < list.size(); k++) {
      Instantiation.Connection connection = list.get(k);
      String expression =
          change.replaced.getOrDefault(k, text.substring(connection.start(), connection.end()));
      if (byPosition && !change.appended.isEmpty()) {
        expression = CellText.connection(change.portsByPosition.get(k), expression);
      }
      out.append(text, copied, connection.start()).append(expression);
      copied = connection.end();
    }
    int last = copied + 1;
    if (!list.isEmpty()) {
      last = byPosition ? copied : new Lexer(module.source, copied).start() + 1;
    }
    out.append(text, copied, last);
    String gap = text.substring(instance.open(), last).contains("\n") ? "\n    " : " ";
    String separator = list.isEmpty() ? "" : "," + gap;
    for (Map.Entry<String, String> added : change.appended.entrySet()) {
      out.append(separator).append(CellText.connection(added.getKey(), added.getValue()));
      separator = "," + gap;
    }
    return out.append(text, last, instance.end()).toString();
  }

  /** Drops the declarations that only removed cells used. */
  private void dropOrphanedWires() {
    Set<Signal> orphans = new LinkedHashSet<>();
    edit.instances.forEach(
        (instance, change) -> {
          if (change.removed) {
            Expressions.connections(module, instance).forEach(c -> each(c.value(), orphans::add));
          }
        });
    if (orphans.isEmpty()) {
      return;
    }
    edit.mentioned.forEach(orphans::remove);
    for (Definition.Assignment assignment : module.assignments) {
      each(Expressions.at(module, assignment.left(), "="), orphans::remove);
      each(Expressions.at(module, assignment.right(), ";,"), orphans::remove);
    }
    for (Instantiation instance : module.instances) {
      ScopeEdit.InstanceEdit change = edit.instances.get(instance);
      if (change == null || !change.removed) {
        List<Instantiation.Connection> list = Expressions.connections(module, instance);
        for (int k = 0; k < list.size(); k++) {
          if (change == null || !change.replaced.containsKey(k)) {
            each(list.get(k).value(), orphans::remove);
          }
        }
      }
    }
    for (Signal signal : orphans) {
      if (signal.declarationEnd > 0 && signal.direction == null) {
        splices.add(Splice.removal(text, signal.declarationStart, signal.declarationEnd));
      }
    }
  }

  private void each(Value value, Consumer<Signal> action) {
    for (int bit : value.bits()) {
      if (bit >= 0) {
        action.accept(module.owner(bit));
      }
    }
  }

  private void finish() {
    String lines = moved.toString() + edit.statements;
    if (!lines.isEmpty()) {
      insert(module.bodyEnd, (text.charAt(module.bodyEnd - 1) == '\n' ? "" : "\n") + lines);
    }
    long removed = edit.instances.values().stream().filter(change -> change.removed).count();
    if (removed > 0 && removed == module.instances.size() && lines.isEmpty()) {
      insert(module.keyword, "(* " + Definition.EMPTIED + " = 1 *)\n");
    }
  }

  private void insert(int offset, String added) {
    if (!added.isEmpty()) {
      splices.add(new Splice(offset, offset, added));
    }
  }
}
