package org.tacet.engine.format.verilog;

import java.util.Set;

/** Verilog's identifiers. */
final class Names {
  /** Begins the names that carry a net through the hierarchy. They never become its own name. */
  static final String PORT_PREFIX = "tacet_port_";

  /** The reserved words of Verilog that begin a statement of behaviour, or a primitive. */
  static final Set<String> BEHAVIOURAL =
      words(
          """
          always always_comb always_ff always_latch and begin buf bufif0 bufif1 case casex casez
          cmos defparam else end endcase event for forever force function generate genvar if
          initial integer nand nmos nor not notif0 notif1 or pmos pulldown pullup rcmos real
          realtime rnmos rpmos rtran rtranif0 rtranif1 task time tran tranif0 tranif1 tri0 tri1
          triand trior trireg wand while wor xnor xor
          """);

  /** The others, with those of SystemVerilog, since a later tool may read the file as that. */
  private static final Set<String> RESERVED =
      words(
          """
          accept_on alias assert assign assume automatic before bind bins binsof bit bool break
          byte cell chandle checker class clocking config const constraint context continue cover
          covergroup coverpoint cross deassign default design disable dist do edge endchecker
          endclass endclocking endconfig endfunction endgenerate endgroup endinterface endmodule
          endpackage endprimitive endprogram endproperty endsequence endspecify endtable endtask
          enum eventually expect export extends extern final first_match foreach fork forkjoin
          global highz0 highz1 iff ifnone ignore_bins illegal_bins implements implies import incdir
          include inout input inside instance int interconnect interface intersect join join_any
          join_none large let liblist library local localparam logic longint macromodule matches
          medium modport module negedge nettype new nexttime noshowcancelled null output package
          packed parameter posedge primitive priority program property protected pull0 pull1
          pulsestyle_ondetect pulsestyle_onevent pure rand randc randcase randsequence ref reg
          reject_on release repeat restrict return s_always s_eventually s_nexttime s_until
          s_until_with scalared sequence shortint shortreal showcancelled signed small soft solve
          specify specparam static string strong strong0 strong1 struct super supply0 supply1
          sync_accept_on sync_reject_on table tagged this throughout timeprecision timeunit tri
          type typedef union unique unique0 unsigned until until_with untyped use uwire var
          vectored virtual void wait wait_order weak weak0 weak1 wildcard wire with within wreal
          """);

  private Names() {}

  private static Set<String> words(String text) {
    return Set.of(text.strip().split("\\s+"));
  }

  static boolean isStart(int c) {
    return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || c == '_';
  }

  static boolean isDigit(int c) {
    return c >= '0' && c <= '9';
  }

  static boolean isPart(int c) {
    return isStart(c) || isDigit(c) || c == '$';
  }

  /** A name as an identifier, escaped where it must be. */
  static String escape(String name) {
    boolean plain = !name.isEmpty() && isStart(name.charAt(0));
    for (int k = 1; plain && k < name.length(); k++) {
      plain = isPart(name.charAt(k));
    }
    if (plain && !RESERVED.contains(name) && !BEHAVIOURAL.contains(name)) {
      return name;
    }
    if (name.isEmpty() || name.chars().anyMatch(c -> c <= ' ')) {
      throw new IllegalArgumentException("no Verilog identifier can spell '" + name + "'");
    }
    return "\\" + name + " ";
  }

  /** Whether a tool made a name up, as with {@code _123_}, {@code n45} and {@code net6}. */
  static boolean looksGenerated(String name) {
    int at = name.startsWith("net") ? 3 : name.startsWith("n") || name.startsWith("N") ? 1 : 0;
    while (at < name.length() && (isDigit(name.charAt(at)) || name.charAt(at) == '_')) {
      at++;
    }
    return name.startsWith("$") || (at == name.length() && name.chars().anyMatch(Names::isDigit));
  }
}
