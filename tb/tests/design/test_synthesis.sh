#!/usr/bin/env bash
# `fit` builds the logic that the source describes, or says why it cannot.
# shellcheck source=tb/tests/design/around.sh
source "$DROPIN_SOURCE/tb/tests/design/around.sh"

mkdir "my sources"
mv idioms.vhd "my sources"
expect_exit 0 fit "${any_logic[@]}" "my sources/idioms.vhd" --model idioms_model.v --waves none

# Another vendor's primitives become logic. Synthesis ignores a sensitivity list.
verilog 'reg enable; always @(on) enable = cei_n || !on;
  wire [3:0] copy; OBUF pad (ceo_n, enable); LCELL cells[3:0] (bank, copy); assign bs = copy;'
expect_fault function ceo_n "${in_verilog[@]}"
expect_exit 0 fit "${in_verilog[@]}" --waves none
expect_text "top.v:4: the sensitivity list lacks cei_n"

# Yosys from 0.67 refuses a latch unless it is told -latches warn. This stands in for such a release.
mkdir newer
cat >newer/latches.tcl <<'TCL'
rename yosys real_yosys
proc yosys {args} {
    if {[lindex $args 0] eq "synth_ice40"} {
        set at [lsearch -exact $args -latches]
        if {$at < 0 || [lindex $args $at+1] ne "warn"} {error "ERROR: latches are refused"}
        set args [lreplace $args $at $at+1]
    }
    real_yosys {*}$args
    if {[lrange $args end-1 end] eq "help synth_ice40"} {
        set help [open [lindex $args [lsearch -exact $args -o]+1] a]
        puts $help "    -latches <info|warn|error>"
        close $help
    }
}
source design.tcl
TCL
cat >newer/yosys <<SCRIPT
#!/bin/sh
[ "\$*" != '-qc design.tcl' ] || { touch '$PWD/newer/ran'; set -- -qc '$PWD/newer/latches.tcl'; }
exec '$(command -v yosys)' "\$@"
SCRIPT
chmod +x newer/yosys
verilog 'reg [3:0] held; always @* if (cei_n) held = bank; assign ceo_n = gated, bs = held;'
PATH=$PWD/newer:$PATH expect_exit 0 fit "${in_verilog[@]}" --waves none
[[ -e newer/ran ]] || fail "the stand-in did not run"

# refused MESSAGE ARGUMENT...
refused() {
    expect_refusal "$1" fit "${@:2}" --out refused
    [[ ! -e refused/ds1222.bin ]] || fail "it wrote a bitstream"
}
verilog 'assign ceo_n = gated, bs = bank; OSCH source (.OSC());'
refused "top.v:4: an iCE40 has no OSCH" "${in_verilog[@]}"
verilog 'same gate (ceo_n, gated); assign bs = bank;' \
    'primitive same (output o, input a); table 0 : 0; 1 : 1; endtable endprimitive'
refused "top.v:6: same is a user-defined primitive" "${in_verilog[@]}"
vhdl '' "ceo_n <= '0' when gated = '0' else 'H'; bs <= bank;"
refused "top.vhd:6: it assigns a weak 'H'" "${in_vhdl[@]}"
vhdl 'signal forgotten : std_logic;' 'ceo_n <= gated or forgotten; bs <= bank;'
refused "nothing drives forgotten" "${in_vhdl[@]}"
vhdl 'signal q : std_logic;' "process (aw, ax, ay) begin if ax = '1' then q <= '0'; elsif ay = '1' then q <= '1';
  elsif rising_edge(aw) then q <= az; end if; end process; ceo_n <= gated or q; bs <= bank;"
refused "top.vhd:7: an iCE40 has no flip-flop with both" "${in_vhdl[@]}"
# Only the cross-check can tell that this is synthesised as other logic.
vhdl '' "process (gated) begin ceo_n <= gated;
  -- pragma translate_off
  ceo_n <= '1';
  -- pragma translate_on
  end process; bs <= bank;"
refused "other logic than GHDL simulates" "${in_vhdl[@]}"
