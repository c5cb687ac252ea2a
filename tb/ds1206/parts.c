/* The DS1206's scenarios. Addresses are offsets: 8 sends, 4 is the clock, 2 enables, 1 is data. */
#include "sim/bench/parts.h"
#include "sim/bench/stimulus/shapes.h"
#include "tb/ds1206/board.h"
#include "tb/ds1206/master.h"

#define SLOW DP_NS(200)
#define DATA_PINS (DP_PIN(DS1206_DQ_OUT) | DP_PIN(DS1206_SER_DQ))

enum { BITS = DS1206_PATTERN_BITS };

static uint32_t pattern_of(const dp_bench_t *bench)
{
    return (uint32_t)dp_bench_setting(bench, DS1206_PATTERN);
}

static void expect_read(ds1206_master_t *master, unsigned address, bool high)
{
    dp_bench_t *bench = master->bench;
    dp_level_t level = dp_level(ds1206_cycle(master, address), DS1206_DQ_OUT);
    bool had_time =
        dp_device_limit(bench, DS1206_T_PD).max <= ds1206_chip.rules[DS1206_T_PD].limit.max;
    dp_assert(bench, !had_time || !dp_has_pins(bench, DATA_PINS) || level == (dp_level_t)high,
              "dq_out did not show the %d on ser_dq", high);
}

static void fetch_bits(ds1206_master_t *master, uint32_t bits, int count)
{
    for (int bit = 0; bit < count; bit++) {
        ds1206_cycle(master, 2);
        ds1206_key_drives(master, (dp_level_t)(bits >> bit & 1));
        expect_read(master, 2, bits >> bit & 1);
        ds1206_cycle(master, 6);
    }
}

static void transact(ds1206_master_t *master, uint32_t bits, int count)
{
    ds1206_open(master);
    ds1206_send_bits(master, bits, 0, count, DS1206_SEND);
    ds1206_expect_port(master, true);
    fetch_bits(master, ~bits, count);
    ds1206_cycle(master, 0);
    ds1206_cycle(master, 1);
    ds1206_expect_port(master, false);
}

static void open_as_driver(ds1206_master_t *master)
{
    ds1206_cycle(master, 0);
    for (const char *bit = "010001101000000000000111"; *bit; bit++) {
        ds1206_cycle(master, *bit == '1' ? 3 : 2);
        ds1206_cycle(master, *bit == '1' ? 7 : 6);
    }
}

static void pull_line_low(ds1206_master_t *master, dp_ps_t duration)
{
    open_as_driver(master);
    ds1206_cycle(master, 14);
    dp_level_t line = dp_level(ds1206_settle(master), DS1206_SER_DQ);
    dp_assert(master->bench, line == DP_0, "offset 14 did not pull ser_dq low");
    dp_wait(master->bench, duration);
    ds1206_cycle(master, 6);
}

/* The one known driver, which works a 1-Wire line through a pull-up and never moves the clock. */
static void one_wire_driver(dp_bench_t *bench)
{
    ds1206_master_t master = ds1206_master(bench, DS1206_BYTEWIDE, SLOW);
    ds1206_cycle(&master, 0);
    if (pattern_of(bench) != ds1206_chip.settings[DS1206_PATTERN].standard)
        return;
    pull_line_low(&master, DP_US(500));
    expect_read(&master, 6, true);
    ds1206_key_drives(&master, DP_0);
    expect_read(&master, 6, false);
    ds1206_key_drives(&master, DP_Z);
    expect_read(&master, 6, true);
    ds1206_cycle(&master, 0);

    for (int bit = 0; bit < 16; bit++) {
        bool writing = bit < 8, high = 0xA533 >> bit & 1;
        pull_line_low(&master, writing && !high ? DP_US(70) : 0);
        if (!writing || high) {
            ds1206_key_drives(&master, high ? DP_Z : DP_0);
            dp_wait(bench, DP_US(10));
            expect_read(&master, 6, high);
        }
        ds1206_cycle(&master, 0);
    }
}

static void buses(dp_bench_t *bench)
{
    for (ds1206_bus_t bus = 0; bus < DS1206_BUS_COUNT; bus++) {
        ds1206_master_t master = ds1206_master(bench, bus, SLOW);
        transact(&master, 0x62, 8);
        master.slack = 0;
        transact(&master, 0x9D0162, 24);
        for (unsigned address = 0; address < 256; address++)
            ds1206_cycle(&master, address & 1 ? address / 16 : address / 2 % 16);
    }
}

/* From every address to every other with the port open, which includes each way to close it. */
static void port(dp_bench_t *bench)
{
    ds1206_master_t master = ds1206_master(bench, DS1206_BYTEWIDE, 0);
    for (unsigned from = 0; from < 16; from++) {
        for (unsigned to = 0; to < 16 && from & DS1206_ENABLE; to++) {
            master.slack = (from + to / 2) % 2 ? SLOW : 0;
            dp_transaction(dp_bench_judge(bench), "reading offset %u, then %u, of the open port",
                           from, to);
            ds1206_open(&master);
            ds1206_cycle(&master, from);
            ds1206_cycle(&master, to);
            ds1206_cycle(&master, to | DS1206_ENABLE);
            ds1206_expect_port(&master, to & DS1206_ENABLE);
        }
    }
    dp_transaction(dp_bench_judge(bench), NULL);
    master.slack = SLOW;
    ds1206_open(&master);
    ds1206_cycle(&master, 2);
    ds1206_key_drives(&master, DP_0);
    for (int read = 0; read < 4; read++) {
        master.key_turns = true;
        expect_read(&master, 2, read % 2 == 0);
    }
    master.slack = 0;
    for (int byte = 0; byte < 40; byte++)
        ds1206_send_bits(&master, pattern_of(bench) >> byte % 3 * 8, 0, 8, DS1206_SEND);
    dp_wait(bench, DP_MS(2));
    ds1206_expect_port(&master, true);
}

static void near_misses(dp_bench_t *bench)
{
    ds1206_master_t master = ds1206_master(bench, DS1206_BYTEWIDE, 0);
    for (int wrong = 0; wrong < BITS; wrong++) {
        dp_transaction(dp_bench_judge(bench), "after a pattern with bit %d wrong", wrong);
        ds1206_cycle(&master, 0);
        ds1206_send_bits(&master, pattern_of(bench) ^ 1U << wrong, 0, BITS, 0);
        ds1206_cycle(&master, 2);
        ds1206_expect_port(&master, false);

        /* A matcher that merely waits at a wrong bit would open here. */
        ds1206_cycle(&master, 0);
        ds1206_send_bits(&master, pattern_of(bench) ^ 1U << wrong, 0, wrong + 1, 0);
        ds1206_send_bits(&master, pattern_of(bench), wrong, BITS, 0);
        ds1206_cycle(&master, 2);
    }
    transact(&master, 1, 2);
}

static void broken_off(dp_bench_t *bench)
{
    ds1206_master_t master = ds1206_master(bench, DS1206_OE_STROBED, 0);
    for (int position = 2; position < BITS; position++) {
        dp_transaction(dp_bench_judge(bench), "with a1 low after %d bits of the pattern", position);
        ds1206_cycle(&master, 0);
        ds1206_send_bits(&master, pattern_of(bench), 0, position, 0);
        ds1206_cycle(&master, (unsigned)(position & 1) | (position & 6) << 1);
        ds1206_send_bits(&master, pattern_of(bench), position, BITS, 0);
        ds1206_expect_port(&master, false);
    }
    for (int position = 0; position < BITS; position++) {
        dp_transaction(dp_bench_judge(bench), "with the pattern begun again after %d bits",
                       position);
        ds1206_cycle(&master, 0);
        ds1206_send_bits(&master, pattern_of(bench), 0, position, 0);
        transact(&master, 1, 1);
    }
}

/* The start of the pattern and its end, with bits between them left out or sent twice. */
static void jumps(dp_bench_t *bench)
{
    ds1206_master_t master = ds1206_master(bench, DS1206_BYTEWIDE, 0);
    for (int from = 1; from < BITS; from++) {
        for (int to = 1; to < BITS; to++) {
            dp_transaction(dp_bench_judge(bench), "with a pattern that jumps from bit %d to %d",
                           from - 1, to);
            ds1206_cycle(&master, 0);
            ds1206_send_bits(&master, pattern_of(bench), 0, from, 0);
            ds1206_send_bits(&master, pattern_of(bench), to, BITS, 0);
            ds1206_settle(&master);
        }
    }
}

/* ce_n pulses with oe_n high. That is no cycle to the chip, but ceo_n must pass it or hide it. */
static void write_memory(ds1206_master_t *master)
{
    dp_bench_t *bench = master->bench;
    dp_wait(bench, dp_figure(bench, DS1206_T_CH) + SLOW);
    dp_drive(bench, DP_PIN(DS1206_CE_N), 0);
    dp_wait(bench, dp_figure(bench, DS1206_T_CE) + SLOW);
    dp_drive(bench, DP_PIN(DS1206_CE_N), DP_PIN(DS1206_CE_N));
}

static void memory_writes(dp_bench_t *bench)
{
    ds1206_master_t master = ds1206_master(bench, DS1206_OE_STROBED, SLOW);
    dp_transaction(dp_bench_judge(bench), "with ce_n pulsing alone between cycles");
    ds1206_cycle(&master, 0);
    for (int bit = 0; bit < BITS; bit++) {
        ds1206_send_bits(&master, pattern_of(bench), bit, bit + 1, 0);
        write_memory(&master);
    }
    ds1206_expect_port(&master, true);
    ds1206_cycle(&master, 0);
    write_memory(&master);
    ds1206_expect_port(&master, false);
}

/* What must not disturb the pattern: a3, repeated cycles, refresh, pauses. */
static void distractions(dp_bench_t *bench)
{
    ds1206_master_t master = ds1206_master(bench, DS1206_DRAM, 0);
    static const char *const kinds[] = {"each cycle with a2 low sent twice", "a3 high",
                                        "each cycle with a2 high sent twice", "refresh cycles",
                                        "pauses of 1 ms"};
    for (int kind = 0; kind < DP_COUNT(kinds); kind++) {
        dp_transaction(dp_bench_judge(bench), "after a pattern with %s", kinds[kind]);
        ds1206_cycle(&master, 0);
        for (int bit = 0; bit < BITS; bit++) {
            unsigned address = DS1206_ENABLE | (pattern_of(bench) >> bit & 1);
            if (kind == 0)
                ds1206_cycle(&master, address);
            ds1206_send_bits(&master, pattern_of(bench), bit, bit + 1, kind == 1 ? DS1206_SEND : 0);
            if (kind == 2)
                ds1206_cycle(&master, address | DS1206_CLOCK);
            if (kind == 3)
                ds1206_refresh(&master, (unsigned)bit % 16);
            dp_wait(bench, kind == 4 && bit % 8 == 3 ? DP_MS(1) : 0);
        }
        ds1206_refresh(&master, 0);
        ds1206_expect_port(&master, true);
        fetch_bits(&master, 2, 2);
    }
}

static void shapes(dp_bench_t *bench)
{
    ds1206_master_t master = ds1206_master(bench, DS1206_BYTEWIDE, 0);
    dp_host_t host;
    dp_start_host(master.host = &host, bench, &ds1206_bus);
    while (dp_next_shape(&host)) {
        dp_transaction(dp_bench_judge(bench), "%s", dp_shape_words(&host));
        transact(&master, 0x5, 4);
        /* Each change of direction, and each way of closing, from each level of clock and data. */
        for (unsigned closing = 0; closing < 16 && !host.shapes[host.shape].stretch; closing++) {
            if (closing & DS1206_ENABLE)
                continue;
            ds1206_open(&master);
            for (int cycle = 0; cycle < 8; cycle++)
                ds1206_cycle(&master, dp_random(bench, 16) | DS1206_ENABLE);
            ds1206_cycle(&master, closing);
        }
    }
}

static void endure(ds1206_master_t *master, const char *state, unsigned address, unsigned toggled)
{
    dp_judge_t *judge = dp_bench_judge(master->bench);
    dp_transaction(judge, "in or after a run of 70,000 cycles and a pause of 100 ms, %s", state);
    for (unsigned cycle = 0; cycle < DP_ENDURED_CYCLES; cycle++)
        ds1206_cycle(master, address ^ (cycle % 2 ? 0 : toggled));
    dp_wait(master->bench, DP_ENDURED_PAUSE);
}

/* A bit takes two cycles, and the pause comes before each of those in turn. */
static void pause_in_each_bit(ds1206_master_t *master)
{
    dp_bench_t *bench = master->bench;
    dp_transaction(dp_bench_judge(bench), "after a pattern with a pause of 100 ms in each bit");
    ds1206_cycle(master, 0);
    for (int bit = 0; bit < BITS; bit++) {
        unsigned address = DS1206_ENABLE | (pattern_of(bench) >> bit & 1);
        dp_wait(bench, bit % 2 ? 0 : DP_ENDURED_PAUSE);
        ds1206_cycle(master, address);
        dp_wait(bench, bit % 2 ? DP_ENDURED_PAUSE : 0);
        ds1206_cycle(master, address | DS1206_CLOCK);
    }
    ds1206_expect_port(master, true);
    ds1206_cycle(master, 0);
}

static void endurance(dp_bench_t *bench)
{
    enum { HALF = BITS / 2 };
    ds1206_master_t master = ds1206_master(bench, DS1206_BYTEWIDE, 0);
    endure(&master, "with the port closed", 0, DS1206_CLOCK);
    ds1206_send_bits(&master, pattern_of(bench), 0, HALF, 0);
    endure(&master, "half way through the pattern", DS1206_ENABLE | (pattern_of(bench) >> HALF & 1),
           0);
    ds1206_send_bits(&master, pattern_of(bench), HALF, BITS, 0);
    endure(&master, "with the port sending", DS1206_ENABLE | DS1206_SEND,
           DS1206_CLOCK | DS1206_DATA);
    ds1206_send_bits(&master, 2, 0, 2, DS1206_SEND);
    endure(&master, "with the port receiving", DS1206_ENABLE | DS1206_CLOCK, DS1206_CLOCK);
    fetch_bits(&master, 2, 2);

    dp_transaction(dp_bench_judge(bench), "in or after a read of the port that lasted 100 ms");
    master.stretch = DP_ENDURED_PAUSE;
    expect_read(&master, DS1206_ENABLE | DS1206_CLOCK, true);
    master.stretch = 0;
    fetch_bits(&master, 2, 2);
    ds1206_expect_port(&master, true);

    pause_in_each_bit(&master);

    dp_transaction(dp_bench_judge(bench), "in a run of 300 transactions");
    for (int transaction = 0; transaction < 300; transaction++)
        transact(&master, 1, 1);
}

static void limits(dp_bench_t *bench)
{
    ds1206_master_t master = ds1206_master(bench, DS1206_BYTEWIDE, 0);
    for (; master.bus < DS1206_BUS_COUNT; master.bus++)
        transact(&master, 0x6, 4);
    master = ds1206_master(bench, DS1206_BYTEWIDE, SLOW);
    transact(&master, 0x6, 4);
}

static void phases(dp_bench_t *bench)
{
    ds1206_master_t master = ds1206_master(bench, DS1206_BYTEWIDE, 0);
    for (int phase = 0; phase < dp_phase_count(bench); phase++) {
        dp_wait_for_phase(bench, phase);
        for (master.bus = DS1206_BYTEWIDE; master.bus <= DS1206_OE_STROBED; master.bus++)
            transact(&master, 1, 2);
    }
}

static void random_traffic(dp_bench_t *bench)
{
    ds1206_master_t master = ds1206_master(bench, DS1206_BYTEWIDE, 0);
    while (dp_next_step(bench)) {
        master.bus = dp_random(bench, DS1206_BUS_COUNT);
        master.slack = dp_random(bench, 2) ? dp_random(bench, DP_NS(80)) : 0;
        uint32_t mistake = dp_random(bench, 3) ? 0 : 1U << dp_random(bench, BITS);
        ds1206_cycle(&master, dp_random(bench, 16) & ~(unsigned)DS1206_ENABLE);
        ds1206_send_bits(&master, pattern_of(bench) ^ mistake, 0, BITS, 0);
        for (uint32_t cycles = dp_random(bench, 60); cycles > 0; cycles--) {
            unsigned address = dp_random(bench, 16) | (dp_random(bench, 20) ? DS1206_ENABLE : 0);
            ds1206_cycle(&master, address);
            if (!mistake && (address & (DS1206_SEND | DS1206_ENABLE)) == DS1206_ENABLE &&
                dp_random(bench, 2))
                ds1206_key_drives(&master, (dp_level_t)dp_random(bench, 3));
        }
    }
}

static const dp_scenario_t scenarios[] = {
    {"buses", "A key's command and answer on bytewide and DRAM buses, slowly and at the limits",
     .run = buses},
    {"limits", "Transactions with every host rule at its limit", .run = limits},
    {"one-wire-driver", "A public driver's reset, write and read of a 1-Wire device",
     .run = one_wire_driver, .needs = DATA_PINS},
    {"port", "Every pair of addresses on the open port, and a key that answers late", .run = port},
    {"near-misses", "Each bit of the pattern wrong in turn", .run = near_misses},
    {"broken-off", "a1 low at each position of the pattern", .run = broken_off},
    {"jumps", "From each bit of the pattern straight to each other", .run = jumps},
    {"memory-writes", "ce_n without oe_n: in the pattern, on the open port, and just after it",
     .run = memory_writes, .needs = DP_PIN(DS1206_OE_N)},
    {"distractions", "Repeated cycles, a3, refresh and pauses within the pattern",
     .run = distractions},
    {"shapes", "The pattern and the port, with every legal order and length of the strobes",
     .run = shapes, .lasts = DP_MS(20)},
    {"endurance", "Each state through 70,000 cycles and a pause of 100 ms", .run = endurance,
     .lasts = DP_MS(2930)},
    {"key", "Programming and reading a DS1204U, with a RAM behind the port", .run = ds1206_key,
     .needs = DS1206_BOARD_PINS},
    {"tag", "Writing and reading a DS1201, by the byte and in bursts", .run = ds1206_tag,
     .needs = DS1206_BOARD_PINS},
    {"phases", "Transactions at the limits, at every phase of the design's clocks", .run = phases},
    {"random", "Patterns, near misses and port traffic on random buses", .run = random_traffic},
};

static const dp_part_t part = {&ds1206_chip, scenarios, DP_COUNT(scenarios)};
const dp_family_t ds1206_family = {&part, 1};
