package org.tacet.engine.format.verilog;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.tacet.engine.diagnostic.InputException;
import org.tacet.engine.format.TinyCells;
import org.tacet.engine.netlist.Netlist;

class VerilogPropertiesTest {
  @Property(tries = 100, seed = "11")
  void anUneditedDesignKeepsItsNetlistAndThenItsText(@ForAll long seed) {
    VerilogDesign design = Texts.read(RandomVerilog.design(new Random(seed)), "m3", unused -> {});
    String written = Texts.write(design, design.netlist());
    VerilogDesign again = Texts.read(written);
    assertEquals(TinyCells.describe(design.netlist()), TinyCells.describe(again.netlist()));
    assertEquals(written, Texts.write(again, again.netlist()));
  }

  @Property(tries = 500, seed = "12")
  void editsSurviveWritingAndReading(@ForAll long seed) {
    Random random = new Random(seed);
    String text = RandomVerilog.design(random);
    // The second round edits what the first one wrote.
    VerilogDesign design = Texts.read(text, "m3", unused -> {});
    for (int round = 0; round < 2; round++) {
      Netlist edited = RandomVerilog.edit(design.netlist(), random);
      String written = Texts.write(design, edited);
      assertEquals(
          TinyCells.describe(edited),
          TinyCells.describe(Texts.read(written, "m3", unused -> {}).netlist()),
          written);
      design = Texts.read(written.replace("new", "old" + round), "m3", unused -> {});
    }
  }

  @Property(tries = 100, seed = "13")
  void aFlatNetlistSurvivesWritingAndReading(@ForAll long seed) {
    Netlist netlist =
        Texts.read(RandomVerilog.design(new Random(seed)), "m3", unused -> {}).netlist();
    String written = Texts.write(VerilogDesign.of(netlist), netlist);
    assertEquals(TinyCells.describe(netlist), TinyCells.describe(Texts.read(written).netlist()));
  }

  @Property(tries = 2000, seed = "14")
  void damagedTextIsReadOrRefusedWithALine(@ForAll long seed) {
    Random random = new Random(seed);
    StringBuilder text = new StringBuilder(RandomVerilog.design(random));
    String symbols = "(){}[];,.:'\"`\\/*#= 09xa";
    for (int k = 0; k < 2; k++) {
      text.setCharAt(
          random.nextInt(text.length()), symbols.charAt(random.nextInt(symbols.length())));
    }
    VerilogDesign design;
    try {
      design = Texts.read(text.toString(), "m3", unused -> {});
    } catch (InputException e) {
      assertTrue(e.diagnostic().place().line() > 0);
      return;
    }
    Netlist again = Texts.read(Texts.write(design, design.netlist()), "m3", unused -> {}).netlist();
    assertEquals(TinyCells.describe(design.netlist()), TinyCells.describe(again));
  }
}
