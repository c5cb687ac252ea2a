// SPDX-License-Identifier: MIT
// Delays a signal by a chain of iCE40 look-up tables, to settle a race between a strobe and its
// data or to meet a minimum delay. On another FPGA, replace SB_LUT4 with that family's buffer.
`default_nettype none

module delay_line #(
    parameter integer Luts = 1
) (
    input  wire line_i,
    output wire line_o
);
`ifdef SYNTHESIS
  wire [Luts:0] tap;
  assign tap[0] = line_i;
  assign line_o = tap[Luts];

  genvar n;
  for (n = 0; n < Luts; n = n + 1) begin : g_stage
    (* keep *)
    SB_LUT4 #(
        .LUT_INIT(16'haaaa)
    ) u_buffer (
        .I0(tap[n]),
        .I1(1'b0),
        .I2(1'b0),
        .I3(1'b0),
        .O (tap[n+1])
    );
  end
`elsif FORMAL
  // A proof knows order but not time, so a line of any length is one step long.
  reg line_q;
  always @($global_clock) line_q <= line_i;
  assign line_o = $initstate ? line_i : line_q;
`else
  wire unused_length = Luts > 0;
  assign line_o = line_i;
`endif
endmodule

`default_nettype wire
