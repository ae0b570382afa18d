package org.tacet.engine.format.pulser;

import static org.tacet.engine.format.pulser.PulserSheet.number;

import java.util.List;

/** Writes pulsers as Verilog for simulation. */
public final class PulserVerilog {
  private PulserVerilog() {}

  /** Each name is escaped, since plain words such as {@code large} are keywords. */
  public static String text(List<PulserSheet> pulsers) {
    StringBuilder text =
        new StringBuilder(
            """
        // Written by Tacet from the figures in a spec, at each pulser's largest load.
        // Simulate with the other cells' real delays: without them, data races through the latches.
        `timescale 1ps / 1fs
        """);
    for (PulserSheet pulser : pulsers) {
      text.append(
          """

          module \\%s (input %s, output reg Z = 1'b0);
            parameter real DELAY = %s;
            parameter real WIDTH = %s;
            always @(posedge CK) begin
              Z <= #(DELAY) %s;
              Z <= #(DELAY + WIDTH) 1'b0;
            end
          endmodule
          """
              .formatted(
                  pulser.name(),
                  String.join(", input ", pulser.inputs()),
                  number(pulser.delayPs().at(pulser.maxLoadFf())),
                  number(pulser.widthPs().at(pulser.maxLoadFf())),
                  pulser.enable() == null ? "1'b1" : PulserSheet.ENABLE));
    }
    return text.toString();
  }
}
