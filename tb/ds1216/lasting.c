/* Scenarios on what must last: the time through resets, power cuts and unfinished transfers, and
 * each state of the protocol through a long wait. */
#include "tb/ds1216/counts.h"
#include "tb/ds1216/scenarios.h"

#define RST_N DP_PIN(DS1216_RST_N)
#define VCC_OK DP_PIN(DS1216_VCC_OK)

/* Less than a count, so that a divider that each round clears never gets there. */
#define ROUND DP_MS(6)

enum { BITS = DS1216_BITS, HALF = BITS / 2, FLUSH = BITS + 1, ROUNDS = 4 };
enum { RESET = 1, POWER_CUT = 2, OPEN_TRANSFER = 4, ALL_HAZARDS = 7 };

/* An obeyed rst_n ends a write as well, which must then have changed nothing. */
static void open_transfer(ds1216_master_t *master, bool writing)
{
    ds1216_unlock(master, 1);
    if (writing)
        ds1216_write_bits(master, DS1216_OTHER_TIME, 0, BITS - 8);
    else
        ds1216_reads(master, HALF);
}

static void suffer(ds1216_master_t *master, unsigned hazards, bool obeys_reset, int round)
{
    dp_bench_t *bench = master->bench;
    if (hazards & OPEN_TRANSFER)
        open_transfer(master, hazards == (OPEN_TRANSFER | RESET) && obeys_reset && round % 2);
    ds1216_settle(master);
    if (hazards & POWER_CUT)
        ds1216_set_supply(master, 0);
    if (hazards & RESET)
        dp_drive(bench, RST_N, 0);
    if (hazards & POWER_CUT)
        ds1216_read(master);
    dp_wait(bench, ROUND);
    dp_drive(bench, RST_N, RST_N);
    ds1216_set_supply(master, 5000);
    ds1216_settle(master);
    ds1216_reads(master, FLUSH);
}

void ds1216_pairs(dp_bench_t *bench)
{
    static const struct {
        uint64_t before, after;
    } times[] = {
        {0x9959592317311299, 0x0000000011010100}, /* rst_n is ignored */
        {0x5059592303280224, 0x5159592303280224}, /* and obeyed */
        {0x505959B117300623, 0x515959B117300623}, /* the same in 12-hour mode */
        {0x5059599102150623, 0x5159599102150623},
        {0x9959592327311299, 0x9959592327311299}, /* stopped */
        {0x995959B137311299, 0x995959B137311299},
    };
    ds1216_master_t master;
    ds1216_power_up(&master, bench, DS1216_TOGETHER);
    for (unsigned hazards = 1; hazards <= ALL_HAZARDS; hazards++) {
        if (!dp_has_pins(bench, (hazards & RESET ? RST_N : 0) | (hazards & POWER_CUT ? VCC_OK : 0)))
            continue;
        for (int i = 0; i < DP_COUNT(times); i++) {
            ds1216_set(&master, times[i].before);
            for (int round = 0; round < ROUNDS; round++)
                suffer(&master, hazards, !(times[i].before & DS1216_IGNORING_RESET), round);
            ds1216_expect(&master, times[i].after, times[i].after == times[i].before ? 0 : 4);
        }
    }
}

/* Cycles that are none to the clock: each strobe alone. */
static void pass_many_strobes(ds1216_master_t *master)
{
    dp_bench_t *bench = master->bench;
    dp_ps_t phase = dp_later(dp_figure(bench, DS1216_T_RC), dp_figure(bench, DS1216_T_CW));
    dp_pinset_t others = DP_PIN(DS1216_OE_N) | DP_PIN(DS1216_WE_N);
    for (int cycle = 0; cycle < DP_ENDURED_CYCLES; cycle++) {
        ds1216_pulse_enable(master);
        dp_drive(bench, others, 0);
        dp_wait(bench, phase);
        dp_drive(bench, others, others);
    }
    ds1216_idle(master, DP_ENDURED_PAUSE);
}

static void send_many_patterns(ds1216_master_t *master)
{
    for (int cycles = 0; cycles < DP_ENDURED_CYCLES; cycles += BITS) {
        ds1216_idle(master, cycles == BITS ? DP_ENDURED_PAUSE : 0);
        ds1216_send_pattern(master, 0, 0, BITS);
    }
}

static void name_state(dp_bench_t *bench, const char *state)
{
    dp_transaction(dp_bench_judge(bench), "after 70,000 cycles and 100 ms %s", state);
}

typedef enum { PATTERN, WRITE, READ } stage_t;

/* A write of the time and a read of it, with a pause before each cycle of one stage that has a bit
 * in `paused`. */
static void pause_within(ds1216_master_t *master, stage_t stage, uint64_t paused)
{
    static const char *const names[] = {"the pattern", "a write", "a read"};
    dp_transaction(dp_bench_judge(master->bench), "with pauses of 100 ms in %s", names[stage]);
    ds1216_set(master, DS1216_SOME_TIME);
    ds1216_read(master);
    if (stage != PATTERN)
        ds1216_send_pattern(master, 0, 0, BITS);
    for (int bit = 0; bit < BITS; bit++) {
        if (paused >> bit & 1)
            ds1216_idle(master, DP_ENDURED_PAUSE);
        if (stage == PATTERN)
            ds1216_send_pattern(master, 0, bit, bit + 1);
        else if (stage == WRITE)
            ds1216_write_bits(master, DS1216_OTHER_TIME, bit, bit + 1);
        else
            ds1216_read(master);
    }
    if (stage == PATTERN)
        ds1216_write_bits(master, DS1216_OTHER_TIME, 0, BITS);
    ds1216_expect(master, stage == READ ? DS1216_SOME_TIME : DS1216_OTHER_TIME, 0);
}

static void pause_in_each_stage(dp_bench_t *bench, uint64_t paused)
{
    ds1216_master_t master;
    ds1216_power_up(&master, bench, DS1216_TOGETHER);
    for (stage_t stage = PATTERN; stage <= READ; stage++) {
        if (dp_begin_case(bench)) {
            pause_within(&master, stage, paused);
            dp_end_case(bench);
        }
    }
}

/* No two pauses can share their wait. These eight have each byte, and each bit of a byte. */
void ds1216_pauses(dp_bench_t *bench)
{
    pause_in_each_stage(bench, 0x8040201008040201);
}

void ds1216_every_pause(dp_bench_t *bench)
{
    pause_in_each_stage(bench, UINT64_MAX);
}

void ds1216_endurance(dp_bench_t *bench)
{
    ds1216_master_t master;
    ds1216_power_up(&master, bench, DS1216_TOGETHER);
    ds1216_set(&master, DS1216_SOME_TIME);

    name_state(bench, "ready for the pattern, and a pause in a read");
    ds1216_reads(&master, DP_ENDURED_CYCLES);
    ds1216_idle(&master, DP_ENDURED_PAUSE);
    ds1216_unlock(&master, 0);
    ds1216_reads(&master, HALF);
    ds1216_idle(&master, DP_ENDURED_PAUSE);
    ds1216_reads(&master, HALF);

    ds1216_read(&master);
    name_state(bench, "half way through the pattern, and again through a write");
    ds1216_send_pattern(&master, 0, 0, HALF);
    pass_many_strobes(&master);
    ds1216_send_pattern(&master, 0, HALF, BITS);
    ds1216_write_bits(&master, DS1216_OTHER_TIME, 0, HALF);
    pass_many_strobes(&master);
    ds1216_write_bits(&master, DS1216_OTHER_TIME, HALF, BITS);
    ds1216_expect(&master, DS1216_OTHER_TIME, 0);

    ds1216_read(&master);
    ds1216_send_pattern(&master, 1, 0, 1);
    ds1216_settle(&master);
    name_state(bench, "locked out by a wrong bit");
    send_many_patterns(&master);
    ds1216_expect_memory(&master);
    if (dp_has_pins(bench, VCC_OK)) {
        ds1216_set(&master, DS1216_OTHER_TIME);
        ds1216_set_supply(&master, 0);
        name_state(bench, "with vcc_ok low");
        send_many_patterns(&master);
        ds1216_set_supply(&master, 5000);
    }
    ds1216_expect(&master, DS1216_OTHER_TIME, 0);
}
