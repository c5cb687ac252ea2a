#!/usr/bin/env bash
# shellcheck source=tb/support/e2e.sh
source "$DROPIN_SOURCE/tb/support/e2e.sh"
design=(ds1206 "$DROPIN_SOURCE/tb/ds1206/designs/serial_port.vhd")

expect_clean "${design[@]}"
expect_fault function ser_rst "${design[@]}" --param pattern=111000000000000101100011

expect_exit 0 verify ds1222 "$DROPIN_SOURCE/examples/vhdl/bankswitch.vhd" --pin 'bs4=bs[4]' --scenario banks
expect_report '.design.pins.bs1 == "bs[1]"'

echo 'entity broken is port (a : in nonsense); end;' >broken.vhd
expect_error "broken.vhd:1" verify ds1222 broken.vhd
