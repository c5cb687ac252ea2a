// SPDX-License-Identifier: MIT
// The PC's way to the clock, as in Application Note 77: a write to I/O port 70h is the ALE cycle,
// and a read or write of port 71h is the data cycle. Port 70h cannot be read.
//
// The ISA bus supplies the timing: its address and write data outlast /IOW, which gives tAHL.
// Bit 7 of port 70h, the PC's NMI mask, passes through; the clock ignores it.
`default_nettype none

// Data goes each way but never both at once, so the loop through the two buses is not real.
/* verilator lint_off UNOPTFLAT */
module pc_cmos_port #(
    parameter [9:0] IndexPort = 10'h070  // the data port is the next
) (
    input  wire [9:0] addr_i,
    input  wire       aen_i,    // high in a DMA cycle, whose address is not a port's
    input  wire       ior_ni,
    input  wire       iow_ni,
    inout  wire [7:0] data_io,
    output wire       ale_o,
    output wire       cs_no,
    output wire       rd_no,
    output wire       wr_no,
    inout  wire [7:0] ad_io
);
  wire index_port = !aen_i && addr_i == IndexPort;
  wire data_port = !aen_i && addr_i == IndexPort + 10'd1;

  assign ale_o = index_port && !iow_ni;
  assign cs_no = !data_port;
  assign rd_no = !data_port || ior_ni;
  assign wr_no = !data_port || iow_ni;

  // AD must stay driven after /IOW rises, yet float while the clock lets go after a read. So it is
  // driven from the start of a write to the start of the next read.
  reg by_write_q = 1'b0, by_read_q = 1'b0;
  always @(negedge iow_ni) by_write_q <= !by_read_q;
  always @(negedge ior_ni) by_read_q <= by_write_q;
  wire writing = by_write_q != by_read_q;

  assign ad_io   = writing && (index_port || data_port) ? data_io : 8'hzz;
  assign data_io = !writing && !rd_no ? ad_io : 8'hzz;
endmodule
/* verilator lint_on UNOPTFLAT */

`default_nettype wire
