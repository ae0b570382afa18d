package org.tacet.engine.format.lefdef;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectMaps;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import java.io.IOException;
import java.io.StringWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.StringJoiner;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tacet.engine.diagnostic.Place;
import org.tacet.engine.diagnostic.Progress;
import org.tacet.engine.format.Outside;
import org.tacet.engine.format.TextInput;
import org.tacet.engine.format.TinyLayouts;
import org.tacet.engine.format.verilog.VerilogDesign;
import org.tacet.engine.format.verilog.VerilogReader;
import org.tacet.engine.format.verilog.VerilogWriter;
import org.tacet.engine.layout.CellOutlines;
import org.tacet.engine.layout.Layout;
import org.tacet.engine.layout.Macro;
import org.tacet.engine.layout.Status;
import org.tacet.engine.library.Cell;
import org.tacet.engine.library.Library;
import org.tacet.engine.netlist.Annotation;
import org.tacet.engine.netlist.Netlist;
import org.tacet.engine.netlist.Scopes;
import org.tacet.engine.placement.LegalisationResult;
import org.tacet.engine.placement.Legaliser;
import org.tacet.engine.placement.Legality;
import org.tacet.engine.plan.Located;

@Tag("external")
class LayoutExternalTest {
  @TempDir Path folder;

  private static CellOutlines outlines(String technology) throws IOException {
    return LefReader.read(Outside.find(technology, ".*lef\\.gz"));
  }

  @ParameterizedTest
  @CsvSource({"nangate45, 136, 10", "sky130hd, 437, 6", "asap7, 212, 10"})
  void readsEveryReferenceLef(String technology, int macros, int layers) throws IOException {
    CellOutlines outlines = outlines(technology);
    assertEquals(macros, outlines.macros().size());
    assertEquals(layers, outlines.routingLayers().size());
    assertTrue(outlines.macros().stream().anyMatch(Macro::isFiller));
  }

  @ParameterizedTest
  @CsvSource({
    "cases/gcd_placed/layout.def.gz, 0",
    "cases/aes_placed/layout.def.gz, 0",
    "cases/router_placed/layout.def.gz, 2",
    "cases/core_placed/layout.def.gz, 2",
    "layouts/gcd_nangate45.def.gz, 0",
    "layouts/uart_i2c_usb_top_sky130hd.def.gz, 0"
  })
  void aReferenceLayoutIsReadLegalisedAndWritten(String name, double mostMeanMoveUm)
      throws Exception {
    Located<Path> file = Outside.data(name);
    String text = Outside.text(file);
    String technology = Outside.technologyOf(text);
    Library library = Outside.library(technology);
    CellOutlines outlines = outlines(technology);
    DefDesign design =
        DefReader.read(file, null, library, outlines, warning -> assertNull(warning));
    assertTrue(text.equals(TinyLayouts.write(design, design.netlist(), design.layout())));
    int first = design.netlist().instanceCount();

    Layout alone = design.layout().copy();
    LegalisationResult result =
        Legaliser.legalise(design.netlist().copy(), alone, first, List.of(), Progress.NONE);
    assertTrue(result.meanMoveUm() <= mostMeanMoveUm, result.toString());

    // From here on the layout is bound to the Verilog that was written from it.
    StringWriter verilog = new StringWriter();
    VerilogWriter.write(
        VerilogDesign.of(design.netlist()), design.netlist(), Int2ObjectMaps.emptyMap(), verilog);
    VerilogDesign source =
        VerilogReader.readTexts(
            List.of(TextInput.of(Path.of("t.v"), verilog.toString())),
            null,
            library,
            outlines::blackBox,
            warning -> {});
    DefDesign bound = DefReader.bind(file, source.netlist(), source::placeOfInstance, outlines);
    Netlist edited = bound.netlist().copy();
    Layout layout = bound.layout().copy();
    Cell buffer =
        library.find(technology.equals("nangate45") ? "BUF_X4" : "sky130_fd_sc_hd__buf_4");
    Int2ObjectMap<Annotation> notes = bufferRegisters(edited, layout, buffer);
    Legaliser.legalise(edited, layout, first, List.of(), Progress.NONE);
    Legality.check(edited, bound.layout(), layout, List.of());
    try (Writer out = Files.newBufferedWriter(folder.resolve("out.def"))) {
      DefWriter.write(bound, edited, layout, notes, out);
    }
    Path written = folder.resolve("out.def");
    DefReader.bind(
        new Located<>(written, Place.of(written)), edited, source::placeOfInstance, outlines);
    long extras =
        IntStream.range(0, layout.extras().count())
            .filter(k -> layout.extras().status(k) != Status.REMOVED)
            .count();
    assertEquals(edited.instances().count() + extras, countWithKLayout(technology));
  }

  /** Puts a buffer before the data pin of every eighth register. */
  private static Int2ObjectMap<Annotation> bufferRegisters(
      Netlist netlist, Layout layout, Cell buffer) {
    Int2ObjectMap<Annotation> notes = new Int2ObjectOpenHashMap<>();
    int[] registers =
        netlist.instances().filter(k -> netlist.cell(k).kind() == Cell.Kind.FLIP_FLOP).toArray();
    for (int k = 0; k < registers.length; k += 8) {
      int data = netlist.cell(registers[k]).pinIndex("D");
      int added = netlist.addInstance(Scopes.TOP, "added[" + k + "]", buffer);
      int net = netlist.addNet("added_net[" + k + "]");
      netlist.connect(added, buffer.inputs()[0], netlist.net(registers[k], data));
      netlist.connect(added, buffer.outputs()[0], net);
      netlist.connect(registers[k], data, net);
      layout.suggest(added, layout.centre(registers[k]));
      notes.put(
          added, new Annotation("t.tacet:1", "buffer", "a \" ; FIXED # \\", List.of("r[1]"), 1));
    }
    return notes;
  }

  private long countWithKLayout(String technology) throws Exception {
    StringJoiner lefs = new StringJoiner("', '", "['", "']");
    for (Located<Path> lef : Outside.find(technology, ".*lef\\.gz")) {
      String name = lef.value().getFileName().toString().replace(".gz", "");
      Files.writeString(folder.resolve(name), Outside.text(lef));
      lefs.add(name);
    }
    Files.writeString(
        folder.resolve("count.py"),
        """
        import pya
        options = pya.LoadLayoutOptions()
        options.lefdef_config.lef_files = sorted(%s, key=lambda name: not name.endswith("tlef"))
        options.lefdef_config.read_lef_with_def = False
        layout = pya.Layout()
        layout.read("out.def", options)
        top = max(layout.top_cells(), key=lambda cell: cell.child_instances())
        print("cells", sum(not i.cell.name.startswith("VIA_") for i in top.each_inst()))
        """
            .formatted(lefs));
    String said = Outside.run(folder, "klayout", "-b", "-r", "count.py");
    return Long.parseLong(said.substring(said.lastIndexOf("cells ") + "cells ".length()).strip());
  }
}
