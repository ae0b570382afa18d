package org.tacet.engine.format.verilog;

import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.tacet.engine.format.SourceText;
import org.tacet.engine.format.Splice;
import org.tacet.engine.netlist.Annotation;
import org.tacet.engine.netlist.Netlist;

/** Writes an edited netlist as the Verilog that it came from, changed only where it must be. */
public final class VerilogWriter {
  private final Elaboration design;
  private final Map<Integer, ScopeEdit> edits;

  /** The forms that each module now takes, with their names. */
  private final Map<Definition, Map<List<Splice>, String>> variants = new HashMap<>();

  private final Set<String> newNames = new HashSet<>();

  private VerilogWriter(Elaboration design, Map<Integer, ScopeEdit> edits) {
    this.design = design;
    this.edits = edits;
  }

  /**
   * Writes the modules that the top one uses.
   *
   * @param edited a copy of the source's netlist with instances removed or added and pins moved. A
   *     net that had a driver may get another only in the same scope.
   * @param annotations by added instance
   */
  public static void write(
      VerilogDesign source, Netlist edited, Int2ObjectMap<Annotation> annotations, Writer out)
      throws IOException {
    Elaboration design = source.elaboration();
    if (design == null) {
      FlatWriter.write(edited, annotations, out);
      return;
    }
    VerilogWriter writer = new VerilogWriter(design, EditFinder.find(design, edited, annotations));
    Map<Definition, IntList> scopes = new HashMap<>();
    for (int scope = 0; scope < design.scopes.size(); scope++) {
      scopes.computeIfAbsent(design.module(scope), unused -> new IntArrayList()).add(scope);
    }
    for (Definition module : design.hierarchy.used()) {
      writer.split(module, scopes.getOrDefault(module, IntList.of()));
    }
    for (Map.Entry<SourceText, List<Definition>> file : source.files().entrySet()) {
      writer.writeFile(file.getKey().text(), file.getValue(), out);
    }
  }

  /** The module's name stays with its unchanged instances, or else with the first. */
  private void split(Definition module, IntList scopes) {
    List<List<Splice>> forms = new ArrayList<>();
    for (int scope : scopes) {
      ScopeEdit edit = edits.get(scope);
      forms.add(edit == null ? List.of() : ModuleText.splices(edit));
    }
    Map<List<Splice>, String> names = new LinkedHashMap<>();
    names.put(forms.contains(List.<Splice>of()) ? List.of() : forms.get(0), module.name);
    for (int k = 0; k < forms.size(); k++) {
      int number = names.size();
      String name = names.computeIfAbsent(forms.get(k), unused -> variantName(module, number));
      if (!name.equals(module.name)) {
        int scope = scopes.getInt(k);
        ScopeEdit parent =
            edits.computeIfAbsent(
                design.netlist.scopes().parent(scope), p -> new ScopeEdit(design.module(p)));
        parent.of(Objects.requireNonNull(design.scopes.get(scope).instance())).type = name;
      }
    }
    variants.put(module, names);
  }

  private String variantName(Definition module, int first) {
    for (int number = first; ; number++) {
      String name = module.name + "_tacet" + number;
      if (design.hierarchy.find(name) == null && newNames.add(name)) {
        return name;
      }
    }
  }

  private void writeFile(String text, List<Definition> modules, Writer out) throws IOException {
    int copied = 0;
    for (Definition module : modules) {
      out.write(text, copied, module.start - copied);
      copied = module.end;
      if (design.hierarchy.isNeeded(module)) {
        String gap = "";
        for (Map.Entry<List<Splice>, String> variant :
            variants.getOrDefault(module, Map.of(List.of(), module.name)).entrySet()) {
          out.write(gap);
          gap = "\n\n";
          Splice.write(text, module.start, module.end, renamed(module, variant), out);
        }
      }
    }
    out.write(text, copied, text.length() - copied);
    if (!text.endsWith("\n")) {
      out.write('\n');
    }
  }

  private static List<Splice> renamed(Definition module, Map.Entry<List<Splice>, String> variant) {
    List<Splice> splices = new ArrayList<>(variant.getKey());
    if (!variant.getValue().equals(module.name)) {
      splices.add(new Splice(module.nameStart, module.nameEnd, Names.escape(variant.getValue())));
      // A label after the keyword would still have the old name.
      splices.add(new Splice(module.bodyEnd, module.end, "endmodule"));
      splices.sort(Splice.ORDER);
    }
    return splices;
  }
}
