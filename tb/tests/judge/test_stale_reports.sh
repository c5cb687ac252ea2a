#!/usr/bin/env bash
# No run that fails leaves an earlier pass in --out.
# shellcheck source=tb/tests/support/e2e.sh
source "$DROPIN_SOURCE/tb/tests/support/e2e.sh"

quick=(ds1222 --scenario table-1 --waves none)
pass() { expect_exit 0 verify "${quick[@]}" --out out; }
expect_no_report() {
    [[ ! -e out/report.json && ! -e out/junit.xml && ! -e out/report.html ]] || fail "a report is left"
}

printf 'unknown = 1\nout = out\n' >bad.ini
for arguments in "verify ds1222 --nonsense --out out" "verify ds9999 --out out" "verify --config bad.ini" \
    "verify ${quick[*]} --out out --baseline absent.json" "check ds1222 --out out" "merge absent --out out" \
    "export ds1222 absent.v --out out" "export --config bad.ini" "verfy ds1222 --cycles 9 --out=out" \
    "--out out verify ds1222"; do
    pass
    # shellcheck disable=SC2086 # The words are to be split.
    expect_exit 2 $arguments
    expect_no_report
done
pass
expect_exit 0 verify --help --out out
expect_exit 2 verfy --help --out out
expect_exit 0 export ds1222 --scenario table-1 --out out
[[ -e out/report.json ]] || fail "help or an export removed the report"

# A misspelt command loses no report that it might have read, and leaves the default folder alone.
cp -r out dropin-out
expect_error "unknown command" lst ds1222
expect_error "kept as out/shard.json" mrege out --out out
expect_no_report
cmp dropin-out/report.json out/shard.json || fail "the shard is lost"
expect_error "unknown command" verfy ds1222 --baseline dropin-out --out dropin-out
cmp dropin-out/baseline.json out/shard.json || fail "the baseline is lost"
pass

# The folder's own report serves as the baseline, and outlives a run that does not pass.
cp out/report.json first.json
expect_exit 0 verify "${quick[@]}" --out out --baseline out/report.json
[[ ! -e out/baseline.json ]] || fail "a pass left the baseline behind"
expect_error "out/baseline.json" verify ds1222 --scenario absent --out out --baseline out
expect_no_report
cmp first.json out/baseline.json || fail "the baseline is lost"
expect_exit 1 verify "${quick[@]}" --delay 14ns:14ns --out out --baseline out/report.json
expect_report 'any(.problems[]; .summary | contains("in the baseline"))' out/report.json
cmp first.json out/baseline.json || fail "the baseline is lost"

# Killed at any point, even while it waits for its input.
pass
mkfifo slow.vcd
"$DROPIN" check ds1222 slow.vcd --out out &
exec 3>slow.vcd
kill $!
wait $! || true
expect_no_report
