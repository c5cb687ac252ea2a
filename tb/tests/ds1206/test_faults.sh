#!/usr/bin/env bash
# shellcheck source=tb/tests/support/e2e.sh
source "$DROPIN_SOURCE/tb/tests/support/e2e.sh"
design=(ds1206 "$DROPIN_SOURCE/tb/ds1206/designs/phantom_port.v")
all_but_endurance ds1206

DELAY_PS=60000 expect_clean "${design[@]}"
READING=1 expect_clean "${design[@]}" "${scenarios[@]}"
READING=2 expect_clean "${design[@]}" --scenario buses --scenario shapes --scenario random
READING=3 expect_clean "${design[@]}" --scenario port --scenario shapes
expect_clean "${design[@]}" --pin oe_n=0 --tie oe_n=0 --scenario shapes --scenario random

FAULT=2 expect_fault function ser_rst "${design[@]}" --scenario near-misses # one bit of the pattern is ignored
FAULT=3 expect_fault function ser_rst "${design[@]}" --scenario distractions # a2 high shifts, rising or not
FAULT=4 expect_fault contention dq_out "${design[@]}" --scenario limits # the closed port drives the bus
FAULT=5 expect_fault contention ser_dq "${design[@]}" --scenario limits # a3 is ignored
FAULT=6 expect_fault glitch ser_clk "${design[@]}" --scenario limits # the strobe leaks into the clock
FAULT=1 expect_fault contention dq_out "${design[@]}" --scenario shapes # oe_n is ignored
FAULT=8 expect_fault function ceo_n "${design[@]}" --scenario limits # cycles that send reach the memory
FAULT=7 expect_exit 1 verify "${design[@]}" --scenario key # ser_clk pulses just after opening
expect_text "the 3-wire port's tCC"
FAULT=9 expect_fault timing tPD "${design[@]}" --scenario shapes # only ce_n ends a cycle
FAULT=10 expect_fault function ceo_n "${design[@]}" --scenario endurance # a 16-bit counter runs out
FAULT=11 expect_fault function ceo_n "${design[@]}" --scenario endurance # a pause times the port out
FAULT=12 expect_fault function ceo_n "${design[@]}" --scenario shapes # and so does a long cycle
expect_text "in cycles of 40 us"
FAULT=13 expect_fault function ceo_n "${design[@]}" --scenario endurance # or a halted processor
FAULT=14 expect_fault function ser_clk "${design[@]}" --scenario endurance # a pause parks the clock low
FAULT=15 expect_fault function ser_rst "${design[@]}" --scenario endurance # or spoils one position
expect_text "a pause of 100 ms in each bit"
DELAY_PS=60001 expect_fault timing tPD "${design[@]}" --scenario limits

DELAY_PS=9000 expect_exit 0 verify "${design[@]}" --scenario limits
expect_report '.warnings > 0 and all(.findings[]; .rule == "tDD" and .measured_ps == 9000)'
