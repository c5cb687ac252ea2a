#include "models/ds1216/watch.h"

#define COUNTERS (DS1216_STORED_BITS & ~(DS1216_RST_BIT | DS1216_OSC_BIT))

/* The datasheet's minute a month is 23 ppm; a board's own clock gets 100. */
enum { COUNTS_PER_COUNT_OF_DRIFT = 10000 };

void ds1216_watch_set(ds1216_watch_t *watch, dp_ps_t now, ds1216_time_t time)
{
    watch->time.bits = time.bits & DS1216_STORED_BITS;
    watch->time.unknown =
        (time.unknown | (time.unknown & DS1216_OSC_BIT ? COUNTERS : 0)) & DS1216_STORED_BITS;
    watch->epoch = now;
    watch->counted = 0;
    watch->slack = 1;
}

void ds1216_watch_forget(ds1216_watch_t *watch)
{
    watch->time.unknown = DS1216_STORED_BITS;
}

static bool is_running(const ds1216_watch_t *watch)
{
    return !(watch->time.bits & DS1216_OSC_BIT);
}

static int64_t count_at(const ds1216_watch_t *watch, dp_ps_t time)
{
    return (time - watch->epoch) / DS1216_HUNDREDTH;
}

void ds1216_watch_lose_copy(ds1216_watch_t *watch)
{
    watch->readings[0].unknown = ~(uint64_t)0;
    watch->reading_count = 1;
}

void ds1216_watch_copy(ds1216_watch_t *watch, dp_ps_t from, dp_ps_t to)
{
    watch->readings[0] = watch->time;
    watch->reading_count = 1;
    if (!is_running(watch))
        return;

    int64_t nominal = count_at(watch, from),
            slack = watch->slack + nominal / COUNTS_PER_COUNT_OF_DRIFT;
    for (; watch->counted < nominal - slack; watch->counted++)
        watch->time = ds1216_next_time(watch->time);
    int64_t span = count_at(watch, to) + slack - watch->counted;
    if (span >= DS1216_MOST_READINGS - 1) {
        ds1216_watch_lose_copy(watch);
        return;
    }
    ds1216_time_t time = watch->time;
    for (int64_t count = 0; count <= span; count++, time = ds1216_next_time(time)) {
        watch->readings[watch->reading_count++] = time;
        if (watch->counted + count <= nominal)
            watch->readings[0] = time;
    }
}

static bool agrees(ds1216_time_t time, int bit, bool high)
{
    return time.unknown >> bit & 1 || (bool)(time.bits >> bit & 1) == high;
}

bool ds1216_watch_allows(const ds1216_watch_t *watch, int bit, bool high)
{
    for (int i = 0; i < watch->reading_count; i++)
        if (agrees(watch->readings[i], bit, high))
            return true;
    return false;
}

void ds1216_watch_observe(ds1216_watch_t *watch, int bit, bool high)
{
    int kept = 0;
    for (int i = 0; i < watch->reading_count; i++)
        if (agrees(watch->readings[i], bit, high))
            watch->readings[kept++] = watch->readings[i];
    watch->reading_count = kept;
    if (kept == 0)
        ds1216_watch_lose_copy(watch);
}

void ds1216_watch_write(ds1216_watch_t *watch, dp_ps_t now, uint64_t bits, uint64_t written)
{
    uint64_t whole = 0, partial = 0;
    for (int index = DS1216_HUNDREDTHS; index <= DS1216_YEAR; index++) {
        uint64_t mask = DS1216_REGISTER(index);
        *((written & mask) == mask ? &whole : &partial) |= written & mask ? mask : 0;
    }
    if (!~whole) {
        ds1216_watch_set(watch, now, (ds1216_time_t){bits, 0});
        return;
    }

    /* The other registers go on from a count that is known only to within the slack. */
    ds1216_watch_copy(watch, now, now);
    ds1216_time_t time = watch->time;
    uint64_t unsure = 0;
    for (int i = 0; i < watch->reading_count; i++)
        unsure |= (watch->readings[i].bits ^ time.bits) | watch->readings[i].unknown;
    time.bits = (time.bits & ~whole) | (bits & whole);
    time.unknown = (time.unknown & ~whole) | partial;

    bool from_old_count = !(whole & DS1216_REGISTER(DS1216_HUNDREDTHS));
    bool keeps_counting = from_old_count && is_running(watch) && !(time.bits & DS1216_OSC_BIT);
    if (is_running(watch) && unsure & ~DS1216_REGISTER(DS1216_HUNDREDTHS))
        time.unknown |= COUNTERS;
    else if (unsure && from_old_count && !keeps_counting)
        time.unknown |= DS1216_REGISTER(DS1216_HUNDREDTHS);

    dp_ps_t epoch = watch->epoch;
    int64_t counted = watch->counted, slack = watch->slack;
    ds1216_watch_set(watch, now, time);
    if (keeps_counting) {
        /* A design that writes back its copy, or clears its divider, may lose a count. */
        watch->epoch = epoch;
        watch->counted = counted;
        watch->slack = slack + 1;
    }
}
