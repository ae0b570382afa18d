package org.tacet.engine.format.verilog;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectMaps;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.tacet.engine.format.Outside;
import org.tacet.engine.format.TinyCells;
import org.tacet.engine.library.Library;
import org.tacet.engine.netlist.Annotation;
import org.tacet.engine.netlist.Netlist;
import org.tacet.engine.plan.Located;

@Tag("external")
class VerilogExternalTest {
  private static final String MODELS =
      """
      module INV (A, Y); input A; output Y; endmodule
      module AND (A, B, Y); input A, B; output Y; endmodule
      module DFF (CK, D, Q, QN); input CK, D; output Q, QN; endmodule
      module RAM (D, Q); input [1:0] D; output [1:0] Q; endmodule
      """;

  @TempDir Path folder;

  @Test
  void everyReferenceNetlistIsWrittenBackAsItCame() throws IOException {
    for (Located<Path> file : Outside.find("", ".*\\.v\\.gz")) {
      String text = Outside.text(file);
      Library library = Outside.library(Outside.technologyOf(text));
      VerilogDesign design =
          VerilogReader.read(List.of(file), null, library, name -> null, warning -> {});
      assertTrue(design.netlist().instanceCount() > 10);
      assertTrue(text.equals(Texts.write(design, design.netlist())), file.toString());
    }
  }

  @Test
  void otherToolsReadAnEditedHierarchy() throws Exception {
    VerilogDesign design = Texts.read(VerilogWriterTest.NESTED);
    Netlist edited = VerilogWriterTest.gated(design.netlist());
    Int2ObjectMap<Annotation> notes =
        Int2ObjectMaps.singleton(TinyCells.instance(edited, "gate"), VerilogWriterTest.HOSTILE);
    for (VerilogDesign source : List.of(design, VerilogDesign.of(design.netlist()))) {
      readByYosysAndIcarus(Texts.write(source, edited, notes), "t");
      Files.writeString(folder.resolve("tiny.lib"), TinyCells.LIBERTY);
      Files.writeString(
          folder.resolve("run.tcl"),
          """
          read_liberty tiny.lib
          read_verilog out.v
          link_design t
          puts "cells [llength [get_cells -hierarchical -filter "ref_name == DFF" *]]"
          """);
      String said = Outside.run(folder, "sta", "-no_splash", "-exit", "run.tcl");
      assertTrue(said.contains("cells 3") && !said.contains("out.v"), said);
    }
  }

  @Test
  void yosysFindsTheSameCircuitAfterRandomEdits() throws Exception {
    for (int seed = 0; seed < 25; seed++) {
      Random random = new Random(seed);
      VerilogDesign design = Texts.read(RandomVerilog.design(random), "m3", unused -> {});
      Netlist edited = RandomVerilog.edit(design.netlist(), random);
      readByYosysAndIcarus(Texts.write(design, edited), "m3");
      Netlist flat = Texts.read(Files.readString(folder.resolve("flat.v"))).netlist();
      assertEquals(drivers(edited), drivers(flat), "seed " + seed);
    }
  }

  /** What drives each input pin, which does not depend on the names of nets. */
  private static Map<String, String> drivers(Netlist netlist) {
    Map<String, String> drivers = new TreeMap<>();
    for (int instance : netlist.instances().toArray()) {
      for (int pin : netlist.cell(instance).inputs()) {
        int net = netlist.net(instance, pin);
        int driver = net == Netlist.NONE ? Netlist.NONE : netlist.driver(net);
        boolean named = net != Netlist.NONE && (net <= Netlist.ONE || netlist.isDrivenByPort(net));
        drivers.put(
            pinName(netlist, netlist.terminal(instance, pin)),
            named ? netlist.netName(net) : driver >= 0 ? pinName(netlist, driver) : "nothing");
      }
    }
    return drivers;
  }

  private static String pinName(Netlist netlist, int terminal) {
    return netlist.instanceName(netlist.instanceOf(terminal)).replace('/', '.')
        + " "
        + netlist.pinOf(terminal).name();
  }

  private void readByYosysAndIcarus(String text, String top) throws Exception {
    Files.writeString(folder.resolve("out.v"), text);
    Files.writeString(folder.resolve("cells.v"), MODELS);
    Outside.run(folder, "iverilog", "-t", "null", "-s", top, "out.v", "cells.v");
    Outside.run(
        folder,
        "yosys",
        "-q",
        "-p",
        "read_verilog -lib cells.v; read_verilog out.v; hierarchy -check -top "
            + top
            + "; setattr -mod -unset keep_hierarchy; flatten; write_verilog flat.v");
  }
}
