// A decimating FIR filter with four programmable taps and a pipelined sum.
module filter (
    input clk, input rst_n,
    input valid, input signed [7:0] sample,
    input write, input [1:0] tap, input signed [5:0] weight,
    output reg ready, output reg signed [15:0] result
);
  reg signed [7:0] line[0:3];
  reg signed [5:0] weights[0:3];
  reg signed [13:0] products[0:3];
  reg [1:0] phase;
  reg summing;
  integer k;

  always @(posedge clk) begin
    if (valid) begin
      line[0] <= sample;
      for (k = 1; k < 4; k = k + 1) line[k] <= line[k-1];
    end
    if (write) weights[tap] <= weight;
    for (k = 0; k < 4; k = k + 1) products[k] <= line[k] * weights[k];
    if (summing) result <= products[0] + products[1] + products[2] + products[3];
  end

  always @(posedge clk or negedge rst_n)
    if (!rst_n) {phase, summing, ready} <= 0;
    else {phase, summing, ready} <= {phase + {1'b0, valid}, valid && phase == 3, summing};
endmodule
