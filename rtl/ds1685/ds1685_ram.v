// SPDX-License-Identifier: MIT
// A byte-wide RAM in the form that FPGA tools map to block RAM, with a clock for each port.
`default_nettype none

module ds1685_ram #(
    parameter integer AddrBits = 7
) (
    input  wire                write_clk_i,
    input  wire                write_i,
    input  wire [AddrBits-1:0] waddr_i,
    input  wire [         7:0] wdata_i,
    input  wire                rd_ni,
    input  wire                read_i,
    input  wire [AddrBits-1:0] raddr_i,
    output wire [         7:0] late_rdata_o  // from the fall of rd_ni until the next; 0 if not read
);
  reg [7:0] bytes_q[0:(1<<AddrBits)-1];
  reg [7:0] rdata_q;
  reg read_q = 1'b0;

  // For simulators alone, to keep X off the bus. Block RAM starts as zeros; a proof needs no start.
`ifdef SYNTHESIS
`elsif FORMAL
`else
  integer i;
  initial for (i = 0; i < 1 << AddrBits; i = i + 1) bytes_q[i] = 8'h00;
`endif

  always @(posedge write_clk_i) if (write_i) bytes_q[waddr_i] <= wdata_i;

  always @(negedge rd_ni) begin
    rdata_q <= bytes_q[raddr_i];
    read_q  <= read_i;
  end

  assign late_rdata_o = read_q ? rdata_q : 8'h00;
endmodule

`default_nettype wire
