package org.tacet.engine.flow;

import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import org.tacet.engine.format.TextInput;
import org.tacet.engine.format.json.ReportJson;
import org.tacet.engine.format.sdc.SdcWriter;
import org.tacet.engine.format.verilog.VerilogReader;
import org.tacet.engine.format.verilog.VerilogWriter;
import org.tacet.engine.gating.GateGroup;
import org.tacet.engine.gating.Gating;
import org.tacet.engine.netlist.Annotation;
import org.tacet.engine.netlist.Netlist;
import org.tacet.engine.plan.Located;
import org.tacet.engine.report.Report;
import org.tacet.engine.trial.LiveDesign;

/** The files of an edited design. */
final class Outputs {
  private final Setup setup;
  private final LiveDesign design;
  private final Int2ObjectMap<Annotation> annotations = new Int2ObjectOpenHashMap<>();
  private final String verilog;

  Outputs(Setup setup, LiveDesign design, Gating gating) {
    this.setup = setup;
    this.design = design;
    gating.groups().forEach(this::annotate);
    verilog =
        text(
            out ->
                VerilogWriter.write(setup.inputs().verilog(), design.netlist(), annotations, out));
  }

  /** The netlist that a reader of the Verilog output gets. */
  Netlist readBack() {
    Located<String> top = setup.plan().design().top();
    return VerilogReader.readTexts(
            List.of(TextInput.of(Path.of(fileName(".v")), verilog)),
            top,
            setup.inputs().library(),
            name -> null,
            warning -> {})
        .netlist();
  }

  List<OutputFile> files(Report report) {
    return List.of(
        new OutputFile(fileName(".v"), out -> out.write(verilog)),
        new OutputFile(
            fileName(".sdc"), out -> SdcWriter.write(Constraints.of(setup, design), out)),
        new OutputFile("report.json", out -> ReportJson.write(report, out)));
  }

  /** An escaped module name may hold anything, which a file name may not. */
  private String fileName(String extension) {
    return design.netlist().name().replaceAll("[^\\w$+=-]", "_") + extension;
  }

  private void annotate(GateGroup group) {
    Netlist netlist = design.netlist();
    String condition = Names.text(netlist, group.enable());
    List<String> registers = group.registers().intStream().mapToObj(netlist::instanceName).toList();
    group
        .added()
        .intStream()
        .filter(netlist::isLive)
        .forEach(
            instance -> {
              String role =
                  netlist.localName(instance).replaceAll("^[^_]+_|_\\d+$", "").replace('_', ' ');
              List<String> own =
                  group.gates().contains(instance)
                      ? group
                          .registers()
                          .intStream()
                          .filter(register -> design.clocks().gateOf(register) == instance)
                          .mapToObj(netlist::instanceName)
                          .toList()
                      : registers;
              String described =
                  switch (role) {
                    case "gate" -> "clock gate";
                    case "enable" -> "enable logic";
                    case "logic" -> "simplified logic";
                    default -> role;
                  };
              annotations.put(
                  instance,
                  new Annotation(
                      group.origin().brief(), described, condition, own, group.savingUw()));
            });
  }

  private static String text(OutputFile.Content content) {
    StringWriter out = new StringWriter();
    try {
      content.writeTo(out);
    } catch (IOException impossible) {
      throw new UncheckedIOException(impossible);
    }
    return out.toString();
  }
}
