// demo45: an illustrative cell library. Its figures are invented and describe no real process.
// Written by generate.py from demo45_cells.py; do not edit.

module INV_X1 (input A, output Y);
  assign Y = !A;
endmodule

module INV_X2 (input A, output Y);
  assign Y = !A;
endmodule

module INV_X4 (input A, output Y);
  assign Y = !A;
endmodule

module BUF_X1 (input A, output Y);
  assign Y = A;
endmodule

module BUF_X2 (input A, output Y);
  assign Y = A;
endmodule

module BUF_X4 (input A, output Y);
  assign Y = A;
endmodule

module NAND2_X1 (input A, input B, output Y);
  assign Y = !(A & B);
endmodule

module NOR2_X1 (input A, input B, output Y);
  assign Y = !(A | B);
endmodule

module AND2_X1 (input A, input B, output Y);
  assign Y = A & B;
endmodule

module OR2_X1 (input A, input B, output Y);
  assign Y = A | B;
endmodule

module XOR2_X1 (input A, input B, output Y);
  assign Y = A ^ B;
endmodule

module XNOR2_X1 (input A, input B, output Y);
  assign Y = !(A ^ B);
endmodule

module NAND3_X1 (input A, input B, input C, output Y);
  assign Y = !(A & B & C);
endmodule

module NOR3_X1 (input A, input B, input C, output Y);
  assign Y = !(A | B | C);
endmodule

module AND3_X1 (input A, input B, input C, output Y);
  assign Y = A & B & C;
endmodule

module OR3_X1 (input A, input B, input C, output Y);
  assign Y = A | B | C;
endmodule

module AOI21_X1 (input A1, input A2, input B, output Y);
  assign Y = !((A1 & A2) | B);
endmodule

module OAI21_X1 (input A1, input A2, input B, output Y);
  assign Y = !((A1 | A2) & B);
endmodule

module MUX2_X1 (input A, input B, input S, output Y);
  assign Y = (A & !S) | (B & S);
endmodule

module TIEHI_X1 (output Y);
  assign Y = 1'b1;
endmodule

module TIELO_X1 (output Y);
  assign Y = 1'b0;
endmodule

module TBUF_X1 (input A, input EN, output Y);
  assign Y = EN ? A : 1'bz;
endmodule

module DFF_X1 (input CK, input D, output Q, output QN);
  reg IQ;
  always @(posedge CK) IQ <= D;
  assign Q = IQ;
  assign QN = !IQ;
endmodule

module DFFN_X1 (input CKN, input D, output Q);
  reg IQ;
  always @(negedge CKN) IQ <= D;
  assign Q = IQ;
endmodule

module DFFR_X1 (input CK, input D, input RN, output Q);
  reg IQ;
  always @(posedge CK or negedge RN) if (!RN) IQ <= 1'b0; else IQ <= D;
  assign Q = IQ;
endmodule

module DFFS_X1 (input CK, input D, input SN, output Q);
  reg IQ;
  always @(posedge CK or negedge SN) if (!SN) IQ <= 1'b1; else IQ <= D;
  assign Q = IQ;
endmodule

module DFFRS_X1 (input CK, input D, input RN, input SN, output Q, output QN);
  reg IQ;
  wire set = !SN & RN;
  always @(posedge CK or negedge RN or posedge set) if (!RN) IQ <= 1'b0; else if (set) IQ <= 1'b1; else IQ <= D;
  assign Q = IQ;
  assign QN = !IQ & SN;
endmodule

module SDFF_X1 (input CK, input D, input SI, input SE, output Q);
  reg IQ;
  always @(posedge CK) IQ <= (D & !SE) | (SI & SE);
  assign Q = IQ;
endmodule

module EDFF_X1 (input CK, input D, input E, output Q);
  reg IQ;
  always @(posedge CK) IQ <= (D & E) | (IQ & !E);
  assign Q = IQ;
endmodule

module DFF2_X1 (input CK, input D0, input D1, output Q0, output Q1);
  reg [1:0] IQ;
  always @(posedge CK) IQ <= {D0, D1};
  assign {Q0, Q1} = IQ;
endmodule

module LATH_X1 (input G, input D, output Q);
  reg IQ;
  always @* if (G) IQ <= D;
  assign Q = IQ;
endmodule

module LATL_X1 (input GN, input D, output Q);
  reg IQ;
  always @* if (!GN) IQ <= D;
  assign Q = IQ;
endmodule

module ICG_X1 (input CK, input E, output GCK);
  reg IQ;
  always @* if (!CK) IQ = E;
  assign GCK = CK & IQ;
endmodule

module ICG_X2 (input CK, input E, output GCK);
  reg IQ;
  always @* if (!CK) IQ = E;
  assign GCK = CK & IQ;
endmodule

module ICG_X4 (input CK, input E, output GCK);
  reg IQ;
  always @* if (!CK) IQ = E;
  assign GCK = CK & IQ;
endmodule

module ICGT_X1 (input CK, input E, input TE, output GCK);
  reg IQ;
  always @* if (!CK) IQ = E | TE;
  assign GCK = CK & IQ;
endmodule

module ICGT_X2 (input CK, input E, input TE, output GCK);
  reg IQ;
  always @* if (!CK) IQ = E | TE;
  assign GCK = CK & IQ;
endmodule

module ICGT_X4 (input CK, input E, input TE, output GCK);
  reg IQ;
  always @* if (!CK) IQ = E | TE;
  assign GCK = CK & IQ;
endmodule

module ICGN_X1 (input CK, input E, output GCK);
  reg IQ;
  always @* if (CK) IQ = E;
  assign GCK = CK | !IQ;
endmodule

module TAP_X1;
endmodule

module FILL_X1;
endmodule

module FILL_X2;
endmodule
