package org.tacet.engine.format.verilog;

import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectMaps;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import org.tacet.engine.diagnostic.Diagnostic;
import org.tacet.engine.diagnostic.Place;
import org.tacet.engine.format.TextInput;
import org.tacet.engine.format.TinyCells;
import org.tacet.engine.netlist.Annotation;
import org.tacet.engine.netlist.Netlist;
import org.tacet.engine.plan.Located;

/** Reads and writes Verilog in memory. */
final class Texts {
  private Texts() {}

  static VerilogDesign read(String text) {
    return read(text, null, warning -> {});
  }

  static VerilogDesign read(String text, String top, Consumer<Diagnostic> warnings) {
    return VerilogReader.readTexts(
        List.of(TextInput.of(Path.of("t.v"), text)),
        top == null ? null : new Located<>(top, Place.of(Path.of("t.tacet"), 3)),
        TinyCells.LIBRARY,
        name -> null,
        warnings);
  }

  static String write(VerilogDesign design, Netlist edited) {
    return write(design, edited, Int2ObjectMaps.emptyMap());
  }

  static String write(VerilogDesign design, Netlist edited, Int2ObjectMap<Annotation> notes) {
    StringWriter out = new StringWriter();
    try {
      VerilogWriter.write(design, edited, notes, out);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return out.toString();
  }
}
