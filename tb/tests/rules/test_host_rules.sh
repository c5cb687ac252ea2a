#!/usr/bin/env bash
# Each kind of rule on small traces, kept and broken.
# shellcheck source=tb/tests/support/e2e.sh
source "$DROPIN_SOURCE/tb/tests/support/e2e.sh"
examples=$DROPIN_SOURCE/examples/rules

# trace CHANNELS ROW...: rows are "NANOSECONDS,LEVEL,...".
trace() {
    printf '%s\n' "Time [ns],$1" "${@:2}" >trace.csv
}

# judged CODE TABLE [OPTION...]: times are exact unless an option says otherwise.
judged() {
    printf '%b\n' "$2" >my.rules
    expect_exit "$1" check --rules my.rules trace.csv --waves none --resolution 0 "${@:3}"
}

# A maximum binds an interval whose end, or whose start, is not in the trace.
trace ce_n 0,1 100,0 300,1 500,0 10500,0
judged 0 'width tCE ce_n low max 10us'
judged 1 'width tCE ce_n low max 9.999us'
expect_report '.findings[0].measured_ps == 10000000'
judged 1 'period tC ce_n fall max 9us'
judged 3 'width tCE ce_n low max 9.95us' --resolution 100ns
trace ce_n 0,0 20000,1 20100,0 20300,1
judged 1 'width tCE ce_n low max 10us'
trace req,ack 0,0,0 100,1,0 110,1,1 200,0,0 300,1,0 400,1,0
judged 1 'delay tACK req rise to ack rise max 20ns'
judged 0 'delay tACK req rise to ack rise max 20ns optional'
judged 0 'delay tACK req rise to ack change max 20ns when req=1'
trace oe_n,d 0,1,0 100,0,0 160,0,1 200,0,1
judged 1 'delay tOE oe_n fall to d change max 50ns when oe_n=0'

# A second edge that need not come is still timed when it does.
trace clk,q 0,0,0 100,1,0 110,1,1 200,0,1 300,1,1 400,0,1 500,1,1 510,1,0 600,0,0 700,1,0 721,1,1
judged 0 'delay tCO clk rise to q rise max 21ns optional'
judged 1 'delay tCO clk rise to q rise max 20ns optional'
judged 1 'delay tCO clk rise to q rise max 21ns'

# A delay's condition counts at its first edge.
trace scl,sda 0,1,1 10000,1,0 10100,0,0 12000,0,1 12500,0,0 20000,1,0 21000,0,0
judged 1 'delay tHD;STA sda fall to scl fall min 4 us host when scl=1'
expect_report '.host_failures == 1 and .rules[0].checks == 1'
for and in ' ' ' & ' '&&' ', ' ' and '; do
    judged 1 "delay t sda fall to scl fall min 4 us when sda=0${and}scl=1"
    expect_report '.rules[0].checks == 1'
done

# A condition that changes in the sample of the edge settles nothing.
trace scl,sda 0,0,1 2000,1,0 4000,0,0
judged 3 'setup tSU;STA scl before sda fall min 600ns when scl=1' --resolution 250ns
judged 1 'setup tSU;STA scl before sda fall min 600ns when scl=1'
trace scl,sda 0,0,1 2000,1,1 4000,0,0 6000,1,0
judged 3 'delay tHD;STA sda fall to scl fall min 600ns when scl=1' --resolution 250ns
judged 0 'setup tSU;STA scl before sda fall min 600ns when scl=1'
trace ce_n,we_n 0,0,1 100,0,0 110,1,1 200,1,1
judged 3 'width tWP we_n low min 60ns when ce_n=0' --resolution 10ns
judged 1 'width tWP we_n low min 60ns when ce_n=0'

# Data in the sample of its edge may have come after it, unless that breaks the hold too.
trace clk,d 0,0,0 1000,1,1 2000,0,1
judged 3 'setup tSU d before clk rise min 200ns' --resolution 50ns
expect_text "two signals change within one sample"
judged 1 'setup tSU d before clk rise min 200ns\nhold tH d after clk rise min 60ns' --resolution 50ns

# So may the host's second edge have come before its first. The device's cannot.
judged 3 'delay t clk rise to d rise min 200ns host' --resolution 50ns
judged 1 'delay t clk rise to d rise min 200ns device' --resolution 50ns
judged 1 'delay t clk rise to d rise min 200ns host'

# One strobe takes over from another within a sample, so they may have overlapped.
trace a,b 0,0,1 100,1,0 200,1,1 300,0,0 400,1,1
pulse='signal both = !a & !b\nwidth t both high min 50ns'
judged 0 "$pulse"
judged 3 "$pulse" --resolution 10ns
trace a,b,c 0,0,1,1 100,1,0,1 200,1,1,1
judged 0 'never t !a & !b'
judged 3 'never t !a & !b' --resolution 10ns
judged 0 'never t !a & !b & !c' --resolution 10ns

# An edge does not end the delay that it starts.
trace a 0,1 100,0 150,1 300,0
judged 0 'delay t a fall to a fall min 200ns max 200ns'
judged 1 'delay t a fall to a fall min 201ns'
judged 0 'delay t a fall to a change min 50ns'

# A pause in the recording is no change, and what was too long before it still counts.
trace clk,d 0,0,0 100,1,0 105,X,X 1000,0,1 1010,1,1 1100,1,0 1200,0,0
judged 0 'setup s d before clk rise min 50ns\nhold h d after clk rise min 50ns\ndelay t clk rise to d fall max 90ns'
trace clk,d 0,0,0 100,1,0 150,0,0 200,1,0 5000,X,X
judged 1 'width t clk high max 1us'
trace clk,d 0,0,0 100,1,0 150,0,0 200,1,0 5000,Z,0
judged 1 'width t clk high max 1us\nsetup s d before clk rise min 0'
expect_report 'any(.not_examined[]; .what == "edges of clk")'

# Ranges may touch, and the margin is that within the nearest.
trace dq 0,1 1000,0 16000,1 20000,0 90000,1
slots='width t dq low min 1us max 15us or min 15us max 60us or min 480us'
judged 1 "$slots" --resolution 1us
expect_report '.rules[0] | .inconclusive == 0 and .worst_ps == 70000000 and .margin_ps == -10000000'
expect_text '1 us to 60 us or >= 480 us'

# Signals, slices and lists. The first write ends with we_n, and the second with ce_n.
trace ce_n,we_n,d0,d1 0,1,1,0,0 100,0,1,0,0 110,0,0,0,0 120,0,0,1,0 200,0,1,1,0 210,1,1,1,0 \
    400,0,1,1,0 410,0,0,1,0 495,0,0,1,1 500,1,0,1,1 501,1,1,1,1
write='signal write = !ce_n & !we_n'
judged 1 "$write\nsetup tDS d[1:0] before write fall min 40ns"
expect_text 'd1 changed 5 ns before write fell'
judged 0 "setup tDS d[0] before write fall min 40ns\n$write"
judged 1 "$write\nsetup tDS {d0, d1} before write fall min 40ns"
judged 0 "$write\nsetup tCW ce_n before write fall min 100ns\nhold tCH ce_n after write fall min 1ns"
judged 1 "$write\nsetup tCW ce_n before write fall min 101ns"
judged 1 "$write\nwidth tWP write high min 91ns"
expect_text 'write fell 90 ns after write rose'
judged 1 'width tWP we_n low min 91ns when !(ce_n | d1)'
judged 1 "$write\nsteady tDD d[1:0] while write"
expect_report '.rules[0].violations == 2'
judged 0 'steady tDD d[1:0] while ce_n & we_n'
judged 0 'never tX ce_n & !we_n & !d1'
judged 1 'never tX ce_n & !we_n'
expect_report '.findings[0].time_ps == 500000'
judged 0 'never tX ce_n & !we_n assumed'
expect_report '.warnings == 1'

# A rule that the trace never exercises is no pass.
judged 0 'width tWP we_n low min 1ns\nwidth tD d0 high min 1ns'
expect_report 'any(.not_examined[]; .what == "tD")'
judged 1 'width tWP we_n low min 1ns\nwidth tD d0 high min 1ns' --strict
judged 0 'width tWP we_n low min 1ns' --strict

# The examples: an I2C START and STOP, and 1-Wire's reset, presence and slots.
trace scl,sda 0,1,1 1000,1,0 1600,0,0 2900,1,0 3500,1,1 4800,1,0 5400,0,0 6000,0,1 6700,1,1 \
    7300,1,0 7900,0,0 9200,1,0
expect_exit 0 check --rules "$examples/i2c.rules" trace.csv --resolution 0 --strict
sed -i s/^4800/4799/ trace.csv
expect_exit 1 check --rules "$examples/i2c.rules" trace.csv --resolution 0
expect_report '[.findings[].rule] == ["tBUF"]'
trace dq 0,1 1000,0 481000,1 511000,0 631000,1 1000000,0 1001000,1 1061000,0 1121000,1
expect_exit 0 check --rules "$examples/1-wire.rules" trace.csv --resolution 0 --strict
sed -i s/^481000/400000/ trace.csv
expect_exit 1 check --rules "$examples/1-wire.rules" trace.csv --resolution 0
expect_text 'tLOW is 480 us at least'

# On a wire that both sides drive, a change in a `float` window is the chip's only if it was driving.
bus='input e rw\ninout d\nhold tDH d after e fall min 10ns when rw=0\nsetup tDS d before e fall min 100ns when rw=0
valid tACC d after e rise max 200ns when rw=1\nfloat tHZ d after e fall max 50ns'
trace e,rw,d 0,0,0,1 500,1,0,1 640,1,0,0 1000,0,0,0 1002,0,0,1 1100,0,0,1
judged 1 "$bus"
expect_report '[.findings[] | [.rule, .measured_ps]] == [["tDH", 2000]]'
trace e,rw,d 0,0,1,1 500,1,1,1 640,1,1,0 1000,0,1,0 1001,0,0,0 1002,0,0,1 1030,1,0,1 1090,0,0,1 1100,0,0,1
judged 0 "$bus"
trace oe_n,we_n,d 0,1,1,1 600,1,0,1 619,1,0,0 635,1,1,0 700,1,1,1
judged 1 'input oe_n we_n\ninout d\nsetup tDW d before we_n rise min 25ns\nvalid tOE d after oe_n fall max 35ns
float tOHZ d after oe_n rise max 20ns\nfloat tWHZ d after we_n fall max 20ns'
expect_report '[.findings[] | [.rule, .measured_ps]] == [["tDW", 16000]]'
