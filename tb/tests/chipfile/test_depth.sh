#!/usr/bin/env bash
# States that need many clocks and no clear are reached, and levels that were not are listed.
# shellcheck source=tb/tests/support/e2e.sh
source "$DROPIN_SOURCE/tb/tests/support/e2e.sh"

cat >deep.chip <<'CHIP'
input  clk ser latch
input  clear_n idle 1
output count[9:0] q[7:0]
setup  tSU ser before clk rise min 20ns
delay  tCL clk rise to latch rise min 15ns
valid  tPD {count,q} after {clk,latch,clear_n} change max 30ns
model  deep.v
CHIP
cat >deep.v <<'V'
module deep (input clk, input ser, input latch, input clear_n,
             output reg [9:0] count, output reg [7:0] q);
  reg [7:0] stages;
  always @(posedge clk or negedge clear_n)
    {count, stages} <= clear_n ? {count + 10'd1, stages[6:0], ser} : 18'd0;
  always @(posedge latch) q <= stages;
endmodule
V
run=(deep.chip design.v --sim icarus --scenario random)

# With --steps a failure is not shrunk, which would take most of the time.
sed 's/q <= stages/q <= {stages[6], stages[7], stages[5:0]}/' deep.v >design.v
expect_fault function q0 "${run[@]}" --steps 1-200
sed "s/count + 10'd1/10'h1FF \& &/" deep.v >design.v
expect_fault function count0 "${run[@]}" --steps 1-200
expect_exit 0 verify "${run[@]}" --cycles 1000 --waves none
expect_report 'any(.not_examined[]; .what | endswith("count9 high"))'

# A DRAM is read where it was written, though its address comes in two halves.
cat >dram.chip <<'CHIP'
input  a[7:0] d
input  ras_n cas_n we_n idle 1
output q tristate
hold   tRAH a after ras_n fall min 15ns
hold   tCAH {a,d} after cas_n fall min 25ns
steady tWE  we_n while !cas_n
never  tCBR !cas_n & ras_n
valid  tCAC q after cas_n change max 75ns
model  dram.v
CHIP
cat >dram.v <<'V'
module dram (input [7:0] a, input d, input ras_n, input cas_n, input we_n, output q);
  reg cells[0:65535], held;
  reg [7:0] row;
  wire [15:0] address = {row, a};
  always @(negedge ras_n) row <= a;
  always @(negedge cas_n) if (we_n) held <= cells[address]; else cells[address] <= d;
  assign q = !cas_n && we_n ? held : 1'bz;
endmodule
V
sed "s/{row, a}/& \& 16'hFFFE/" dram.v >design.v
expect_fault function q dram.chip design.v --sim icarus --scenario random --steps 1-700

# A design that samples every 10 ns needs pulses of just that width, though a shorter one is missed
# at only one phase in a hundred, and a miss shows only if the data has changed.
printf '%s\n' 'input strobe d' 'output q' 'width tWH strobe high min 30ns' 'width tWL strobe low min 30ns' \
    'setup tSU d before strobe rise min 20ns' 'hold tH d after strobe rise min 20ns' \
    'valid tPD q after strobe rise max 40ns' 'model flop.v' >flop.chip
echo 'module flop (input strobe, d, output reg q); always @(posedge strobe) q <= d; endmodule' >flop.v
cat >design.v <<'V'
module sampler (input clk, strobe, d, output reg q);
  reg high = 0, was_high = 0, data = 0;
  always @(posedge clk) begin
    {was_high, high, data} <= {high, strobe, d};
    if (high && !was_high) q <= data;
  end
endmodule
V
expect_exit 0 sweep flop.chip design.v --clock clk=100MHz
expect_report '[.limits[:2][].design_ps] == [10000, 10000]'

# Every entry is reached, though the address may change only while one of the table's inputs is high.
printf '%s\n' 'input a[3:0]' 'input as_n idle 1' 'output y' 'assign y = as_n | !a3 | a2 | !a1 | a0' \
    'steady tS a while !as_n' 'valid tPD y after as_n change max 15ns' >decoder.chip
echo 'module decoder (input [3:0] a, input as_n, output y); assign y = as_n || a != 10; endmodule' >design.v
expect_clean decoder.chip design.v --sim icarus --scenario entries
expect_report 'all(.not_examined[]; .what != "every entry of the table")'
sed -i 's/a != 10/(a != 10 \&\& a != 13)/' design.v
expect_fault function y decoder.chip design.v --sim icarus --scenario entries

# The host holds its data for as long as it must, before it lets the chip drive the pin.
printf '%s\n' 'input oe_n we_n idle 1' 'inout d' 'width tWP we_n low min 35ns' 'never tRW !oe_n & !we_n' \
    'setup tDW d before we_n rise min 25ns' 'hold tDH d after we_n rise min 5ns' \
    'valid tOE d after oe_n fall max 35ns' 'float tOHZ d after oe_n rise max 20ns' 'model bit.v' >bit.chip
cat >bit.v <<'V'
module one_bit (input oe_n, we_n, inout d);
  reg held;
  always @(posedge we_n) held <= d ^ 1'b0;
  assign d = oe_n ? 1'bz : held;
endmodule
V
sed "s/held <= d/#4 &/; s/assign d/assign #12 d/" bit.v >design.v
expect_clean bit.chip design.v --sim icarus --cycles 2000
sed -i 's/#4/#6/' design.v
expect_fault function d bit.chip design.v --sim icarus --scenario limits
