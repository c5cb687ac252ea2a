// SPDX-License-Identifier: MIT
// The eight SmartWatch registers (Figure 2; register 0 in the low byte), one hundredth later.
//
// Drivers do store values that are out of range. A field at or beyond its last value wraps, so
// counting never sticks.
`default_nettype none

module ds1216_calendar (
    input  wire [63:0] time_i,
    output wire [63:0] time_o
);
  function [7:0] bcd_next(input [7:0] value);
    bcd_next = value[3:0] >= 4'd9 ? {value[7:4] + 4'd1, 4'd0} : {value[7:4], value[3:0] + 4'd1};
  endfunction

  // One field of the time: it stands still, counts, or wraps round to `first`.
  function [7:0] field_next(input [7:0] value, input counts, input wraps, input [7:0] first);
    field_next = wraps ? first : counts ? bcd_next(value) : value;
  endfunction

  wire [7:0] hundredths, seconds, minutes, hours, day, date, month, year;
  assign {year, month, date, day, hours, minutes, seconds, hundredths} = time_i;

  wire       twelve_hour = hours[7];
  wire       pm = hours[5];
  wire [7:0] hour = hours & (twelve_hour ? 8'h1f : 8'h3f);
  wire [7:0] weekday = day & 8'h07;

  // Ten is 2 modulo 4, so a BCD year divides by 4 when twice its tens plus its units does.
  wire       leap_year = !year[0] && year[1] == year[4];
  reg  [7:0] last_date;
  always @* begin
    case (month)
      8'h02: last_date = leap_year ? 8'h29 : 8'h28;
      8'h04, 8'h06, 8'h09, 8'h11: last_date = 8'h30;
      default: last_date = 8'h31;
    endcase
  end

  // In 12-hour mode AM and PM swap from 11 to 12, an hour before the count wraps from 12 to 1.
  wire new_second = hundredths >= 8'h99;
  wire new_minute = new_second && seconds >= 8'h59;
  wire new_hour = new_minute && minutes >= 8'h59;
  wire hour_wraps = new_hour && hour >= (twelve_hour ? 8'h12 : 8'h23);
  wire new_half_day = new_hour && twelve_hour && hour == 8'h11;
  wire new_day = twelve_hour ? new_half_day && pm : hour_wraps;
  wire new_week = new_day && weekday == 8'h07;
  wire new_month = new_day && date >= last_date;
  wire new_year = new_month && month >= 8'h12;
  wire new_century = new_year && year >= 8'h99;

  wire [7:0] hour_flags = {twelve_hour, 1'b0, twelve_hour && pm != new_half_day, 5'd0};
  wire [7:0] control_bits = day & 8'h30;

  assign time_o = {
    field_next(year, new_year, new_century, 8'h00),
    field_next(month, new_month, new_year, 8'h01),
    field_next(date, new_day, new_month, 8'h01),
    field_next(weekday, new_day, new_week, 8'h01) | control_bits,
    field_next(hour, new_hour, hour_wraps, {7'd0, twelve_hour}) | hour_flags,
    field_next(minutes, new_minute, new_hour, 8'h00),
    field_next(seconds, new_second, new_minute, 8'h00),
    field_next(hundredths, 1'b1, new_second, 8'h00)
  };
endmodule

`default_nettype wire
