package org.tacet.engine.format.verilog;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.tacet.engine.diagnostic.Place;
import org.tacet.engine.format.SourceText;
import org.tacet.engine.netlist.Netlist;

/** A flat netlist, with what is needed to write it as the Verilog that it came from. */
public final class VerilogDesign {
  private final Netlist netlist;
  private final Map<SourceText, List<Definition>> files;
  private final @Nullable Elaboration elaboration;

  VerilogDesign(Map<SourceText, List<Definition>> files, Elaboration elaboration) {
    this.files = files;
    this.elaboration = elaboration;
    netlist = elaboration.netlist;
  }

  private VerilogDesign(Netlist netlist) {
    this.netlist = netlist;
    files = Map.of();
    elaboration = null;
  }

  /**
   * For a netlist that has no Verilog. It is written as one module, whose instances have their
   * names from the top; ports named like {@code a[3]} become buses, the highest bit first.
   */
  public static VerilogDesign of(Netlist netlist) {
    return new VerilogDesign(netlist);
  }

  /** The design as it was read. Edit a copy. */
  public Netlist netlist() {
    return netlist;
  }

  /** Where an instance is written; for an added one, the top module. */
  public Place placeOfInstance(int instance) {
    return elaboration != null && instance < netlist.instanceCount()
        ? elaboration.placeOfInstance(instance)
        : place();
  }

  /** Where a net is declared; for an added one, the top module. */
  public Place placeOfNet(int net) {
    return elaboration != null && net < netlist.netCount() ? elaboration.placeOfNet(net) : place();
  }

  /** Where the top module is. */
  public Place place() {
    return elaboration != null
        ? elaboration.hierarchy.top().place()
        : Place.of(Path.of("netlist.v"));
  }

  Map<SourceText, List<Definition>> files() {
    return files;
  }

  @Nullable Elaboration elaboration() {
    return elaboration;
  }
}
