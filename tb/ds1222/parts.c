/* The DS1222's scenarios. */
#include "sim/bench/parts.h"
#include "sim/bench/stimulus/shapes.h"
#include "tb/ds1222/board.h"
#include "tb/ds1222/master.h"
#include "tb/ds1222/power.h"

#include <string.h>

enum { CYCLES = DS1222_PATTERN_CYCLES, CHOICES = 2 * DS1222_BANKS };

/* The rows of Table 1 as printed, with Table 2's columns for aw in the last five cycles. */
static void table_1(dp_bench_t *bench)
{
    static const char *const fixed[] = {"10100011010", "0101110010100011", "1010001101011100",
                                        "0101110010100011"};
    static const struct {
        const char *aw;
        int bank;
    } rows[] = {{"10000", 0},  {"10001", 1},  {"11000", 8},
                {"11100", 12}, {"11111", 15}, {"00000", DS1222_ALL_OFF}};
    ds1222_master_t master = ds1222_power_up(bench, DS1222_SLOW);
    ds1222_expect_bank(&master, DS1222_ALL_OFF);
    if (dp_bench_setting(bench, DS1222_PATTERN) != ds1222_chip.settings[DS1222_PATTERN].standard)
        return;

    for (int row = 0; row < DP_COUNT(rows); row++) {
        ds1222_cycle(&master, 0xF);
        for (size_t cycle = 0; cycle < CYCLES; cycle++) {
            size_t known = strlen(fixed[0]);
            unsigned address =
                (cycle < known ? fixed[0][cycle] : rows[row].aw[cycle - known]) == '1';
            for (int line = 1; line < 4; line++)
                address |= (unsigned)(fixed[line][cycle] == '1') << line;
            ds1222_cycle(&master, address);
        }
        ds1222_expect_bank(&master, rows[row].bank);
    }
}

static void banks(dp_bench_t *bench)
{
    ds1222_master_t master = ds1222_power_up(bench, DS1222_AT_LIMITS);
    for (int from = 0; from <= DS1222_ALL_OFF; from++) {
        for (int to = from; to <= DS1222_ALL_OFF; to++) {
            ds1222_select_and_access(&master, from);
            ds1222_select_and_access(&master, to);
        }
    }
    for (int ignored = 0; ignored < DS1222_BANKS; ignored++) {
        ds1222_select(&master, 15 - ignored);
        ds1222_select_and_access(&master, DS1222_ALL_OFF + ignored);
    }
}

static void near_misses(dp_bench_t *bench)
{
    ds1222_master_t master = ds1222_power_up(bench, DS1222_AT_LIMITS);
    for (int wrong = 0; wrong < CYCLES; wrong++) {
        int bank = wrong % 2 ? 5 : DS1222_ALL_OFF;
        ds1222_select_and_access(&master, bank);
        for (unsigned flipped = 1; flipped <= 0xF; flipped++) {
            if (wrong >= DS1222_FIXED_CYCLES && flipped == 1)
                continue;
            dp_transaction(dp_bench_judge(bench), "after a pattern with cycle %d wrong", wrong);
            ds1222_cycle(&master, DS1222_SYNC);
            for (int cycle = 0; cycle < CYCLES; cycle++)
                ds1222_cycle(&master, ds1222_pattern_address(&master, 10, cycle) ^
                                          (cycle == wrong ? flipped : 0));
            ds1222_expect_bank(&master, bank);
        }
    }
}

/* "All 16 inputs must be consecutive read cycles." */
static void broken_off(dp_bench_t *bench)
{
    static const unsigned intruders[] = {0x0, 0x3, DS1222_SYNC};
    ds1222_master_t master = ds1222_power_up(bench, DS1222_SKEWED);
    for (int position = 0; position < CYCLES; position++) {
        int bank = position, other = 15 - position;
        dp_transaction(dp_bench_judge(bench), "with a pattern broken off after %d cycles",
                       position);
        ds1222_cycle(&master, DS1222_SYNC);
        ds1222_send_pattern(&master, other, 0, position);
        ds1222_select_and_access(&master, bank);

        for (int i = 0; position > 0 && i < DP_COUNT(intruders); i++) {
            ds1222_cycle(&master, DS1222_SYNC);
            ds1222_send_pattern(&master, other, 0, position);
            ds1222_cycle(&master, intruders[i]);
            ds1222_send_pattern(&master, other, position, CYCLES);
            ds1222_expect_bank(&master, bank);
        }
        ds1222_cycle(&master, DS1222_SYNC);
        ds1222_send_pattern(&master, other, 0, position);
        ds1222_send_pattern(&master, other, position + 1, CYCLES);
        ds1222_expect_bank(&master, bank);
    }
}

/* The start of the pattern and its end, with cycles between them left out or sent twice. */
static void jumps(dp_bench_t *bench)
{
    ds1222_master_t master = ds1222_power_up(bench, DS1222_AT_LIMITS);
    for (int from = 1; from <= CYCLES; from++) {
        for (int to = 1; to < CYCLES; to++) {
            dp_transaction(dp_bench_judge(bench), "with a pattern that jumps from cycle %d to %d",
                           from - 1, to);
            ds1222_select(&master, 5);
            ds1222_cycle(&master, DS1222_SYNC);
            ds1222_send_pattern(&master, 10, 0, from);
            ds1222_send_pattern(&master, 9, to, CYCLES);
            ds1222_cycle(&master, 0);
        }
    }
}

static void resync(dp_bench_t *bench)
{
    ds1222_master_t master = ds1222_power_up(bench, DS1222_AT_LIMITS);
    for (int syncs = 0; syncs < 20; syncs++) {
        dp_transaction(dp_bench_judge(bench), "in a selection after %d cycles of 1111", syncs + 1);
        for (int i = 0; i < syncs; i++)
            ds1222_cycle(&master, DS1222_SYNC);
        ds1222_select(&master, syncs % DS1222_BANKS);
        ds1222_select_and_access(&master, 15 - syncs % DS1222_BANKS);
    }
    /* Without the 1111 cycle anything may happen, but the next proper selection must work. */
    ds1222_send_pattern(&master, 3, 0, CYCLES);
    ds1222_select_and_access(&master, 6);
    ds1222_select(&master, 9);
    ds1222_send_pattern(&master, 4, 0, CYCLES);
    ds1222_select_and_access(&master, 11);
}

/* Other devices' cycles move the address lines but not cei_n, and may take any time. */
static void idle_bus(dp_bench_t *bench)
{
    ds1222_master_t master = ds1222_power_up(bench, DS1222_SLOW);
    dp_transaction(dp_bench_judge(bench), "with the address moving while cei_n is high");
    for (int bank = 5; bank <= 10; bank += 5) {
        ds1222_cycle(&master, DS1222_SYNC);
        for (int cycle = 0; cycle < CYCLES; cycle++) {
            for (int other = -1; other < CYCLES; other++) {
                unsigned address =
                    other < 0 ? DS1222_SYNC : ds1222_pattern_address(&master, 3, other);
                dp_drive(bench, DS1222_ADDRESS_PINS, (dp_pinset_t)address << DS1222_AW);
                dp_wait(bench, DP_NS(150));
            }
            dp_wait(bench, cycle % 8 == 4 ? DP_MS(1) : 0);
            ds1222_send_pattern(&master, bank, cycle, cycle + 1);
        }
        dp_wait(bench, DP_MS(2));
        ds1222_expect_bank(&master, bank);
    }
    /* "These levels are held constant for all memory cycles." */
    master.pace = DS1222_AT_LIMITS;
    for (unsigned access = 0; access < 1100; access++)
        ds1222_cycle(&master, access % 16);
    ds1222_expect_bank(&master, 10);
}

static void long_cycles(dp_bench_t *bench)
{
    ds1222_master_t master = ds1222_power_up(bench, DS1222_AT_LIMITS);
    dp_host_t host;
    dp_start_host(master.host = &host, bench, &ds1222_bus);
    while (dp_next_shape(&host)) {
        dp_transaction(dp_bench_judge(bench), "%s", dp_shape_words(&host));
        ds1222_select_and_access(&master, 6);
        ds1222_select_and_access(&master, 9);
        ds1222_select_and_access(&master, DS1222_ALL_OFF);
    }
}

/* The stages share out the pattern's positions, so that each has its pause. */
static void endurance(dp_bench_t *bench)
{
    static const int stages[] = {15, DS1222_ALL_OFF, 10};
    ds1222_master_t master = ds1222_power_up(bench, DS1222_AT_LIMITS);
    for (int i = 0; i < DP_COUNT(stages); i++) {
        dp_transaction(dp_bench_judge(bench), "in a run of 70,000 cycles with no selection");
        ds1222_select(&master, stages[i]);
        for (unsigned access = 0; access < DP_ENDURED_CYCLES; access++)
            ds1222_cycle(&master, i == 2 ? DS1222_SYNC : access % 16);
        dp_transaction(dp_bench_judge(bench),
                       "with a pause of 100 ms before cycle %d of a pattern, and every third after",
                       i);
        ds1222_cycle(&master, DS1222_SYNC);
        for (int cycle = 0; cycle < CYCLES; cycle++) {
            dp_wait(bench, cycle % DP_COUNT(stages) == i ? DP_ENDURED_PAUSE : 0);
            ds1222_send_pattern(&master, 5, cycle, cycle + 1);
        }
        ds1222_expect_bank(&master, 5);
        ds1222_expect_bank(&master, 5);
    }
    dp_transaction(dp_bench_judge(bench), "in or after a cycle of 100 ms");
    master.stretch = DP_ENDURED_PAUSE;
    ds1222_expect_bank(&master, 5);
    master.stretch = 0;
    ds1222_expect_bank(&master, 5);
    if (dp_has_pins(bench, DP_PIN(DS1222_PFI_N)))
        ds1222_endure_power_failure(&master);
}

static void cycle_power(ds1222_master_t *master)
{
    if (dp_has_pins(master->bench, DP_PIN(DS1222_PFI_N))) {
        ds1222_fail_power(master);
        ds1222_restore_power(master);
    }
}

static void limits(dp_bench_t *bench)
{
    ds1222_master_t master = ds1222_power_up(bench, DS1222_AT_LIMITS);
    ds1222_select_and_access(&master, 5);
    cycle_power(&master);
    master.pace = DS1222_SKEWED;
    ds1222_select_and_access(&master, 10);
    cycle_power(&master);
    master.pace = DS1222_AT_LIMITS;
    ds1222_select(&master, 15);
    ds1222_select_and_access(&master, 12);

    master.pace = DS1222_SLOW;
    ds1222_select_and_access(&master, 3);
}

static void phases(dp_bench_t *bench)
{
    ds1222_master_t master = ds1222_power_up(bench, DS1222_AT_LIMITS);
    for (int phase = 0; phase < dp_phase_count(bench); phase++) {
        dp_wait(bench, DP_NS(100));
        dp_wait_for_phase(bench, phase);
        ds1222_select(&master, 5);
        ds1222_select_and_access(&master, 10);
    }
}

static void random_step(ds1222_master_t *master)
{
    dp_bench_t *bench = master->bench;
    int bank = (int)dp_random(bench, CHOICES * 5 / 8), position = (int)dp_random(bench, CYCLES);
    uint32_t kind = dp_random(bench, 32);
    if (kind < 12) {
        ds1222_select(master, bank);
    } else if (kind < 22) {
        ds1222_cycle(master, DS1222_SYNC);
        ds1222_send_pattern(master, bank, 0, position);
        ds1222_cycle(master, dp_random(bench, 16));
        ds1222_send_pattern(master, bank, position + (int)dp_random(bench, 2), CYCLES);
    } else if (kind < 23) {
        ds1222_cycle(master, DS1222_SYNC);
        ds1222_send_pattern(master, bank, 0, position);
        cycle_power(master);
    }
    for (uint32_t accesses = dp_random(bench, 8); accesses > 0; accesses--)
        ds1222_cycle(master, dp_random(bench, 16));
}

static void random_traffic(dp_bench_t *bench)
{
    static const ds1222_pace_t paces[] = {DS1222_AT_LIMITS, DS1222_SKEWED, DS1222_SLOW};
    ds1222_master_t master = ds1222_power_up(bench, DS1222_RANDOM);
    while (dp_next_step(bench)) {
        uint32_t pace = dp_random(bench, 32);
        master.pace = pace < DP_COUNT(paces) ? paces[pace] : DS1222_RANDOM;
        random_step(&master);
    }
}

static const dp_scenario_t scenarios[] = {
    {"table-1", "The pattern as the datasheet prints it, slowly", .run = table_1},
    {"limits", "Selections with every host rule at its limit", .run = limits},
    {"banks", "From every row of Table 2 to every other", .run = banks},
    {"near-misses", "Each cycle of the pattern wrong, in every way", .run = near_misses},
    {"broken-off", "The pattern dropped, interrupted or short of a cycle, at each position",
     .run = broken_off},
    {"jumps", "From each cycle of the pattern straight to each other", .run = jumps},
    {"resync", "Repeated 1111 cycles, and recovery from a selection without one", .run = resync},
    {"idle-bus", "Other devices' cycles and long pauses, within a selection and after it",
     .run = idle_bus},
    {"long-cycles", "Selections with bus cycles of every length, from the shortest to milliseconds",
     .run = long_cycles, .lasts = DP_MS(10)},
    {"endurance", "Each state through 70,000 cycles and a pause of 100 ms", .run = endurance,
     .lasts = DP_MS(1840)},
    {"power-fail", "pfi_n falling at each stage, between cycles and within one",
     .run = ds1222_power_fail, .needs = DP_PIN(DS1222_PFI_N)},
    {"power-up", "Only the last cycles of the pattern, straight after pfi_n rises",
     .run = ds1222_first_cycles},
    {"banked-memory", "A DS1212 and 16 RAMs, each keeping its own data through a power cut",
     .run = ds1222_banked_memory, .needs = DS1222_BOARD_PINS},
    {"phases", "Selections at the limits, at every phase of the design's clocks", .run = phases},
    {"random", "Selections, near misses, accesses and power cuts at random timing",
     .run = random_traffic},
};

static const dp_part_t part = {&ds1222_chip, scenarios, DP_COUNT(scenarios)};
const dp_family_t ds1222_family = {&part, 1};
