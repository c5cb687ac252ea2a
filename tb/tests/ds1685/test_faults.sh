#!/usr/bin/env bash
# shellcheck source=tb/tests/support/e2e.sh
source "$DROPIN_SOURCE/tb/tests/support/e2e.sh"
file=$DROPIN_SOURCE/tb/ds1685/designs/pc_clock.v

# fault NUMBER KIND PIN_OR_RULE SCENARIO
fault() {
    FAULT=$1 expect_fault "$2" "$3" "${design[@]}" --scenario "$4" --fail-fast
}

design=(ds1685 "$file")
expect_clean "${design[@]}"
# Mistakes that public cores and emulators have made.
fault 1 function ad0 registers       # 03h reads the seconds alarm
fault 2 function ad0 hours           # PM and the date change at 12:59:59
fault 3 function ad0 daylight-saving # spring comes on the last Sunday
fault 4 function ad0 daylight-saving # 30 and 31 October are missed
fault 5 function ad0 daylight-saving # the autumn hour repeats without end
fault 6 function ad0 set             # SET stops the count
fault 7 function ad0 update          # a write of 0Ah restarts the second
fault 8 function ad0 update          # so does one of 0Bh
fault 9 function ad0 hours           # DV0 stops the clock
fault 10 function ad0 update         # it runs with the oscillator off
fault 11 function ad0 update         # UIP comes after the update
fault 12 function ad0 update         # a flag is wiped while its enable is off
fault 13 function irq_n alarms       # UIE gives no interrupt
fault 14 function irq_n alarms       # irq_n stays low once its enable is cleared
fault 15 function ad0 alarms         # an event in a read of 0Ch is lost
fault 16 function ad0 registers      # SQWE reads 0
fault 17 function ad0 alarms         # no wild codes
fault 18 function ad0 limits         # a read does not clear 0Ch
fault 19 function ad0 calendar       # the leap test takes BCD for binary
fault 20 function ad0 hours          # DM is ignored
fault 21 function ad0 periodic       # no periodic flag
fault 22 function ad0 burst          # a DS1685 that bursts
fault 23 function ad0 registers      # a DS1685 that counts writes
fault 24 function ad0 registers      # INCR stores a written 1
fault 26 function ad0 periodic       # E32K stops the periodic flag
fault 27 function ad0 registers      # user RAM past byte 50 is misplaced
fault 28 function ad0 hours          # noon is hour 0
# And others.
fault 30 function ad0 extended-ram     # bank 0 reaches the data port
fault 32 contention ad0 power-fail     # the bus works without the supply
fault 33 function ad0 periodic         # one rate is twice too fast
fault 34 timing tIRDS limits           # irq_n is released late
fault 35 timing tPOTO power-control    # the wait for the supply is too short
fault 36 contention ad0 other-devices  # cs_n is ignored
fault 37 function ad0 ram-clear        # RAM is cleared to 00h
fault 38 function ad0 stack            # entries lack DV0
fault 39 function ad0 limits           # data is taken as wr_n falls
fault 40 function pwr_n power-control  # a kickstart needs no ABE
fault 42 function sqw power-control    # 32 kHz goes on without ABE
fault 43 function sqw periodic         # sqw has half its rate
fault 44 function ad0 alarms           # 80h to BFh are wild too
fault 45 function ad0 alarms           # a wake-up ignores the date
fault 25 function ad0 calendar         # the century steps from 19h to 1Ah
fault 47 function pwr_n power-control  # PRS holds pwr_n low whatever PAB says
fault 48 function pwr_n power-control  # a wake-up needs no ABE
fault 49 function pwr_n power-control  # or no WIE
fault 50 function pwr_n power-control  # a kickstart needs no oscillator
fault 51 function ad0 alarms           # the alarm ignores PM
fault 52 function ad0 power-fail       # no alarm without the supply
fault 53 function ad0 ram-clear        # RAM clear reaches the alarm
fault 54 function ad0 alarms           # AF alone is lost in a read of 0Ch
fault 56 function irq_n power-fail     # a read without the supply clears the flags
fault 57 function ad0 registers        # 52h writes the extended RAM
fault 58 function ad0 registers        # 54h writes its address
fault 59 function ad0 set              # a century written under SET does not show
fault 60 function ad0 daylight-saving  # autumn needs no DSE
fault 61 function ad0 daylight-saving  # or no Sunday
fault 62 function ad0 daylight-saving  # it comes in November too
fault 63 function ad0 daylight-saving  # it never comes in 12-hour mode
fault 64 function ad0 daylight-saving  # spring comes at 2 PM too
fault 65 function ad0 counters         # a BCD year does not carry past 79
fault 66 function ad0 counters         # the month's counter ignores a write without SET
fault 67 function ad0 counters         # binary seconds carry after 9, as in BCD
fault 68 function ad0 counters         # so do the minutes
fault 69 function irq_n limits         # irq_n is low until the supply first comes
fault 70 contention irq_n limits       # irq_n is driven high
fault 72 function ad0 pairs            # an update is lost in a long read
fault 73 function ad0 endurance        # SET falls after 65,536 writes
fault 74 function ad0 endurance        # the address is forgotten after 50 ms
fault 75 function ad0 shapes           # a read of over 1 us wipes its byte
fault 76 function ad0 counters         # the hour steps at 59:10
fault 77 function ad0 pairs            # UF is lost in the first 10 ns of a read
fault 78 function ad0 pairs            # an update is lost in the 10 ns after a write
fault 79 function ad0 update           # a tick is lost in the 20 ns after one
fault 81 function ad0 pairs            # a disabled rclr_n stops the clock
fault 83 function ad0 periodic         # SET stops the periodic flag
fault 84 function ad0 daylight-saving  # spring does not come without the supply
fault 85 function ad0 daylight-saving  # or comes at the end of 1:00
fault 86 function ad0 set              # SET shows the second before the last update
fault 87 function ad0 alerts           # a kickstart waits for ks_n to rise
FAULT=88 expect_exit 1 verify "${design[@]}" --waves none --scenario ram-clear # RAM clear misses one byte
expect_text "127 of the extended RAM's 128 bytes"
FAULT=82 expect_exit 1 verify "${design[@]}" --waves none --scenario power-fail --fail-fast # 0.4% fast on its battery
expect_text "The supply was off for 250 ms"
FAULT=71 expect_exit 1 verify "${design[@]}" --waves none --scenario update
expect_text "ppm fast"
FAULT=55 expect_exit 1 verify "${design[@]}" --waves none --scenario periodic # PF alone is lost in a read
expect_text "the flags 40h of 0Ch were lost"
FAULT=46 expect_exit 1 verify "${design[@]}" --waves none --scenario set # SET leaves UIP high
expect_text "register 0Ah read 80h under the mask 80h"
FAULT=41 expect_exit 1 verify "${design[@]}" --waves none --scenario update
expect_text "less than 244 us after UIP read 0"

# A finding gives the reason that holds at the time.
FAULT=40 expect_exit 1 verify "${design[@]}" --waves none --scenario power-control
expect_text "pwr_n went low; it must be high because the supply is off"

# One mistake is one problem, in the user's words.
FAULT=19 expect_exit 1 verify "${design[@]}" --waves none --scenario calendar
expect_report '(.problems | length) == 1 and (.problems[0].summary |
    contains("set 2010-02-28 23:59:59") and contains("read 2010-02-29") and contains("expected 2010-03-01"))'

for number in 8 39; do
    FAULT=$number expect_exit 1 verify "${design[@]}" --waves none --scenario limits --scenario set \
        --scenario hours --scenario alarms
    expect_report '(.problems | length) == 1 and any(.not_examined[]; .why | test("put the update off|reads back"))'
done

# If only SET puts the update off, the cases are still tried, with plain writes.
FAULT=80 expect_exit 1 verify "${design[@]}" --waves none --scenario hours
expect_report '(.problems | length) == 1 and .cycles > 1500'

# A design passes without the features that it is declared to lack, and only so.
omissions=(alarms periodic square-wave binary 12-hour daylight-saving upper-ram bank-1)
shown_by=(alarms limits limits hours hours daylight-saving limits limits)
for i in "${!omissions[@]}"; do
    WITHOUT=$((1 << i)) expect_exit 1 verify "${design[@]}" --scenario "${shown_by[i]}" --waves none --fail-fast
    WITHOUT=$((1 << i)) expect_clean "${design[@]}" --without "${omissions[i]}" \
        --scenario registers --scenario limits --scenario random --cycles 2000
done
WITHOUT=255 expect_clean "${design[@]}" "${omissions[@]/#/--without=}"
WITHOUT=255 FAULT=19 expect_exit 1 verify "${design[@]}" --waves none "${omissions[@]/#/--without=}" --scenario calendar --fail-fast

# Bursts changes nothing of the time, so only the scenarios that use bank 1 are run again.
design=(ds17285 "$file" --param Bursts=1)
expect_clean "${design[@]}" --scenario={registers,limits,extended-ram,pc-ports,burst,other-devices,shapes} \
    --scenario={endurance,phases,random,power-fail,stack,alerts,ram-clear,drivers}
fault 29 function ad0 burst        # no carry from 50h into 51h
fault 31 function ad0 extended-ram # half of the RAM is missing
expect_text "reading 53h in bank 1, the extended RAM at 03FFh"

# What is only inferred fails no design unless it is asked for, and the reference has it all.
expect_exit 1 verify "${design[@]}" --scenario inferred --waves none
expect_clean ds17285 --scenario inferred
