#include "tb/ds1685/updates.h"

#include "sim/util/units.h"

#include <stdlib.h>

#define FIRST_UPDATE DP_MS(500)
#define FINEST_POLL DP_US(2)
#define COARSEST_POLL DP_US(100)
/* How far a mistimed design's next update may be from a second after its last. */
#define WANDER DP_MS(20)
/* It leaves time for the recovery before the first update. */
#define ON_BATTERY DP_MS(250)

#define MISTIMED "the first update was mistimed: %s"

/* What a measurement answers in place of a time. */
enum { ON_TIME = -1, NEVER_CAME = -2 };
enum { SECONDS_BYTE = 1 };

dp_limit_t ds1685_find_update(ds1685_master_t *master, uint8_t old, dp_ps_t expected)
{
    dp_bench_t *bench = master->bench;
    dp_limit_t found = {DP_LONG_AGO, DP_NEVER};
    for (dp_ps_t give_up = dp_later(dp_now(bench) + DP_SECONDS(1), expected) + DP_MS(200);
         dp_now(bench) < give_up;) {
        dp_ps_t asked = dp_now(bench);
        if (ds1685_get(master, DS1685_SECONDS) != old)
            return (dp_limit_t){found.min, dp_now(bench)};
        found.min = asked;
        dp_wait(bench, dp_earlier(FINEST_POLL + llabs(expected - asked) / 16, COARSEST_POLL));
    }
    return found;
}

bool ds1685_check_first_update(ds1685_master_t *master, dp_limit_t found, const char *meanwhile)
{
    dp_limit_t window = ds1685_update_window(master, 0);
    if (found.max >= window.min && found.min <= window.max)
        return true;
    dp_ps_t waited = dp_earlier(found.max, dp_now(master->bench)) - master->released;
    waited = (waited + COARSEST_POLL / 2) / COARSEST_POLL * COARSEST_POLL;
    ds1685_complain(master, MISTIMED,
                    "it %s %s after the divider left reset, and is due at 500 ms%s",
                    found.max == DP_NEVER      ? "had not come"
                    : found.min == DP_LONG_AGO ? "came less than"
                                               : "came about",
                    dp_time_text(waited).text, meanwhile);
    return false;
}

void ds1685_blame_first_update(ds1685_master_t *master)
{
    dp_wait(master->bench, 1);
    if (dp_went_wrong(dp_bench_judge(master->bench)))
        ds1685_complain(master, MISTIMED, "it is due 500 ms after the divider leaves reset");
}

/* Time enough for a case's writes, and for the counters to take them. */
static dp_ps_t brink(const ds1685_master_t *master)
{
    enum { MOST_CYCLES = 48 };
    return ds1685_update_window(master, 0).min - MOST_CYCLES * ds1685_cycle_time(master) -
           dp_allowance(master->bench, DS1685_LATENCY);
}

static bool wait_on_battery(ds1685_master_t *master)
{
    dp_bench_t *bench = master->bench;
    if (!master->updates.waits_on_battery || !ds1685_has_supply(master) ||
        dp_now(bench) + ON_BATTERY + ds1685_recovery_time(master) + WANDER > brink(master))
        return false;
    ds1685_fail_power(master);
    dp_wait(bench, ON_BATTERY);
    ds1685_come_back(master);
    return true;
}

static int64_t time_first_update(ds1685_master_t *master, const char *meanwhile)
{
    dp_ps_t expected = master->released + FIRST_UPDATE;
    dp_limit_t found = ds1685_find_update(master, (uint8_t)master->updates.time, expected);
    if (ds1685_check_first_update(master, found, meanwhile))
        return ON_TIME;
    if (found.min == DP_LONG_AGO) {
        found = ds1685_find_update(master, ds1685_get(master, DS1685_SECONDS), expected);
        ds1685_blame_first_update(master);
    }
    return found.max == DP_NEVER ? NEVER_CAME : found.max;
}

static bool give_up(ds1685_master_t *master, const char *why)
{
    dp_not_examined(dp_bench_judge(master->bench), "the cases that need an update", "%s", why);
    master->updates.lost = true;
    return master->updates.imminent = false;
}

static bool wait_anew(ds1685_master_t *master, unsigned mode, uint64_t time)
{
    dp_bench_t *bench = master->bench;
    ds1685_updates_t *updates = &master->updates;
    ds1685_say(master, master->doing);
    ds1685_load_time(master, mode, time);
    updates->mode = (uint8_t)mode;
    updates->time = time;
    if (ds1685_get(master, DS1685_SECONDS) != (uint8_t)updates->time || master->undriven ||
        !ds1685_can_read(master))
        return give_up(master, "the seconds could not be set and read back");
    ds1685_put(master, DS1685_A, DS1685_RUN | master->bank_1);
    const char *meanwhile =
        wait_on_battery(master) ? ". The supply was off for 250 ms of that" : "";
    dp_wait_until(bench, brink(master));

    int64_t found;
    if (dp_begin_measurement(bench, &found))
        dp_end_measurement(bench, time_first_update(master, meanwhile));
    if (found == NEVER_CAME)
        return give_up(master, "the seconds did not count");
    updates->mistimed = found != ON_TIME;
    if (updates->mistimed) {
        master->released = found - FIRST_UPDATE;
        if (brink(master) < dp_now(bench))
            master->released += DP_SECONDS(1);
        dp_wait_until(bench, brink(master));
    }
    return updates->imminent = true;
}

/* A chip may keep the seconds in another format than it shows. And the model believes in the
 * datasheet's schedule until they are written. */
static bool must_write_seconds(const ds1685_master_t *master, unsigned mode, uint64_t time)
{
    const ds1685_updates_t *updates = &master->updates;
    return updates->mistimed || (uint8_t)time != (uint8_t)updates->time ||
           (mode ^ updates->mode) & DS1685_DM;
}

/* No datasheet says whether writing the seconds restarts the second. */
static bool keeps_phase(ds1685_master_t *master)
{
    ds1685_updates_t *updates = &master->updates;
    int64_t counted = updates->keeps_phase;
    if (!updates->phase_tried && dp_begin_measurement(master->bench, &counted)) {
        uint64_t time = DS1685_SOME_TIME + ((uint8_t)updates->time == (uint8_t)DS1685_SOME_TIME);
        ds1685_load_before_update(master, DS1685_BCD, time, true);
        ds1685_cross_update(master);
        dp_end_measurement(master->bench, ds1685_get(master, DS1685_SECONDS) != (uint8_t)time);
    }
    updates->phase_tried = true;
    return updates->keeps_phase = counted;
}

enum { COUNTED = 1, FLAGGED = 2 };

static int64_t try_load(ds1685_master_t *master, bool under_set)
{
    const ds1685_updates_t *updates = &master->updates;
    int64_t answer;
    if (!dp_begin_measurement(master->bench, &answer))
        return answer;
    ds1685_load_before_update(master, updates->mode, updates->time, under_set);
    ds1685_cross_update(master);
    if (ds1685_get(master, DS1685_SECONDS) == (uint8_t)updates->time) {
        ds1685_complain(master, MISTIMED, "it was put off by writing the time %s",
                        under_set ? "under SET" : "and 0Bh");
        dp_end_measurement(master->bench, 0);
    }
    bool flagged = ds1685_get(master, DS1685_C) & DS1685_UF;
    flagged &= !(ds1685_get(master, DS1685_C) & DS1685_UF);
    dp_end_measurement(master->bench, COUNTED | (flagged ? FLAGGED : 0));
}

/* Every case rests on this, so a design that fails it would fail them all for the one reason. */
static bool outlives_load(ds1685_master_t *master)
{
    ds1685_updates_t *updates = &master->updates;
    if (updates->load_tried)
        return true;
    updates->load_tried = true;
    int64_t answer = try_load(master, true);
    if (!answer) {
        updates->avoids_set = true;
        answer = try_load(master, false);
    }
    updates->flags_work = answer & FLAGGED;
    if (answer == COUNTED)
        dp_not_examined(dp_bench_judge(master->bench), "updates that meet a read of 0Ch",
                        "UF was not set and cleared even without one");
    return answer || give_up(master, "writing the time put the update off");
}

bool ds1685_approach(ds1685_master_t *master, unsigned mode, uint64_t time)
{
    ds1685_updates_t *updates = &master->updates;
    if (updates->lost || !ds1685_has_mode(master, mode) ||
        (!updates->imminent && !wait_anew(master, mode, time)) || !outlives_load(master))
        return false;
    if (!must_write_seconds(master, mode, time) || keeps_phase(master))
        return true;
    if (!updates->mistimed && wait_anew(master, mode, time) && !updates->mistimed)
        return true;
    return give_up(master, "the updates are mistimed, and move when the time is written");
}

void ds1685_load_before_update(ds1685_master_t *master, unsigned mode, uint64_t time,
                               bool under_set)
{
    ds1685_updates_t *updates = &master->updates;
    unsigned spared = updates->spared;
    updates->rewritten = must_write_seconds(master, mode, time);
    updates->spared |= updates->rewritten ? 0 : SECONDS_BYTE;
    /* A mistimed MC146818 may be in mid-update for all that the model knows. */
    under_set = (under_set || updates->mistimed) && !updates->avoids_set;
    ds1685_put(master, DS1685_B, under_set ? DS1685_SET | (mode & ~DS1685_UIE) : mode);
    ds1685_put_time(master, time);
    updates->spared = spared;
    if (under_set)
        ds1685_put(master, DS1685_B, mode);
    ds1685_get(master, DS1685_C);
    if (updates->mistimed)
        ds1685_blame_first_update(master);
}

bool ds1685_begin_case(ds1685_master_t *master, unsigned mode, uint64_t time)
{
    if (!ds1685_approach(master, mode, time) || !dp_begin_case(master->bench))
        return false;
    ds1685_load_before_update(master, mode, time, true);
    return true;
}

void ds1685_cross_update(ds1685_master_t *master)
{
    ds1685_updates_t *updates = &master->updates;
    bool on_battery = updates->counts_on_battery && ds1685_has_supply(master);
    if (on_battery)
        ds1685_fail_power(master);
    ds1685_pass_update(master, 0);
    if (on_battery)
        ds1685_come_back(master);
    /* The model has lost the phase, and finds it again in a read of the new seconds. */
    if (updates->rewritten && !(master->mode & DS1685_SET)) {
        ds1685_get(master, DS1685_SECONDS);
        dp_wait(master->bench, DS1685_TOLERANCE + ds1685_update_length(master->part));
    }
    updates->imminent = updates->rewritten = false;
}

/* A restart of the divider brings the next update half a second nearer. */
void ds1685_approach_again(ds1685_master_t *master)
{
    if (master->updates.mistimed) {
        master->released += DP_SECONDS(1);
        dp_wait_until(master->bench, brink(master) - WANDER);
        master->released += WANDER;
        return;
    }
    unsigned divider = master->divider;
    ds1685_put(master, DS1685_A, divider | DS1685_HOLD);
    dp_wait(master->bench, 2 * DS1685_TOLERANCE);
    ds1685_put(master, DS1685_A, divider);
    dp_wait_until(master->bench, brink(master));
}

void ds1685_approach_again_at(ds1685_master_t *master, unsigned mode, uint64_t time)
{
    if (!master->updates.mistimed) {
        ds1685_start_at(master, mode, time);
        return;
    }
    ds1685_approach_again(master);
    ds1685_load_before_update(master, mode, time, true);
}

/* A counter that went wrong by moving, though the one that carries into it stood still; or -1. */
static int moved_by_itself(uint64_t before, uint64_t read, uint64_t after)
{
    static const int carries_from[] = {[1] = 0, 1, 2, 2, 4, 5, 6};
    uint64_t moved = read ^ before, wrong = read ^ after;
    for (int i = DP_COUNT(carries_from) - 1; i > 0; i--)
        if (moved >> 8 * i & 0xFF && wrong >> 8 * i & 0xFF &&
            !(moved >> 8 * carries_from[i] & 0xFF))
            return i;
    return -1;
}

/* But for such a one, the lowest counter that is wrong takes the blame for those above it. */
static const char *cause_of(unsigned mode, uint64_t before, uint64_t read, uint64_t after)
{
    static const char *const counters[] = {
        "the seconds counted wrongly: %s", "the minutes counted wrongly: %s",
        "the hours counted wrongly: %s",   "the weekday counted wrongly: %s",
        "the date counted wrongly: %s",    "the month counted wrongly: %s",
        "the year counted wrongly: %s",    "the century counted wrongly: %s"};
    int lowest = __builtin_ctzll(read ^ after) / 8;
    /* No count gives a date or a month of 0, unless the bytes were overwritten. */
    if (!(read >> 32 & 0xFF) && !(read >> 40 & 0xFF))
        return DS1685_TIME_LOST;
    bool same_day = (before ^ after) >> 24 == 0;
    if (mode & DS1685_DSE && lowest == 2 && same_day)
        return "daylight saving went wrong: %s";
    if (read == before && (uint8_t)before != (uint8_t)after)
        return "the time did not count: %s";
    int stray = moved_by_itself(before, read, after);
    return counters[stray < 0 ? lowest : stray];
}

bool ds1685_expect_count(ds1685_master_t *master, uint64_t before, uint64_t after)
{
    const uint64_t century = (uint64_t)0xFF << 56;
    unsigned mode = master->mode;
    uint64_t read = ds1685_get_time(master, after);
    /* That the century steps is only inferred. */
    if (!((read ^ before) & century))
        after = (after & ~century) | (before & century);
    if (read != after)
        ds1685_complain(master, cause_of(mode, before, read, after),
                        "set %s%s, and a second later read %s, expected %s",
                        ds1685_time_text(mode, before, read ^ after).text,
                        mode & DS1685_DM ? " in binary" : "",
                        ds1685_time_text(mode, read, read ^ after).text,
                        ds1685_time_text(mode, after, read ^ after).text);
    return read == after;
}

void ds1685_expect_next(ds1685_master_t *master, unsigned mode, uint64_t before, uint64_t after)
{
    if (!ds1685_approach(master, mode, before))
        return;
    ds1685_load_before_update(master, mode, before, true);
    ds1685_cross_update(master);
    ds1685_expect_count(master, before, after);
}

void ds1685_cross_into(ds1685_master_t *master, unsigned mode, time_t moment)
{
    ds1685_expect_next(master, mode, ds1685_registers_at(mode, moment - 1),
                       ds1685_registers_at(mode, moment));
}

void ds1685_try_count(ds1685_master_t *master, unsigned mode, uint64_t before, uint64_t after)
{
    if (!ds1685_begin_case(master, mode, before))
        return;
    ds1685_cross_update(master);
    ds1685_expect_count(master, before, after);
    dp_end_case(master->bench);
}

void ds1685_try_moment(ds1685_master_t *master, unsigned mode, time_t moment)
{
    ds1685_try_count(master, mode, ds1685_registers_at(mode, moment - 1),
                     ds1685_registers_at(mode, moment));
}
