// Four pulse-width timers on one prescaler, behind a register bus, with a synchronous reset.
module timers (
    input clk, input rst_n,
    input write, input [2:0] address, input [11:0] data,
    output reg [11:0] read, output reg [3:0] pulses
);
  reg [11:0] settings[0:7];
  reg [11:0] counts[0:3];
  reg [2:0] prescaler;
  integer k;

  always @(posedge clk)
    if (!rst_n) begin
      for (k = 0; k < 8; k = k + 1) settings[k] <= 0;
      for (k = 0; k < 4; k = k + 1) counts[k] <= 0;
      {prescaler, read, pulses} <= 0;
    end else begin
      prescaler <= prescaler + 1;
      if (write) settings[address] <= data;
      read <= settings[address];
      for (k = 0; k < 4; k = k + 1) begin
        if (&prescaler) counts[k] <= counts[k] >= settings[k] ? 0 : counts[k] + 1;
        pulses[k] <= counts[k] < settings[k+4];
      end
    end
endmodule
