package org.tacet.engine.format.verilog;

import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.tacet.engine.library.Cell;
import org.tacet.engine.library.Direction;
import org.tacet.engine.netlist.Annotation;
import org.tacet.engine.netlist.Netlist;

/**
 * Compares an edited netlist with the one that was read, and finds what each scope's text needs.
 */
final class EditFinder {
  private final Elaboration design;
  private final Netlist original;
  private final Netlist edited;
  private final Map<Integer, ScopeEdit> edits = new HashMap<>();
  private final NetAccess access;
  private final Map<Integer, Integer> poweredCells = new HashMap<>();

  private EditFinder(Elaboration design, Netlist edited) {
    this.design = design;
    this.edited = edited;
    original = design.netlist;
    access = new NetAccess(design, edited, this::edit);
  }

  /** The edits by scope. */
  static Map<Integer, ScopeEdit> find(
      Elaboration design, Netlist edited, Int2ObjectMap<Annotation> annotations) {
    EditFinder finder = new EditFinder(design, edited);
    int firstAdded = design.netlist.instanceCount();
    // Instances come first, since their names must be kept and those of wires need not.
    for (int instance = 0; instance < firstAdded; instance++) {
      if (!edited.isLive(instance) || edited.isRecast(instance, design.netlist)) {
        finder.edit(edited.scope(instance)).remove(design.instances.get(instance));
      }
    }
    IntPredicate isNew = k -> k >= firstAdded || edited.isRecast(k, design.netlist);
    int[] added = edited.instances().filter(isNew).toArray();
    Arrays.stream(added).forEach(finder::claimName);
    edited.instances().filter(isNew.negate()).forEach(finder::reconnect);
    Arrays.stream(added).forEach(instance -> finder.add(instance, annotations.get(instance)));
    return finder.edits;
  }

  private ScopeEdit edit(int scope) {
    return edits.computeIfAbsent(scope, unused -> new ScopeEdit(design.module(scope)));
  }

  private void claimName(int instance) {
    if (!edit(edited.scope(instance)).claim(edited.localName(instance))) {
      throw new IllegalArgumentException(
          "the name '" + edited.instanceName(instance) + "' is taken");
    }
  }

  private boolean hasChanged(int instance, int pin) {
    int net = edited.net(instance, pin);
    // An x or a z needs a wire once a second pin shares it.
    return net != original.net(instance, pin)
        || (net >= design.firstNamelessNet && edited.terminalCount(net) > 1);
  }

  private void reconnect(int instance) {
    Cell cell = edited.cell(instance);
    BitSet changed = new BitSet();
    for (int pin = 0; pin < cell.pins().size(); pin++) {
      changed.set(pin, hasChanged(instance, pin));
    }
    if (changed.isEmpty()) {
      return;
    }
    ScopeEdit scope = edit(edited.scope(instance));
    Instantiation text = design.instances.get(instance);
    ScopeEdit.InstanceEdit edit = scope.of(text);
    CellPorts ports = design.types.of(scope.module, text);
    IntFunction<@Nullable String> pinText =
        pin -> {
          if (!hasChanged(instance, pin)) {
            int bit = design.terminalBits.getInt(original.terminal(instance, pin));
            return bit == Value.OPEN ? null : scope.mention(bit);
          }
          NetAccess.Handle handle = handle(instance, pin);
          edit.movesToEnd |= handle != null && handle.declared() > text.statement().start;
          return handle == null ? null : handle.text();
        };
    Supplier<String> spare = () -> scope.addWire("tacet_open");
    List<Instantiation.Connection> list = Expressions.connections(scope.module, text);
    List<String> positions = new ArrayList<>();
    BitSet listed = new BitSet();
    for (int k = 0; k < list.size(); k++) {
      positions.add(Objects.requireNonNull(ports.port(list, k)));
      int[] pins = ports.pins(positions.get(k));
      Arrays.stream(pins).forEach(listed::set);
      if (Arrays.stream(pins).anyMatch(changed::get)) {
        edit.replaced.put(k, CellText.expression(cell, pins, pinText, spare));
      }
    }
    edit.portsByPosition = positions;
    changed.andNot(listed);
    for (String port : ports.names()) {
      int[] pins = ports.pins(port);
      if (Arrays.stream(pins).anyMatch(listed::get)) {
        // The text connects this bus bit by bit.
        for (int pin : Arrays.stream(pins).filter(changed::get).toArray()) {
          edit.appended.put(
              cell.pin(pin).name(), CellText.expression(cell, new int[] {pin}, pinText, spare));
        }
      } else if (Arrays.stream(pins).anyMatch(changed::get)) {
        edit.appended.put(port, CellText.expression(cell, pins, pinText, spare));
      }
    }
  }

  private NetAccess.@Nullable Handle handle(int instance, int pin) {
    int net = edited.net(instance, pin);
    if (net == Netlist.NONE) {
      return null;
    }
    return edited.cell(instance).pin(pin).isOutput()
        ? access.toDrive(net, edited.scope(instance))
        : access.toRead(net, edited.scope(instance));
  }

  private void add(int instance, @Nullable Annotation note) {
    ScopeEdit scope = edit(edited.scope(instance));
    Cell cell = edited.cell(instance);
    Map<String, String> connections =
        CellText.connections(
            cell,
            pin -> {
              NetAccess.Handle handle = handle(instance, pin);
              return handle == null ? null : handle.text();
            },
            () -> scope.addWire("tacet_open"));
    addSupplies(instance, scope, connections);
    scope.statements.append(
        CellText.statement(cell, edited.localName(instance), connections, note));
  }

  /** Where the netlist connects supplies, a new cell gets those of a cell that it drives. */
  private void addSupplies(int instance, ScopeEdit scope, Map<String, String> connections) {
    int model = neighbour(instance);
    if (model == Netlist.NONE) {
      return;
    }
    Cell cell = edited.cell(instance);
    Instantiation text = design.instances.get(model);
    CellPorts ports = design.types.of(scope.module, text);
    List<Instantiation.Connection> list = Expressions.connections(scope.module, text);
    for (int k = 0; k < list.size(); k++) {
      String port = Objects.requireNonNull(ports.port(list, k));
      int pin = cell.pinIndex(port);
      boolean hasIt =
          pin >= 0 ? cell.pin(pin).direction() == Direction.POWER : ports.pins(port).length == 0;
      if (hasIt && ports.isSupply(port) && list.get(k).value().width() > 0) {
        connections.putIfAbsent(port, scope.mention(list.get(k).value().bit(0)));
      }
    }
  }

  /** A plain cell of the input in the same scope, downstream if possible. */
  private int neighbour(int instance) {
    int scope = edited.scope(instance);
    for (int output : edited.cell(instance).outputs()) {
      int net = edited.net(instance, output);
      for (int sink : net == Netlist.NONE ? new int[0] : edited.sinks(net)) {
        if (isPlainCell(edited.instanceOf(sink), scope)) {
          return edited.instanceOf(sink);
        }
      }
    }
    return poweredCells.computeIfAbsent(
        scope,
        unused ->
            IntStream.range(design.scopes.get(scope).firstInstance(), original.instanceCount())
                .takeWhile(k -> original.scope(k) == scope)
                .filter(k -> isPlainCell(k, scope))
                .findFirst()
                .orElse(Netlist.NONE));
  }

  private boolean isPlainCell(int instance, int scope) {
    Cell.Kind kind = edited.cell(instance).kind();
    return instance < original.instanceCount()
        && edited.scope(instance) == scope
        && kind != Cell.Kind.OPAQUE
        && kind != Cell.Kind.BLACK_BOX;
  }
}
