// A UART with eight data bits, no parity and one stop bit, and a four-byte queue each way.
// A bit lasts 16 * (divisor + 1) clock cycles.
module uart (
    input        clk,
    input        rst_n,
    input  [7:0] wdata,
    input        set_divisor,  // takes wdata as the divisor, and clears the two error flags
    input        write,        // queues wdata, unless tx_full
    output       tx_full,
    input        read,         // drops rdata from the queue
    output [7:0] rdata,
    output       rx_empty,
    output reg   overrun,
    output reg   framing_error,
    input        rxd,
    output       txd
);
  wire tick, tx_empty, tx_take, rx_line, rx_done, rx_broken, rx_full;
  wire [7:0] tx_byte, rx_byte;

  uart_baud baud (.clk(clk), .rst_n(rst_n), .load(set_divisor), .value(wdata), .tick(tick));

  uart_fifo tx_fifo (.clk(clk), .rst_n(rst_n), .push(write), .in(wdata), .full(tx_full),
                     .pop(tx_take), .out(tx_byte), .empty(tx_empty));
  uart_tx tx (.clk(clk), .rst_n(rst_n), .tick(tick), .empty(tx_empty), .data(tx_byte),
              .take(tx_take), .txd(txd));

  uart_sync sync (.clk(clk), .rst_n(rst_n), .in(rxd), .out(rx_line));
  uart_rx rx (.clk(clk), .rst_n(rst_n), .tick(tick), .line(rx_line), .data(rx_byte),
              .done(rx_done), .broken(rx_broken));
  uart_fifo rx_fifo (.clk(clk), .rst_n(rst_n), .push(rx_done), .in(rx_byte), .full(rx_full),
                     .pop(read), .out(rdata), .empty(rx_empty));

  always @(posedge clk or negedge rst_n)
    if (!rst_n) begin
      overrun <= 0;
      framing_error <= 0;
    end else begin
      if (set_divisor) {overrun, framing_error} <= 0;
      if (rx_done && rx_full) overrun <= 1;
      if (rx_broken) framing_error <= 1;
    end
endmodule

// Ticks sixteen times a bit.
module uart_baud (input clk, input rst_n, input load, input [7:0] value, output reg tick);
  reg [7:0] divisor, count;

  always @(posedge clk or negedge rst_n)
    if (!rst_n) begin
      divisor <= 0;
      count <= 0;
      tick <= 0;
    end else begin
      if (load) divisor <= value;
      count <= count == 0 ? divisor : count - 8'd1;
      tick <= count == 0;
    end
endmodule

// Brings a line from outside into the clock's domain.
module uart_sync (input clk, input rst_n, input in, output reg out);
  reg first;

  always @(posedge clk or negedge rst_n)
    if (!rst_n) {out, first} <= 2'b11;
    else {out, first} <= {first, in};
endmodule

module uart_fifo (
    input clk, input rst_n,
    input push, input [7:0] in, output full,
    input pop, output [7:0] out, output empty
);
  reg [7:0] slot0, slot1, slot2, slot3;
  reg [2:0] head, tail;  // the top bit tells full from empty

  assign empty = head == tail;
  assign full = (head ^ tail) == 3'b100;
  assign out = head[1] ? (head[0] ? slot3 : slot2) : (head[0] ? slot1 : slot0);

  always @(posedge clk or negedge rst_n)
    if (!rst_n) begin
      head <= 0;
      tail <= 0;
    end else begin
      if (push && !full) tail <= tail + 3'd1;
      if (pop && !empty) head <= head + 3'd1;
    end

  always @(posedge clk)
    if (push && !full)
      case (tail[1:0])
        0: slot0 <= in;
        1: slot1 <= in;
        2: slot2 <= in;
        3: slot3 <= in;
      endcase
endmodule

module uart_tx (
    input clk, input rst_n, input tick,
    input empty, input [7:0] data, output take,
    output reg txd
);
  reg [7:0] shift;
  reg [3:0] phase, bits_left;
  wire busy = bits_left != 0;
  wire next_bit = tick && busy && phase == 15;

  assign take = tick && !busy && !empty;

  always @(posedge clk or negedge rst_n)
    if (!rst_n) begin
      phase <= 0;
      bits_left <= 0;
      txd <= 1;
    end else begin
      if (tick && busy) phase <= phase + 4'd1;
      if (take) {bits_left, txd} <= {4'd10, 1'b0};
      else if (next_bit) {bits_left, txd} <= {bits_left - 4'd1, shift[0]};
    end

  // The ones that are shifted in become the stop bit.
  always @(posedge clk)
    if (take) shift <= data;
    else if (next_bit) shift <= {1'b1, shift[7:1]};
endmodule

module uart_rx (
    input clk, input rst_n, input tick, input line,
    output reg [7:0] data, output done, output broken
);
  reg [3:0] phase, bits_left;
  wire busy = bits_left != 0;
  wire middle = tick && busy && phase == 7;
  wire stop = middle && bits_left == 1;
  wire false_start = bits_left == 10 && line;

  assign done = stop && line;
  assign broken = stop && !line;

  always @(posedge clk or negedge rst_n)
    if (!rst_n) begin
      phase <= 0;
      bits_left <= 0;
    end else if (tick && !busy && !line) begin
      phase <= 0;
      bits_left <= 10;
    end else if (tick && busy) begin
      phase <= phase + 4'd1;
      if (middle) bits_left <= false_start ? 4'd0 : bits_left - 4'd1;
    end

  always @(posedge clk) if (middle && !stop) data <= {line, data[7:1]};
endmodule
