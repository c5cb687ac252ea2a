// SPDX-License-Identifier: MIT
// A one-shot: busy for Ticks periods of the oscillator after the last tick with start_i high.
`default_nettype none

module ds1685_timer #(
    parameter integer Ticks = 2
) (
    input  wire osc_i,
    input  wire start_i,
    input  wire stop_i,   // wins over start_i
    output wire busy_o
);
  localparam integer WIDTH = $clog2(Ticks);
  localparam integer LAST = Ticks - 1;

  reg [WIDTH-1:0] elapsed_q = {WIDTH{1'b0}};
  reg busy_q = 1'b0;

  always @(posedge osc_i) begin
    if (stop_i) begin
      busy_q <= 1'b0;
    end else if (start_i) begin
      busy_q <= 1'b1;
      elapsed_q <= {WIDTH{1'b0}};
    end else if (busy_q) begin
      busy_q <= elapsed_q != LAST[WIDTH-1:0];
      elapsed_q <= elapsed_q + 1'b1;
    end
  end

  assign busy_o = busy_q;
endmodule

`default_nettype wire
