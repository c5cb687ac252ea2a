/* The PC clocks' parts, each with its list of scenarios. */
#include "sim/bench/parts.h"
#include "tb/ds1685/scenarios.h"

/* With about how many milliseconds it simulates, of which the recovery at power-up is 200. */
#define RUN(name, ms) .run = ds1685_##name, .lasts = DP_MS(ms)
#define WITHOUT(feature) DP_OMISSION(DS1685_NO_##feature)
#define BANK_1 .relies_on = (WITHOUT(BANK_1) | WITHOUT(UPPER_RAM))

// clang-format off
#define BASIC_SCENARIOS                                                                            \
    {"registers", "Every bit of every register, and the ones that cannot be written",              \
     RUN(registers, 200)},                                                                         \
    {"limits", "The RAM, an interrupt and the inputs beside the bus, with every host rule at its " \
     "limit", RUN(limits, 200)}
#define COMMON_SCENARIOS                                                                           \
    {"other-devices", "Reads and writes of every address with cs_n high",                          \
     RUN(other_devices, 200)},                                                                     \
    {"shapes", "Accesses with every legal order and length of the strobes", RUN(shapes, 200)},                \
    {"update", "The divider, the warning before an update, and the rate", RUN(update, 2350)},      \
    {"set", "SET freezes the time registers; only the MC146818 also stops counting", RUN(set_bit, 2200)},        \
    {"hours", "The end of every hour, in every format", RUN(hours, 800)},                          \
    {"calendar", "Every month's last days, and the leap years, in BCD and binary",                 \
     RUN(calendar, 1050)},                                                                         \
    {"counters", "Each counter's steps and carries, and the carries that must not happen",         \
     RUN(counters, 1000)},                                                                         \
    {"daylight-saving", "The Sundays on which daylight saving starts and ends, and days that must not count", RUN(daylight_saving, 8000),     \
     .relies_on = WITHOUT(DAYLIGHT_SAVING)},                                                       \
    {"alarms", "Matches, near misses and don't-care codes; the update's interrupt, in mid-read too",     \
     RUN(alarms, 900)},                                                                            \
    {"periodic", "Every rate of PF and sqw", RUN(periodic, 1850)},                                 \
    {"pairs", "An update of the time during each thing that the host can be doing", RUN(pairs, 850)},     \
    {"endurance", "Each state through 70,000 cycles and a long pause", RUN(endurance, 500)},     \
    {"phases", "Accesses at the limits, at every phase of the design's clocks",                    \
     RUN(phases, 200)},                                                                            \
    {"random", "Any register and other devices' cycles, at random timing", RUN(random, 200)},      \
    {"century", "Every midnight from 2000 to 2099, against the C library", RUN(century, 31000),    \
     .on_request = true},                                                                          \
    {"every-night", "All of daylight-saving's nights, each from its own midnight",                 \
     RUN(every_night, 63000), .on_request = true, .relies_on = WITHOUT(DAYLIGHT_SAVING)}
#define POWER_FAIL_SCENARIO                                                                        \
    {"power-fail", "The chip ignores the bus without the supply, and keeps its RAM and time",                \
     RUN(power_fail, 1450), .needs = DP_PIN(DS1685_VCC_OK)}
#define OLDER_SCENARIOS                                                                            \
    {"reset", "reset_n clears the flags and enables alone, and shuts the bus out",                 \
     RUN(reset, 500), .needs = DP_PIN(DS12887_RESET_N)},                                           \
    {"motorola", "The scenarios on the bus again, with mot high", RUN(motorola, 1200),             \
     .needs = DP_PIN(DS12887_MOT)}
// clang-format on

static const dp_scenario_t extended[] = {
    BASIC_SCENARIOS,
    {"extended-ram", "Application Note 77's steps for every byte; bank 0 leaves them alone",
     RUN(extended_ram, 200), BANK_1},
    {"pc-ports", "The same steps at the pace of a PC's ports 70h and 71h", RUN(pc_ports, 200),
     BANK_1},
    {"burst", "BME steps the address on the parts that have it, and only there", RUN(burst, 200),
     BANK_1},
    COMMON_SCENARIOS,
    POWER_FAIL_SCENARIO,

    {"stack", "The SMI recovery stack, from both banks", RUN(stack, 200), BANK_1},
    {"alerts", "Kickstart, wake-up and RAM clear flags, against their enables and PAB",
     RUN(alerts, 400), BANK_1},
    {"power-control", "pwr_n through a power cut; wake-up and kickstart without the supply",
     RUN(power_control, 3500), .needs = DP_PIN(DS1685_VCC_OK) | DP_PIN(DS1685_PWR_N), BANK_1},
    {"ram-clear", "rclr_n enabled and not, with the supply and without", RUN(ram_clear, 650),
     .needs = DP_PIN(DS1685_RCLR_N), BANK_1},
    {"drivers", "The bus sequences of Linux, OpenBSD and NetBSD", RUN(drivers, 700), BANK_1},
    {"inferred", "The reference design's guesses where the datasheets are silent",
     RUN(inferred, 1700), .on_request = true, BANK_1},
};

static const dp_scenario_t ds12887[] = {
    BASIC_SCENARIOS,
    COMMON_SCENARIOS,
    OLDER_SCENARIOS,
    POWER_FAIL_SCENARIO,
    {"ram-clear", "rclr_n without the supply", RUN(battery_clear, 500),
     .needs = DP_PIN(DS1685_RCLR_N) | DP_PIN(DS1685_VCC_OK)},
};

static const dp_scenario_t mc146818[] = {
    BASIC_SCENARIOS,
    COMMON_SCENARIOS,
    OLDER_SCENARIOS,
    {"standby", "The chip ignores the bus while stby_n is low", RUN(standby, 100),
     .needs = DP_PIN(MC146818_STBY_N)},
    {"power-sense", "ps clears VRT, and a read sets it", .run = ds1685_power_sense,
     .needs = DP_PIN(MC146818_PS)},
};

/* The last group needs more of bank 1 than is known of the DS1585. */
enum { ALL = DP_COUNT(extended), WITHOUT_POWER_CONTROL = ALL - 6 };

static const dp_part_t parts[] = {{&ds1585_chip, extended, WITHOUT_POWER_CONTROL},
                                  {&ds1685_chip, extended, ALL},
                                  {&ds17285_chip, extended, ALL},
                                  {&ds17485_chip, extended, ALL},
                                  {&ds17885_chip, extended, ALL},
                                  {&ds12887_chip, ds12887, DP_COUNT(ds12887)},
                                  {&mc146818_chip, mc146818, DP_COUNT(mc146818)}};
const dp_family_t ds1685_family = {parts, DP_COUNT(parts)};
