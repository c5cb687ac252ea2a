#!/usr/bin/env bash
# Verilog that two states or a rewrite would get wrong, and how it starts.
# shellcheck source=tb/tests/design/around.sh
source "$DROPIN_SOURCE/tb/tests/design/around.sh"

# passes REASON BODY [MORE]: BODY drives ceo_n, and Icarus runs it for this reason.
passes() {
    verilog "assign bs = bank; $2" "${3:-}"
    expect_clean "${in_verilog[@]}"
    expect_simulator icarus "$1"
}
passes pull-up "wire line = gated ? 1'bz : 1'b0; pullup (line); assign ceo_n = line;"
passes "user-defined primitive" 'either gate (ceo_n, cei_n, !on);' \
    'primitive either (o, a, b); output o; input a, b; table 0 0 : 0; 1 ? : 1; ? 1 : 1; endtable endprimitive'
passes "inside a block" 'reg awake = 1; assign ceo_n = gated || !awake;
  always @(posedge cei_n) begin : count reg [1:0] k = 0; if (k != 3) k = k + 1; awake <= k == 3; end'
passes "widens a condition" "assign ceo_n = \$signed(aw) ~^ 1 ? gated : 0;"
# Logic that holds its own value is a register, and starts at 0.
passes "feeds itself" 'wire never = aw && !aw, held = never | held & pfi_n, a, b;
  nor (a, never, b), (b, !pfi_n, a); assign ceo_n = gated & !held & !b | held | a == b;'
# Icarus by itself would extend these by the sign of the operand.
verilog "widen stage (\$signed(gated), \$unsigned(bank), ceo_n, bs);" \
    'module widen(input [7:0] a, b, output y, output [3:0] z); assign y = a[7], z = b | b[7:4]; endmodule'
sed -i 's/wire \[3:0\] bank/wire signed [3:0] bank/' top.v
expect_clean "${in_verilog[@]}" --sim icarus

# makes_x PIN BODY
makes_x() {
    verilog "$2"
    expect_fault function "$1" "${in_verilog[@]}"
    expect_text "undefined (X)"
    expect_report '.simulator.reason | startswith("top.v:")'
}
makes_x ceo_n 'wire forgotten, held = forgotten | held; assign ceo_n = gated | held, bs = bank;'
makes_x ceo_n 'wire forgotten; wire [1:0] held = {held[0], forgotten}; assign ceo_n = gated | held[1], bs = bank;'
makes_x bs1 'wire [7:0] both = bank << 4, flags = 0; assign ceo_n = gated, bs = bank | flags[both[7:4]];'
makes_x bs1 'function [3:0] f(input [3:0] v); if (v) f = v; endfunction assign ceo_n = gated, bs = f(bank);'
makes_x bs1 'function [3:0] f(input [3:0] v); reg [3:0] t; begin case (v) 0: ; default: t = v; endcase f = t; end
  endfunction assign ceo_n = gated, bs = f(bank);'
makes_x bs1 "wire signed [1:0] zero = {2{aw ^ aw}} | {2{on}}, less = {1'b1, ax}; assign ceo_n = gated, bs = zero ** less;"
makes_x ceo_n 'wire forgotten; assign ceo_n = gated | forgotten, bs = bank;'
makes_x ceo_n "wire line; assign line = pfi_n ? cei_n : 1'bz, line = on ? 1'bz : 1'b1, ceo_n = line, bs = bank;"
makes_x bs1 "assign ceo_n = gated, bs = on ? bank : 4'bx;"

# Only the branch that is generated counts, and no delay is dropped in silence.
verilog "parameter Slow = 0; wire line; assign ceo_n = line, bs = bank;
  if (Slow) assign #20 line = gated; else assign #8 line = 1 ? gated : 1'bz;"
expect_clean "${in_verilog[@]}"
expect_report '.rules[] | select(.rule == "tPD") | .most_ps == 8000'
expect_fault timing tPD "${in_verilog[@]}" -G Slow=1
verilog 'wire #20 slow; follow stage (gated, slow); assign ceo_n = slow, bs = bank;' \
    'module follow(input a, output reg y); always @* y = a; endmodule'
expect_refusal "top.v:4: a net or gate has a delay" verify "${in_verilog[@]}"
verilog 'assign ceo_n = gated, bs = bank; specify (cei_n => ceo_n) = 30; endspecify'
expect_fault timing tPD "${in_verilog[@]}"

# A Z from a case or a non-blocking assignment reaches the pin, and not back into an input. A
# struct is a port like any other.
cat >floats.sv <<'END'
typedef struct packed {logic [43:0] spare; logic [3:0] copy;} result_t;
module floats(input clk, input [3:0] a, b, output result_t y, output [3:0] t);
  reg first, second;
  always @* case ({b[0], a[0]}) 2'b10: first = 0; 2'b11: first = 1; default: first = 1'bz; endcase
  always @* if (b[1]) second <= a[1]; else second <= 1'bz;
  wire [3:0] passed = b;
  assign t[1:0] = {second, first}, y = {44'b0, passed};
  drain low[3:2] (passed[3:2], t[3:2]);
endmodule
module drain(input level, output pin); assign pin = level ? 1'bz : 1'b0; endmodule
END
cat >floats_model.v <<'END'
module model(input clk, input [3:0] a, b, output [47:0] y, output [3:0] t);
  assign y = b;
  bufif1 driver[3:0] (t, {2'b0, a[1:0]}, b ^ 4'b1100);
endmodule
END
expect_clean "${any_logic[@]}" floats.sv --model floats_model.v

# SystemVerilog that Icarus lacks runs in Verilator, which says what it cannot see; or not at all.
interface='interface link; logic level; endinterface
module take(link from, output pin); assign pin = from.level; endmodule'
verilog 'link enable(); assign enable.level = gated, bs = bank; take stage (enable, ceo_n);' "$interface"
expect_clean "${in_verilog[@]}"
expect_text "Verilator ran alone"
# After 5.006, Verilator loses a pulse that is shorter than a non-blocking assignment's delay.
if [[ $(verilator_bin --version) != "Verilator 5.006 "* ]]; then
    for pulse in 'always @(aw) late <= #1 aw;' 'always @(posedge aw) late <= #8 !late;'; do
        sed "4s/\$/ reg late; $pulse/" top.v >pulse.v
        expect_clean ds1222 pulse.v --scenario limits
        expect_text "a delayed assignment may run again"
    done
    sed -i 's/#8/#1.5/' pulse.v
    expect_clean ds1222 pulse.v --scenario limits
    ! grep -q "may run again" stdout || fail "a flip-flop's brief delay is listed"
fi
sed -i '4s/$/ wand both; assign both = aw, both = ax;/' top.v
expect_refusal "top.v:4" verify "${in_verilog[@]}"

# Every kind of register starts at 0, or at random. A block with no edge runs at time 0, and a reset
# that is active from then takes effect.
verilog 'reg [3:0] plain, memory[0:1][0:1]; integer number; reg latched, one, off;
  always @(posedge cei_n) {plain, number, memory[aw][ax]} <= {plain, number, memory[aw][ax]};
  always @* if (aw && !aw) latched = 1;
  always @(bank) one = 1;
  always @(posedge cei_n or negedge pfi_n) if (!pfi_n) off <= 1; else off <= off;
  assign ceo_n = gated && one && off, bs = bank | {|plain, |number, |memory[1][0], latched};'
for sim in icarus verilator; do
    expect_clean "${in_verilog[@]}" --sim $sim
    expect_fault function bs3 "${in_verilog[@]}" --sim $sim --random-init
done
