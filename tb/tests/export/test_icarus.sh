#!/usr/bin/env bash
# Exported testbenches run in Icarus, which has four states, and their dumps are judged.
# shellcheck source=tb/tests/support/e2e.sh
source "$DROPIN_SOURCE/tb/tests/support/e2e.sh"

# round_trip CODE CHIP ARGUMENT...: `check` gives this exit code for each scenario's dump.
round_trip() {
    local code=$1 chip=$2 files modules module
    expect_exit 0 export "${@:2}" --json
    mapfile -t files < <(jq -r '.design.files[]' stdout)
    mapfile -t modules < <(jq -r '.testbenches[].module' stdout)
    ((${#modules[@]})) || fail "no testbench"
    for module in "${modules[@]}"; do
        iverilog -g2005 -o simulation "dropin-out/$module.v" "${files[@]}"
        vvp -n simulation >/dev/null
        expect_exit "$code" check "$chip" "$module.vcd" --waves none
    done
}

# The last dump holds just what Verilator's run of the same stimulus does.
same_as_verify() {
    local facts='{cycles, events: [.events[] | {time_ps, event, value}],
        host: [.rules[] | select(.side == "host") | {rule, worst_ps}]}'
    jq "$facts" dropin-out/report.json >icarus.json
    expect_report '.events != []' icarus.json
    expect_exit 0 verify "$@" --waves none
    jq "$facts" dropin-out/report.json | diff - icarus.json || fail "the runs differ"
}

for chip in ds1222 ds1206 ds1216b ds1216e ds1215 ds1685; do
    round_trip 0 $chip --scenario limits --scenario random --cycles 3000
    expect_report '.findings == [] and .events != []'
done
round_trip 0 ds1685 --scenario registers --scenario update

# A design's own clock, reset, tie and port names.
sampling=(ds1222 "$DROPIN_SOURCE/tb/ds1222/designs/sampling_switch.v" --clock clk=233MHz
    --reset reset=1:1us --tie unused_test=0 --scenario limits
    --pin 'aw=addr[0]' --pin 'ax=addr[1]' --pin 'ay=addr[2]' --pin 'az=addr[3]')
round_trip 0 "${sampling[@]}"
same_as_verify "${sampling[@]}"
expect_exit 0 export "${sampling[@]}" --pin bs4=none --json
expect_report '["the other scenarios", "bs4", "unused_test"] - [.not_examined[].what] == []' stdout
expect_exit 0 export "${sampling[@]}"
expect_text "unused_test: held at 0"

# Its delays and its faults come through.
switch=(ds1222 "$DROPIN_SOURCE/tb/ds1222/designs/bank_switch.v")
all_but_endurance ds1222
round_trip 0 "${switch[@]}" --cycles 2000 "${scenarios[@]}"
expect_report '.rules[] | select(.rule == "tPD") | .worst_ps == 8000'
round_trip 1 "${switch[@]}" --param Fault=1 --scenario table-1
expect_report '.findings[0] | .kind == "function" and .pin == "bs3"'
round_trip 1 ds1222 --scenario limits --timing tAS=4ns
expect_report '.findings[0] | .rule == "tAS" and .measured_ps == 4000'

# The dump tells who drives a shared pin, so a late release shows, and a pull-up is no driver.
expect_exit 0 init ds1216b
sed -i "s/assign dq0_io = q_oe/wire on;\n  assign #(20, OffNs) on = q_oe;\n  pullup (dq0_io);\n  assign dq0_io = on/
    s/^module ds1216_ram #(/&parameter OffNs = 100,/" ds1216_ram.v
round_trip 0 ds1216b --config ds1216b.ini --scenario limits
expect_report '.rules[] | select(.rule == "tOD") | .worst_ps == 100000'
round_trip 1 ds1216b --config ds1216b.ini --scenario limits --param OffNs=101
expect_report '.host_failures == 0 and any(.findings[]; .rule == "tOD" and .measured_ps == 101000)'

expect_error "usage" export
touch file
expect_error "file" export ds1222 --out file
