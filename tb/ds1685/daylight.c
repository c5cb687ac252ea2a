/* Daylight saving: the two nights, and for each of their conditions, nights that miss only that.
 *
 * A chip may make up its mind at 2 AM, or at the midnight before. For the first kind every night is
 * a cheap case. The second needs its own midnight, and half a second after it, for each night. */
#include "tb/ds1685/scenarios.h"
#include "tb/ds1685/updates.h"

enum { HOUR = 3600, APRIL = 4, OCTOBER = 10, SUNDAY = 0, TUESDAY = 2, SATURDAY = 6 };
enum { TWELVE_HOUR = DS1685_DSE, BCD = DS1685_DSE | DS1685_BCD, BINARY = BCD | DS1685_DM };

typedef struct {
    unsigned mode;
    int month, date, weekday;
} night_t;

typedef void try_t(ds1685_master_t *master, night_t night);

/* The first date of the week that holds the month's Sunday. */
static int week_of(const ds1685_master_t *master, int month)
{
    return month == OCTOBER ? 25 : master->part->kind == DS1685_KIND_MC146818 ? 24 : 1;
}

/* Some year has that date on that weekday. */
static time_t midnight_of(night_t night)
{
    for (int year = 2018;; year++) {
        time_t midnight = ds1685_midnight_before(year, night.month, night.date);
        struct tm date;
        if (gmtime_r(&midnight, &date)->tm_wday == night.weekday)
            return midnight;
    }
}

static int hour_after(const ds1685_master_t *master, night_t night, int hour)
{
    int into_week = night.date - week_of(master, night.month);
    bool changes = hour == 1 && night.mode & DS1685_DSE && night.weekday == SUNDAY &&
                   into_week >= 0 && into_week < 7;
    return changes && night.month == APRIL ? 3 : changes && night.month == OCTOBER ? 1 : hour + 1;
}

static uint64_t end_of_hour(night_t night, time_t hour)
{
    return ds1685_registers_at(night.mode, midnight_of(night) + (hour + 1) * HOUR - 1);
}

static uint64_t start_of_hour(night_t night, time_t hour)
{
    return ds1685_registers_at(night.mode, midnight_of(night) + hour * HOUR);
}

static void try_hour(ds1685_master_t *master, night_t night, int hour)
{
    ds1685_try_count(master, night.mode, end_of_hour(night, hour),
                     start_of_hour(night, hour_after(master, night, hour)));
}

static void try_two_am(ds1685_master_t *master, night_t night)
{
    try_hour(master, night, 1);
}

static void try_from_midnight(ds1685_master_t *master, night_t night)
{
    night.mode = ds1685_nearest_mode(master, night.mode);
    if (!ds1685_begin_case(master, night.mode, end_of_hour(night, -1)))
        return;
    ds1685_cross_update(master);
    ds1685_expect_count(master, end_of_hour(night, -1), start_of_hour(night, 0));
    ds1685_approach_again_at(master, night.mode, end_of_hour(night, 1));
    ds1685_cross_update(master);
    ds1685_say(master, night.mode & DS1685_DSE ? NULL : "with DSE clear");
    ds1685_expect_count(master, end_of_hour(night, 1),
                        start_of_hour(night, hour_after(master, night, 1)));
    dp_end_case(master->bench);
}

static void pass_midnight(ds1685_master_t *master, night_t night)
{
    ds1685_cross_into(master, night.mode, midnight_of(night));
}

static void try_ordinary_nights(ds1685_master_t *master, unsigned mode, try_t *try_night)
{
    for (int month = APRIL; month <= OCTOBER; month += OCTOBER - APRIL) {
        int week = week_of(master, month);
        try_night(master, (night_t){mode & ~DS1685_DSE, month, week + 3, SUNDAY});
        for (int date = 1; date <= 30; date++) {
            bool is_next_to_week = date == week - 1 || date == week + 7;
            if ((date < week || date > week + 6) && (is_next_to_week || date % 4 == 1))
                try_night(master, (night_t){mode, month, date, SUNDAY});
        }
        for (int weekday = SUNDAY + 1; weekday <= SATURDAY; weekday++)
            try_night(master, (night_t){mode, month, week + weekday, weekday});
        for (int other = 1; other <= 12; other++)
            if (other != APRIL && other != OCTOBER)
                try_night(master, (night_t){mode, other, week + 2, SUNDAY});
    }
}

static void try_week(ds1685_master_t *master, unsigned mode, int month, try_t *try_night)
{
    for (int day = 0; day < 7; day++)
        try_night(master, (night_t){mode, month, week_of(master, month) + day, SUNDAY});
}

/* After its midnight: each date that the Sunday can have, the hours that are most like 1 AM, and
 * the carries within that hour. */
static void try_night_of_change(ds1685_master_t *master, night_t night)
{
    static const int hours[] = {0, 2, 3, 5, 9, 11, 13, 21};
    static const int seconds_left[] = {59 * 60, 10 * 60, 60, 50};
    for (night.mode = TWELVE_HOUR; night.mode <= BINARY; night.mode += DS1685_24_HOUR) {
        try_week(master, night.mode, night.month, try_two_am);
        for (int i = 0; i < DP_COUNT(hours) && !(night.mode & DS1685_DM); i++)
            try_hour(master, night, hours[i]);
    }
    for (int i = 0; i < DP_COUNT(seconds_left); i++)
        ds1685_try_moment(master, BCD, midnight_of(night) + 2L * HOUR - seconds_left[i]);
}

/* Most nights pass with the computer switched off. */
static void use_battery(ds1685_master_t *master, bool used)
{
    master->updates.counts_on_battery = used;
    ds1685_say(master, used && ds1685_has_supply(master) ? "with the supply off" : NULL);
}

/* The hours are left alone, as a write of them may make a chip forget that it has fallen back. */
static void repeat_hour(ds1685_master_t *master, night_t night)
{
    use_battery(master, true);
    ds1685_expect_next(master, night.mode, end_of_hour(night, 1), start_of_hour(night, 1));
    use_battery(master, false);
    if (master->updates.lost)
        return;
    master->updates.spared = ~3U;
    ds1685_approach_again_at(master, night.mode, end_of_hour(night, 1));
    ds1685_cross_update(master);
    ds1685_say(master, "at the end of the repeated hour");
    ds1685_expect_count(master, end_of_hour(night, 1), start_of_hour(night, 2));
}

/* With their own midnights come both ends of each week, the Sundays next to them, and for each a
 * wrong weekday and a wrong month. */
void ds1685_daylight_saving(dp_bench_t *bench)
{
    ds1685_master_t master;
    if (!ds1685_begin(&master, bench, DS1685_AT_LIMITS))
        return;
    int spring = week_of(&master, APRIL);
    const night_t nights[] = {
        {BCD, OCTOBER, 24, SUNDAY},          {BCD, APRIL, spring + 4, SATURDAY},
        {BCD, OCTOBER, 26, TUESDAY},         {BCD, APRIL + 1, spring + 3, SUNDAY},
        {BCD, OCTOBER + 1, 30, SUNDAY},      {DS1685_BCD, APRIL, spring + 5, SUNDAY},
        {BINARY, APRIL, spring + 6, SUNDAY}, {TWELVE_HOUR | DS1685_DM, OCTOBER, 25, SUNDAY}};
    for (int i = 0; i < DP_COUNT(nights); i++)
        try_from_midnight(&master, nights[i]);

    pass_midnight(&master, (night_t){BCD, APRIL, spring == 1 ? 8 : spring - 1, SUNDAY});
    try_ordinary_nights(&master, BCD, try_two_am);
    try_ordinary_nights(&master, BINARY, try_two_am);

    night_t night = {ds1685_nearest_mode(&master, TWELVE_HOUR), APRIL, spring, SUNDAY};
    use_battery(&master, true);
    pass_midnight(&master, night);
    use_battery(&master, false);
    /* What was decided at midnight must outlast the updates that follow it. */
    ds1685_cross_into(&master, night.mode, midnight_of(night) + HOUR);
    try_night_of_change(&master, night);
    use_battery(&master, true);
    try_two_am(&master, night);
    use_battery(&master, false);

    night = (night_t){BCD, OCTOBER, 31, SUNDAY};
    pass_midnight(&master, night);
    try_night_of_change(&master, night);
    repeat_hour(&master, night);
}

void ds1685_every_night(dp_bench_t *bench)
{
    ds1685_master_t master;
    if (!ds1685_begin(&master, bench, DS1685_AT_LIMITS))
        return;
    for (unsigned mode = BCD; mode <= BINARY; mode += DS1685_DM) {
        try_ordinary_nights(&master, mode, try_from_midnight);
        try_week(&master, mode, APRIL, try_from_midnight);
        try_week(&master, mode, OCTOBER, try_from_midnight);
    }
}
