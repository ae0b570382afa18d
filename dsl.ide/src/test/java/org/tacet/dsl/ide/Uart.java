package org.tacet.dsl.ide;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** Specs for a copy of the example UART. */
public final class Uart {
  public static final String DESIGN =
      """
      import "demo45.tacet"

      /** A serial <port>. */
      design uart uses demo45 {
        netlist "uart.v"
        activity "uart.vcd.gz" scope "tb.dut"
      }
      """;

  public static final String DOMAIN =
      """
      domain core {
        clock clk
        period 5 ns
        reset rst_n active low
      }
      """;

  public static final String BARE = DESIGN + "\n" + DOMAIN;

  private Uart() {}

  /** Copies the design's files, and gives the path for a spec beside them. */
  public static Path copyTo(Path folder) throws IOException {
    Path examples = Path.of(System.getProperty("tacet.root"), "examples");
    for (String name :
        List.of(
            "tech/demo45.tacet",
            "tech/demo45.lib",
            "tech/demo45.lef",
            "uart/uart.v",
            "uart/uart.def",
            "uart/uart.vcd.gz")) {
      Files.copy(examples.resolve(name), folder.resolve(Path.of(name).getFileName()));
    }
    return folder.resolve("uart.tacet");
  }

  /** The bare spec with one more line in its domain. */
  public static String with(String statement) {
    return BARE.replace("active low\n", "active low\n  " + statement + "\n");
  }
}
