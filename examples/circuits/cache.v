// A direct-mapped write-through cache of eight words, with a CRC of all that it stores.
module cache (
    input clk, input rst_n,
    input valid, input write, input [6:0] address, input [15:0] data,
    output reg hit, output reg [15:0] read, output reg [15:0] crc, output reg [11:0] misses
);
  reg [15:0] words[0:7];
  reg [3:0] tags[0:7];
  reg [7:0] full;
  wire [2:0] index = address[2:0];
  wire found = full[index] && tags[index] == address[6:3];

  always @(posedge clk) begin
    if (write) tags[index] <= address[6:3];
    if (write) words[index] <= data;
    read <= valid && found ? words[index] : 0;
  end

  always @(posedge clk or negedge rst_n)
    if (!rst_n) begin
      full <= 0;
      {hit, crc, misses} <= 0;
    end else begin
      hit <= valid && found;
      if (valid && !found) misses <= misses + 1;
      if (write) begin
        full[index] <= 1;
        crc <= {crc[14:0], 1'b0} ^ (crc[15] ? 16'h1021 : 0) ^ data;
      end
    end
endmodule
