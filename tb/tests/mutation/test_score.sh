#!/usr/bin/env bash
# shellcheck source=tb/tests/support/e2e.sh
source "$DROPIN_SOURCE/tb/tests/support/e2e.sh"
export BUILD=$DROPIN_BUILD
DROPIN=$DROPIN_SOURCE/scripts/mutate

expect_exit 0 --count 30 ds1222
expect_text ' killed by '
expect_text ' 0 unexplained'

# With too few scenarios, real faults survive, and no proof may excuse them.
expect_exit 1 --count 30 ds1222 --scenario table-1
expect_text UNEXPLAINED

# A record spares a later run the mutants that it has, here one that table-1 alone would miss.
missed=$(awk '/UNEXPLAINED:/ { sub(/.* -cell /, ""); print $1; exit }' stdout | sed 's/[^a-zA-Z0-9]/./g')
one=(--count 30 --only "$missed " --record record ds1222)
expect_exit 0 "${one[@]}"
expect_text 'killed by ' record
cp record before
expect_exit 0 "${one[@]}" --scenario table-1
cmp record before || fail "a mutant was run again"

expect_error 'no mutant matches' --source --only nothing-like-it ds1222
expect_error 'name a chip' ds1685
expect_error '--count takes a number' --count 0 ds1222
