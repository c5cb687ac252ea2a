#!/usr/bin/env bash
# Finding a design's files: lists, headers, memories' contents, both languages, and what is no HDL.
# shellcheck source=tb/tests/design/around.sh
source "$DROPIN_SOURCE/tb/tests/design/around.sh"
quick=(--scenario limits --sim icarus)

mkdir -p "my project"/{rtl,include,lib,lists}
# shellcheck disable=SC2016 # The backticks and dollars are Verilog's.
verilog '`include "names.vh"
  reg [3:0] rom[0:15]; initial $readmemh(`CONTENTS, rom); assign ceo_n = gated, bs = rom[bank] ^ `MASK;'
echo '`define CONTENTS "same.hex"' >"my project/include/names.vh"
printf '%x\n' {0..15} >"my project/rtl/same.hex"
mv top.v "my project/rtl"
cp bank_core.v "my project/lib"
mv bank_core.v core.v
printf '%s\r\n' '// A comment' '+incdir+include +define+SPARE+MASK=0' '-y lib +libext+.v -Wall' \
    'rtl\top.v /* and another */' >"my project/all.f"
echo '-F ../all.f' >"my project/lists/outer.f"
expect_clean ds1222 "my project/all.f" "${quick[@]}"
expect_fault function bs1 ds1222 -f "my project/lists/outer.f" "${quick[@]}" -D MASK=1
# shellcheck disable=SC2016 # The list's reader expands it.
echo '-DMASK=0 -v core.v "${PROJECT}/rtl/top.v" "$PROJECT/include/names.vh"' >variables.f
PROJECT="my project" expect_clean ds1222 variables.f "${quick[@]}"
expect_refusal "rtl/top.v:4:12: Cannot find include file: " verify ds1222 "my project/rtl/top.v"
grep -qE "include file: '?names.vh" stderr || fail "it does not name the file"
rm "my project/rtl/same.hex"
expect_refusal "rtl/top.v:5: cannot find same.hex" verify ds1222 "my project/all.f"
mv core.v bank_core.v
# The name may be of type string, and need not be ASCII.
# shellcheck disable=SC2016
verilog 'localparam string Name = "même.hex"; reg [3:0] rom[0:15]; initial $readmemh(Name, rom);
  assign ceo_n = gated, bs = rom[bank];'
expect_refusal "top.v:4: cannot find même.hex" verify "${in_verilog[@]}"
printf '%x\n' {0..15} >"my project/même.hex"
expect_clean "${in_verilog[@]}" -I "my project"
sed -i 's/localparam string/localparam/' top.v
expect_clean "${in_verilog[@]}" -I "my project" --sim icarus

while IFS='|' read -r list message; do
    echo "$list" >bad.f
    expect_refusal "$message" verify ds1222 bad.f
done <<'END'
-f bad.f|includes itself
gone.v|bad.f:1: there is no file gone.v
--trace|bad.f:1: unknown option --trace
-y|-y lacks its value
// Nothing.|name no Verilog or VHDL file
END

verilog 'assign ceo_n = gated, bs = bank;'
for other in "ucf Xilinx pin constraints" "QSF a Quartus project" "pld CUPL" "mif a memory's contents"; do
    echo text >"pins.${other%% *}"
    expect_refusal "is no HDL: it is ${other#* }" verify "${in_verilog[@]}" "pins.${other%% *}"
done
echo 'module bench; top under_test(); endmodule' >bench.v
expect_refusal "bench has no ports. If it is a testbench" verify "${in_verilog[@]}" bench.v
expect_clean "${in_verilog[@]}" bench.v --top top --sim icarus
expect_refusal NO_SUCH verify "${in_verilog[@]}" -G NO_SUCH=1

verilog 'forgotten stage (gated, ceo_n); assign bs = bank;'
expect_refusal "top.v:4: nothing defines forgotten" verify "${in_verilog[@]}"
vhdl 'component Stage generic (W : integer); port (i : in std_logic_vector; o : out std_logic_vector); end component;' \
    'ceo_n <= gated; u : Stage generic map (W => 4) port map (bank, bs);'
expect_refusal "top.vhd:6: nothing defines Stage" verify "${in_vhdl[@]}"

# Verilog inside VHDL, and VHDL inside Verilog.
echo 'module Stage #(parameter W = 1) (input [W-1:0] i, output [W-1:0] o); assign o = i; endmodule' >stage.v
expect_clean "${in_vhdl[@]}" stage.v --sim icarus
expect_text "it ran as translated to Verilog"
sed -i 's/ceo_n <= gated/& after 20 ns/' top.vhd
expect_refusal "top.vhd:6: it has a delay" verify "${in_vhdl[@]}" stage.v
rm bank_core.v
verilog 'assign ceo_n = gated, bs = bank;'
expect_clean "${in_verilog[@]}" bank_core.vhd --sim icarus
sed -i 's/bank_core core/bank_core #(.last(14)) core/' top.v
expect_refusal "top.v:3: dropin cannot pass parameters" verify "${in_verilog[@]}" bank_core.vhd
