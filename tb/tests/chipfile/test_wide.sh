#!/usr/bin/env bash
# A chip of 128 wires, of which one bus is wider than a word and all the others lie above the 64th.
# shellcheck source=tb/tests/support/e2e.sh
source "$DROPIN_SOURCE/tb/tests/support/e2e.sh"

cat >wide.chip <<'CHIP'
input  a[71:0]
input  we_n oe_n cs_n idle 1
inout  d[7:0]
output y[43:0]
signal write = !cs_n & !we_n
never  tRW !we_n & !oe_n
delay  tWR we_n rise to oe_n fall min 5ns optional
width  tWP write high          min 20ns
setup  tDS d before write fall min 10ns
hold   tDH d after write fall  min 0
valid  tPD y after a change    max 30ns
valid  tOE d after oe_n fall   max 30ns
valid  tCS d after cs_n fall   max 30ns
float  tOZ d after oe_n rise   max 30ns
float  tCZ d after cs_n rise   max 30ns
sequence top "The highest address bits"
  a[71:64]=0xA5 a[3:0]=9 wait 100ns
model  model.v
CHIP
cat >model.v <<'V'
module wide (input [71:0] a, input we_n, oe_n, cs_n, inout [7:0] d, output [43:0] y);
  reg [7:0] held;
  wire write = !cs_n && !we_n;
  always @(negedge write) held <= d ^ 8'h00;
  assign d = !cs_n && !oe_n ? held : 8'hzz;
  assign y = a[71:28] ^ a[43:0];
endmodule
V
cat >wide.vhd <<'VHDL'
library ieee;
use ieee.std_logic_1164.all;
entity wide is
  port (a : in std_logic_vector(71 downto 0); we_n, oe_n, cs_n : in std_logic;
        d : inout std_logic_vector(7 downto 0); y : out std_logic_vector(43 downto 0));
end entity;
architecture rtl of wide is
  signal held : std_logic_vector(7 downto 0);
  signal idle : std_logic;
begin
  idle <= cs_n or we_n;
  held <= d when rising_edge(idle);
  d <= held when cs_n = '0' and oe_n = '0' else (others => 'Z');
  y <= a(71 downto 28) xor a(43 downto 0);
end architecture;
VHDL
quick=(--cycles 300 --scenario random)
faulty=(--sim icarus --scenario random --steps 1-40)

expect_exit 0 verify wide.chip model.v --cycles 300 --delay 30ns
expect_report '.findings == [] and .simulator.name == "verilator" and all(.rules[]; .checks > 0)'
expect_clean wide.chip model.v "${quick[@]}" --kernel systemc
expect_clean wide.chip wide.vhd "${quick[@]}" --sim ghdl

# GTKWave's own reader finds the sequence's value in the dump, and `check` finds the whole run.
expect_exit 0 verify wide.chip model.v --scenario top --delay 30ns
fst2vcd dropin-out/top.fst >top.vcd
expect_text "b10100101$(printf '0%.0s' {1..60})1001 " top.vcd
expect_exit 0 verify wide.chip model.v "${quick[@]}" --delay 30ns --waves vcd
cp dropin-out/random.vcd old.vcd
expect_exit 0 check wide.chip old.vcd
expect_exit 1 check wide.chip old.vcd --limit tPD=29ns

sed 's/a\[71:28\]/{1'"'"'b0, a[70:28]}/' model.v >deaf.v
expect_fault function y0 wide.chip deaf.v --sim icarus --scenario top
expect_text "y was 25000000000h; it must be A5000000000h"
expect_text "a=A50000000000000000h"
sed 's/held <= d ^ 8.h00/held <= d \& 127/' model.v >forgetful.v
expect_fault function d0 wide.chip forgetful.v "${faulty[@]}"
expect_fault timing tPD wide.chip model.v "${faulty[@]}" --delay 5ns --delay y43=31ns

expect_clean wide.chip model.v --replay old.vcd --delay 30ns --sim icarus
expect_exit 1 verify wide.chip deaf.v --replay old.vcd --delay 30ns --sim icarus
expect_exit 0 init --from old.vcd drafted
expect_text 'a[71:0]' drafted/old.chip

expect_exit 0 export wide.chip model.v --cycles 100
iverilog -o exported dropin-out/wide_random_tb.v model.v
vvp exported >/dev/null
expect_exit 0 check wide.chip wide_random_tb.vcd

expect_error "save it first" check --rules <(cat wide.chip) old.vcd
echo 'input one_more' >>wide.chip
expect_error "there may be 128 wires at most" list wide.chip
