// SPDX-License-Identifier: MIT
// The SmartWatch's registers as a transfer sees them: a snapshot to read, and written bits that
// are held back until the transfer's last cycle has ended.
`default_nettype none

module ds1216_registers (
    // Rises at the end of every bus cycle. The inputs below osc_i describe that cycle.
    input  wire       cycle_ni,
    input  wire       osc_i,
    input  wire       transfer_i,
    input  wire [5:0] position_i,
    input  wire       write_i,
    input  wire       data_i,
    output wire       data_o,
    output wire       rst_ignored_o
);
  // Register 0 is the low byte. A new part is stopped and ignores its reset pin; the rest of
  // FIRST_TIME is our choice.
  localparam [63:0] STORED_BITS = 64'hff1f_3f37_bf7f_7fff;
  localparam [63:0] FIRST_TIME = 64'h0001_0131_0000_0000;
  localparam integer RST_BIT = 36;

  // The last 64 cycles, this one included. Only a register with all eight bits written is applied.
  reg  [62:0] bits_q = 63'd0;
  reg  [ 6:0] whole_registers_q = 7'd0;
  reg         whole_so_far_q = 1'b0;
  wire        whole_so_far = write_i && (position_i[2:0] == 3'd0 || whole_so_far_q);
  wire [63:0] bits = {data_i, bits_q};
  wire [ 7:0] whole_registers = {whole_so_far, whole_registers_q};
  always @(posedge cycle_ni) begin
    bits_q <= bits[63:1];
    whole_so_far_q <= whole_so_far;
    if (position_i[2:0] == 3'd7) whole_registers_q <= whole_registers[7:1];
  end

  // A request is set against `taken`, not toggled, so that two writes between oscillator edges
  // cannot cancel. If `taken` is changing, either value gets the register loaded.
  reg [63:0] written_q = FIRST_TIME;
  (* async_reg = "true" *) reg [7:0] request_q = 8'd0;
  wire [7:0] taken;
  wire last_cycle = transfer_i && position_i == 6'd63;
  integer n;
  always @(posedge cycle_ni) begin
    for (n = 0; n < 8; n = n + 1) begin
      if (last_cycle && whole_registers[n]) begin
        written_q[8*n+:8] <= bits[8*n+:8] & STORED_BITS[8*n+:8];
        request_q[n]      <= !taken[n];
      end
    end
  end

  wire [63:0] current_time, earlier_time;
  wire [ 7:0] loading;
  wire        counting;
  ds1216_timekeeper #(
      .StoredBits(STORED_BITS),
      .FirstTime (FIRST_TIME)
  ) u_timekeeper (
      .osc_i         (osc_i),
      .written_i     (written_q),
      .request_i     (request_q),
      .taken_o       (taken),
      .loading_o     (loading),
      .time_o        (current_time),
      .earlier_time_o(earlier_time),
      .counting_o    (counting)
  );

  // The cycle that unlocks the watch takes the last snapshot. It takes every source and chooses
  // afterwards: a source that was changing is never chosen, and while a flag is changing both of
  // its sources are steady and hold the same time or neighbouring ones.
  (* async_reg = "true" *) reg [63:0] current_time_q = FIRST_TIME;
  (* async_reg = "true" *) reg [63:0] earlier_time_q = FIRST_TIME;
  (* async_reg = "true" *) reg [7:0] loading_q = 8'd0;
  (* async_reg = "true" *) reg counting_q = 1'b0;
  always @(posedge cycle_ni) begin
    if (!transfer_i) begin
      current_time_q <= current_time;
      earlier_time_q <= earlier_time;
      loading_q      <= loading;
      counting_q     <= counting;
    end
  end

  wire [63:0] snapshot = counting_q ? earlier_time_q : current_time_q;
  assign data_o        = loading_q[position_i[5:3]] ? written_q[position_i] : snapshot[position_i];
  assign rst_ignored_o = written_q[RST_BIT];
endmodule

`default_nettype wire
