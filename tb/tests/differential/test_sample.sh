#!/usr/bin/env bash
# A seeded sample of generated designs. compare.py takes any range of seeds.
# shellcheck source=tb/tests/support/e2e.sh
source "$DROPIN_SOURCE/tb/tests/support/e2e.sh"

python3 -B "$DROPIN_SOURCE/tb/tests/differential/compare.py" "$DROPIN" . 0 8 >stdout 2>stderr ||
    fail "the simulators differ"
# Each simulator got its turn, so the comparison was not of one with itself.
expect_report 'keys == ["v in icarus", "v in verilator", "vhd in ghdl", "vhd in verilator"]' stdout
