#!/usr/bin/env bash
# shellcheck source=tb/tests/support/e2e.sh
source "$DROPIN_SOURCE/tb/tests/support/e2e.sh"

# The reference behind input delays: the address is 3.3 ns late, so tAS is 3.3 ns; or the strobe is
# 61 ns late on its way to the latch, so tAH is 61 ns.
cat >known.v <<'VERILOG'
module known #(parameter real Address = 0.001, Strobe = 0.001)
    (input cei_n, pfi_n, aw, ax, ay, az, output ceo_n, output [4:1] bs);
  reg [3:0] late = 0, held = 0;
  reg strobe = 1;
  always @(aw or ax or ay or az) late <= #(Address) {az, ay, ax, aw};
  always @(cei_n) strobe <= #(Strobe) cei_n;
  reg [63:0] bits = 0;
  reg [4:0] bank = 0;
  always @(negedge strobe) held <= late;
  wire [63:0] next = {bits[59:0], held};
  always @(posedge cei_n) bits <= next;
  always @(posedge cei_n or negedge pfi_n)
    if (!pfi_n) bank <= 0;
    else if ((next & 64'hFFFFFFFFFFFEEEEE) == 64'h5A5AAA55A5A444AA)
      bank <= next[16] ? {1'b1, next[12], next[8], next[4], next[0]} : 0;
  assign ceo_n = cei_n || !bank[4], bs = bank[3:0];
endmodule
VERILOG
row() {
    expect_report ".limits[] | select(.rule == \"$1\") | $2"
}
expect_exit 0 sweep ds1222 known.v --param Address=3.3 --delay 7ns:9ns --shmoo tAS,tAH
row tAS '.design_ps == 3300 and .datasheet_ps == 5000 and .ok'
row tPD '.design_ps == 9000 and .margin_ps == 6000'
row tPF '.design_ps == 0 and (.note | contains("never fails"))'
expect_report '.shmoo.works[4] == [false, false, false, true, true, true, true, true, true, true]'
xmllint --noout dropin-out/shmoo.svg
expect_text "<svg" dropin-out/report.html
cp dropin-out/report.json before.json

expect_exit 0 sweep ds1222 known.v --param Address=3.3 --delay 7ns:8ns --baseline before.json
expect_exit 1 sweep ds1222 known.v --param Address=3.4 --delay 7ns:9ns --baseline before.json
expect_text "The margin of tAS was 1.7 ns in the baseline, and is now 1.6 ns"
expect_error "known.v:1" verify ds1222 --scenario limits --baseline known.v

expect_exit 1 sweep ds1222 known.v --param Strobe=61
row tAH '.design_ps == 61000 and (.ok | not)'

# Three periods of its clock, at the worst phase.
sampling=(ds1222 "$DROPIN_SOURCE/tb/ds1222/designs/sampling_switch.v" --reset reset=1:1us --tie unused_test=0
    --pin 'aw=addr[0]' --pin 'ax=addr[1]' --pin 'ay=addr[2]' --pin 'az=addr[3]')
expect_exit 0 sweep "${sampling[@]}" --clock clk=200MHz
row tAH '.design_ps == 15000'
expect_report '["the other scenarios", "unused_test"] - [.not_examined[].what] == []'

# 60 MHz is the slowest clock that works with the datasheet's tAH.
expect_exit 0 sweep "${sampling[@]}" --clock clk=100MHz --scenario limits --shmoo clk,tAH
expect_report '.shmoo.works[4][:4] == [false, false, true, true]'

# It misreads the address only when that is held for 20 ns to 30 ns.
cat >gap.v <<'VERILOG'
module gap(input cei_n, pfi_n, aw, ax, ay, az, output ceo_n, bs1, bs2, bs3, bs4);
  wire enable_n;
  reg upset = 0;
  realtime fell = -1000;
  known chip(.ceo_n(enable_n), .bs({bs4, bs3, bs2, bs1}), .*);
  always @(negedge cei_n) fell = $realtime;
  always @(aw) if ($realtime - fell > 20 && $realtime - fell < 30) upset <= 1;
  assign ceo_n = enable_n || upset;
endmodule
VERILOG
expect_exit 0 sweep ds1222 gap.v known.v
row tAH '.note | contains("not monotonic")'
