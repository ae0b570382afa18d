// Sends two short messages round a loop from txd to rxd, checks what comes back, and dumps the ports.
`timescale 1ps / 1ps
module tb;
  localparam LENGTH = 7;
  localparam [8 * LENGTH - 1:0] MESSAGE = "tacet!\n";

  reg clk = 0, rst_n = 0, set_divisor = 0, write = 0, read = 0;
  reg [7:0] wdata = 0;
  wire tx_full, rx_empty, overrun, framing_error, line;
  wire [7:0] rdata;
  integer sent = 0, received = 0;

  uart dut (.clk(clk), .rst_n(rst_n), .wdata(wdata), .set_divisor(set_divisor), .write(write),
            .tx_full(tx_full), .read(read), .rdata(rdata), .rx_empty(rx_empty), .overrun(overrun),
            .framing_error(framing_error), .rxd(line), .txd(line));

  always #2500 clk = !clk;

  function [7:0] letter(input integer index);
    letter = MESSAGE[8 * (LENGTH - 1 - index) +: 8];
  endfunction

  task send(input integer count);
    repeat (count) begin
      while (tx_full) @(posedge clk);
      {write, wdata} <= {1'b1, letter(sent)};
      sent = sent + 1;
      @(posedge clk) write <= 0;
      @(posedge clk);
    end
  endtask

  always @(posedge clk) begin
    read <= rst_n && !rx_empty && !read;
    if (read) begin
      if (rdata !== letter(received)) $fatal(1, "byte %0d came back as %h", received, rdata);
      received <= received + 1;
    end
  end

  initial begin
    $dumpfile("uart.vcd");
    $dumpvars(0, dut.clk, dut.rst_n, dut.wdata, dut.set_divisor, dut.write, dut.read, dut.rxd);
    repeat (2) @(posedge clk);
    {rst_n, set_divisor, wdata} <= {2'b11, 8'd2};
    @(posedge clk) set_divisor <= 0;
    send(5);
    repeat (2700) @(posedge clk);
    send(2);
    repeat (1280) @(posedge clk);
    if (received != LENGTH || {overrun, framing_error} !== 0) $fatal(1, "bytes were lost");
    $display("PASS: %0d bytes", received);
    $finish;
  end
endmodule
