package org.tacet.engine.format.rtl;

/** What Yosys is told to do. Nothing here comes from a spec. */
final class Scripts {
  static final String DECLARATIONS = "cells.v";
  static final String GATES = "gates.lib";
  static final String STORAGE = "storage.v";
  static final String ABC = "map.abc";
  static final String ELABORATED = "elaborated.json";
  static final String NAMED = "named.json";
  static final String MAPPED = "mapped.v";
  static final String BLACK_BOXES = "boxes.v";

  static final String ABC_SCRIPT =
      """
      strash
      dc2
      &get -n
      &dch
      &nf -R 10
      &put
      topo
      buffer -p -N 12
      """;

  private static final String STORING =
      "t:$dff t:$dffe t:$adff t:$adffe t:$aldff t:$aldffe t:$dffsr t:$dffsre t:$dlatch t:$adlatch t:$dlatchsr t:$sr";

  private Scripts() {}

  /**
   * From the RTL to words and single registers. State machines keep their encoding, enables stay
   * logic, and operators are not shared: each would lose a name or a boundary that a spec can use.
   * The check runs on a copy in which assignments are buffers, so that it sees each as a driver.
   */
  static String elaborate(Sources sources) {
    return """
        read_verilog -defer -nodpi %1$s
        %2$s
        read_verilog -lib -overwrite %3$s
        hierarchy -check -purge_lib -top %4$s
        proc -noopt
        chformal -remove
        delete t:$print t:$specify2 t:$specify3 t:$specrule
        select -set storing %5$s
        setattr -set %6$s 1 @storing %%co1:+[Q] w:* %%i
        attrmap -rename init %7$s a:%6$s
        tribuf
        design -push-copy
        insbuf
        check
        design -pop
        opt_expr -undriven
        opt -nodffe -nosdff
        wreduce
        peepopt
        opt_clean
        memory -nordff
        attrmap -rename init %7$s
        opt -nodffe -nosdff
        simplemap %5$s
        opt_clean
        write_json %8$s
        """
        .formatted(
            Settings.FILE,
            String.join("\n", sources.commands()),
            DECLARATIONS,
            Settings.ROOT,
            STORING,
            JsonModule.REGISTER,
            WordLevelDesign.INITIAL,
            ELABORATED);
  }

  static String map(GateLibrary gates, StorageCells storage) {
    return """
        read_json %1$s
        read_verilog -lib -overwrite %2$s
        opt -nodffe -nosdff -mux_undef -mux_bool -fine
        techmap
        opt -fast -nodffe -nosdff -mux_undef
        %3$s
        techmap -map %4$s
        techmap
        setundef -zero
        opt_expr
        opt_clean
        abc -liberty %5$s -script %6$s
        opt_clean
        %7$s
        opt_clean
        select -assert-none t:$*
        write_verilog -noattr -noexpr %8$s
        delete =A:%9$s
        write_verilog -noattr -blackboxes %10$s
        """
        .formatted(
            NAMED,
            DECLARATIONS,
            storage.legaliseCommand(),
            STORAGE,
            GATES,
            ABC,
            gates.tieCommand(),
            MAPPED,
            GateLibrary.MARK,
            BLACK_BOXES);
  }
}
