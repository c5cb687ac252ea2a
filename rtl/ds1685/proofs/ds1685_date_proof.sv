// SPDX-License-Identifier: MIT
// A valid date and time always step to a valid one, in every format, and a month ends on its last
// day and no other. The calendar has no state, so this one step covers any number of them.
//
// broken: {!binary_i && year[4], 1'b0} => 2'b00
// broken: date >= last_date => date > last_date
`default_nettype none
// The specification does plain arithmetic on fields of any width, and ignores the rest.
/* verilator lint_off WIDTH */
/* verilator lint_off UNUSED */
/* verilator lint_off PINCONNECTEMPTY */

module ds1685_date_proof (
    (* gclk *) input wire step_i,
    input wire        binary_i,
    input wire        hours24_i,
    input wire        dse_i,
    input wire [63:0] time_i,
    input wire [ 1:0] change_i
);
  localparam integer SECONDS = 0, MINUTES = 8, HOURS = 16, WEEKDAY = 24;
  localparam integer DATE = 32, MONTH = 40, YEAR = 48, CENTURY = 56;

  wire [63:0] next;
  ds1685_calendar dut (
      .time_o  (next),
      .change_o(),
      .*
  );

  // What a byte stands for. One that is not BCD gives 255, which is in no range.
  function automatic [7:0] value(input binary, input [7:0] bits);
    if (binary) value = bits;
    else if (bits[3:0] > 4'd9) value = 8'd255;
    else value = bits[7:4] * 8'd10 + bits[3:0];
  endfunction

  function automatic between(input binary, input [7:0] bits, input [7:0] low, input [7:0] high);
    between = value(binary, bits) >= low && value(binary, bits) <= high;
  endfunction

  function automatic [7:0] days_in_month(input binary, input [63:0] t);
    case (value(binary, t[MONTH+:8]))
      2: days_in_month = (value(binary, t[YEAR+:8]) & 8'd3) == 0 ? 29 : 28;
      4, 6, 9, 11: days_in_month = 30;
      default: days_in_month = 31;
    endcase
  endfunction

  function automatic valid(input binary, input hours24, input [63:0] t);
    valid = between(binary, t[SECONDS+:8], 0, 59) && between(binary, t[MINUTES+:8], 0, 59) &&
        (hours24 ? between(binary, t[HOURS+:8], 0, 23) : between(binary, t[HOURS+:7], 1, 12)) &&
        between(binary, t[WEEKDAY+:8], 1, 7) &&
        between(binary, t[DATE+:8], 1, days_in_month(binary, t)) &&
        between(binary, t[MONTH+:8], 1, 12) && between(binary, t[YEAR+:8], 0, 99) &&
        between(binary, t[CENTURY+:8], 0, 99);
  endfunction

  wire [7:0] date = value(binary_i, time_i[DATE+:8]);
  wire [7:0] next_date = value(binary_i, next[DATE+:8]);
  wire [7:0] tomorrow = date == days_in_month(binary_i, time_i) ? 8'd1 : date + 8'd1;

  // ABC searches only designs that have a register, so the verdicts are taken a step later.
  reg valid_q = 1'b1, in_order_q = 1'b1, leap_day_q = 1'b0, new_century_q = 1'b0;
  always @(posedge step_i) begin
    valid_q <= valid(binary_i, hours24_i, next);
    in_order_q <= next_date == date || next_date == tomorrow;
    leap_day_q <= !binary_i && date == 28 && next_date == 29 && next[MONTH+:8] == 2;
    new_century_q <= binary_i && !hours24_i && next[CENTURY+:8] != time_i[CENTURY+:8];
  end

  always @* begin
    assume (valid(binary_i, hours24_i, time_i));
    assert (valid_q);
    assert (in_order_q);
    cover (leap_day_q);
    cover (new_century_q);
  end
endmodule

`default_nettype wire
