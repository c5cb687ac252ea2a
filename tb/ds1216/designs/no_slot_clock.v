// A No-Slot Clock written apart from the reference: its bus side runs on the strobe, and it counts
// simulated time. FAULT 0 is correct; test_rom_faults.sh names the others.
// READING 1 is correct too: it wants a read after each transfer, resumes a transfer after a power
// cut, and takes a2 at the end of a cycle.
// LACKS leaves out a feature, by its place in the list of --without, from 1.
// lint-with: -Wno-BLKSEQ -Wno-MULTIDRIVEN -Wno-SYNCASYNCNET -Wno-UNUSED
`timescale 1ns / 1ps
`include "../../tests/support/environment.vh"
module no_slot_clock (
    input wire ce_n, oe_n, rst_n, vcc_ok,
    input wire [14:0] addr,
    output wire ceo_n,
    inout wire dq0
);
  integer fault = `FROM_ENVIRONMENT("FAULT", 0), reading_taken = `FROM_ENVIRONMENT("READING", 0);
  integer lacks = `FROM_ENVIRONMENT("LACKS", 0), hundredth_ns = `FROM_ENVIRONMENT("HUNDREDTH_NS", 10000000);
  localparam [63:0] PATTERN = 64'h5CA33AC55CA33AC5, STORED = 64'hFF1F3F37BF7F7FFF;
  `include "calendar.vh"

  reg [63:0] now = lacks == 1 ? 64'h2406150312304500 : 64'h0001013100000000, copy = 0, written = 0;
  reg [5:0] pointer = 0;
  reg open = 0, locked = 0, first_a0 = 0, first_a2 = 1, late_a2 = 1, in_cycle = 0;
  reg oe_has_rested = 1;
  reg [15:0] ignored_writes = 0;
  reg [7:0] open_for = 0, idle_for = 0;
  always @(negedge oe_n) oe_has_rested = 1;
  wire strobe_n = ce_n || (oe_n && fault != 23);
  wire resetting = !rst_n && (!now[36] || fault == 41) && lacks != 4;
  wire cancelled = resetting || (!vcc_ok && reading_taken == 0) || (fault == 37 && open_for > 6);
  wire running = (!now[37] || lacks == 5) && lacks != 2 && (rst_n || fault != 36);

  reg [63:0] later;
  always begin
    #(hundredth_ns - 20) later = next_time(now);
    if (running && fault == 43) now[7:0] = later[7:0];
    #20 if (running) now = fault == 43 ? later : next_time(now);
    open_for = open ? open_for + 1 : 0;
    idle_for = idle_for + 1;
    if (idle_for > 6 && !open && pointer == (fault == 44 ? 54 : 55) && (fault == 44 || fault == 45)) pointer = 0;
  end
  always @(negedge vcc_ok) if (fault == 42) now[31] = 0;
  wire late_rst_n;
  assign #5 late_rst_n = rst_n;
  always @(addr) late_a2 <= #20.001 addr[2];
  always @(negedge strobe_n) {first_a2, first_a0, in_cycle} = {fault == 22 ? late_a2 : addr[2], addr[0], vcc_ok};
  always @(negedge strobe_n) idle_for = 0;
  always @(posedge cancelled) {open, pointer} = 0;

  task automatic transfer(input reading, input level);
    if (!reading && fault != 27 && lacks != 1) {copy[pointer], written[pointer]} = {level, 1'b1};
    if (pointer == 63) begin
      now = (now & ~written | copy & written) & STORED & ~{32'd0, lacks == 3, 31'd0};
      {open, locked} = {1'b0, reading_taken == 1};
    end
    pointer = pointer + 1;
  endtask

  task automatic recognise(input reading, input level);
    if (reading) {pointer, locked} = {6'd0, fault == 28 && pointer == 0 && !locked};
    else if (!locked && level == PATTERN[pointer]) begin
      {open, copy, written} = {pointer == 63, now, 64'd0};
      pointer = pointer + 1;
    end else begin
      ignored_writes = locked ? ignored_writes + 1 : 1;
      {pointer, locked} = {6'd0, fault != 38 || ignored_writes != 1 || !locked};
    end
  endtask

  always @(posedge strobe_n)
    if (in_cycle && vcc_ok && !cancelled && (oe_has_rested || fault != 39)) begin
      oe_has_rested = 0;
      if (open) transfer(reading_taken == 1 ? addr[2] : first_a2, fault == 21 ? first_a0 : addr[0]);
      else recognise(reading_taken == 1 ? addr[2] : first_a2, fault == 21 ? first_a0 : addr[0]);
    end

  assign ceo_n = vcc_ok ? ce_n || (open && fault != 26) || (fault == 40 && rst_n != late_rst_n) : fault == 24;
  assign dq0 = !ce_n && !oe_n && vcc_ok && open && (addr[2] || fault == 25) ? copy[pointer] : 1'bz;
endmodule
