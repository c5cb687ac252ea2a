/* Scenarios on the update cycle: the divider, the warnings, the rate and SET. */
#include "sim/bench/rate.h"
#include "tb/ds1685/scenarios.h"
#include "tb/ds1685/updates.h"

enum { BCD = DS1685_BCD, FASTEST_RATE = 3, MOST_SECONDS = 8 };

/* Reads a warning bit and the seconds in turn, from before an update is due until it must be
 * over. Returns when the seconds changed, and complains if the bit was 0 too shortly before.
 */
static dp_limit_t time_update(ds1685_master_t *master, uint8_t old, dp_ps_t due, int index)
{
    dp_bench_t *bench = master->bench;
    bool is_uip = index == DS1685_A;
    dp_ps_t reach = 3 * DS1685_TOLERANCE, calm = DP_LONG_AGO;
    dp_ps_t end = due + reach + ds1685_update_length(master->part);
    dp_limit_t found = {DP_LONG_AGO, DP_NEVER};
    for (dp_ps_t asked; (asked = dp_now(bench)) < end;) {
        bool warns = ds1685_get(master, index) & (is_uip ? DS1685_UIP : DS1685_INCR);
        if (ds1685_get(master, DS1685_SECONDS) != old) {
            found.max = dp_earlier(found.max, dp_now(bench));
        } else if (found.max == DP_NEVER) {
            found.min = asked;
            calm = warns ? calm : asked;
        }
        dp_wait(bench, dp_earlier((due - reach - dp_now(bench)) / 16, DP_MS(5)));
    }
    if (found.max == DP_NEVER) {
        dp_limit_t late = ds1685_find_update(master, old, due);
        return (dp_limit_t){dp_later(found.min, late.min), late.max};
    }
    int lead = is_uip ? 244 : 122;
    if (found.max - calm < DP_US(lead))
        ds1685_complain(master, "the warning of an update came late: %s",
                        "the time changed less than %d us after %s read 0", lead,
                        is_uip ? "UIP" : "INCR");
    return found;
}

/* A chip that counts oscillator periods may show an update one of them late. */
static void measure_rate(ds1685_master_t *master, dp_limit_t first)
{
    dp_bench_t *bench = master->bench;
    dp_rate_t rate = {.tolerance_ppm =
                          (int64_t)dp_bench_setting(bench, ds1685_drift_setting(master->part))};
    dp_ps_t due = first.max + DP_SECONDS(1);
    for (int seconds = 1; seconds <= MOST_SECONDS; seconds++) {
        dp_wait(bench, DS1685_TOLERANCE + ds1685_update_length(master->part));
        dp_limit_t last = time_update(master, ds1685_get(master, DS1685_SECONDS), due,
                                      ds1685_has_power_control(master) ? DS1685_4A : DS1685_A);
        if (last.max == DP_NEVER || last.min == DP_LONG_AGO || master->undriven)
            break;
        rate.nominal = DP_SECONDS(seconds);
        rate.measured = last.max - first.max;
        rate.uncertainty = dp_later(first.max - first.min, last.max - last.min) + DS1685_TICKS(1);
        due = last.max + rate.measured / seconds;
        if (dp_rate_is_settled(rate) || seconds == MOST_SECONDS) {
            dp_judge_t *judge = dp_bench_judge(bench);
            if (!dp_judge_rate(bench, rate))
                dp_explain(judge, DP_RATE_CAUSE, "the updates came at the wrong times");
            return;
        }
    }
    dp_not_examined(dp_bench_judge(bench), "the clock's rate", "two updates could not be timed");
}

/* The periodic flag would show a divider that had started again, or that ran slowly. */
static void expect_stop(ds1685_master_t *master, unsigned divider)
{
    ds1685_say(master, "with DV2 to DV0 set to stop the clock");
    ds1685_put(master, DS1685_A, divider | FASTEST_RATE);
    dp_wait(master->bench, 2 * DS1685_TOLERANCE);
    ds1685_get(master, DS1685_C);
    dp_wait(master->bench, DP_MS(20));
    ds1685_expect_time(master, DS1685_SOME_TIME);
    ds1685_expect(master, DS1685_C, 0);
}

/* The MC146818's other codes are time bases and tests. */
static bool stops_clock(const ds1685_master_t *master, unsigned divider)
{
    if (master->part->kind == DS1685_KIND_MC146818)
        return (divider & DS1685_HOLD) == DS1685_HOLD;
    if (master->part->kind == DS1685_KIND_DS12887)
        return divider != DS1685_RUN;
    return (divider & DS1685_HOLD) != DS1685_RUN && !(divider & DS1685_DV0 & ~master->bank_1);
}

/* No access may move the divider, or cost it a tick. */
static void keep_busy(ds1685_master_t *master, dp_ps_t until)
{
    for (unsigned cycles = 0; dp_now(master->bench) < until; cycles += 4) {
        ds1685_put(master, DS1685_A, master->divider ^ master->bank_1);
        ds1685_put(master, DS1685_B, BCD);
        ds1685_put(master, DS1685_USER_RAM, cycles / 4);
        ds1685_get(master, DS1685_USER_RAM);
        if (cycles >= DP_ENDURED_CYCLES)
            dp_wait(master->bench, DP_MS(5));
    }
}

/* Each restart of the divider must work as the one before it did. */
static void restart_again(ds1685_master_t *master)
{
    ds1685_say(master, "after the divider was restarted once more");
    ds1685_start_at(master, BCD, DS1685_SOME_TIME);
    dp_ps_t due = master->released + DP_MS(500);
    ds1685_check_first_update(master, time_update(master, (uint8_t)DS1685_SOME_TIME, due, DS1685_A),
                              "");
}

void ds1685_update(dp_bench_t *bench)
{
    ds1685_master_t master;
    if (!ds1685_begin(&master, bench, DS1685_AT_LIMITS))
        return;
    /* A driver holds the divider for microseconds only, and the second starts again even so. */
    ds1685_put(&master, DS1685_A, DS1685_RUN);
    dp_wait(bench, DP_MS(20));
    ds1685_put(&master, DS1685_A, DS1685_HOLD);
    ds1685_put(&master, DS1685_A, DS1685_RUN);
    dp_ps_t due = master.released + DP_MS(500);
    keep_busy(&master, due - DP_MS(10) - 8 * ds1685_cycle_time(&master));
    bool untouched = ds1685_get(&master, DS1685_SECONDS) == (uint8_t)DS1685_SOME_TIME;
    for (unsigned divider = 0; divider < DS1685_UIP && untouched; divider += DS1685_DV0) {
        if (stops_clock(&master, divider) && dp_begin_case(bench)) {
            expect_stop(&master, divider);
            dp_end_case(bench);
        }
    }

    dp_limit_t first = time_update(&master, (uint8_t)DS1685_SOME_TIME, due, DS1685_A);
    bool on_time = ds1685_check_first_update(
        &master, first, ". The host was using the RAM meanwhile, and rewriting 0Ah and 0Bh");
    if (on_time) {
        ds1685_say(&master, NULL);
        ds1685_expect_count(&master, DS1685_SOME_TIME, DS1685_SOME_TIME + 1);
        ds1685_pass_update(&master, 0);
        ds1685_expect(&master, DS1685_C, DS1685_UF);
        ds1685_expect(&master, DS1685_C, 0);
    }
    if (first.min == DP_LONG_AGO)
        first = ds1685_find_update(&master, ds1685_get(&master, DS1685_SECONDS), due);
    if (first.max != DP_NEVER && ds1685_can_read(&master))
        measure_rate(&master, first);
    if (on_time)
        restart_again(&master);
    else
        ds1685_blame_first_update(&master);
}

static void set_during_warning(ds1685_master_t *master)
{
    ds1685_await_warning(master, 0, 2 * DS1685_TOLERANCE);
    ds1685_put(master, DS1685_B, BCD | DS1685_SET);
    dp_wait(master->bench, DS1685_LATENCY);
    ds1685_expect_bits(master, DS1685_A, DS1685_UIP, 0);
}

/* One byte is written, with SET or without, and the rest go on counting. */
static void write_one_byte(ds1685_master_t *master, int byte, bool under_set)
{
    uint64_t mask = (uint64_t)0xFF << 8 * byte;
    uint64_t time = (DS1685_SOME_TIME & ~mask) | (0x1931110903082156 & mask);
    ds1685_say(master, "after one byte of the time was written");
    master->updates.spared = ~(1U << byte);
    ds1685_put(master, DS1685_B, BCD | (under_set ? DS1685_SET : 0));
    ds1685_put_time(master, time);
    ds1685_expect_time(master, time);
    ds1685_put(master, DS1685_B, BCD);
    ds1685_cross_update(master);
    ds1685_expect_count(master, time, time + 1);
}

static void hold_through_updates(ds1685_master_t *master)
{
    bool loses_time = master->part->kind == DS1685_KIND_MC146818;
    ds1685_load_before_update(master, BCD | DS1685_UIE, DS1685_SOME_TIME, true);
    ds1685_say(master, loses_time
                           ? "after SET was held through two updates, which it must stop"
                           : "after SET was held through two updates, which must still count");
    ds1685_put(master, DS1685_B, BCD | DS1685_SET);
    for (int updates = 0; updates < 2; updates++) {
        ds1685_cross_update(master);
        ds1685_expect_time(master, DS1685_SOME_TIME);
        ds1685_approach_again(master);
    }
    ds1685_put(master, DS1685_B, BCD);
    ds1685_cross_update(master);
    uint64_t counted = DS1685_SOME_TIME + (loses_time ? 1 : 3);
    ds1685_expect_time(master, counted);

    ds1685_say(master, "under SET, which must hold the time as it last counted");
    ds1685_put(master, DS1685_B, BCD | DS1685_SET);
    dp_wait(master->bench, DS1685_TOLERANCE);
    ds1685_expect_time(master, counted);
    ds1685_approach_again(master);
    ds1685_cross_update(master);
    ds1685_expect_time(master, counted);
}

void ds1685_set_bit(dp_bench_t *bench)
{
    ds1685_master_t master;
    if (!ds1685_begin(&master, bench, DS1685_AT_LIMITS))
        return;
    ds1685_say(&master, "written and read under SET");
    ds1685_put(&master, DS1685_B, BCD | DS1685_SET);
    ds1685_put_time(&master, 0x1987112303214508);
    ds1685_expect_time(&master, 0x1987112303214508);
    ds1685_say(&master, NULL);

    if (!ds1685_approach(&master, BCD, DS1685_SOME_TIME) || master.updates.avoids_set)
        return;
    if (ds1685_begin_case(&master, BCD, DS1685_SOME_TIME)) {
        set_during_warning(&master);
        dp_end_case(bench);
    }
    for (int i = 2; i < 16; i++) {
        if (ds1685_begin_case(&master, BCD, DS1685_SOME_TIME)) {
            write_one_byte(&master, i / 2, i % 2);
            dp_end_case(bench);
        }
    }
    if (ds1685_approach(&master, BCD, DS1685_SOME_TIME))
        hold_through_updates(&master);
}
