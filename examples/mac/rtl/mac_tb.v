// Forty dot products among other traffic on the bus. Checks each result, and dumps the inputs.
`timescale 1ps / 1ps
`include "commands.vh"

module tb;
  localparam WIDTH = 12, PRODUCTS = 40, LARGEST = 2 ** (WIDTH - 1) - 1;

  reg clk = 0, rst_n = 0;
  reg [1:0] command = `IDLE;
  reg signed [WIDTH-1:0] data = 0, weights [0:3];
  wire signed [WIDTH-1:0] result;
  integer seed = 1, tap, expected;

  // A netlist has no parameters left.
`ifdef RTL
  mac #(.WIDTH(WIDTH)) dut (.clk(clk), .rst_n(rst_n), .command(command), .data(data), .result(result));
`else
  mac dut (.clk(clk), .rst_n(rst_n), .command(command), .data(data), .result(result));
`endif

  always #2500 clk = !clk;

  task cycle(input [1:0] next);
    begin
      command <= next;
      data <= $random(seed);
      @(posedge clk);
    end
  endtask

  // The unit has the bus in about one cycle of eight.
  task ask(input [1:0] next);
    begin
      repeat (4 + {$random(seed)} % 7) cycle(`IDLE);
      cycle(next);
    end
  endtask

  initial begin
    $dumpfile("mac.vcd");
    $dumpvars(0, dut.clk, dut.rst_n, dut.command, dut.data);
    repeat (2) @(posedge clk);
    rst_n <= 1;
    for (tap = 0; tap < 4; tap = tap + 1) begin
      ask(`LOAD);
      weights[tap] = data;
    end
    repeat (PRODUCTS) begin
      expected = 0;
      for (tap = 0; tap < 4; tap = tap + 1) begin
        ask(`ACCUMULATE);
        expected = expected + data * weights[tap];
      end
      ask(`FINISH);
      cycle(`IDLE);
      expected = expected >>> (WIDTH - 1);
      expected = expected > LARGEST ? LARGEST : expected < -LARGEST ? -LARGEST - 1 : expected;
      if (result !== expected) $fatal(1, "expected %0d, got %0d", expected, result);
    end
    $display("PASS: %0d dot products", PRODUCTS);
    $finish;
  end
endmodule
