// SPDX-License-Identifier: MIT
// A valid time and date always steps to a valid one, and to the very next one. The oracle counts
// in binary, on a 24-hour clock.
//
// broken: year[1] == year[4] => !year[1]
// broken: 8'h09, 8'h11: => 8'h09:
// broken: new_half_day && pm => new_half_day
// broken: weekday == 8'h07 => weekday == 8'h00
`default_nettype none

module ds1216_calendar_proof (
    input wire [63:0] time_i
);
  wire [63:0] next;
  ds1216_calendar dut (
      .time_i(time_i),
      .time_o(next)
  );

  function automatic [7:0] binary(input [7:0] bcd);
    binary = 8'd10 * (bcd >> 4) + (bcd & 8'h0f);
  endfunction

  function automatic in_range(input [7:0] bcd, input [7:0] first, input [7:0] last);
    in_range = bcd[3:0] <= 9 && binary(bcd) >= first && binary(bcd) <= last;
  endfunction

  function automatic [7:0] hour_of_day(input [7:0] hours);
    reg [7:0] on_the_dial;
    on_the_dial = binary(hours & 8'h5f);
    if (!hours[7]) hour_of_day = binary(hours);
    else hour_of_day = (on_the_dial == 12 ? 8'd0 : on_the_dial) + (hours[5] ? 8'd12 : 8'd0);
  endfunction

  function automatic [7:0] month_length(input [7:0] month, input [7:0] year);
    case (binary(month))
      1, 3, 5, 7, 8, 10, 12: month_length = 31;
      2: month_length = (binary(year) & 8'd3) == 0 ? 29 : 28;
      default: month_length = 30;
    endcase
  endfunction

  function automatic valid(input [63:0] t);
    valid = in_range(t[7:0], 0, 99) && in_range(t[15:8], 0, 59) && in_range(t[23:16], 0, 59) &&
        (t[31] ? in_range(t[31:24] & 8'h5f, 1, 12) : in_range(t[31:24], 0, 23)) &&
        in_range(t[39:32] & 8'hcf, 1, 7) &&
        in_range(t[47:40], 1, month_length(t[55:48], t[63:56])) &&
        in_range(t[55:48], 1, 12) && in_range(t[63:56], 0, 99);
  endfunction

  // Register n as a binary number.
  function automatic [7:0] field(input [63:0] t, input integer n);
    if (n == 3) field = hour_of_day(t[31:24]);
    else if (n == 4) field = t[39:32] & 8'h07;
    else field = binary(t[8*n+:8]);
  endfunction

  localparam [63:0] FIRST = {8'd0, 8'd1, 8'd1, 8'd1, 8'd0, 8'd0, 8'd0, 8'd0};
  wire [7:0] last_date = month_length(time_i[55:48], time_i[63:56]);
  wire [63:0] last = {8'd99, 8'd12, last_date, 8'd7, 8'd23, 8'd59, 8'd59, 8'd99};

  // A field counts when all those below it are at their last value. The weekday is below none.
  wire [7:0] at_last, follows;
  for (genvar n = 0; n < 8; n++) begin : g_field
    localparam [7:0] BELOW = ((8'd1 << n) - 8'd1) & 8'hef;
    wire [7:0] now = field(time_i, n);
    wire [7:0] counted = at_last[n] ? FIRST[8*n+:8] : now + 8'd1;
    assign at_last[n] = now == last[8*n+:8];
    assign follows[n] = field(next, n) == ((at_last & BELOW) == BELOW ? counted : now);
  end

  // 12/24, OSC and RST.
  localparam [63:0] MODE_BITS = 64'h0000_0030_8000_0000;

  always @* begin
    assume (valid(time_i));
    assert (valid(next));
    assert (&follows);
    assert ((next & MODE_BITS) == (time_i & MODE_BITS));
    cover (time_i[55:40] == 16'h0229 && next[55:40] == 16'h0301);
    cover (time_i[31] && time_i[63:56] == 8'h99 && next[63:56] == 8'h00);
  end
endmodule

`default_nettype wire
