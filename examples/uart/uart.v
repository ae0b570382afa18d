// rtl/uart.v, mapped to demo45 by scripts/regenerate.

module uart(clk, rst_n, wdata, set_divisor, write, tx_full, read, rdata, rx_empty, overrun, framing_error, rxd, txd);
  wire _00_;
  wire _01_;
  wire _02_;
  wire _03_;
  wire _04_;
  wire _05_;
  input clk;
  wire clk;
  output framing_error;
  wire framing_error;
  output overrun;
  wire overrun;
  output [7:0] rdata;
  wire [7:0] rdata;
  input read;
  wire read;
  input rst_n;
  wire rst_n;
  wire rx_broken;
  wire [7:0] rx_byte;
  wire rx_done;
  output rx_empty;
  wire rx_empty;
  wire rx_full;
  wire rx_line;
  input rxd;
  wire rxd;
  input set_divisor;
  wire set_divisor;
  wire tick;
  wire [7:0] tx_byte;
  wire tx_empty;
  output tx_full;
  wire tx_full;
  wire tx_take;
  output txd;
  wire txd;
  input [7:0] wdata;
  wire [7:0] wdata;
  input write;
  wire write;
  INV_X1 _06_ (
    .A(rx_broken),
    .Y(_05_)
  );
  INV_X1 _07_ (
    .A(framing_error),
    .Y(_02_)
  );
  INV_X1 _08_ (
    .A(overrun),
    .Y(_03_)
  );
  OAI21_X1 _09_ (
    .A1(set_divisor),
    .A2(_02_),
    .B(_05_),
    .Y(_00_)
  );
  NAND2_X1 _10_ (
    .A(rx_full),
    .B(rx_done),
    .Y(_04_)
  );
  OAI21_X1 _11_ (
    .A1(set_divisor),
    .A2(_03_),
    .B(_04_),
    .Y(_01_)
  );
  uart_baud baud (
    .clk(clk),
    .load(set_divisor),
    .rst_n(rst_n),
    .tick(tick),
    .value(wdata)
  );
  DFFR_X1 \framing_error_reg  (
    .CK(clk),
    .D(_00_),
    .Q(framing_error),
    .RN(rst_n)
  );
  DFFR_X1 \overrun_reg  (
    .CK(clk),
    .D(_01_),
    .Q(overrun),
    .RN(rst_n)
  );
  uart_rx rx (
    .broken(rx_broken),
    .clk(clk),
    .data(rx_byte),
    .done(rx_done),
    .line(rx_line),
    .rst_n(rst_n),
    .tick(tick)
  );
  uart_fifo rx_fifo (
    .clk(clk),
    .empty(rx_empty),
    .full(rx_full),
    .in(rx_byte),
    .out(rdata),
    .pop(read),
    .push(rx_done),
    .rst_n(rst_n)
  );
  uart_sync sync (
    .clk(clk),
    .in(rxd),
    .out(rx_line),
    .rst_n(rst_n)
  );
  uart_tx tx (
    .clk(clk),
    .data(tx_byte),
    .empty(tx_empty),
    .rst_n(rst_n),
    .take(tx_take),
    .tick(tick),
    .txd(txd)
  );
  uart_fifo tx_fifo (
    .clk(clk),
    .empty(tx_empty),
    .full(tx_full),
    .in(wdata),
    .out(tx_byte),
    .pop(tx_take),
    .push(write),
    .rst_n(rst_n)
  );
endmodule

module uart_baud(clk, rst_n, load, value, tick);
  wire [7:0] _00_;
  wire _01_;
  wire _02_;
  wire _03_;
  wire _04_;
  wire _05_;
  wire _06_;
  wire _07_;
  wire _08_;
  wire _09_;
  wire _10_;
  wire _11_;
  wire _12_;
  wire _13_;
  wire _14_;
  wire _15_;
  wire _16_;
  wire _17_;
  wire _18_;
  wire _19_;
  wire _20_;
  wire _21_;
  wire _22_;
  wire _23_;
  wire _24_;
  wire _25_;
  wire _26_;
  wire _27_;
  wire _28_;
  wire _29_;
  wire _30_;
  wire _31_;
  input clk;
  wire clk;
  wire [7:0] count;
  wire [7:0] divisor;
  input load;
  wire load;
  input rst_n;
  wire rst_n;
  output tick;
  wire tick;
  input [7:0] value;
  wire [7:0] value;
  INV_X1 _32_ (
    .A(count[5]),
    .Y(_10_)
  );
  INV_X1 _33_ (
    .A(count[6]),
    .Y(_11_)
  );
  INV_X1 _34_ (
    .A(divisor[0]),
    .Y(_12_)
  );
  INV_X1 _35_ (
    .A(divisor[1]),
    .Y(_13_)
  );
  INV_X1 _36_ (
    .A(divisor[3]),
    .Y(_14_)
  );
  INV_X1 _37_ (
    .A(divisor[5]),
    .Y(_15_)
  );
  INV_X1 _38_ (
    .A(divisor[7]),
    .Y(_16_)
  );
  OR3_X1 _39_ (
    .A(count[2]),
    .B(count[0]),
    .C(count[1]),
    .Y(_17_)
  );
  NOR3_X1 _40_ (
    .A(count[3]),
    .B(count[4]),
    .C(_17_),
    .Y(_18_)
  );
  INV_X1 _41_ (
    .A(_18_),
    .Y(_19_)
  );
  NAND3_X1 _42_ (
    .A(_10_),
    .B(_11_),
    .C(_18_),
    .Y(_20_)
  );
  NOR2_X1 _43_ (
    .A(count[7]),
    .B(_20_),
    .Y(_01_)
  );
  AOI21_X1 _44_ (
    .A1(_12_),
    .A2(_01_),
    .B(count[0]),
    .Y(_00_[0])
  );
  XOR2_X1 _45_ (
    .A(count[0]),
    .B(count[1]),
    .Y(_21_)
  );
  AOI21_X1 _46_ (
    .A1(_13_),
    .A2(_01_),
    .B(_21_),
    .Y(_00_[1])
  );
  OAI21_X1 _47_ (
    .A1(count[0]),
    .A2(count[1]),
    .B(count[2]),
    .Y(_22_)
  );
  NOR3_X1 _48_ (
    .A(count[7]),
    .B(divisor[2]),
    .C(_20_),
    .Y(_23_)
  );
  AOI21_X1 _49_ (
    .A1(_17_),
    .A2(_22_),
    .B(_23_),
    .Y(_00_[2])
  );
  XOR2_X1 _50_ (
    .A(count[3]),
    .B(_17_),
    .Y(_24_)
  );
  AOI21_X1 _51_ (
    .A1(_14_),
    .A2(_01_),
    .B(_24_),
    .Y(_00_[3])
  );
  OAI21_X1 _52_ (
    .A1(count[3]),
    .A2(_17_),
    .B(count[4]),
    .Y(_25_)
  );
  NOR3_X1 _53_ (
    .A(count[7]),
    .B(divisor[4]),
    .C(_20_),
    .Y(_26_)
  );
  AOI21_X1 _54_ (
    .A1(_19_),
    .A2(_25_),
    .B(_26_),
    .Y(_00_[4])
  );
  XNOR2_X1 _55_ (
    .A(count[5]),
    .B(_18_),
    .Y(_27_)
  );
  AOI21_X1 _56_ (
    .A1(_15_),
    .A2(_01_),
    .B(_27_),
    .Y(_00_[5])
  );
  OAI21_X1 _57_ (
    .A1(count[5]),
    .A2(_19_),
    .B(count[6]),
    .Y(_28_)
  );
  NOR2_X1 _58_ (
    .A(count[7]),
    .B(divisor[6]),
    .Y(_29_)
  );
  OAI21_X1 _59_ (
    .A1(_20_),
    .A2(_29_),
    .B(_28_),
    .Y(_00_[6])
  );
  NAND2_X1 _60_ (
    .A(count[7]),
    .B(_20_),
    .Y(_30_)
  );
  OR3_X1 _61_ (
    .A(count[7]),
    .B(_16_),
    .C(_20_),
    .Y(_31_)
  );
  NAND2_X1 _62_ (
    .A(_30_),
    .B(_31_),
    .Y(_00_[7])
  );
  MUX2_X1 _63_ (
    .A(divisor[0]),
    .B(value[0]),
    .S(load),
    .Y(_02_)
  );
  MUX2_X1 _64_ (
    .A(divisor[1]),
    .B(value[1]),
    .S(load),
    .Y(_03_)
  );
  MUX2_X1 _65_ (
    .A(divisor[2]),
    .B(value[2]),
    .S(load),
    .Y(_04_)
  );
  MUX2_X1 _66_ (
    .A(divisor[3]),
    .B(value[3]),
    .S(load),
    .Y(_05_)
  );
  MUX2_X1 _67_ (
    .A(divisor[4]),
    .B(value[4]),
    .S(load),
    .Y(_06_)
  );
  MUX2_X1 _68_ (
    .A(divisor[5]),
    .B(value[5]),
    .S(load),
    .Y(_07_)
  );
  MUX2_X1 _69_ (
    .A(divisor[6]),
    .B(value[6]),
    .S(load),
    .Y(_08_)
  );
  MUX2_X1 _70_ (
    .A(divisor[7]),
    .B(value[7]),
    .S(load),
    .Y(_09_)
  );
  DFFR_X1 \count_reg[0]  (
    .CK(clk),
    .D(_00_[0]),
    .Q(count[0]),
    .RN(rst_n)
  );
  DFFR_X1 \count_reg[1]  (
    .CK(clk),
    .D(_00_[1]),
    .Q(count[1]),
    .RN(rst_n)
  );
  DFFR_X1 \count_reg[2]  (
    .CK(clk),
    .D(_00_[2]),
    .Q(count[2]),
    .RN(rst_n)
  );
  DFFR_X1 \count_reg[3]  (
    .CK(clk),
    .D(_00_[3]),
    .Q(count[3]),
    .RN(rst_n)
  );
  DFFR_X1 \count_reg[4]  (
    .CK(clk),
    .D(_00_[4]),
    .Q(count[4]),
    .RN(rst_n)
  );
  DFFR_X1 \count_reg[5]  (
    .CK(clk),
    .D(_00_[5]),
    .Q(count[5]),
    .RN(rst_n)
  );
  DFFR_X1 \count_reg[6]  (
    .CK(clk),
    .D(_00_[6]),
    .Q(count[6]),
    .RN(rst_n)
  );
  DFFR_X1 \count_reg[7]  (
    .CK(clk),
    .D(_00_[7]),
    .Q(count[7]),
    .RN(rst_n)
  );
  DFFR_X1 \divisor_reg[0]  (
    .CK(clk),
    .D(_02_),
    .Q(divisor[0]),
    .RN(rst_n)
  );
  DFFR_X1 \divisor_reg[1]  (
    .CK(clk),
    .D(_03_),
    .Q(divisor[1]),
    .RN(rst_n)
  );
  DFFR_X1 \divisor_reg[2]  (
    .CK(clk),
    .D(_04_),
    .Q(divisor[2]),
    .RN(rst_n)
  );
  DFFR_X1 \divisor_reg[3]  (
    .CK(clk),
    .D(_05_),
    .Q(divisor[3]),
    .RN(rst_n)
  );
  DFFR_X1 \divisor_reg[4]  (
    .CK(clk),
    .D(_06_),
    .Q(divisor[4]),
    .RN(rst_n)
  );
  DFFR_X1 \divisor_reg[5]  (
    .CK(clk),
    .D(_07_),
    .Q(divisor[5]),
    .RN(rst_n)
  );
  DFFR_X1 \divisor_reg[6]  (
    .CK(clk),
    .D(_08_),
    .Q(divisor[6]),
    .RN(rst_n)
  );
  DFFR_X1 \divisor_reg[7]  (
    .CK(clk),
    .D(_09_),
    .Q(divisor[7]),
    .RN(rst_n)
  );
  DFFR_X1 \tick_reg  (
    .CK(clk),
    .D(_01_),
    .Q(tick),
    .RN(rst_n)
  );
endmodule

module uart_fifo(clk, rst_n, push, in, full, pop, out, empty);
  wire _000_;
  wire _001_;
  wire _002_;
  wire _003_;
  wire _004_;
  wire _005_;
  wire _006_;
  wire _007_;
  wire _008_;
  wire _009_;
  wire _010_;
  wire _011_;
  wire _012_;
  wire _013_;
  wire _014_;
  wire _015_;
  wire _016_;
  wire _017_;
  wire _018_;
  wire _019_;
  wire _020_;
  wire _021_;
  wire _022_;
  wire _023_;
  wire _024_;
  wire _025_;
  wire _026_;
  wire _027_;
  wire _028_;
  wire _029_;
  wire _030_;
  wire _031_;
  wire _032_;
  wire _033_;
  wire _034_;
  wire _035_;
  wire _036_;
  wire _037_;
  wire _038_;
  wire _039_;
  wire _040_;
  wire _041_;
  wire _042_;
  wire _043_;
  wire _044_;
  wire _045_;
  wire _046_;
  wire _047_;
  wire _048_;
  wire _049_;
  wire _050_;
  wire _051_;
  wire _052_;
  wire _053_;
  wire _054_;
  wire _055_;
  wire _056_;
  wire _057_;
  wire _058_;
  wire _059_;
  wire _060_;
  wire _061_;
  wire _062_;
  wire _063_;
  wire _064_;
  wire _065_;
  wire _066_;
  wire _067_;
  wire _068_;
  wire _069_;
  wire _070_;
  wire _071_;
  wire _072_;
  wire _073_;
  wire _074_;
  wire _075_;
  wire _076_;
  wire _077_;
  wire _078_;
  wire _079_;
  wire _080_;
  wire _081_;
  wire _082_;
  wire _083_;
  wire _084_;
  wire _085_;
  wire _086_;
  wire _087_;
  wire _088_;
  wire _089_;
  wire _090_;
  wire _091_;
  wire _092_;
  wire _093_;
  wire _094_;
  wire _095_;
  wire _096_;
  wire _097_;
  wire _098_;
  wire _099_;
  wire _100_;
  wire _101_;
  wire _102_;
  wire _103_;
  wire _104_;
  wire _105_;
  wire _106_;
  wire _107_;
  wire _108_;
  wire _109_;
  wire _110_;
  wire _111_;
  wire _112_;
  wire _113_;
  wire _114_;
  wire _115_;
  wire _116_;
  wire _117_;
  wire _118_;
  wire _119_;
  wire _120_;
  input clk;
  wire clk;
  output empty;
  wire empty;
  output full;
  wire full;
  wire [2:0] head;
  input [7:0] in;
  wire [7:0] in;
  output [7:0] out;
  wire [7:0] out;
  input pop;
  wire pop;
  input push;
  wire push;
  input rst_n;
  wire rst_n;
  wire [7:0] slot0;
  wire [7:0] slot1;
  wire [7:0] slot2;
  wire [7:0] slot3;
  wire [2:0] tail;
  INV_X1 _121_ (
    .A(head[1]),
    .Y(_086_)
  );
  INV_X1 _122_ (
    .A(tail[1]),
    .Y(_087_)
  );
  XNOR2_X1 _123_ (
    .A(head[0]),
    .B(tail[0]),
    .Y(_088_)
  );
  XNOR2_X1 _124_ (
    .A(head[1]),
    .B(tail[1]),
    .Y(_038_)
  );
  XNOR2_X1 _125_ (
    .A(tail[2]),
    .B(head[2]),
    .Y(_039_)
  );
  XOR2_X1 _126_ (
    .A(tail[2]),
    .B(head[2]),
    .Y(_040_)
  );
  NAND3_X1 _127_ (
    .A(_088_),
    .B(_038_),
    .C(_040_),
    .Y(_041_)
  );
  INV_X1 _128_ (
    .A(_041_),
    .Y(full)
  );
  NAND3_X1 _129_ (
    .A(_088_),
    .B(_038_),
    .C(_039_),
    .Y(_042_)
  );
  INV_X1 _130_ (
    .A(_042_),
    .Y(empty)
  );
  MUX2_X1 _131_ (
    .A(slot0[0]),
    .B(slot1[0]),
    .S(head[0]),
    .Y(_043_)
  );
  NAND2_X1 _132_ (
    .A(_086_),
    .B(_043_),
    .Y(_044_)
  );
  NOR2_X1 _133_ (
    .A(head[0]),
    .B(_086_),
    .Y(_045_)
  );
  NAND2_X1 _134_ (
    .A(slot2[0]),
    .B(_045_),
    .Y(_046_)
  );
  AND2_X1 _135_ (
    .A(head[0]),
    .B(head[1]),
    .Y(_047_)
  );
  NAND2_X1 _136_ (
    .A(slot3[0]),
    .B(_047_),
    .Y(_048_)
  );
  NAND3_X1 _137_ (
    .A(_044_),
    .B(_046_),
    .C(_048_),
    .Y(out[0])
  );
  MUX2_X1 _138_ (
    .A(slot0[1]),
    .B(slot1[1]),
    .S(head[0]),
    .Y(_049_)
  );
  NAND2_X1 _139_ (
    .A(_086_),
    .B(_049_),
    .Y(_050_)
  );
  NAND2_X1 _140_ (
    .A(slot2[1]),
    .B(_045_),
    .Y(_051_)
  );
  NAND2_X1 _141_ (
    .A(slot3[1]),
    .B(_047_),
    .Y(_052_)
  );
  NAND3_X1 _142_ (
    .A(_050_),
    .B(_051_),
    .C(_052_),
    .Y(out[1])
  );
  MUX2_X1 _143_ (
    .A(slot0[2]),
    .B(slot1[2]),
    .S(head[0]),
    .Y(_053_)
  );
  NAND2_X1 _144_ (
    .A(_086_),
    .B(_053_),
    .Y(_054_)
  );
  NAND2_X1 _145_ (
    .A(slot2[2]),
    .B(_045_),
    .Y(_055_)
  );
  NAND2_X1 _146_ (
    .A(slot3[2]),
    .B(_047_),
    .Y(_056_)
  );
  NAND3_X1 _147_ (
    .A(_054_),
    .B(_055_),
    .C(_056_),
    .Y(out[2])
  );
  MUX2_X1 _148_ (
    .A(slot0[3]),
    .B(slot1[3]),
    .S(head[0]),
    .Y(_057_)
  );
  NAND2_X1 _149_ (
    .A(_086_),
    .B(_057_),
    .Y(_058_)
  );
  NAND2_X1 _150_ (
    .A(slot2[3]),
    .B(_045_),
    .Y(_059_)
  );
  NAND2_X1 _151_ (
    .A(slot3[3]),
    .B(_047_),
    .Y(_060_)
  );
  NAND3_X1 _152_ (
    .A(_058_),
    .B(_059_),
    .C(_060_),
    .Y(out[3])
  );
  MUX2_X1 _153_ (
    .A(slot0[4]),
    .B(slot1[4]),
    .S(head[0]),
    .Y(_061_)
  );
  NAND2_X1 _154_ (
    .A(_086_),
    .B(_061_),
    .Y(_062_)
  );
  NAND2_X1 _155_ (
    .A(slot2[4]),
    .B(_045_),
    .Y(_063_)
  );
  NAND2_X1 _156_ (
    .A(slot3[4]),
    .B(_047_),
    .Y(_064_)
  );
  NAND3_X1 _157_ (
    .A(_062_),
    .B(_063_),
    .C(_064_),
    .Y(out[4])
  );
  MUX2_X1 _158_ (
    .A(slot0[5]),
    .B(slot1[5]),
    .S(head[0]),
    .Y(_065_)
  );
  NAND2_X1 _159_ (
    .A(_086_),
    .B(_065_),
    .Y(_066_)
  );
  NAND2_X1 _160_ (
    .A(slot2[5]),
    .B(_045_),
    .Y(_067_)
  );
  NAND2_X1 _161_ (
    .A(slot3[5]),
    .B(_047_),
    .Y(_068_)
  );
  NAND3_X1 _162_ (
    .A(_066_),
    .B(_067_),
    .C(_068_),
    .Y(out[5])
  );
  MUX2_X1 _163_ (
    .A(slot0[6]),
    .B(slot1[6]),
    .S(head[0]),
    .Y(_069_)
  );
  NAND2_X1 _164_ (
    .A(_086_),
    .B(_069_),
    .Y(_070_)
  );
  NAND2_X1 _165_ (
    .A(slot2[6]),
    .B(_045_),
    .Y(_071_)
  );
  NAND2_X1 _166_ (
    .A(slot3[6]),
    .B(_047_),
    .Y(_072_)
  );
  NAND3_X1 _167_ (
    .A(_070_),
    .B(_071_),
    .C(_072_),
    .Y(out[6])
  );
  MUX2_X1 _168_ (
    .A(slot0[7]),
    .B(slot1[7]),
    .S(head[0]),
    .Y(_073_)
  );
  NAND2_X1 _169_ (
    .A(_086_),
    .B(_073_),
    .Y(_074_)
  );
  NAND2_X1 _170_ (
    .A(slot2[7]),
    .B(_045_),
    .Y(_075_)
  );
  NAND2_X1 _171_ (
    .A(slot3[7]),
    .B(_047_),
    .Y(_076_)
  );
  NAND3_X1 _172_ (
    .A(_074_),
    .B(_075_),
    .C(_076_),
    .Y(out[7])
  );
  NAND2_X1 _173_ (
    .A(push),
    .B(_041_),
    .Y(_077_)
  );
  NOR3_X1 _174_ (
    .A(tail[0]),
    .B(tail[1]),
    .C(_077_),
    .Y(_078_)
  );
  MUX2_X1 _175_ (
    .A(slot0[0]),
    .B(in[0]),
    .S(_078_),
    .Y(_000_)
  );
  MUX2_X1 _176_ (
    .A(slot0[1]),
    .B(in[1]),
    .S(_078_),
    .Y(_001_)
  );
  MUX2_X1 _177_ (
    .A(slot0[2]),
    .B(in[2]),
    .S(_078_),
    .Y(_002_)
  );
  MUX2_X1 _178_ (
    .A(slot0[3]),
    .B(in[3]),
    .S(_078_),
    .Y(_003_)
  );
  MUX2_X1 _179_ (
    .A(slot0[4]),
    .B(in[4]),
    .S(_078_),
    .Y(_004_)
  );
  MUX2_X1 _180_ (
    .A(slot0[5]),
    .B(in[5]),
    .S(_078_),
    .Y(_005_)
  );
  MUX2_X1 _181_ (
    .A(slot0[6]),
    .B(in[6]),
    .S(_078_),
    .Y(_006_)
  );
  MUX2_X1 _182_ (
    .A(slot0[7]),
    .B(in[7]),
    .S(_078_),
    .Y(_007_)
  );
  NAND3_X1 _183_ (
    .A(tail[0]),
    .B(push),
    .C(_041_),
    .Y(_079_)
  );
  NOR2_X1 _184_ (
    .A(tail[1]),
    .B(_079_),
    .Y(_080_)
  );
  MUX2_X1 _185_ (
    .A(slot1[0]),
    .B(in[0]),
    .S(_080_),
    .Y(_008_)
  );
  MUX2_X1 _186_ (
    .A(slot1[1]),
    .B(in[1]),
    .S(_080_),
    .Y(_009_)
  );
  MUX2_X1 _187_ (
    .A(slot1[2]),
    .B(in[2]),
    .S(_080_),
    .Y(_010_)
  );
  MUX2_X1 _188_ (
    .A(slot1[3]),
    .B(in[3]),
    .S(_080_),
    .Y(_011_)
  );
  MUX2_X1 _189_ (
    .A(slot1[4]),
    .B(in[4]),
    .S(_080_),
    .Y(_012_)
  );
  MUX2_X1 _190_ (
    .A(slot1[5]),
    .B(in[5]),
    .S(_080_),
    .Y(_013_)
  );
  MUX2_X1 _191_ (
    .A(slot1[6]),
    .B(in[6]),
    .S(_080_),
    .Y(_014_)
  );
  MUX2_X1 _192_ (
    .A(slot1[7]),
    .B(in[7]),
    .S(_080_),
    .Y(_015_)
  );
  OR3_X1 _193_ (
    .A(tail[0]),
    .B(_087_),
    .C(_077_),
    .Y(_081_)
  );
  MUX2_X1 _194_ (
    .A(in[0]),
    .B(slot2[0]),
    .S(_081_),
    .Y(_016_)
  );
  MUX2_X1 _195_ (
    .A(in[1]),
    .B(slot2[1]),
    .S(_081_),
    .Y(_017_)
  );
  MUX2_X1 _196_ (
    .A(in[2]),
    .B(slot2[2]),
    .S(_081_),
    .Y(_018_)
  );
  MUX2_X1 _197_ (
    .A(in[3]),
    .B(slot2[3]),
    .S(_081_),
    .Y(_019_)
  );
  MUX2_X1 _198_ (
    .A(in[4]),
    .B(slot2[4]),
    .S(_081_),
    .Y(_020_)
  );
  MUX2_X1 _199_ (
    .A(in[5]),
    .B(slot2[5]),
    .S(_081_),
    .Y(_021_)
  );
  MUX2_X1 _200_ (
    .A(in[6]),
    .B(slot2[6]),
    .S(_081_),
    .Y(_022_)
  );
  MUX2_X1 _201_ (
    .A(in[7]),
    .B(slot2[7]),
    .S(_081_),
    .Y(_023_)
  );
  OR2_X1 _202_ (
    .A(_087_),
    .B(_079_),
    .Y(_082_)
  );
  MUX2_X1 _203_ (
    .A(in[0]),
    .B(slot3[0]),
    .S(_082_),
    .Y(_024_)
  );
  MUX2_X1 _204_ (
    .A(in[1]),
    .B(slot3[1]),
    .S(_082_),
    .Y(_025_)
  );
  MUX2_X1 _205_ (
    .A(in[2]),
    .B(slot3[2]),
    .S(_082_),
    .Y(_026_)
  );
  MUX2_X1 _206_ (
    .A(in[3]),
    .B(slot3[3]),
    .S(_082_),
    .Y(_027_)
  );
  MUX2_X1 _207_ (
    .A(in[4]),
    .B(slot3[4]),
    .S(_082_),
    .Y(_028_)
  );
  MUX2_X1 _208_ (
    .A(in[5]),
    .B(slot3[5]),
    .S(_082_),
    .Y(_029_)
  );
  MUX2_X1 _209_ (
    .A(in[6]),
    .B(slot3[6]),
    .S(_082_),
    .Y(_030_)
  );
  MUX2_X1 _210_ (
    .A(in[7]),
    .B(slot3[7]),
    .S(_082_),
    .Y(_031_)
  );
  NAND2_X1 _211_ (
    .A(pop),
    .B(_042_),
    .Y(_083_)
  );
  NAND3_X1 _212_ (
    .A(head[0]),
    .B(pop),
    .C(_042_),
    .Y(_084_)
  );
  XNOR2_X1 _213_ (
    .A(head[0]),
    .B(_083_),
    .Y(_032_)
  );
  NAND3_X1 _214_ (
    .A(pop),
    .B(_042_),
    .C(_047_),
    .Y(_085_)
  );
  XNOR2_X1 _215_ (
    .A(head[1]),
    .B(_084_),
    .Y(_033_)
  );
  XNOR2_X1 _216_ (
    .A(head[2]),
    .B(_085_),
    .Y(_034_)
  );
  XNOR2_X1 _217_ (
    .A(tail[0]),
    .B(_077_),
    .Y(_035_)
  );
  XNOR2_X1 _218_ (
    .A(tail[1]),
    .B(_079_),
    .Y(_036_)
  );
  XNOR2_X1 _219_ (
    .A(tail[2]),
    .B(_082_),
    .Y(_037_)
  );
  DFFR_X1 \head_reg[0]  (
    .CK(clk),
    .D(_032_),
    .Q(head[0]),
    .RN(rst_n)
  );
  DFFR_X1 \head_reg[1]  (
    .CK(clk),
    .D(_033_),
    .Q(head[1]),
    .RN(rst_n)
  );
  DFFR_X1 \head_reg[2]  (
    .CK(clk),
    .D(_034_),
    .Q(head[2]),
    .RN(rst_n)
  );
  DFF_X1 \slot0_reg[0]  (
    .CK(clk),
    .D(_000_),
    .Q(slot0[0]),
    .QN(_120_)
  );
  DFF_X1 \slot0_reg[1]  (
    .CK(clk),
    .D(_001_),
    .Q(slot0[1]),
    .QN(_119_)
  );
  DFF_X1 \slot0_reg[2]  (
    .CK(clk),
    .D(_002_),
    .Q(slot0[2]),
    .QN(_118_)
  );
  DFF_X1 \slot0_reg[3]  (
    .CK(clk),
    .D(_003_),
    .Q(slot0[3]),
    .QN(_117_)
  );
  DFF_X1 \slot0_reg[4]  (
    .CK(clk),
    .D(_004_),
    .Q(slot0[4]),
    .QN(_116_)
  );
  DFF_X1 \slot0_reg[5]  (
    .CK(clk),
    .D(_005_),
    .Q(slot0[5]),
    .QN(_115_)
  );
  DFF_X1 \slot0_reg[6]  (
    .CK(clk),
    .D(_006_),
    .Q(slot0[6]),
    .QN(_114_)
  );
  DFF_X1 \slot0_reg[7]  (
    .CK(clk),
    .D(_007_),
    .Q(slot0[7]),
    .QN(_113_)
  );
  DFF_X1 \slot1_reg[0]  (
    .CK(clk),
    .D(_008_),
    .Q(slot1[0]),
    .QN(_112_)
  );
  DFF_X1 \slot1_reg[1]  (
    .CK(clk),
    .D(_009_),
    .Q(slot1[1]),
    .QN(_111_)
  );
  DFF_X1 \slot1_reg[2]  (
    .CK(clk),
    .D(_010_),
    .Q(slot1[2]),
    .QN(_110_)
  );
  DFF_X1 \slot1_reg[3]  (
    .CK(clk),
    .D(_011_),
    .Q(slot1[3]),
    .QN(_109_)
  );
  DFF_X1 \slot1_reg[4]  (
    .CK(clk),
    .D(_012_),
    .Q(slot1[4]),
    .QN(_108_)
  );
  DFF_X1 \slot1_reg[5]  (
    .CK(clk),
    .D(_013_),
    .Q(slot1[5]),
    .QN(_107_)
  );
  DFF_X1 \slot1_reg[6]  (
    .CK(clk),
    .D(_014_),
    .Q(slot1[6]),
    .QN(_106_)
  );
  DFF_X1 \slot1_reg[7]  (
    .CK(clk),
    .D(_015_),
    .Q(slot1[7]),
    .QN(_105_)
  );
  DFF_X1 \slot2_reg[0]  (
    .CK(clk),
    .D(_016_),
    .Q(slot2[0]),
    .QN(_104_)
  );
  DFF_X1 \slot2_reg[1]  (
    .CK(clk),
    .D(_017_),
    .Q(slot2[1]),
    .QN(_103_)
  );
  DFF_X1 \slot2_reg[2]  (
    .CK(clk),
    .D(_018_),
    .Q(slot2[2]),
    .QN(_102_)
  );
  DFF_X1 \slot2_reg[3]  (
    .CK(clk),
    .D(_019_),
    .Q(slot2[3]),
    .QN(_101_)
  );
  DFF_X1 \slot2_reg[4]  (
    .CK(clk),
    .D(_020_),
    .Q(slot2[4]),
    .QN(_100_)
  );
  DFF_X1 \slot2_reg[5]  (
    .CK(clk),
    .D(_021_),
    .Q(slot2[5]),
    .QN(_099_)
  );
  DFF_X1 \slot2_reg[6]  (
    .CK(clk),
    .D(_022_),
    .Q(slot2[6]),
    .QN(_098_)
  );
  DFF_X1 \slot2_reg[7]  (
    .CK(clk),
    .D(_023_),
    .Q(slot2[7]),
    .QN(_097_)
  );
  DFF_X1 \slot3_reg[0]  (
    .CK(clk),
    .D(_024_),
    .Q(slot3[0]),
    .QN(_096_)
  );
  DFF_X1 \slot3_reg[1]  (
    .CK(clk),
    .D(_025_),
    .Q(slot3[1]),
    .QN(_095_)
  );
  DFF_X1 \slot3_reg[2]  (
    .CK(clk),
    .D(_026_),
    .Q(slot3[2]),
    .QN(_094_)
  );
  DFF_X1 \slot3_reg[3]  (
    .CK(clk),
    .D(_027_),
    .Q(slot3[3]),
    .QN(_093_)
  );
  DFF_X1 \slot3_reg[4]  (
    .CK(clk),
    .D(_028_),
    .Q(slot3[4]),
    .QN(_092_)
  );
  DFF_X1 \slot3_reg[5]  (
    .CK(clk),
    .D(_029_),
    .Q(slot3[5]),
    .QN(_091_)
  );
  DFF_X1 \slot3_reg[6]  (
    .CK(clk),
    .D(_030_),
    .Q(slot3[6]),
    .QN(_090_)
  );
  DFF_X1 \slot3_reg[7]  (
    .CK(clk),
    .D(_031_),
    .Q(slot3[7]),
    .QN(_089_)
  );
  DFFR_X1 \tail_reg[0]  (
    .CK(clk),
    .D(_035_),
    .Q(tail[0]),
    .RN(rst_n)
  );
  DFFR_X1 \tail_reg[1]  (
    .CK(clk),
    .D(_036_),
    .Q(tail[1]),
    .RN(rst_n)
  );
  DFFR_X1 \tail_reg[2]  (
    .CK(clk),
    .D(_037_),
    .Q(tail[2]),
    .RN(rst_n)
  );
endmodule

module uart_rx(clk, rst_n, tick, line, data, done, broken);
  wire _000_;
  wire _001_;
  wire _002_;
  wire _003_;
  wire _004_;
  wire _005_;
  wire _006_;
  wire _007_;
  wire _008_;
  wire _009_;
  wire _010_;
  wire _011_;
  wire _012_;
  wire _013_;
  wire _014_;
  wire _015_;
  wire _016_;
  wire _017_;
  wire _018_;
  wire _019_;
  wire _020_;
  wire _021_;
  wire _022_;
  wire _023_;
  wire _024_;
  wire _025_;
  wire _026_;
  wire _027_;
  wire _028_;
  wire _029_;
  wire _030_;
  wire _031_;
  wire _032_;
  wire _033_;
  wire _034_;
  wire _035_;
  wire _036_;
  wire _037_;
  wire _038_;
  wire _039_;
  wire _040_;
  wire _041_;
  wire _042_;
  wire _043_;
  wire _044_;
  wire _045_;
  wire _046_;
  wire _047_;
  wire _048_;
  wire _049_;
  wire _050_;
  wire _051_;
  wire _052_;
  wire _053_;
  wire _054_;
  wire _055_;
  wire _056_;
  wire _057_;
  wire [3:0] bits_left;
  output broken;
  wire broken;
  input clk;
  wire clk;
  output [7:0] data;
  wire [7:0] data;
  output done;
  wire done;
  input line;
  wire line;
  wire [3:0] phase;
  input rst_n;
  wire rst_n;
  input tick;
  wire tick;
  INV_X1 _058_ (
    .A(bits_left[1]),
    .Y(_016_)
  );
  INV_X1 _059_ (
    .A(bits_left[2]),
    .Y(_017_)
  );
  INV_X1 _060_ (
    .A(tick),
    .Y(_018_)
  );
  INV_X1 _061_ (
    .A(line),
    .Y(_019_)
  );
  INV_X1 _062_ (
    .A(phase[3]),
    .Y(_020_)
  );
  INV_X1 _063_ (
    .A(phase[2]),
    .Y(_021_)
  );
  NOR2_X1 _064_ (
    .A(bits_left[2]),
    .B(bits_left[3]),
    .Y(_022_)
  );
  OR2_X1 _065_ (
    .A(bits_left[2]),
    .B(bits_left[3]),
    .Y(_023_)
  );
  NAND3_X1 _066_ (
    .A(_016_),
    .B(bits_left[0]),
    .C(_022_),
    .Y(_024_)
  );
  NAND3_X1 _067_ (
    .A(phase[1]),
    .B(phase[0]),
    .C(phase[2]),
    .Y(_025_)
  );
  NOR2_X1 _068_ (
    .A(bits_left[1]),
    .B(bits_left[0]),
    .Y(_026_)
  );
  OR2_X1 _069_ (
    .A(bits_left[1]),
    .B(bits_left[0]),
    .Y(_027_)
  );
  AOI21_X1 _070_ (
    .A1(_022_),
    .A2(_026_),
    .B(_018_),
    .Y(_028_)
  );
  OAI21_X1 _071_ (
    .A1(_023_),
    .A2(_027_),
    .B(tick),
    .Y(_029_)
  );
  NOR3_X1 _072_ (
    .A(phase[3]),
    .B(_025_),
    .C(_029_),
    .Y(_030_)
  );
  OR3_X1 _073_ (
    .A(phase[3]),
    .B(_025_),
    .C(_029_),
    .Y(_031_)
  );
  NOR3_X1 _074_ (
    .A(_019_),
    .B(_024_),
    .C(_031_),
    .Y(done)
  );
  NOR3_X1 _075_ (
    .A(line),
    .B(_024_),
    .C(_031_),
    .Y(broken)
  );
  NAND2_X1 _076_ (
    .A(_024_),
    .B(_030_),
    .Y(_032_)
  );
  MUX2_X1 _077_ (
    .A(data[1]),
    .B(data[0]),
    .S(_032_),
    .Y(_000_)
  );
  MUX2_X1 _078_ (
    .A(data[2]),
    .B(data[1]),
    .S(_032_),
    .Y(_001_)
  );
  MUX2_X1 _079_ (
    .A(data[3]),
    .B(data[2]),
    .S(_032_),
    .Y(_002_)
  );
  MUX2_X1 _080_ (
    .A(data[4]),
    .B(data[3]),
    .S(_032_),
    .Y(_003_)
  );
  MUX2_X1 _081_ (
    .A(data[5]),
    .B(data[4]),
    .S(_032_),
    .Y(_004_)
  );
  MUX2_X1 _082_ (
    .A(data[6]),
    .B(data[5]),
    .S(_032_),
    .Y(_005_)
  );
  MUX2_X1 _083_ (
    .A(data[7]),
    .B(data[6]),
    .S(_032_),
    .Y(_006_)
  );
  MUX2_X1 _084_ (
    .A(line),
    .B(data[7]),
    .S(_032_),
    .Y(_007_)
  );
  NAND3_X1 _085_ (
    .A(tick),
    .B(_022_),
    .C(_026_),
    .Y(_033_)
  );
  NOR2_X1 _086_ (
    .A(line),
    .B(_033_),
    .Y(_034_)
  );
  OR2_X1 _087_ (
    .A(line),
    .B(_033_),
    .Y(_035_)
  );
  NAND3_X1 _088_ (
    .A(phase[0]),
    .B(_029_),
    .C(_035_),
    .Y(_036_)
  );
  OAI21_X1 _089_ (
    .A1(phase[0]),
    .A2(_029_),
    .B(_036_),
    .Y(_008_)
  );
  AOI21_X1 _090_ (
    .A1(phase[0]),
    .A2(_028_),
    .B(phase[1]),
    .Y(_037_)
  );
  NAND3_X1 _091_ (
    .A(phase[1]),
    .B(phase[0]),
    .C(_028_),
    .Y(_038_)
  );
  NAND2_X1 _092_ (
    .A(_035_),
    .B(_038_),
    .Y(_039_)
  );
  NOR2_X1 _093_ (
    .A(_037_),
    .B(_039_),
    .Y(_009_)
  );
  OAI21_X1 _094_ (
    .A1(_025_),
    .A2(_029_),
    .B(_035_),
    .Y(_040_)
  );
  AOI21_X1 _095_ (
    .A1(_021_),
    .A2(_038_),
    .B(_040_),
    .Y(_010_)
  );
  OAI21_X1 _096_ (
    .A1(_020_),
    .A2(_040_),
    .B(_031_),
    .Y(_011_)
  );
  NAND3_X1 _097_ (
    .A(_017_),
    .B(bits_left[3]),
    .C(line),
    .Y(_041_)
  );
  OR3_X1 _098_ (
    .A(_016_),
    .B(bits_left[0]),
    .C(_041_),
    .Y(_042_)
  );
  OAI21_X1 _099_ (
    .A1(bits_left[0]),
    .A2(_030_),
    .B(_042_),
    .Y(_043_)
  );
  AOI21_X1 _100_ (
    .A1(bits_left[0]),
    .A2(_030_),
    .B(_043_),
    .Y(_012_)
  );
  NAND2_X1 _101_ (
    .A(_031_),
    .B(_035_),
    .Y(_044_)
  );
  XNOR2_X1 _102_ (
    .A(bits_left[1]),
    .B(bits_left[0]),
    .Y(_045_)
  );
  MUX2_X1 _103_ (
    .A(bits_left[1]),
    .B(_045_),
    .S(_044_),
    .Y(_013_)
  );
  NAND2_X1 _104_ (
    .A(_026_),
    .B(_030_),
    .Y(_046_)
  );
  XNOR2_X1 _105_ (
    .A(bits_left[2]),
    .B(_046_),
    .Y(_014_)
  );
  NAND3_X1 _106_ (
    .A(_017_),
    .B(bits_left[3]),
    .C(_026_),
    .Y(_047_)
  );
  NAND2_X1 _107_ (
    .A(_042_),
    .B(_047_),
    .Y(_048_)
  );
  NOR2_X1 _108_ (
    .A(bits_left[3]),
    .B(_034_),
    .Y(_049_)
  );
  AOI21_X1 _109_ (
    .A1(_044_),
    .A2(_048_),
    .B(_049_),
    .Y(_015_)
  );
  DFFR_X1 \bits_left_reg[0]  (
    .CK(clk),
    .D(_012_),
    .Q(bits_left[0]),
    .RN(rst_n)
  );
  DFFR_X1 \bits_left_reg[1]  (
    .CK(clk),
    .D(_013_),
    .Q(bits_left[1]),
    .RN(rst_n)
  );
  DFFR_X1 \bits_left_reg[2]  (
    .CK(clk),
    .D(_014_),
    .Q(bits_left[2]),
    .RN(rst_n)
  );
  DFFR_X1 \bits_left_reg[3]  (
    .CK(clk),
    .D(_015_),
    .Q(bits_left[3]),
    .RN(rst_n)
  );
  DFF_X1 \data_reg[0]  (
    .CK(clk),
    .D(_000_),
    .Q(data[0]),
    .QN(_057_)
  );
  DFF_X1 \data_reg[1]  (
    .CK(clk),
    .D(_001_),
    .Q(data[1]),
    .QN(_056_)
  );
  DFF_X1 \data_reg[2]  (
    .CK(clk),
    .D(_002_),
    .Q(data[2]),
    .QN(_055_)
  );
  DFF_X1 \data_reg[3]  (
    .CK(clk),
    .D(_003_),
    .Q(data[3]),
    .QN(_054_)
  );
  DFF_X1 \data_reg[4]  (
    .CK(clk),
    .D(_004_),
    .Q(data[4]),
    .QN(_053_)
  );
  DFF_X1 \data_reg[5]  (
    .CK(clk),
    .D(_005_),
    .Q(data[5]),
    .QN(_052_)
  );
  DFF_X1 \data_reg[6]  (
    .CK(clk),
    .D(_006_),
    .Q(data[6]),
    .QN(_051_)
  );
  DFF_X1 \data_reg[7]  (
    .CK(clk),
    .D(_007_),
    .Q(data[7]),
    .QN(_050_)
  );
  DFFR_X1 \phase_reg[0]  (
    .CK(clk),
    .D(_008_),
    .Q(phase[0]),
    .RN(rst_n)
  );
  DFFR_X1 \phase_reg[1]  (
    .CK(clk),
    .D(_009_),
    .Q(phase[1]),
    .RN(rst_n)
  );
  DFFR_X1 \phase_reg[2]  (
    .CK(clk),
    .D(_010_),
    .Q(phase[2]),
    .RN(rst_n)
  );
  DFFR_X1 \phase_reg[3]  (
    .CK(clk),
    .D(_011_),
    .Q(phase[3]),
    .RN(rst_n)
  );
endmodule

module uart_sync(clk, rst_n, in, out);
  input clk;
  wire clk;
  wire first;
  input in;
  wire in;
  output out;
  wire out;
  input rst_n;
  wire rst_n;
  DFFS_X1 \first_reg  (
    .CK(clk),
    .D(in),
    .Q(first),
    .SN(rst_n)
  );
  DFFS_X1 \out_reg  (
    .CK(clk),
    .D(first),
    .Q(out),
    .SN(rst_n)
  );
endmodule

module uart_tx(clk, rst_n, tick, empty, data, take, txd);
  wire _000_;
  wire _001_;
  wire _002_;
  wire _003_;
  wire _004_;
  wire _005_;
  wire _006_;
  wire _007_;
  wire _008_;
  wire _009_;
  wire _010_;
  wire _011_;
  wire _012_;
  wire _013_;
  wire _014_;
  wire _015_;
  wire _016_;
  wire _017_;
  wire _018_;
  wire _019_;
  wire _020_;
  wire _021_;
  wire _022_;
  wire _023_;
  wire _024_;
  wire _025_;
  wire _026_;
  wire _027_;
  wire _028_;
  wire _029_;
  wire _030_;
  wire _031_;
  wire _032_;
  wire _033_;
  wire _034_;
  wire _035_;
  wire _036_;
  wire _037_;
  wire _038_;
  wire _039_;
  wire _040_;
  wire _041_;
  wire _042_;
  wire _043_;
  wire _044_;
  wire _045_;
  wire _046_;
  wire _047_;
  wire _048_;
  wire _049_;
  wire _050_;
  wire _051_;
  wire _052_;
  wire _053_;
  wire _054_;
  wire _055_;
  wire _056_;
  wire _057_;
  wire [3:0] bits_left;
  input clk;
  wire clk;
  input [7:0] data;
  wire [7:0] data;
  input empty;
  wire empty;
  wire [3:0] phase;
  input rst_n;
  wire rst_n;
  wire [7:0] shift;
  output take;
  wire take;
  input tick;
  wire tick;
  output txd;
  wire txd;
  INV_X1 _058_ (
    .A(data[7]),
    .Y(_017_)
  );
  INV_X1 _059_ (
    .A(bits_left[0]),
    .Y(_018_)
  );
  INV_X1 _060_ (
    .A(bits_left[3]),
    .Y(_019_)
  );
  INV_X1 _061_ (
    .A(tick),
    .Y(_020_)
  );
  INV_X1 _062_ (
    .A(phase[2]),
    .Y(_021_)
  );
  INV_X1 _063_ (
    .A(phase[3]),
    .Y(_022_)
  );
  INV_X1 _064_ (
    .A(txd),
    .Y(_023_)
  );
  NOR2_X1 _065_ (
    .A(bits_left[3]),
    .B(bits_left[2]),
    .Y(_024_)
  );
  NOR2_X1 _066_ (
    .A(bits_left[1]),
    .B(bits_left[0]),
    .Y(_025_)
  );
  OR2_X1 _067_ (
    .A(bits_left[1]),
    .B(bits_left[0]),
    .Y(_026_)
  );
  NAND3_X1 _068_ (
    .A(tick),
    .B(_024_),
    .C(_025_),
    .Y(_027_)
  );
  NOR2_X1 _069_ (
    .A(empty),
    .B(_027_),
    .Y(take)
  );
  INV_X1 _070_ (
    .A(take),
    .Y(_028_)
  );
  AOI21_X1 _071_ (
    .A1(_024_),
    .A2(_025_),
    .B(_020_),
    .Y(_029_)
  );
  NAND2_X1 _072_ (
    .A(phase[0]),
    .B(_029_),
    .Y(_030_)
  );
  NAND3_X1 _073_ (
    .A(phase[1]),
    .B(phase[0]),
    .C(_029_),
    .Y(_031_)
  );
  NOR2_X1 _074_ (
    .A(_021_),
    .B(_031_),
    .Y(_032_)
  );
  NOR3_X1 _075_ (
    .A(_021_),
    .B(_022_),
    .C(_031_),
    .Y(_033_)
  );
  NOR2_X1 _076_ (
    .A(take),
    .B(_033_),
    .Y(_034_)
  );
  OR2_X1 _077_ (
    .A(take),
    .B(_033_),
    .Y(_035_)
  );
  NOR2_X1 _078_ (
    .A(shift[7]),
    .B(_035_),
    .Y(_036_)
  );
  AOI21_X1 _079_ (
    .A1(_017_),
    .A2(take),
    .B(_036_),
    .Y(_000_)
  );
  MUX2_X1 _080_ (
    .A(shift[1]),
    .B(data[0]),
    .S(take),
    .Y(_037_)
  );
  MUX2_X1 _081_ (
    .A(shift[0]),
    .B(_037_),
    .S(_035_),
    .Y(_001_)
  );
  MUX2_X1 _082_ (
    .A(shift[2]),
    .B(data[1]),
    .S(take),
    .Y(_038_)
  );
  MUX2_X1 _083_ (
    .A(shift[1]),
    .B(_038_),
    .S(_035_),
    .Y(_002_)
  );
  MUX2_X1 _084_ (
    .A(shift[3]),
    .B(data[2]),
    .S(take),
    .Y(_039_)
  );
  MUX2_X1 _085_ (
    .A(shift[2]),
    .B(_039_),
    .S(_035_),
    .Y(_003_)
  );
  MUX2_X1 _086_ (
    .A(shift[4]),
    .B(data[3]),
    .S(take),
    .Y(_040_)
  );
  MUX2_X1 _087_ (
    .A(shift[3]),
    .B(_040_),
    .S(_035_),
    .Y(_004_)
  );
  MUX2_X1 _088_ (
    .A(shift[5]),
    .B(data[4]),
    .S(take),
    .Y(_041_)
  );
  MUX2_X1 _089_ (
    .A(shift[4]),
    .B(_041_),
    .S(_035_),
    .Y(_005_)
  );
  MUX2_X1 _090_ (
    .A(shift[6]),
    .B(data[5]),
    .S(take),
    .Y(_042_)
  );
  MUX2_X1 _091_ (
    .A(shift[5]),
    .B(_042_),
    .S(_035_),
    .Y(_006_)
  );
  MUX2_X1 _092_ (
    .A(shift[7]),
    .B(data[6]),
    .S(take),
    .Y(_043_)
  );
  MUX2_X1 _093_ (
    .A(shift[6]),
    .B(_043_),
    .S(_035_),
    .Y(_007_)
  );
  NAND3_X1 _094_ (
    .A(_018_),
    .B(_028_),
    .C(_033_),
    .Y(_044_)
  );
  OAI21_X1 _095_ (
    .A1(_018_),
    .A2(_035_),
    .B(_044_),
    .Y(_008_)
  );
  OAI21_X1 _096_ (
    .A1(bits_left[0]),
    .A2(_034_),
    .B(bits_left[1]),
    .Y(_045_)
  );
  OAI21_X1 _097_ (
    .A1(_026_),
    .A2(_034_),
    .B(_045_),
    .Y(_009_)
  );
  NOR3_X1 _098_ (
    .A(bits_left[2]),
    .B(_026_),
    .C(_034_),
    .Y(_046_)
  );
  OR3_X1 _099_ (
    .A(bits_left[2]),
    .B(_026_),
    .C(_034_),
    .Y(_047_)
  );
  OAI21_X1 _100_ (
    .A1(_026_),
    .A2(_034_),
    .B(bits_left[2]),
    .Y(_048_)
  );
  AOI21_X1 _101_ (
    .A1(_047_),
    .A2(_048_),
    .B(take),
    .Y(_010_)
  );
  OAI21_X1 _102_ (
    .A1(_019_),
    .A2(_046_),
    .B(_028_),
    .Y(_011_)
  );
  NAND2_X1 _103_ (
    .A(shift[0]),
    .B(_033_),
    .Y(_049_)
  );
  OAI21_X1 _104_ (
    .A1(_023_),
    .A2(_035_),
    .B(_049_),
    .Y(_012_)
  );
  XOR2_X1 _105_ (
    .A(phase[0]),
    .B(_029_),
    .Y(_013_)
  );
  XNOR2_X1 _106_ (
    .A(phase[1]),
    .B(_030_),
    .Y(_014_)
  );
  XNOR2_X1 _107_ (
    .A(phase[2]),
    .B(_031_),
    .Y(_015_)
  );
  XNOR2_X1 _108_ (
    .A(_022_),
    .B(_032_),
    .Y(_016_)
  );
  DFFR_X1 \bits_left_reg[0]  (
    .CK(clk),
    .D(_008_),
    .Q(bits_left[0]),
    .RN(rst_n)
  );
  DFFR_X1 \bits_left_reg[1]  (
    .CK(clk),
    .D(_009_),
    .Q(bits_left[1]),
    .RN(rst_n)
  );
  DFFR_X1 \bits_left_reg[2]  (
    .CK(clk),
    .D(_010_),
    .Q(bits_left[2]),
    .RN(rst_n)
  );
  DFFR_X1 \bits_left_reg[3]  (
    .CK(clk),
    .D(_011_),
    .Q(bits_left[3]),
    .RN(rst_n)
  );
  DFFR_X1 \phase_reg[0]  (
    .CK(clk),
    .D(_013_),
    .Q(phase[0]),
    .RN(rst_n)
  );
  DFFR_X1 \phase_reg[1]  (
    .CK(clk),
    .D(_014_),
    .Q(phase[1]),
    .RN(rst_n)
  );
  DFFR_X1 \phase_reg[2]  (
    .CK(clk),
    .D(_015_),
    .Q(phase[2]),
    .RN(rst_n)
  );
  DFFR_X1 \phase_reg[3]  (
    .CK(clk),
    .D(_016_),
    .Q(phase[3]),
    .RN(rst_n)
  );
  DFF_X1 \shift_reg[0]  (
    .CK(clk),
    .D(_001_),
    .Q(shift[0]),
    .QN(_056_)
  );
  DFF_X1 \shift_reg[1]  (
    .CK(clk),
    .D(_002_),
    .Q(shift[1]),
    .QN(_055_)
  );
  DFF_X1 \shift_reg[2]  (
    .CK(clk),
    .D(_003_),
    .Q(shift[2]),
    .QN(_054_)
  );
  DFF_X1 \shift_reg[3]  (
    .CK(clk),
    .D(_004_),
    .Q(shift[3]),
    .QN(_053_)
  );
  DFF_X1 \shift_reg[4]  (
    .CK(clk),
    .D(_005_),
    .Q(shift[4]),
    .QN(_052_)
  );
  DFF_X1 \shift_reg[5]  (
    .CK(clk),
    .D(_006_),
    .Q(shift[5]),
    .QN(_051_)
  );
  DFF_X1 \shift_reg[6]  (
    .CK(clk),
    .D(_007_),
    .Q(shift[6]),
    .QN(_050_)
  );
  DFF_X1 \shift_reg[7]  (
    .CK(clk),
    .D(_000_),
    .Q(shift[7]),
    .QN(_057_)
  );
  DFFS_X1 \txd_reg  (
    .CK(clk),
    .D(_012_),
    .Q(txd),
    .SN(rst_n)
  );
endmodule
