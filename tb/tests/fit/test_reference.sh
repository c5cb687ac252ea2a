#!/usr/bin/env bash
# The reference designs meet every limit once routed, and their configs' delays bracket that.
# shellcheck source=tb/tests/support/e2e.sh
source "$DROPIN_SOURCE/tb/tests/support/e2e.sh"

# routed CHIP DEVICE [OPTION...]
routed() {
    expect_exit 0 fit "$1" --waves none --strict --out routed "${@:3}"
    expect_report ".device == \"$2\" and .pcf != null and .findings == [] and
        all(.delays[]; .max_ps == 2000) and
        [.paths[].rule] == [.rules[] | select(.side == \"device\") | .rule]" routed/report.json
    expect_clean "$1" "${@:3}"

    # No rule has more margin with the config's delays, and none of those is half as much again.
    jq -s '{delays: .[0].delays,
            pairs: [map(.rules) | transpose[] | select(.[0].side == "device") |
                    {stated: .[0], routed: .[1]}]}' dropin-out/report.json routed/report.json >both.json
    expect_report 'all(.pairs[];
        (.stated.max_ps == null or .stated.most_ps >= .routed.most_ps) and
        (.stated.min_ps == null or (.stated.least_ps <= .routed.least_ps and
                                    .routed.least_ps <= 1.5 * .stated.least_ps)))' both.json
    # shellcheck disable=SC2016 # The variables are jq's.
    expect_report '.pairs as $pairs | all(.delays[]; .max_ps as $most |
        any($pairs[]; .stated.most_ps == $most and $most <= 1.5 * .routed.most_ps))' both.json
}

for chip in ds1222 ds1206; do
    all_but_endurance $chip
    routed $chip hx1k "${scenarios[@]}"
done
routed ds1216b hx1k --scenario registers --scenario limits --scenario shapes --scenario reset \
    --scenario power-fail --scenario counting --scenario phases --scenario random
routed ds1685 hx8k --scenario limits --scenario update --scenario power-control --scenario phases \
    --scenario random

# The Motorola bus's strobes pass through logic before they clock anything.
expect_exit 0 fit ds12887 --waves none --strict --scenario limits --scenario motorola --cycles 500
expect_report 'all(.rules[] | select(.rule | IN("tDDR", "tDHR")); .least_ps >= 22000 and .most_ps <= 42000)'
