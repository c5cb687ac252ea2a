#include "sim/bench/parts.h"
#include "tb/ds1216/scenarios.h"

static const dp_scenario_t scenarios[] = {
    {"registers", "A new part, every bit, the zero bits, and mixed transfers",
     .run = ds1216_registers},
    {"limits", "Transfers, resets and power cuts with every host rule at its limit",
     .run = ds1216_limits},
    {"drivers", "The bus sequences of public drivers", .run = ds1216_drivers},
    {"near-misses", "Each bit of the pattern wrong, and a read at each position",
     .run = ds1216_near_misses},
    {"broken-off", "A sequence dropped at each position; other devices' cycles within one",
     .run = ds1216_broken_off},
    {"reset", "rst_n at each position, obeyed and ignored", .run = ds1216_reset,
     .needs = DP_PIN(DS1216_RST_N)},
    {"power-fail", "The supply failing at each stage", .run = ds1216_power_fail,
     .needs = DP_PIN(DS1216_VCC_OK)},
    {"nonvolatile", "A 2K and an 8K RAM, and the time, through a sagging supply",
     .run = ds1216_nonvolatile, .needs = DP_PIN(DS1216_VCC_OK)},
    {"counting", "The oscillator bit, the rate, seconds and minutes, and a carry in mid-read",
     .run = ds1216_counting},
    {"hours", "Noon, midnight and the other hours, in both modes", .run = ds1216_hours},
    {"month-ends", "Every month's end, and the days before", .run = ds1216_month_ends},
    {"leap-years", "The end of February, and of the year", .run = ds1216_leap_years},
    {"phases", "Transfers at the limits, at every phase of the design's clocks",
     .run = ds1216_phases},
    {"random", "Transfers, broken sequences and RAM cycles in random shapes", .run = ds1216_random},
    {"century", "Every midnight from 2000 to 2099, against the C library", .run = ds1216_century,
     .on_request = true},
};

static const dp_part_t part = {&ds1216b_chip, scenarios, DP_COUNT(scenarios)};
const dp_family_t ds1216_family = {&part, 1};
