#!/usr/bin/env bash
# A capture as the source of truth, and a chip file drafted from one.
# shellcheck source=tb/tests/support/e2e.sh
source "$DROPIN_SOURCE/tb/tests/support/e2e.sh"

# The old part, sampled every 10 ns: while /CS is low, it shifts DI through two stages to DO, 30 ns
# after each rise of CLK. DO has a pull-up. IO is DI on the first 8 clocks, and then DO.
{
    echo '; Samplerate: 100 MHz'
    echo '/CS,CLK,DI,DO,IO,TURN'
    for pattern in 45773 19850; do
        first=0 second=0
        for _ in {1..20}; do echo 1,0,0,1,0,0; done
        for bit in {0..15}; do
            in=$((pattern >> bit & 1)) turn=$((bit > 7))
            for sample in {0..19}; do
                ((sample != 13)) || second=$first first=$in
                echo "0,$((sample > 9)),$in,$second,$((turn ? second : in)),$turn"
            done
        done
    done
    for _ in {1..20}; do echo 1,0,0,1,0,0; done
} >old.csv

cat >shifter.v <<'V'
module shifter (input cs_n, input clk, input di, input turn, input [2:0] fault,
                output do_o, output do_oe, output io_o, output io_oe);
  reg [1:0] q = 0;
  always @(posedge clk or posedge cs_n) q <= cs_n ? 2'd0 : {q[0], di};
  assign {do_o, io_o} = {2{fault == 1 ? q[0] : q[1]}};
  assign do_oe = fault == 2 || (!cs_n && fault != 3);
  assign io_oe = turn && fault != 3;
endmodule
V

# replayed CODE FAULT [OPTION...]
replayed() {
    expect_exit "$1" verify my.chip shifter.v --sim icarus --replay old.csv --waves none \
        --tie fault="$2" "${@:3}"
}

printf '%s\n' 'input cs_n clk di turn' 'output do tristate' \
    'valid tCO do after clk rise max 40ns' 'float tHZ do after cs_n rise max 40ns' >my.chip
replayed 0 0 --delay 5ns:40ns
expect_report '.findings == [] and .rules[0].worst_ps == 40000'
replayed 1 0 --delay 41ns
expect_report 'any(.findings[]; .rule == "tCO")'
replayed 1 1
expect_text "the old part did so in the capture"
replayed 1 2
expect_report 'all(.findings[]; .kind == "contention")'
replayed 1 3
expect_text "do was floating"

# On a two-way pin, only the chip file can say whose turn it is.
two_way() {
    printf '%s\n' 'input cs_n clk di turn' "inout io $1" \
        'valid tCO io after {clk,turn} rise max 40ns' >my.chip
}
sed -i 's/output io_o/input io_i, &/' shifter.v
two_way 'when turn'
replayed 0 0
replayed 1 1
replayed 1 3
two_way ''
replayed 0 0
expect_report 'any(.not_examined[]; .what | contains("io is driven"))'
replayed 1 1
replayed 3 3

echo 'output absent' >>my.chip
sed -i 's/inout io/input io/; /valid/d' my.chip
expect_error "none of the chip's outputs" verify my.chip shifter.v --replay old.csv
echo 'input lost' >>my.chip
expect_error "--replay-pin" verify my.chip shifter.v --replay old.csv

# The draft finds the output and its delay, and its own capture keeps every limit.
cut -d, -f1-4 old.csv >plain.csv
expect_exit 0 init --from plain.csv draft
expect_exit 0 list draft/plain.chip --json
expect_report '[.pins[] | select(.direction == "output") | .pin] == ["do"] and
    .rules[0].max_ps == 40000 and all(.rules[]; .assumed)' stdout
expect_exit 0 check draft/plain.chip plain.csv --waves none
expect_report '.findings == []'
sed -i 's/DO/3/' plain.csv
expect_exit 0 init --from plain.csv --output 3 numbered
cat >numbered/plain_replacement.v <<'V'
module replacement (input cs_n, input clk, input di, output ch3);
  reg [1:0] q = 0;
  always @(posedge clk or posedge cs_n) q <= cs_n ? 2'd0 : {q[0], di};
  assign ch3 = cs_n | q[1];
endmodule
V
expect_clean --config numbered/plain.ini --sim icarus
sed -i 's/| q\[1\]/| q[0]/' numbered/plain_replacement.v
expect_fault function ch3 --config numbered/plain.ini --sim icarus
expect_error "there is no signal 'Q'" init --from plain.csv --output Q other

# Random traffic crowds its edges, so that a change may answer any of several. A design that met the
# rules in it must pass the replay of another that did, however their delays differ.
# crowded CHIP OLD_DELAY NEW_DELAY
crowded() {
    expect_exit 0 verify "$1" --scenario random --cycles 3000 --delay "$2" --waves vcd --out old
    expect_clean "$1" --replay old/random.vcd --delay "$3"
}
crowded 74ls138 12ns 3ns
crowded 74ls245 12ns 12ns
crowded 62256 6ns 20ns
crowded 62256 19ns 6ns
expect_fault timing tOHZ 62256 --replay old/random.vcd --delay 21ns

# The host's write to another chip is not this one's to hold, though a `float` rule's edge ends it.
printf '%s\n' 'input e rw cs' 'inout d' 'signal reading = cs & rw' 'valid tACC d after e rise max 200ns when reading' \
    'float tHR d after e fall min 20ns max 50ns' >bus.chip
printf '%s\n' 'Time [ns],e,rw,cs,d' 0,0,0,0,1 500,1,0,0,1 640,1,0,0,0 1000,0,0,0,0 1030,0,0,0,1 1060,0,1,1,1 \
    1500,1,1,1,1 1580,1,1,1,0 2000,0,1,1,0 2030,0,1,1,1 2500,0,1,1,1 >bus.csv
echo "module peripheral (input e, rw, cs, inout d); assign d = e && rw && cs ? 1'b0 : 1'bz; endmodule" >bus.v
bus=(bus.chip bus.v --sim icarus --replay bus.csv --resolution 1ns --delay 25ns)
expect_clean "${bus[@]}"
sed -i "s/1'b0/1'b1/" bus.v
expect_fault function d "${bus[@]}"
