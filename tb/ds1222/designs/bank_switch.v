// A DS1222 written apart from the reference. Fault 0 is correct; test_faults.sh names the others.
// Reading 1 is correct too: after a wrong cycle it stalls until 1111, and pfi_n spares the pointer.
// So is a FINISHES of 1, with which a cycle that pfi_n overtakes is finished.
`timescale 1ns / 1ps
module bank_switch #(
    parameter integer Fault = 0,
    parameter integer Reading = 0,
    parameter real EnableDelay = 8,
    parameter real SelectDelay = 8
) (
    input wire cei_n, pfi_n, aw, ax, ay, az,
    output wire ceo_n, bs1, bs2, bs3, bs4
);
`ifdef FAULT_FROM_ENVIRONMENT
  `include "../../tests/support/environment.vh"
  integer fault = `FROM_ENVIRONMENT("FAULT", 0), finishes = `FROM_ENVIRONMENT("FINISHES", 0);
`else
  wire [31:0] fault = Fault, finishes = 0;
`endif
  localparam [15:0] ROW_X = 16'b0101110010100011;
  localparam [4:0] STALLED = 16;

  reg [3:0] latched = 0, choice = 0, bank = 0;
  reg [4:0] count = 0;
  reg on = 0;
  wire [3:0] lines = {az, ay, ax, aw};
  wire [3:0] address = fault == 2 ? lines : latched;
  wire x = ROW_X[4'd15-count[3:0]];
  wire ignore_z = fault == 3 && count == 13;
  wire fits = count != STALLED && address[2:1] == {!x, x} && (address[3] == x || ignore_z) &&
      (count > 10 || address[0] != x);

  reg [15:0] accesses = 0;
  reg began_powered = 0, had_power = 0;
  time fell = 0, rose = 0;
  always @(negedge cei_n) {latched, began_powered, fell} <= {lines, pfi_n, $time};
  always @(posedge pfi_n) had_power <= 1;

  always @(posedge cei_n) begin
    choice <= {choice[2:0], address[0]};
    rose <= $time;
    accesses <= count == 15 ? 0 : accesses + 1;
    if (address == 4'hF) count <= 0;
    else if (fault == 9 && fell - rose > 50_000_000) count <= 0;
    else if (fault == 18 && fell - rose > 50_000_000 && count == 12) count <= 0;
    else if (fault == 10 && $time - fell > 1_000_000) count <= 0;
    else if (fault == 11 && rose == 0 && address == 4'hA) count <= 2;
    else if (fits) count <= count == 15 ? 0 : count + 1;
    else if (fault != 4) count <= Reading == 1 ? STALLED : 0;
  end

  time failed = 0;
  reg drained = 0;
  always @(negedge pfi_n) failed <= $time;
  always @(posedge pfi_n) drained <= fault == 16 && $time - failed > 50_000_000;

  wire powered = (pfi_n && !drained) || fault == 5 || (fault == 17 && !had_power) || (finishes == 1 && !cei_n && began_powered);
  always @(posedge cei_n or negedge powered)
    if (!powered) {on, bank} <= 0;
    else if (fault == 15 && $time - fell > 50_000_000) on <= 0;
    else if (fits && count == 15 && (pfi_n || fault == 17)) {on, bank} <= choice[3] ? {1'b1, choice[2:0], address[0]} : 5'd0;

  wire about_to_switch = fault == 6 && pfi_n && !cei_n && fits && count == 15 && choice[3];
  wire [3:0] shown = fault == 1 && bank == 12 ? 4'd8 : about_to_switch ? {choice[2:0], address[0]} : bank;
  wire was_on;
  assign #9 was_on = on;
  wire runt = fault == 7 && on && !was_on;
  wire was_powered;
  assign #20 was_powered = pfi_n;
  wire worn = fault == 12 && &accesses;
  wire stray = fault == 13 ? !had_power : fault == 14 && !pfi_n && was_powered;
  assign #(EnableDelay) ceo_n = (cei_n || worn || !(on || fault == 8)) && !runt && !stray;
  assign #(SelectDelay) {bs4, bs3, bs2, bs1} = shown;
endmodule
