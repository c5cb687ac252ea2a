// A DS1216B written apart from the reference: it samples the bus with its own 50 MHz clock, counts
// from that clock, and has split data ports. Fault 0 is correct; test_faults.sh names the others.
// Reading 1 is correct too: it wants a read after each transfer, resumes a transfer after a power
// cut, copies the time at the first data bit, and never clears its divider.
module smart_watch #(
    parameter integer Fault = 0,
    parameter integer Reading = 0
) (
    input wire clk, ce_n, oe_n, we_n, rst_n, vcc_ok, dq0_i,
    output wire ceo_n, dq0_o, dq0_oe
);
  localparam [63:0] PATTERN = 64'h5CA33AC55CA33AC5;
  localparam [63:0] STORED = Fault == 1 ? ~64'd0 : 64'hFF1F3F37BF7F7FFF;

  reg [63:0] now = Fault == 2 ? 64'h0001010100000000 : 64'h0001013100000000, copy = 0;
  reg [18:0] divider = 0;
  reg [7:0] written = 0;
  reg [5:0] pointer = 0;
  reg open = 0, locked = 0, was_read = 0, was_write = 0, data = 0, awake = 0;

  function automatic [7:0] plus_one(input [7:0] bcd);
    plus_one = bcd[3:0] == 9 ? {bcd[7:4] + 4'd1, 4'd0} : bcd + 8'd1;
  endfunction

  function automatic [7:0] last_date(input [7:0] month, input odd_tens, input [1:0] units);
    if (month == 2) last_date = units == {odd_tens && Fault != 3, 1'b0} ? 8'h29 : 8'h28;
    else if (Fault != 4 && (month == 4 || month == 6 || month == 9 || month == 8'h11)) last_date = 8'h30;
    else last_date = 8'h31;
  endfunction

  function automatic [63:0] next_day(input [63:0] from);
    next_day = from;
    next_day[34:32] = from[34:32] == 7 ? (Fault == 5 ? 3'd0 : 3'd1) : from[34:32] + 3'd1;
    if (from[47:40] != last_date(from[55:48], from[60], from[57:56])) next_day[47:40] = plus_one(from[47:40]);
    else if (from[55:48] != 8'h12) next_day[55:40] = {plus_one(from[55:48]), 8'h01};
    else next_day[63:40] = {from[63:56] == 8'h99 ? 8'h00 : plus_one(from[63:56]), 16'h0101};
  endfunction

  function automatic [63:0] next_time(input [63:0] from);
    reg [7:0] hours;
    next_time = from;
    hours = from[31:24];
    if (from[7:0] != 8'h99) next_time[7:0] = plus_one(from[7:0]);
    else if (from[15:8] != 8'h59) next_time[15:0] = {plus_one(from[15:8]), 8'h00};
    else if (from[23:16] != 8'h59) next_time[23:0] = {plus_one(from[23:16]), 16'h0000};
    else begin
      if (hours == 8'h23 || (hours == 8'hB1 && Fault != 6)) next_time = next_day(from);
      if (hours == 8'h23) hours = 0;
      else if (hours[7] && hours[4:0] == 5'h12) hours = {hours[7:5], 5'h01};
      else hours = plus_one(hours) ^ (hours[7] && hours[4:0] == 5'h11 ? 8'h20 : 8'h00);
      next_time[31:0] = {hours, 24'h000000};
    end
  endfunction

  wire reading = !ce_n && !oe_n && we_n && vcc_ok;
  wire writing = !ce_n && !we_n && vcc_ok;
  wire read_ended = was_read && !reading, write_ended = was_write && !writing;
  wire level = Fault == 7 ? dq0_i : data;
  wire [7:0] now_written = written | {7'd0, write_ended} << pointer[5:3];
  wire [63:0] merged = write_ended ? copy & ~(64'd1 << pointer) | {63'd0, level} << pointer : copy;

  always @(posedge clk) begin
    {was_read, was_write, data} <= {reading, writing, dq0_i};
    divider <= divider == 499999 ? 0 : divider + 1;
    if (divider == 499999 && (!now[37] || Fault == 8)) now <= next_time(now);
    if (!open || (Reading == 1 && pointer == 0 && !reading && !writing)) copy <= now;
    if (read_ended || write_ended || !vcc_ok) awake <= vcc_ok;

    if (open && (read_ended || write_ended) && vcc_ok) begin
      {copy, written, pointer} <= {merged, now_written, pointer + 6'd1};
      for (int i = 0; i < 8; i++)
        if (now_written[i] && (pointer == 63 || Fault == 9)) now[8*i+:8] <= merged[8*i+:8] & STORED[8*i+:8];
      if (pointer == 63) {open, locked} <= {1'b0, Reading == 1};
      if (pointer == 63 && now_written[0] && Reading == 0) divider <= 0;
    end else if (read_ended && vcc_ok) {pointer, locked} <= 0;
    else if (write_ended && !locked && vcc_ok) begin
      if (level == PATTERN[pointer]) {open, pointer, written} <= {pointer == 63, pointer + 6'd1, 8'd0};
      else {pointer, locked} <= {6'd0, Fault != 10};
    end
    if ((!rst_n && !now[36]) || (!vcc_ok && Reading == 0)) {open, pointer} <= 0;
  end

  assign ceo_n = ce_n || open || (!vcc_ok && Fault != 11) || (!awake && Fault == 12);
  assign dq0_o = Fault == 13 ? now[pointer] : copy[pointer];
  assign dq0_oe = reading && (open || Fault == 14);
endmodule
