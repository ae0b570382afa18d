package org.tacet.engine.format.lefdef;

import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import java.io.IOException;
import java.io.Writer;
import org.tacet.engine.layout.Layout;
import org.tacet.engine.netlist.Annotation;
import org.tacet.engine.netlist.Netlist;

/** Writes an edited design as the DEF that it came from, changed only where it must be. */
public final class DefWriter {
  private DefWriter() {}

  /**
   * Writes the design.
   *
   * @param edited a copy of the source's netlist with instances removed or added and pins moved
   * @param placed a copy of the source's layout, legalised for that netlist
   * @param annotations by added instance
   * @return how many routed nets lost their wires because their pins changed or moved
   */
  public static int write(
      DefDesign source,
      Netlist edited,
      Layout placed,
      Int2ObjectMap<Annotation> annotations,
      Writer out)
      throws IOException {
    Binding binding = source.binding();
    DefEdits edits = new DefEdits(binding.file);
    ComponentEdits components = new ComponentEdits(binding, edits);
    components.apply(edited, placed, annotations);
    int unrouted = new NetEdits(binding, edited, placed, components, edits).apply();
    edits.write(out);
    return unrouted;
  }
}
