#!/usr/bin/env bash
# Faults that only an unusual case shows, and the words in which each is told.
# shellcheck source=tb/tests/support/e2e.sh
source "$DROPIN_SOURCE/tb/tests/support/e2e.sh"
design=(ds1216e "$DROPIN_SOURCE/tb/ds1216/designs/no_slot_clock.v" --waves none)

# told FAULT SCENARIO PATTERN: the fault gives a few problems, and one has these words.
told() {
    FAULT=$1 expect_exit 1 verify "${design[@]}" --scenario "$2"
    expect_report ".host_failures == 0 and (.problems | length <= 4 and any(.summary | test(\"$3\")))"
}
told 3 leap-years 'set 2010-02-28 .*, read 2010-02-29, expected 2010-03-01'
told 31 carries 'set 2099-12-31 ..:59:00.99.*, read 2000-01-01 ' # the hour ignores the seconds
told 32 month-ends '-01-31 11:59:59.99 PM, read 2023-01-32, expected 2023-02-01'
told 33 month-ends 'read 2024-04-31, expected 2024-05-01'
told 34 hours 'with 01h in the day register, expected .* with 11h' # the weekday's wrap clears RST
told 35 carries 'read .*:60.00' # for one hundredth only
told 43 races 'read 2099-12-31 23:59:59.00' # a carry ripples for 20 ns
told 27 registers 'the write had no effect'
told 21 limits 'never unlocked'
told 39 shapes 'with oe_n held'
told 36 pairs 'waited .* ms.*after rst_n pulsed' # rst_n stops the count
told 42 pairs 'PM.*after vcc_ok fell'            # a power cut clears the 12-hour bit
told 41 reset 'after rst_n pulsed, which the RST bit says to ignore'
told 40 reset-as-address 'ceo_n' # it glitches on an ignored rst_n
told 37 endurance 'the transfer ended after 32 of its 64 cycles.* lasted 100 ms'
told 38 endurance 'locked out by a wrong bit' # only for 65,536 writes
told 44 pauses 'with pauses of 100 ms in the pattern'      # a time-out in one byte of it
told 45 every-pause 'with pauses of 100 ms in the pattern' # or at one position

# No register is quoted that the model cannot know.
FAULT=21 expect_exit 1 verify "${design[@]}" --scenario registers --pin ceo_n=none
expect_report '.findings[0].message | endswith("of the hundredths register")'

# The rate, on each side of its limit. A month has 43,200 minutes.
HUNDREDTH_NS=9998800 told 0 rate '120 ppm fast, or 5.2 minutes a month'
HUNDREDTH_NS=10001200 told 0 rate '120 ppm slow'
HUNDREDTH_NS=9600000 told 0 rate '41667 ppm fast'
HUNDREDTH_NS=10000900 expect_clean "${design[@]}" --scenario rate
expect_text '90 ppm slow'
HUNDREDTH_NS=10001200 expect_clean "${design[@]}" --scenario rate --set drift=200

# A design that lacks a feature fails, and passes once it says so.
lacks=0
for feature in setting counting 12-hour reset oscillator-bit; do
    export LACKS=$((++lacks))
    expect_exit 1 verify "${design[@]}" --scenario limits --scenario counting --scenario hours
    expect_clean "${design[@]}" --without "$feature"
    expect_report "any(.not_examined[]; tostring | contains(\"$feature\"))"
done
# An omission hides no other fault, and a clock that cannot be set still has a rate.
LACKS=5 FAULT=4 expect_fault function dq0 "${design[@]}" --without oscillator-bit --scenario month-ends
LACKS=2 FAULT=27 expect_fault function dq0 "${design[@]}" --without counting --scenario limits
LACKS=1 HUNDREDTH_NS=10002000 expect_exit 1 verify "${design[@]}" --without setting --scenario rate
expect_text '200 ppm slow'
