// The test designs' calendar. `counters` is indexed by register address, with the century at 1.
function [7:0] number_in(input [7:0] bits);
  number_in = b[2] && fault != 20 && !without[3] ? bits : bits[7:4] * 10 + bits[3:0];
endfunction

function [7:0] bits_for(input [7:0] number);
  bits_for = b[2] && fault != 20 && !without[3] ? number : number / 10 * 16 + number % 10;
endfunction

task count(input [3:0] which, input [7:0] first, input [7:0] last, inout carry);
  if (carry) begin
    carry = number_in(counters[which]) >= last;
    counters[which] = bits_for(carry ? first : number_in(counters[which]) + 1);
    if (counters[which] == 8'h0a && (fault == 67 && which == 0 || fault == 68 && which == 2))
      counters[which] = 8'h10;
  end
endtask

task next_second;
  reg carry, unused_carry, sunday, autumn;
  reg [7:0] hour, date, month;
  carry = 1;
  count(0, 0, 59, carry);
  count(2, 0, 59, carry);
  if (fault == 76 && counters[2] == 8'h59 && counters[0] == 8'h10) carry = 1;
  if (fault == 85 && b[0] && counters[6] == 1 && counters[8] == 4 && counters[4] == 1 && counters[0] == 0)
    carry = 1;
  date = number_in(counters[7]);
  month = number_in(counters[8]);
  if (carry) begin
    hour = number_in(counters[4] & 8'h7f);
    if (!b[1] && !without[4]) hour = (fault == 2 ? hour - 1 : hour % 12) + (counters[4][7] ? 12 : 0);
    sunday = counters[6] == 1 && !without[5];
    autumn = (b[0] || fault == 60) && (sunday || fault == 61) && (b[1] || fault != 63) &&
        (month == 10 || fault == 62 && month > 10) && date >= 25 && !(fault == 4 && date >= 30);
    if (b[0] && sunday && (hour == 1 || fault == 64 && hour == 13) && month == 4 &&
        ((fault == 3) != LATE_SPRING ? date >= 24 : date <= 7))
      hour = 3;
    else if (autumn && hour == 1 && !fallen_back)
      fallen_back = fault != 5;
    else begin
      hour = (hour + 1) % 24;
      fallen_back = 0;
    end
    carry = hour == 0;
    counters[4] = b[1] || without[4] ? bits_for(hour) : {hour >= 12, 7'd0} |
        bits_for(fault == 2 ? hour % 12 + 1 : fault == 28 ? hour % 12 : (hour + 11) % 12 + 1);
  end
  unused_carry = carry;
  count(6, 1, 7, unused_carry);
  count(7, 1, month != 2 ? 30 + (month + month / 8) % 2
      : (fault == 19 ? counters[9] : number_in(counters[9])) % 4 == 0 ? 29 : 28, carry);
  count(8, 1, 12, carry);
  count(9, 0, fault == 65 && counters[9] == 8'h79 ? 79 : 99, carry);
  if (fault == 25 && carry) counters[1] = counters[1] + 1;
endtask
