package org.tacet.engine.format.lefdef;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectMaps;
import java.io.IOException;
import java.io.StringWriter;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.tacet.engine.diagnostic.Progress;
import org.tacet.engine.format.TinyCells;
import org.tacet.engine.format.TinyLayouts;
import org.tacet.engine.geometry.Point;
import org.tacet.engine.layout.Layout;
import org.tacet.engine.layout.Orientation;
import org.tacet.engine.layout.Status;
import org.tacet.engine.netlist.Annotation;
import org.tacet.engine.netlist.Netlist;
import org.tacet.engine.netlist.Scopes;
import org.tacet.engine.placement.Legaliser;

class DefWriterTest {
  private final DefDesign design = TinyLayouts.read(DefReaderTest.SAMPLE);
  private final Netlist netlist = design.netlist().copy();
  private final Layout layout = design.layout().copy();
  private int unrouted;

  private String write(Int2ObjectMap<Annotation> notes) throws IOException {
    Legaliser.legalise(netlist, layout, design.netlist().instanceCount(), List.of(), Progress.NONE);
    StringWriter out = new StringWriter();
    unrouted = DefWriter.write(design, netlist, layout, notes, out);
    assertEquals(
        TinyCells.describe(netlist),
        TinyCells.describe(TinyLayouts.read(out.toString()).netlist()));
    return out.toString();
  }

  private static void assertHolds(String text, String... parts) {
    for (String part : parts) {
      assertTrue(text.contains(part), part + " is not in\n" + text);
    }
  }

  @Test
  void anUneditedDesignIsWrittenAsItCame() throws IOException {
    assertEquals(DefReaderTest.SAMPLE, write(Int2ObjectMaps.emptyMap()));
    assertEquals(0, unrouted);
  }

  @Test
  void aRemovedComponentVanishesEverywhere() throws IOException {
    netlist.remove(TinyCells.instance(netlist, "u/h"));
    netlist.connect(
        TinyCells.instance(netlist, "k"),
        TinyCells.cell("AND").pinIndex("A"),
        TinyCells.net(netlist, "u/n"));
    String written = write(Int2ObjectMaps.emptyMap());
    assertFalse(written.contains("u|h"), written);
    assertHolds(
        written,
        "COMPONENTS 4 ;",
        "NETS 3 ;",
        "- u|n ( u|g\\[0\\] Y ) ( k A ) + NONDEFAULTRULE wide ;\n- y ( k Y ) ( PIN y ) + USE SIGNAL + ROUTED",
        "+ FLOATING k ( IN A ) + STOP",
        "- both k ;");
    assertEquals(1, unrouted);
  }

  @Test
  void anAddedComponentHasPropertiesNetsAndSupplies() throws IOException {
    int net = netlist.addNet("u/new[1]");
    int added =
        TinyCells.add(
            netlist, Scopes.TOP, "u/buf[1]", "AND", TinyCells.net(netlist, "m"), Netlist.ONE, net);
    netlist.connect(TinyCells.instance(netlist, "k"), TinyCells.cell("AND").pinIndex("A"), net);
    layout.suggest(added, new Point(16.5, 5));
    Annotation note =
        new Annotation("t.tacet:3", "gate", "a\" ; END\n# FIXED \\", List.of("r", "s"), 2);
    assertHolds(
        write(Int2ObjectMaps.singleton(added, note)),
        "    COMPONENT tacet_saving_uw STRING ;\nEND PROPERTYDEFINITIONS\nDIEAREA",
        "COMPONENTS 6 ;",
        "- u|buf[1] AND + PLACED ( 150 0 ) N\n      + PROPERTY tacet_origin \"t.tacet:3\"",
        "tacet_condition \"a%22 %3B END%0A%23 FIXED %5C\"",
        "( k VDD ) ( u|buf[1] VDD ) + USE POWER\n  + ROUTED",
        "- VSS ( * VSS ) + USE GROUND ;",
        "- tacet_one ( u|buf[1] B ) + USE POWER ;",
        "- u|new[1] ( k A ) ( u|buf[1] Y ) + USE SIGNAL ;");
  }

  @Test
  void aMovedComponentKeepsItsOptionsAndItsNetsLoseTheirWires() throws IOException {
    layout
        .instances()
        .move(TinyCells.instance(netlist, "u/h"), 120, 100, Orientation.S, Status.PLACED);
    assertHolds(
        write(Int2ObjectMaps.emptyMap()),
        "- u|h INV + SOURCE TIMING + PLACED ( 120 100 ) S + WEIGHT 2 ;",
        "- m ( u|h Y ) ( k A ) ;",
        "+ SHAPE STRIPE");
    assertEquals(2, unrouted);
  }

  @Property(tries = 300, seed = "32")
  void editsSurviveWritingAndReading(@ForAll long seed) {
    Random random = new Random(seed);
    DefDesign source = design;
    for (int round = 0; round < 3; round++) {
      Netlist edited = source.netlist().copy();
      Layout placed = source.layout().copy();
      for (int step = random.nextInt(5); step > 0; step--) {
        edit(edited, placed, round + "_" + step, random);
      }
      Legaliser.legalise(
          edited, placed, source.netlist().instanceCount(), List.of(), Progress.NONE);
      String written = TinyLayouts.write(source, edited, placed);
      source = TinyLayouts.read(written);
      assertEquals(TinyCells.describe(edited), TinyCells.describe(source.netlist()), written);
      for (int instance : edited.instances().toArray()) {
        int again = TinyCells.instance(source.netlist(), edited.instanceName(instance));
        assertEquals(placed.box(instance), source.layout().box(again));
      }
      // Reading corrects wrong counts, so this shows that they were right.
      assertEquals(written, TinyLayouts.write(source, source.netlist(), source.layout()));
    }
  }

  private static void edit(Netlist edited, Layout placed, String suffix, Random random) {
    int[] live = edited.instances().toArray();
    int instance = live[random.nextInt(live.length)];
    int input = edited.cell(instance).inputs()[0];
    int net = random.nextInt(edited.netCount());
    switch (random.nextInt(3)) {
      case 0 -> edited.connect(instance, input, net);
      case 1 -> {
        if (live.length > 1) {
          edited.remove(instance);
        }
      }
      default -> {
        int output = edited.addNet("n[" + suffix + "]");
        int added = TinyCells.add(edited, Scopes.TOP, "u/c;" + suffix, "INV", net, output);
        placed.suggest(added, placed.centre(instance));
        edited.connect(instance, input, output);
      }
    }
  }
}
