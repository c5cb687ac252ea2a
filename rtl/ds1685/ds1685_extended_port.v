// SPDX-License-Identifier: MIT
// The software port of the extended RAM: the address in 50h and 51h, and burst mode.
// Address bits beyond the RAM's size read 0, and a burst wraps from the last byte to the first.
`default_nettype none

module ds1685_extended_port #(
    parameter integer AddrBits = 7
) (
    input  wire                rd_ni,
    input  wire                wr_ni,
    input  wire                read_i,
    input  wire                write_i,
    input  wire [         7:0] addr_i,
    input  wire [         7:0] wdata_i,
    output reg  [         7:0] rdata_o,
    input  wire                burst_i,
    output wire                data_port_o,  // the bus addresses 53h
    output wire [AddrBits-1:0] pointer_o
);
  localparam [7:0] BANK1 = 8'h80;
  localparam [7:0] ADDR_LOW = BANK1 | 8'h50, ADDR_HIGH = BANK1 | 8'h51, DATA = BANK1 | 8'h53;
  localparam [15:0] MASK = (16'd1 << AddrBits) - 16'd1;

  // Both strobes move the pointer, so it is the exclusive OR of a register on each. They never
  // overlap, and either can give it any value.
  reg [15:0] by_write_q = 16'h0000, by_read_q = 16'h0000;
  wire [15:0] pointer = (by_write_q ^ by_read_q) & MASK;
  wire [15:0] following = pointer + 16'd1;
  wire stepping = burst_i && data_port_o;

  always @(posedge wr_ni) begin
    if (write_i && addr_i == ADDR_LOW) by_write_q[7:0] <= wdata_i ^ by_read_q[7:0];
    if (write_i && addr_i == ADDR_HIGH) by_write_q[15:8] <= wdata_i ^ by_read_q[15:8];
    if (write_i && stepping) by_write_q <= following ^ by_read_q;
  end

  always @(posedge rd_ni) if (read_i && stepping) by_read_q <= following ^ by_write_q;

  assign data_port_o = addr_i == DATA;
  assign pointer_o   = pointer[AddrBits-1:0];

  always @* begin
    case (addr_i)
      ADDR_LOW:  rdata_o = pointer[7:0];
      ADDR_HIGH: rdata_o = pointer[15:8];
      default:   rdata_o = 8'h00;
    endcase
  end
endmodule

`default_nettype wire
