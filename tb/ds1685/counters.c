/* The counters: every step and carry, and the carries that must not happen. Within a format, the
 * cases that start at 59 seconds stay together, so that they share a wait on any design. */
#include "tb/ds1685/scenarios.h"
#include "tb/ds1685/updates.h"

enum { SECONDS, MINUTES, HOURS, DATE, MONTH, YEAR, COUNTERS };
enum { HOUR = 3600, DAY = 24 * HOUR };

static const struct {
    int first, last;
} ranges[COUNTERS] = {{0, 59}, {0, 59}, {0, 23}, {1, 28}, {1, 12}, {0, 99}};

static int pick(dp_bench_t *bench, int counter)
{
    return ranges[counter].first +
           (int)dp_random(bench, (uint32_t)(ranges[counter].last - ranges[counter].first + 1));
}

static time_t moment_with(const int *fields)
{
    return ds1685_midnight_before(2000 + fields[YEAR], fields[MONTH], fields[DATE]) +
           (time_t)HOUR * fields[HOURS] + (time_t)60 * fields[MINUTES] + fields[SECONDS];
}

/* A moment at which the counter has just reached this value. */
static time_t moment_of(dp_bench_t *bench, int counter, int value)
{
    int fields[COUNTERS];
    for (int i = 0; i < COUNTERS; i++)
        fields[i] = i < counter ? ranges[i].first : i > counter ? pick(bench, i) : value;
    return moment_with(fields);
}

static unsigned either_hour_mode(ds1685_master_t *master, unsigned format)
{
    return ds1685_nearest_mode(master, dp_random(master->bench, 2) ? DS1685_24_HOUR : 0) | format;
}

/* The MC146818 loses the second. The others may show it as SET falls, or at the next update. */
static void count_under_set(ds1685_master_t *master, unsigned mode, uint64_t before, uint64_t after)
{
    ds1685_say(master, "with SET held through an update");
    ds1685_put(master, DS1685_B, mode | DS1685_SET);
    ds1685_cross_update(master);
    ds1685_expect_time(master, before);
    ds1685_put(master, DS1685_B, mode);
    dp_wait(master->bench, DS1685_TOLERANCE);
    if (master->part->kind == DS1685_KIND_MC146818)
        ds1685_expect_time(master, before);
    else if (ds1685_get(master, DS1685_SECONDS) != (uint8_t)before)
        ds1685_expect_count(master, before, after);
}

static void try_somehow(ds1685_master_t *master, unsigned format, time_t moment)
{
    unsigned mode = either_hour_mode(master, format);
    uint64_t before = ds1685_registers_at(mode, moment - 1);
    uint64_t after = ds1685_registers_at(mode, moment);
    uint32_t way = dp_random(master->bench, 8);
    if (way == 0 && !master->updates.avoids_set && ds1685_begin_case(master, mode, before)) {
        count_under_set(master, mode, before, after);
        dp_end_case(master->bench);
    }
    if (ds1685_approach(master, mode, before) && dp_begin_case(master->bench)) {
        ds1685_say(master, way < 4 ? "set without SET" : NULL);
        ds1685_load_before_update(master, mode, before, way >= 4);
        ds1685_cross_update(master);
        ds1685_expect_count(master, before, after);
        dp_end_case(master->bench);
    }
}

/* Every step of the low digit, every carry out of it, and where the other format carries. */
static void try_steps(ds1685_master_t *master, unsigned format, int counter)
{
    int radix = format & DS1685_DM ? 8 : 10;
    for (int value = ranges[counter].first + 1; value <= ranges[counter].last; value++)
        if (value < radix || value % radix == 0 || value == 10 || value == 16 ||
            value == ranges[counter].last || counter == MONTH)
            try_somehow(master, format, moment_of(master->bench, counter, value));
}

/* Every counter is at its end but this one, which has each value that shares a digit with its end.
 * Nothing above it may move. */
static void try_near_ends(ds1685_master_t *master, unsigned format, int counter)
{
    static const int short_of_end[YEAR][6] = {{9, 19, 27, 49, 50, 58},
                                              {9, 19, 27, 49, 50, 58},
                                              {3, 7, 11, 13, 19, 22},
                                              {1, 11, 15, 21, 29, 30},
                                              {1, 3, 5, 7, 8, 10}};
    for (int i = 0; i < DP_COUNT(short_of_end[counter]); i++) {
        int fields[COUNTERS] = {59, 59, 23, 31, 12, 99};
        fields[counter] = short_of_end[counter][i];
        for (unsigned hours = 0; hours <= DS1685_24_HOUR; hours += DS1685_24_HOUR)
            ds1685_try_moment(master, format | hours, moment_with(fields) + 1);
    }
}

void ds1685_counters(dp_bench_t *bench)
{
    ds1685_master_t master;
    if (!ds1685_begin(&master, bench, DS1685_AT_LIMITS))
        return;
    for (unsigned format = 0; format <= DS1685_DM; format += DS1685_DM) {
        for (int counter = YEAR; counter >= SECONDS; counter--) {
            try_steps(&master, format, counter);
            if (counter < YEAR)
                try_near_ends(&master, format, counter);
        }
    }
}

void ds1685_hours(dp_bench_t *bench)
{
    /* Written out, as a check on ds1685_registers_at. */
    static const uint64_t twelve_hour[][2] = {
        {0x2024061507115959, 0x2024061507920000}, /* 11 AM to noon */
        {0x2024061507925959, 0x2024061507810000}, /* noon to 1 PM */
        {0x2024061507915959, 0x2024061601120000}, /* 11 PM to midnight */
        {0x2024061507125959, 0x2024061507010000},
    };
    ds1685_master_t master;
    if (!ds1685_begin(&master, bench, DS1685_AT_LIMITS))
        return;
    for (int i = 0; i < DP_COUNT(twelve_hour); i++)
        ds1685_try_count(&master, 0, twelve_hour[i][0], twelve_hour[i][1]);
    for (unsigned mode = 0; mode <= DS1685_BINARY; mode += DS1685_24_HOUR)
        for (time_t hour = 1; hour <= 24; hour++)
            ds1685_try_moment(&master, mode, ds1685_midnight_before(2024, 6, 30) + HOUR * hour);
}

/* The end of each day from the 28th on, and of the last in both hour modes. */
static void try_end_of_month(ds1685_master_t *master, unsigned format, int year, int month)
{
    time_t end = ds1685_midnight_before(year, month + 1, 1);
    for (time_t day = ds1685_midnight_before(year, month, 29); day < end; day += DAY)
        ds1685_try_moment(master, either_hour_mode(master, format), day);
    ds1685_try_moment(master, format, end);
    ds1685_try_moment(master, format | DS1685_24_HOUR, end);
}

void ds1685_calendar(dp_bench_t *bench)
{
    /* The century may step or stay, but not wrap before its end. */
    static const int centuries[] = {2000, 3200, 6400, 9000, 9900};
    ds1685_master_t master;
    if (!ds1685_begin(&master, bench, DS1685_AT_LIMITS))
        return;
    for (unsigned format = 0; format <= DS1685_DM; format += DS1685_DM) {
        /* Every year in BCD, where the leap test needs both digits. */
        for (int year = 2000; year < 2100; year += format ? 3 : 1)
            ds1685_try_moment(&master, format | DS1685_24_HOUR,
                              ds1685_midnight_before(year, 2, 29));
        for (int month = 1; month <= 12; month++) {
            try_end_of_month(&master, format, 2023, month);
            try_end_of_month(&master, format, 2024, month);
        }
        for (int i = 0; i < DP_COUNT(centuries); i++)
            ds1685_try_moment(&master, format | DS1685_24_HOUR,
                              ds1685_midnight_before(centuries[i], 1, 1));
        ds1685_try_moment(&master, format | DS1685_24_HOUR, ds1685_midnight_before(2000, 3, 1));
        /* DSE must leave the other nights alone. */
        try_end_of_month(&master, format | DS1685_DSE, 2024, 2);
        try_end_of_month(&master, format | DS1685_DSE, 2023, 12);
    }
}

void ds1685_century(dp_bench_t *bench)
{
    ds1685_master_t master;
    if (!ds1685_begin(&master, bench, DS1685_AT_LIMITS))
        return;
    for (time_t day = ds1685_midnight_before(2000, 1, 1); day <= ds1685_midnight_before(2100, 1, 1);
         day += DAY)
        ds1685_try_moment(&master, DS1685_BCD, day);
}
