// A multiply-accumulate unit on a shared bus: the dot product of its samples with four weights.
`include "commands.vh"

module mac #(parameter WIDTH = 8) (
  input clk,
  input rst_n,
  input [1:0] command,
  input signed [WIDTH-1:0] data,
  output reg signed [WIDTH-1:0] result
);
  localparam SUM = 2 * WIDTH + 2;

  reg signed [WIDTH-1:0] weights [0:3];
  reg [1:0] tap;
  reg signed [SUM-1:0] total;

  wire signed [2*WIDTH-1:0] product = data * weights[tap];
  wire signed [WIDTH-1:0] scaled;

  saturate #(.IN(SUM - WIDTH + 1), .OUT(WIDTH)) limit (.wide(total[SUM-1:WIDTH-1]), .narrow(scaled));

  always @(posedge clk)
    if (command == `LOAD) weights[tap] <= data;

  always @(posedge clk or negedge rst_n)
    if (!rst_n) begin
      tap <= 0;
      total <= 0;
      result <= 0;
    end else case (command)
      `LOAD: tap <= tap + 1'b1;
      `ACCUMULATE: begin
        total <= total + product;
        tap <= tap + 1'b1;
      end
      `FINISH: begin
        result <= scaled;
        total <= 0;
      end
      default: ;
    endcase
endmodule

// The nearest value that fits into fewer bits.
module saturate #(parameter IN = 9, OUT = 8) (input [IN-1:0] wide, output [OUT-1:0] narrow);
  wire fits = &wide[IN-1:OUT-1] || ~|wide[IN-1:OUT-1];
  assign narrow = fits ? wide[OUT-1:0] : {wide[IN-1], {OUT-1{!wide[IN-1]}}};
endmodule
