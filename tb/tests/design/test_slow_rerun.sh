#!/usr/bin/env bash
# A design that fights the host reads X in Icarus, and so fails the cross-check. Icarus would need a
# minute for all the scenarios, but the one that fails is enough for a verdict.
# shellcheck source=tb/tests/support/e2e.sh
source "$DROPIN_SOURCE/tb/tests/support/e2e.sh"

expect_exit 0 init ds1216b
sed -i 's/wire read = .*/wire read = !ce_ni \&\& !oe_ni;/' ds1216_core.v
run=(verify --config ds1216b.ini --waves none --strict --scenario limits)
expect_exit 1 "${run[@]}" --scenario races --scenario endurance --scenario oe-low-writes
expect_report '.simulator | .name == "icarus" and (.reason | contains("the cross-check"))'
expect_report '[.cases[].name] == ["oe-low-writes"] and .findings[0].pin == "dq0"'
expect_text "all that follows the first failure: this simulator is slow"

# Where it is quick, Icarus runs them all.
expect_exit 1 "${run[@]}" --scenario oe-low-writes --scenario an52
expect_report '.simulator.name == "icarus" and [.cases[].verdict] == ["pass", "fail", "pass"]'
