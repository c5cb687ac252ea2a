// SPDX-License-Identifier: MIT
// The alarm bytes, and their comparison with the time that the coming update will show.
`default_nettype none

module ds1685_alarm (
    input  wire        wr_ni,
    input  wire        write_i,
    input  wire [ 7:0] addr_i,
    input  wire [ 7:0] wdata_i,
    output reg  [ 7:0] rdata_o,
    input  wire [31:0] next_i,        // date, hours, minutes, seconds
    output wire        time_match_o,
    output wire        wake_match_o   // the date matches too
);
  localparam [7:0] BANK1 = 8'h80;
  localparam [7:0] SECONDS = 8'h01, MINUTES = 8'h03, HOURS = 8'h05, DATE = BANK1 | 8'h49;

  reg [7:0] seconds_q = 8'h00, minutes_q = 8'h00, hours_q = 8'h00, date_q = 8'h00;

  always @(posedge wr_ni) begin
    if (write_i && addr_i == SECONDS) seconds_q <= wdata_i;
    if (write_i && addr_i == MINUTES) minutes_q <= wdata_i;
    if (write_i && addr_i == HOURS) hours_q <= wdata_i;
    if (write_i && addr_i == DATE) date_q <= wdata_i;
  end

  always @* begin
    case (addr_i)
      SECONDS: rdata_o = seconds_q;
      MINUTES: rdata_o = minutes_q;
      HOURS:   rdata_o = hours_q;
      DATE:    rdata_o = date_q;
      default: rdata_o = 8'h00;
    endcase
  end

  // C0h to FFh match anything. The date has no such code.
  function automatic agrees(input [7:0] alarm, input [7:0] value);
    agrees = &alarm[7:6] || alarm == value;
  endfunction

  assign time_match_o = agrees(seconds_q, next_i[7:0]) && agrees(minutes_q, next_i[15:8]) &&
      agrees(hours_q, next_i[23:16]);
  assign wake_match_o = time_match_o && date_q == next_i[31:24];
endmodule

`default_nettype wire
