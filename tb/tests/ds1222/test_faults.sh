#!/usr/bin/env bash
# shellcheck source=tb/tests/support/e2e.sh
source "$DROPIN_SOURCE/tb/tests/support/e2e.sh"
design=(ds1222 "$DROPIN_SOURCE/tb/ds1222/designs/bank_switch.v" -D FAULT_FROM_ENVIRONMENT)

expect_clean "${design[@]}" --param EnableDelay=15 --param SelectDelay=15
expect_report '.rules[] | select(.rule == "tPD") | .worst_ps == 15000'
expect_clean "${design[@]}" --param Reading=1
FINISHES=1 expect_clean "${design[@]}" --scenario power-fail

FAULT=1 expect_fault function bs3 "${design[@]}" # Table 2's misprint
expect_text "bs3 stayed low; it must be high because bank 12 is selected"
expect_text "misprint"
FAULT=2 expect_fault function ceo_n "${design[@]}" --fail-fast # the address is taken at the rise
FAULT=3 expect_fault function bs1 "${design[@]}" --fail-fast   # one bit of the pattern is ignored
FAULT=4 expect_fault function ceo_n "${design[@]}" --fail-fast # wrong cycles are skipped
FAULT=5 expect_fault function ceo_n "${design[@]}" --fail-fast # pfi_n is ignored
FAULT=6 expect_fault function bs1 "${design[@]}" --fail-fast   # the bank switches at the fall
expect_text "too soon"
FAULT=7 expect_fault glitch ceo_n "${design[@]}" --fail-fast   # a runt as a bank comes on
FAULT=8 expect_fault function ceo_n "${design[@]}" --fail-fast # ceo_n falls with all banks off
FAULT=9 expect_fault function bs1 "${design[@]}" --scenario endurance    # a pause times the pattern out
expect_text "a pause of 100 ms"
FAULT=10 expect_fault function bs2 "${design[@]}" --scenario long-cycles # and so does a long cycle
expect_text "in cycles of 2 ms"
FAULT=11 expect_fault function bs1 "${design[@]}" --scenario power-up    # the matcher starts one cycle in
FAULT=12 expect_fault function ceo_n "${design[@]}" --scenario endurance # a 16-bit counter runs out
FAULT=13 expect_fault function ceo_n "${design[@]}" --scenario limits    # enabled until power first comes
FAULT=14 expect_fault glitch ceo_n "${design[@]}" --scenario limits      # a runt as power fails
FAULT=15 expect_fault function ceo_n "${design[@]}" --scenario endurance # a halted processor loses its bank
FAULT=16 expect_fault function ceo_n "${design[@]}" --scenario endurance # a long power cut is for good
FAULT=17 expect_fault function ceo_n "${design[@]}" --scenario power-up  # only a fall of pfi_n counts
FAULT=18 expect_fault function bs2 "${design[@]}" --scenario endurance   # a pause spoils one position

expect_fault timing tPD "${design[@]}" --param EnableDelay=15.001 --scenario limits --scenario random
expect_report 'all(.findings[]; .rule == "tPD" and .measured_ps == 15001)'
expect_exit 0 verify "${design[@]}" --param SelectDelay=30
expect_report '.warnings > 0 and all(.findings[]; .rule == "tBS" and .measured_ps == 30000)'
expect_exit 1 verify "${design[@]}" --param SelectDelay=30 --strict --scenario limits
expect_fault function bs1 "${design[@]}" --param SelectDelay=60 --fail-fast # later than the next access

# An edge that comes later than a whole cycle still gets its real delay.
expect_fault timing tPD ds1222 --delay ceo_n=155ns --scenario table-1 --scenario limits
expect_report '[.findings[] | select(.rule == "tPD") | .measured_ps] | unique == [155000]'

sampling=(ds1222 "$DROPIN_SOURCE/tb/ds1222/designs/sampling_switch.v" --reset reset=1:1us
    --tie unused_test=0 --pin 'aw=addr[0]' --pin 'ax=addr[1]' --pin 'ay=addr[2]' --pin 'az=addr[3]')
all_but_endurance ds1222
expect_clean "${sampling[@]}" --clock clk=200MHz "${scenarios[@]}"
expect_report '.rules[] | select(.rule == "tPD") | .checks == 0 and .worst_ps == null'
expect_text "tPD: not measured"
expect_exit 1 verify "${sampling[@]}" --clock clk=50MHz --fail-fast
# Three periods of 60 MHz are tAH itself; at 59.8 MHz one phase in a hundred fails.
expect_exit 0 verify "${sampling[@]}" --clock clk=60MHz --scenario phases
expect_exit 1 verify "${sampling[@]}" --clock clk=59.8MHz --scenario phases

# The same logic is right on a bus that its clock can follow, and a wrong bank is still wrong.
expect_clean "${sampling[@]}" --clock clk=4MHz --function-only
expect_report 'all(.rules[]; .checks == 0) and any(.not_examined[]; .what == "every AC rule")'
FAULT=1 expect_fault function bs3 "${design[@]}" --function-only --scenario table-1
expect_error "measures the AC rules" regress "${design[@]}" --function-only
