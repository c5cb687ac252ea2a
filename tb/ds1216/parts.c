/* The SmartWatch family's parts, each with its list of scenarios. */
#include "sim/bench/parts.h"
#include "tb/ds1216/scenarios.h"

#define SETTING DP_OMISSION(DS1216_SETTING)
#define COUNTING DP_OMISSION(DS1216_COUNTING)
#define CALENDAR (SETTING | COUNTING)
#define RESET DP_OMISSION(DS1216_RESET)
#define DQ0 DP_PIN(DS1216_DQ0)

// clang-format off
#define COMMON_SCENARIOS                                                                           \
    {"registers", "A new part, every bit, the zero bits, and mixed transfers",                     \
     .run = ds1216_registers, .relies_on = SETTING},                                               \
    {"limits", "Transfers, resets and power cuts with every host rule at its limit",               \
     .run = ds1216_limits},                                                                        \
    {"shapes", "A write and a read, with every legal order and length of the strobes",                  \
     .run = ds1216_shapes, .lasts = DP_MS(80)},                                                    \
    {"near-misses", "Each bit of the pattern wrong, a read at each position, and its end alone",   \
     .run = ds1216_near_misses},                                                                   \
    {"broken-off", "A sequence dropped at each position; each strobe alone within one",            \
     .run = ds1216_broken_off},                                                                    \
    {"reset", "rst_n at each position, obeyed and ignored",                                        \
     .run = ds1216_reset, .needs = DP_PIN(DS1216_RST_N), .relies_on = SETTING | RESET},            \
    {"reset-as-address", "rst_n moving at any time, as where it is an address line",               \
     .run = ds1216_reset_as_address, .needs = DP_PIN(DS1216_RST_N), .relies_on = SETTING | RESET}, \
    {"power-fail", "The supply failing at each stage",                                             \
     .run = ds1216_power_fail, .needs = DP_PIN(DS1216_VCC_OK)},                                    \
    {"nonvolatile", "The memory and the time through a sagging supply",                            \
     .run = ds1216_nonvolatile, .needs = DP_PIN(DS1216_VCC_OK)},                                   \
    {"rate", "Every hundredth of a second, and the rate in parts per million",                     \
     .run = ds1216_rate, .lasts = DP_MS(2100), .needs = DQ0, .relies_on = COUNTING},               \
    {"counting", "The oscillator bit, and a carry in mid-read and in mid-write",                   \
     .run = ds1216_counting, .lasts = DP_MS(170), .relies_on = CALENDAR},                          \
    {"hours", "Noon, midnight and the other hours, in both modes",                                 \
     .run = ds1216_hours, .lasts = DP_MS(100), .needs = DQ0, .relies_on = CALENDAR},               \
    {"carries", "Seconds and minutes; each counter at its end while others are not",               \
     .run = ds1216_carries, .lasts = DP_MS(250), .needs = DQ0, .relies_on = CALENDAR},             \
    {"month-ends", "Every month's last days, in leap years too, in both modes",                    \
     .run = ds1216_month_ends, .lasts = DP_MS(150), .needs = DQ0, .relies_on = CALENDAR},          \
    {"leap-years", "The end of February, and of the year, in every year",                          \
     .run = ds1216_leap_years, .lasts = DP_MS(120), .needs = DQ0, .relies_on = CALENDAR},          \
    {"races", "Reads, writes and stops in the instant of a count",                                 \
     .run = ds1216_races, .lasts = DP_MS(440), .needs = DQ0, .relies_on = CALENDAR},               \
    {"pairs", "Resets, power cuts and open transfers together, in each mode of the watch",         \
     .run = ds1216_pairs, .lasts = DP_MS(1200), .relies_on = SETTING},                             \
    {"endurance", "Each state through 70,000 cycles and a pause of 100 ms",                        \
     .run = ds1216_endurance, .lasts = DP_MS(810)},                                                \
    {"pauses", "A pause of 100 ms in each byte of the pattern, of a write and of a read",          \
     .run = ds1216_pauses, .lasts = DP_MS(2400)},                                                  \
    {"phases", "Transfers at the limits, at every phase of the design's clocks",                   \
     .run = ds1216_phases, .lasts = DP_MS(120)},                                                   \
    {"random", "Transfers, broken sequences and memory cycles at random timing",                   \
     .run = ds1216_random},                                                                        \
    {"century", "Every midnight from 2000 to 2099, against the C library",                         \
     .run = ds1216_century, .lasts = DP_MS(15000), .needs = DQ0, .on_request = true,               \
     .relies_on = CALENDAR},                                                                       \
    {"every-pause", "A pause of 100 ms before every cycle of the pattern, of a write and of a read", \
     .run = ds1216_every_pause, .lasts = DP_MS(19200), .on_request = true},                        \
    {"drivers", "All of the drivers below, one after another on one chip",                         \
     .run = ds1216_drivers, .on_request = true}
// clang-format on

static const dp_scenario_t ram_scenarios[] = {
    COMMON_SCENARIOS,
    {"oe-low-writes", "Writes with oe_n low, where a wrong answer is only a warning",
     .run = ds1216_oe_low_writes},
    {"an52", "Application Note 52's pseudo-code", .run = ds1216_an52},
    {"an52-8051", "Application Note 52's 8051 code, which flushes with 72 reads",
     .run = ds1216_an52_8051},
    {"linux", "Linux's rtc-ds1216, which writes values out of range", .run = ds1216_linux_rtc},
    {"ds1244-demo", "A DS1244 demo, which keeps pin 1 high for the clock",
     .run = ds1216_ds1244_demo},
    {"arduino", "An Arduino sketch, which holds ce_n low for each byte", .run = ds1216_arduino,
     .lasts = DP_MS(300)},
    {"prodos-dclock", "ProDOS's DClock driver, which restores its scratch byte at once",
     .run = ds1216_prodos_dclock},
};

static const dp_scenario_t rom_scenarios[] = {
    COMMON_SCENARIOS,
    {"prodos-ns-clock", "ProDOS's No-Slot Clock driver", .run = ds1216_prodos_ns_clock},
    {"smwclock", "SMWCLOCK, which tests each bit of the year", .run = ds1216_smwclock},
    {"smwclock-two-roms", "SMWCLOCK's probe for 16-bit boards, which must find nothing",
     .run = ds1216_smwclock_two_roms},
    {"trs80-clk2", "The TRS-80's CLK2, which sets, reads and stops the clock",
     .run = ds1216_trs80_clk2},
    {"nitros9-smart", "NitrOS-9's SmartWatch driver, with a CPU write after each read",
     .run = ds1216_nitros9_smart},
    {"nitros9-ds1315", "NitrOS-9's DS1315 driver, whose year is not BCD",
     .run = ds1216_nitros9_ds1315},
    {"nitros9-swset", "NitrOS-9's swset, which also writes all zeros", .run = ds1216_nitros9_swset},
};

static const dp_part_t parts[] = {
    {&ds1215_chip, ram_scenarios, DP_COUNT(ram_scenarios)},
    {&ds1215_rom_chip, rom_scenarios, DP_COUNT(rom_scenarios)},
    {&ds1216b_chip, ram_scenarios, DP_COUNT(ram_scenarios)},
    {&ds1216c_chip, ram_scenarios, DP_COUNT(ram_scenarios)},
    {&ds1216d_chip, ram_scenarios, DP_COUNT(ram_scenarios)},
    {&ds1216e_chip, rom_scenarios, DP_COUNT(rom_scenarios)},
    {&ds1216f_chip, rom_scenarios, DP_COUNT(rom_scenarios)},
    {&ds1216h_chip, ram_scenarios, DP_COUNT(ram_scenarios)},
    {&ds1315_chip, ram_scenarios, DP_COUNT(ram_scenarios)},
    {&ds1315_rom_chip, rom_scenarios, DP_COUNT(rom_scenarios)},
};
const dp_family_t ds1216_family = {parts, DP_COUNT(parts)};
