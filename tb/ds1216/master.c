#include "tb/ds1216/master.h"

#include "sim/bench/schedule.h"

#include <inttypes.h>

#define CE_N DP_PIN(DS1216_CE_N)
#define OE_N DP_PIN(DS1216_OE_N)
#define WE_N DP_PIN(DS1216_WE_N)
#define RST_N DP_PIN(DS1216_RST_N)
#define VCC_OK DP_PIN(DS1216_VCC_OK)
#define DQ0 DP_PIN(DS1216_DQ0)

#define MARGIN DP_NS(10)
#define LONG_CYCLE DP_NS(260)

enum { HELD_CYCLES = 8 };

typedef struct {
    dp_pinset_t outer, inner;
    dp_ps_t lead, width, lag;
} pulse_t;

static dp_ps_t figure(const ds1216_master_t *master, int rule)
{
    return dp_figure(master->bench, rule) + master->slack;
}

static dp_ps_t interval(ds1216_master_t *master, int rule)
{
    return master->slack ? figure(master, rule) : dp_tight(master->bench, rule);
}

static dp_ps_t longest(const ds1216_master_t *master, int rule)
{
    return dp_device_limit(master->bench, rule).max;
}

static pulse_t shape_pulse(ds1216_master_t *master, bool writing)
{
    dp_pinset_t pin = writing ? WE_N : OE_N;
    dp_ps_t access =
        dp_later(longest(master, DS1216_T_CO), longest(master, DS1216_T_OE)) + master->slack;
    dp_ps_t ce_width = figure(master, DS1216_T_CW), write_width = figure(master, DS1216_T_WP);
    if (master->shape == DS1216_TOGETHER)
        return (pulse_t){0, CE_N | pin, 0,
                         dp_later(dp_later(LONG_CYCLE, access), dp_later(ce_width, write_width)),
                         0};
    if (master->shape == DS1216_CE_STROBED) {
        /* One pulse is both tCW and tWP, so only a tWP above the datasheet's lengthens it. */
        bool lengthened = write_width > ds1216b_chip.rules[DS1216_T_WP].limit.min;
        dp_ps_t width = writing
                            ? dp_later(interval(master, DS1216_T_CW), lengthened ? write_width : 1)
                            : dp_later(access, ce_width);
        return (pulse_t){pin, CE_N, MARGIN, width, MARGIN};
    }
    dp_ps_t width = writing ? dp_later(interval(master, DS1216_T_WP), 1)
                            : longest(master, DS1216_T_OE) + master->slack;
    dp_ps_t lead =
        dp_later((writing ? ce_width : dp_later(access, ce_width)) - width, 0) + 2 * MARGIN;
    return (pulse_t){master->held ? 0 : CE_N, pin, master->held ? 0 : lead, width,
                     master->shape == DS1216_CE_HELD ? 0 : MARGIN};
}

/* The start of the next cycle: whichever rule holds it back longest is the one driven exactly. */
static dp_ps_t cycle_start(ds1216_master_t *master, dp_ps_t soonest)
{
    const struct {
        int rule;
        dp_ps_t since;
    } waits[] = {{master->wrote ? DS1216_T_WC : DS1216_T_RC, master->started},
                 {master->wrote ? DS1216_T_WR : DS1216_T_RR, master->ended},
                 {DS1216_T_REC, master->powered}};
    master->powered = DP_LONG_AGO;
    int binding = -1;
    dp_ps_t start = soonest, runner_up = soonest;
    for (int i = 0; i < DP_COUNT(waits); i++) {
        dp_ps_t end = waits[i].since + figure(master, waits[i].rule);
        runner_up = dp_later(runner_up, dp_earlier(end, start));
        binding = end > start ? i : binding;
        start = dp_later(start, end);
    }
    if (binding < 0 || start - runner_up < DP_NS(1))
        return start;
    return dp_later(runner_up, waits[binding].since + interval(master, waits[binding].rule));
}

static void end_hold(ds1216_master_t *master)
{
    if (!master->held)
        return;
    master->held = 0;
    dp_wait(master->bench, MARGIN);
    dp_drive(master->bench, CE_N, CE_N);
    master->ce_rose = dp_now(master->bench);
    master->ended = master->wrote ? master->ce_rose : master->ended;
}

static dp_levels_t run_cycle(ds1216_master_t *master, bool writing, bool high)
{
    if (master->shape != DS1216_CE_HELD || master->held == HELD_CYCLES)
        end_hold(master);
    pulse_t pulse = shape_pulse(master, writing);
    dp_ps_t now = dp_now(master->bench), setup = writing ? interval(master, DS1216_T_DS) : 0;
    dp_ps_t pin_free = dp_later(now, master->released);
    /* ce_n rests between cycles even where another pin is the strobe. */
    dp_ps_t outer_fall = pulse.outer == CE_N ? master->ce_rose + figure(master, DS1216_T_RR) : now;
    dp_ps_t soonest = dp_later(now + 1, outer_fall) + pulse.lead;
    dp_ps_t start = cycle_start(
        master, writing ? dp_later(soonest, pin_free + 1 + setup - pulse.width) : soonest);
    dp_ps_t end = start + pulse.width;
    bool holds = master->shape == DS1216_CE_HELD;

    dp_schedule_t edges;
    edges.count = edges.played = 0;
    dp_schedule_drive(&edges, start - pulse.lead, pulse.outer, 0);
    dp_schedule_drive(&edges, start, pulse.inner, 0);
    dp_schedule_drive(&edges, end, pulse.inner, pulse.inner);
    dp_schedule_drive(&edges, end + pulse.lag, holds ? 0 : pulse.outer, pulse.outer);
    if (writing) {
        /* A set-up of 0 would pass for the hold of 0 that is legal. */
        dp_ps_t valid = end - dp_later(setup, 1),
                held = dp_later(end + interval(master, DS1216_T_DH), valid + 1);
        dp_schedule_drive(&edges, dp_later(pin_free, dp_earlier(start, valid - 1)), DQ0,
                          high ? 0 : DQ0);
        dp_schedule_drive(&edges, valid, DQ0, high ? DQ0 : 0);
        dp_schedule_drive(&edges, held, DQ0, high ? 0 : DQ0);
        dp_schedule_release(&edges, held + MARGIN, DQ0);
    } else {
        master->released =
            end + dp_later(longest(master, DS1216_T_OD), longest(master, DS1216_T_ODO));
    }
    master->wrote = writing;
    master->held += holds;
    master->started = start;
    master->ended = end + (writing ? pulse.lag : 0);
    master->ce_rose = pulse.outer == CE_N ? end + pulse.lag : end;
    return dp_schedule_play(&edges, master->bench, end);
}

int ds1216_read(ds1216_master_t *master)
{
    dp_levels_t outputs = run_cycle(master, false, false);
    if (dp_level(outputs, DS1216_CEO_N) == DP_0)
        return ds1216_socket_read(&master->socket, master->address);
    dp_level_t level = dp_level(outputs, DS1216_DQ0);
    return level <= DP_1 ? (int)level : DS1216_UNDEFINED;
}

void ds1216_write(ds1216_master_t *master, uint8_t byte)
{
    if (dp_level(run_cycle(master, true, byte & 1), DS1216_CEO_N) == DP_0)
        ds1216_socket_write(&master->socket, master->address, byte);
}

void ds1216_reads(ds1216_master_t *master, int count)
{
    while (count-- > 0)
        ds1216_read(master);
}

void ds1216_idle(ds1216_master_t *master, dp_ps_t duration)
{
    end_hold(master);
    dp_wait(master->bench, duration);
}

void ds1216_set_supply(ds1216_master_t *master, int millivolts)
{
    dp_bench_t *bench = master->bench;
    bool was_good = dp_driven(bench).value & VCC_OK;
    if (ds1216_socket_supply(&master->socket, millivolts) == was_good ||
        !dp_has_pins(bench, VCC_OK))
        return;
    end_hold(master);
    if (!was_good)
        dp_wait(bench, DP_US(1));
    else if (master->ce_rose == dp_now(bench))
        dp_wait(bench, interval(master, DS1216_T_PF));
    else
        dp_wait_until(bench, master->ce_rose + figure(master, DS1216_T_PF));
    dp_drive(bench, VCC_OK, was_good ? 0 : VCC_OK);
    if (was_good)
        dp_wait(bench, DP_RESET_GRACE);
    master->powered = was_good ? DP_LONG_AGO : dp_now(bench);
}

void ds1216_fail_in_cycle(ds1216_master_t *master)
{
    dp_bench_t *bench = master->bench;
    end_hold(master);
    dp_wait_until(bench, cycle_start(master, dp_now(bench) + DP_US(1)));
    dp_ps_t width = dp_later(dp_tight(bench, DS1216_T_CE), 2);
    dp_drive(bench, CE_N | OE_N, 0);
    dp_wait(bench, width / 2);
    ds1216_socket_supply(&master->socket, 0);
    dp_drive(bench, VCC_OK, 0);
    dp_wait(bench, width - width / 2);
    dp_drive(bench, CE_N | OE_N, CE_N | OE_N);
    dp_wait(bench, DP_US(1));
}

void ds1216_pulse_reset(ds1216_master_t *master)
{
    dp_wait(master->bench, DP_NS(300));
    dp_drive(master->bench, RST_N, 0);
    dp_wait(master->bench, dp_later(interval(master, DS1216_T_RST), 1));
    dp_drive(master->bench, RST_N, RST_N);
    dp_wait(master->bench, DP_NS(100));
}

void ds1216_power_up(ds1216_master_t *master, dp_bench_t *bench, ds1216_shape_t shape)
{
    *master = (ds1216_master_t){.bench = bench, .shape = shape};
    master->started = master->ended = master->ce_rose = master->released = master->powered =
        DP_LONG_AGO;
    ds1216_socket_start(&master->socket, DS1216_LARGE_RAM);
    ds1216_set_supply(master, 5000);
    /* A design without vcc_ok still has as long to start as the datasheet gives. */
    if (!dp_has_pins(bench, VCC_OK))
        dp_wait(bench, dp_figure(bench, DS1216_T_REC));
}

/* As drivers do, each byte is shifted past dq0, with the rest of it on the other data lines. */
static void write_shifted(ds1216_master_t *master, uint64_t bits, int first, int end)
{
    for (int bit = first; bit < end; bit++)
        ds1216_write(master, (uint8_t)((bits >> (bit & ~7) & 0xFF) >> bit % 8));
}

void ds1216_send_pattern(ds1216_master_t *master, uint64_t flipped, int first, int end)
{
    write_shifted(master, dp_bench_setting(master->bench, DS1216_PATTERN) ^ flipped, first, end);
}

void ds1216_unlock(ds1216_master_t *master, int reads)
{
    ds1216_reads(master, reads);
    ds1216_send_pattern(master, 0, 0, DS1216_BITS);
}

void ds1216_write_bits(ds1216_master_t *master, uint64_t time, int first, int end)
{
    write_shifted(master, __builtin_bswap64(time), first, end);
}

uint64_t ds1216_read_time(ds1216_master_t *master)
{
    uint64_t bits = 0;
    for (int bit = 0; bit < DS1216_BITS; bit++)
        bits |= (uint64_t)(ds1216_read(master) & 1) << bit;
    return __builtin_bswap64(bits);
}

void ds1216_set(ds1216_master_t *master, uint64_t time)
{
    ds1216_unlock(master, 1);
    ds1216_write_bits(master, time, 0, DS1216_BITS);
}

uint64_t ds1216_get(ds1216_master_t *master)
{
    ds1216_unlock(master, 1);
    return ds1216_read_time(master);
}

static int hundredths_of(uint64_t time)
{
    return (int)(time >> 60) * 10 + (int)(time >> 56 & 0xF);
}

void ds1216_assert_time(ds1216_master_t *master, uint64_t read, uint64_t expected, int spread)
{
    int ahead = hundredths_of(read) - hundredths_of(expected);
    bool right = read << 8 == expected << 8 && ahead >= 0 && ahead <= spread;
    dp_assert(master->bench, right || !dp_has_pins(master->bench, DQ0),
              "the registers read %016" PRIX64 ", hundredths first; they must read %016" PRIX64,
              read, expected);
}

void ds1216_expect(ds1216_master_t *master, uint64_t expected, int spread)
{
    ds1216_assert_time(master, ds1216_get(master), expected, spread);
}
