package org.tacet.engine.flow;

import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.tacet.engine.diagnostic.Place;
import org.tacet.engine.format.lefdef.DefDesign;
import org.tacet.engine.format.verilog.VerilogDesign;
import org.tacet.engine.library.Cell;
import org.tacet.engine.library.Direction;
import org.tacet.engine.netlist.Glob;
import org.tacet.engine.netlist.Netlist;
import org.tacet.engine.netlist.Scopes;

/** The names in a design and its libraries, and where each is written. Any thread may use it. */
public final class DesignIndex {
  /** What a name stands for. */
  public enum Kind {
    /** One bit of an input port. */
    INPUT,
    NET,
    /** A flip-flop or a latch. */
    REGISTER,
    CELL,
    LAYER,
    /** An instance of a module, or an operator of the RTL. */
    MODULE,
    /** An instance of a cell whose function is not known. */
    MACRO
  }

  /**
   * One thing.
   *
   * @param detail a few words on it: a register's cell, what drives a net, a cell's size
   * @param number of the net or the instance, or -1
   */
  public record Entry(Kind kind, String name, String detail, int number) {}

  private final Inputs inputs;
  private final Netlist netlist;
  private final boolean hasVerilog;

  DesignIndex(Inputs inputs, boolean hasVerilog) {
    this.inputs = inputs;
    this.hasVerilog = hasVerilog;
    netlist = inputs.netlist();
  }

  /** The things of a kind whose names pass a test. One with several names comes under each. */
  public Stream<Entry> named(Kind kind, Predicate<String> wanted) {
    return switch (kind) {
      case INPUT ->
          netlist.ports().stream()
              .filter(port -> port.direction() == Direction.INPUT && wanted.test(port.name()))
              .map(port -> new Entry(kind, port.name(), "input port", port.net()));
      case NET ->
          IntStream.range(Netlist.ONE + 1, netlist.netCount())
              .boxed()
              .flatMap(
                  net -> netlist.netNames(net).stream().filter(wanted).map(name -> net(name, net)));
      case REGISTER ->
          inputs
              .names()
              .storing()
              .boxed()
              .flatMap(
                  register ->
                      inputs
                          .names()
                          .namesOf(register)
                          .filter(wanted)
                          .map(name -> register(name, register)));
      case CELL ->
          inputs.library().cells().stream()
              .filter(cell -> wanted.test(cell.name()))
              .map(cell -> new Entry(kind, cell.name(), describe(cell), Netlist.NONE));
      case LAYER ->
          inputs.outlines().routingLayers().stream()
              .filter(wanted)
              .map(layer -> new Entry(kind, layer, "routing layer", Netlist.NONE));
      case MODULE ->
          IntStream.range(Scopes.TOP + 1, netlist.scopes().count())
              .mapToObj(netlist.scopes()::prefix)
              .map(prefix -> prefix.substring(0, prefix.length() - 1))
              .filter(wanted)
              .map(name -> new Entry(kind, name, "module instance", Netlist.NONE));
      case MACRO ->
          netlist
              .instances()
              .filter(
                  instance ->
                      isMacro(netlist.cell(instance))
                          && wanted.test(netlist.instanceName(instance)))
              .mapToObj(
                  instance ->
                      new Entry(
                          kind,
                          netlist.instanceName(instance),
                          netlist.cell(instance).name(),
                          instance));
    };
  }

  /** What a name or a pattern in a spec stands for, each thing once. */
  public List<Entry> matching(Kind kind, String text) {
    return switch (kind) {
      case NET ->
          IntStream.of(inputs.names().find(text))
              .filter(net -> net >= 0)
              .mapToObj(net -> net(text, net))
              .toList();
      case REGISTER ->
          inputs
              .names()
              .registers(text)
              .intStream()
              .mapToObj(register -> register(netlist.instanceName(register), register))
              .toList();
      case INPUT -> named(kind, new Glob(text)::matchesBitOrBus).toList();
      case CELL, MODULE, MACRO -> named(kind, new Glob(text)::matches).toList();
      case LAYER -> named(kind, text::equals).toList();
    };
  }

  /** Where a thing is written: in the Verilog, in the DEF, and its cell in the Liberty file. */
  public List<Place> placesOf(Entry entry) {
    int number = entry.number();
    return switch (entry.kind()) {
      case INPUT, NET ->
          places(verilog -> verilog.placeOfNet(number), def -> def.placeOfNet(number)).toList();
      case REGISTER, MACRO ->
          Stream.concat(
                  places(
                      verilog -> verilog.placeOfInstance(number),
                      def -> def.placeOfInstance(number)),
                  Stream.of(netlist.cell(number).place()))
              .toList();
      case CELL -> Stream.ofNullable(inputs.library().find(entry.name())).map(Cell::place).toList();
      case LAYER, MODULE -> List.of();
    };
  }

  /** Where the top module is written. */
  public List<Place> placesOfTop() {
    return places(VerilogDesign::place, DefDesign::place).toList();
  }

  public int cellCount() {
    return netlist.instanceCount();
  }

  public int registerCount() {
    return (int) netlist.registers().count();
  }

  private Stream<Place> places(
      Function<VerilogDesign, Place> inVerilog, Function<DefDesign, Place> inDef) {
    return Stream.concat(
        Stream.ofNullable(hasVerilog ? inputs.verilog() : null).map(inVerilog),
        Stream.ofNullable(inputs.def()).map(inDef));
  }

  private Entry register(String name, int instance) {
    return new Entry(Kind.REGISTER, name, netlist.cell(instance).name(), instance);
  }

  private Entry net(String name, int net) {
    if (netlist.isDrivenByPort(net)) {
      return new Entry(Kind.INPUT, name, "input port", net);
    }
    int driver = netlist.drivingInstance(net);
    String what = netlist.isSeenByPort(net) ? "output port" : "net";
    if (net <= Netlist.ONE) {
      what = "constant " + net;
    } else if (driver != Netlist.NONE) {
      what += " from " + netlist.cell(driver).name() + " " + netlist.instanceName(driver);
    }
    return new Entry(Kind.NET, name, what, net);
  }

  private static boolean isMacro(Cell cell) {
    return cell.inputs().length + cell.outputs().length > 1
        && (cell.kind() == Cell.Kind.OPAQUE || cell.kind() == Cell.Kind.BLACK_BOX);
  }

  private static String describe(Cell cell) {
    String kind = cell.kind().name().toLowerCase(Locale.ROOT).replace('_', ' ');
    return String.format(Locale.ROOT, "%s, area %.2f", kind, cell.figures().area());
  }
}
