// What the bus asks of the unit. In an idle cycle the data belongs to another device.
`define IDLE       2'd0
`define LOAD       2'd1
`define ACCUMULATE 2'd2
`define FINISH     2'd3
