package org.tacet.engine.format.lefdef;

import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.tacet.engine.diagnostic.Diagnostic;
import org.tacet.engine.diagnostic.FileCode;
import org.tacet.engine.diagnostic.InputException;
import org.tacet.engine.format.NoteFields;
import org.tacet.engine.format.Splice;
import org.tacet.engine.layout.Components;
import org.tacet.engine.layout.Layout;
import org.tacet.engine.layout.Macro;
import org.tacet.engine.layout.Status;
import org.tacet.engine.netlist.Annotation;
import org.tacet.engine.netlist.Netlist;

/** Moves, removes and adds components in a DEF file. */
final class ComponentEdits {
  /** A new component, with its name as it is written and its position in database units. */
  record Added(String written, Macro macro, int x, int y) {}

  /** By component. */
  final BitSet removed = new BitSet();

  final BitSet moved = new BitSet();
  final List<Added> added = new ArrayList<>();

  private final Binding source;
  private final DefFile file;
  private final DefEdits edits;
  private final Set<String> properties = new LinkedHashSet<>();

  ComponentEdits(Binding source, DefEdits edits) {
    this.source = source;
    this.edits = edits;
    file = source.file;
  }

  void apply(Netlist edited, Layout placed, Int2ObjectMap<Annotation> annotations) {
    for (int k = 0; k < file.components.size(); k++) {
      int instance = source.instances.getInt(k);
      if (instance == Netlist.NONE) {
        int extra = source.extras.getInt(k);
        boolean gone = placed.extras().status(extra) == Status.REMOVED;
        update(k, gone, source.layout.extras(), placed.extras(), extra);
      } else {
        update(
            k, !edited.isLive(instance), source.layout.instances(), placed.instances(), instance);
        if (edited.isLive(instance) && edited.isRecast(instance, source.netlist)) {
          DefFile.Component component = file.components.get(k);
          moved.set(k);
          edits.add(
              new Splice(
                  component.macroStart(), component.macroEnd(), edited.cell(instance).name()));
        }
      }
    }
    for (int instance = source.netlist.instanceCount();
        instance < edited.instanceCount();
        instance++) {
      if (edited.isLive(instance)) {
        Annotation note = annotations.get(instance);
        Map<String, String> fields =
            note == null ? Map.of("tacet_role", "added") : NoteFields.of(note).byName();
        add(edited.instanceName(instance), placed.instances(), instance, fields);
      }
    }
    for (int extra = source.layout.extras().count(); extra < placed.extras().count(); extra++) {
      if (placed.extras().status(extra) != Status.REMOVED) {
        add(placed.extraName(extra), placed.extras(), extra, Map.of("tacet_role", "filler"));
      }
    }
    defineProperties();
    dropMentions();
  }

  private void update(int number, boolean gone, Components before, Components after, int index) {
    DefFile.Component component = file.components.get(number);
    if (gone) {
      removed.set(number);
      edits.removeEntry("COMPONENTS", component.start(), component.end());
    } else if (!after.liesAsIn(before, index)) {
      moved.set(number);
      edits.add(
          new Splice(component.positionStart(), component.positionEnd(), position(after, index)));
    }
  }

  private static String position(Components components, int index) {
    if (index >= components.count() || components.status(index) == Status.SUGGESTED) {
      throw new IllegalArgumentException("added instance " + index + " has not been legalised");
    }
    return " + "
        + components.status(index)
        + (" ( " + components.x(index) + " " + components.y(index) + " ) ")
        + components.orientation(index);
  }

  private void add(String name, Components components, int index, Map<String, String> fields) {
    int namesake = file.componentNumbers.getInt(name);
    if (namesake >= 0 && !removed.get(namesake)) {
      throw source.inconsistent(
          file.components.get(namesake).start(),
          "Tacet needs the name '" + name + "' for a new cell");
    }
    String position = position(components, index);
    Macro macro = components.macro(index);
    String written = file.style.write(name);
    StringBuilder entry = new StringBuilder(written + " " + macro.name() + position);
    fields.forEach(
        (field, text) -> entry.append("\n      + PROPERTY " + field + " " + quoted(text)));
    properties.addAll(fields.keySet());
    edits.addEntry("COMPONENTS", entry.toString());
    added.add(new Added(written, macro, components.x(index), components.y(index)));
  }

  /** DEF readers disagree on backslashes, and some split at every semicolon, so none is left. */
  private static String quoted(String text) {
    StringBuilder out = new StringBuilder("\"");
    for (byte unit : text.getBytes(StandardCharsets.UTF_8)) {
      int c = unit & 0xff;
      boolean plain = c >= ' ' && c <= '~' && "\"\\;#%".indexOf(c) < 0;
      out.append(plain ? Character.toString(c) : String.format(Locale.ROOT, "%%%02X", c));
    }
    return out.append('"').toString();
  }

  private void defineProperties() {
    properties.removeAll(file.properties);
    if (!properties.isEmpty()) {
      String lines =
          properties.stream()
              .map(name -> "    COMPONENT " + name + " STRING ;\n")
              .collect(Collectors.joining());
      edits.insert(
          file.propertiesOffset,
          file.hasPropertyDefinitions
              ? lines
              : "PROPERTYDEFINITIONS\n" + lines + "END PROPERTYDEFINITIONS\n");
    }
  }

  private boolean isGone(DefFile.Mention mention) {
    int component = file.component(mention.component());
    return component >= 0 && removed.get(component);
  }

  private void dropMentions() {
    file.mentions.stream().filter(this::isGone).forEach(this::drop);
    for (DefFile.Mention end : file.chainEnds) {
      if (isGone(end)) {
        throw new InputException(
            Diagnostic.of(
                    FileCode.UNSUPPORTED,
                    file.source.place(end.start()),
                    "'" + end.component() + "' would be removed, but a scan chain ends at it")
                .withRemedy("Mark that component as FIXED."));
      }
    }
    for (DefFile.ChainList list : file.chainLists) {
      List<DefFile.Mention> gone = list.members().stream().filter(this::isGone).toList();
      gone.forEach(this::drop);
      int left = list.members().size() - gone.size();
      // An ordered list needs two members, and any list one.
      if (!gone.isEmpty() && left < (list.ordered() ? 2 : 1)) {
        edits.add(new Splice(list.start(), list.keywordEnd(), left == 0 ? "" : " + FLOATING"));
      }
    }
  }

  private void drop(DefFile.Mention mention) {
    if (mention.entryOf() == null) {
      edits.add(new Splice(mention.start(), mention.end(), ""));
    } else {
      edits.removeEntry(mention.entryOf(), mention.start(), mention.end());
    }
  }
}
