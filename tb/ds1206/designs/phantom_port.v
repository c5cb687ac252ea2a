// A DS1206 written apart from the reference, around a shift register. FAULT 0 is correct;
// test_faults.sh names the others. READING 1 is correct too: a1 low closes the port at the fall.
// So is READING 2, in which ce_n reaches the strobe's gate after oe_n, and READING 3, in which
// dq_out echoes the bits that are sent.
// lint-with: -Wno-SYNCASYNCNET -Wno-UNOPTFLAT
`timescale 1ns / 1ps
`include "../../tests/support/environment.vh"
module phantom_port (
    input wire ce_n, oe_n,
    input wire [3:0] a,
    output wire ceo_n, ser_rst, ser_clk, dq_out,
    inout wire ser_dq
);
  integer fault = `FROM_ENVIRONMENT("FAULT", 0), reading_taken = `FROM_ENVIRONMENT("READING", 0);
  integer delay_ps = `FROM_ENVIRONMENT("DELAY_PS", 20000);
  real third = $itor(delay_ps / 3) / 1000.0, rest = $itor(delay_ps - delay_ps / 3 * 2) / 1000.0;
  wire late_ce_n;
  assign #1 late_ce_n = ce_n;
  wire strobe_n = (reading_taken == 2 ? late_ce_n : ce_n) || (oe_n && fault != 1);
  reg [3:0] latched = 0, held = 0;
  reg [22:0] bits = 0;
  reg matched = 0;
  wire [23:0] next_bits = {latched[0], bits};
  wire [23:0] care = fault == 2 ? 24'hFFFDFF : 24'hFFFFFF;

  reg [15:0] open_for = 0;
  time fell = 0, rose = 0;
  reg resting = 0;
  always @(negedge strobe_n) resting <= $time - rose > 50_000_000;
  wire ending = fault == 9 ? ce_n : strobe_n;
  wire timed_out = (fault == 10 && &open_for) || (fault == 11 && fell - rose > 50_000_000) ||
      (fault == 15 && resting && !matched && bits[22:3] == 20'h00162);

  always @(negedge strobe_n) {latched, fell} <= {a, $time};
  always @(posedge ending) begin
    {held, rose} <= {latched, $time};
    open_for <= matched ? open_for + 1 : 0;
    if (!latched[1] || timed_out || (fault == 12 && $time - fell > 10_000) || (fault == 13 && $time - fell > 50_000_000)) {matched, bits} <= {1'b0, {23{1'b1}}};
    else if (latched[2] && (!held[2] || fault == 3)) begin
      bits <= next_bits[23:1];
      if (((next_bits ^ 24'hE00162) & care) == 0) matched <= 1;
    end
  end

  wire open = matched && held[1] && (latched[1] || reading_taken != 1);
  wire fetching = (open || fault == 4) && !strobe_n && (!held[3] || reading_taken == 3);
  wire [6:0] prompt = {ce_n || (open && !(fault == 8 && a[3])), open, held[2] && !(fault == 14 && resting), held[0],
                       open && (held[3] || fault == 5), ser_dq, fetching};
  // A delay swallows shorter pulses, so it comes in three stages.
  wire [6:0] sooner, later, delayed;
  for (genvar i = 0; i < 7; i = i + 1) begin : stages
    assign #(third) sooner[i] = prompt[i] ^ (i == 6);
    assign #(third) later[i] = sooner[i];
    assign #(rest) delayed[i] = later[i];
  end
  wire ceo, rst, clk, dq, dq_on, out, out_on;
  assign {ceo, rst, clk, dq, dq_on, out, out_on} = delayed ^ 7'h40;

  wire pulse;
  assign #3 pulse = strobe_n;
  assign {ceo_n, ser_rst} = {ceo, rst};
  wire rst_later, rst_latest;
  assign #200 rst_later = rst;
  assign #200 rst_latest = rst_later;
  wire stray = fault == 7 && rst_later && !rst_latest;
  assign ser_clk = clk && !stray && !(fault == 6 && pulse && !strobe_n);
  assign dq_out = out_on ? out : 1'bz;
  assign ser_dq = dq_on ? dq : 1'bz;
endmodule
