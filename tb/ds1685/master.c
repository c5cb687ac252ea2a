#include "tb/ds1685/master.h"

#include "sim/bench/pace.h"
#include "sim/bench/schedule.h"

#define ALE DP_PIN(DS1685_ALE)
#define CS_N DP_PIN(DS1685_CS_N)
#define VCC_OK DP_PIN(DS1685_VCC_OK)
#define DS DP_PIN(DS12887_DS)
#define RW DP_PIN(DS12887_RW)
#define MOT DP_PIN(DS12887_MOT)

typedef struct {
    dp_ps_t ale_rise, address, ale_fall, address_end, select, strobe_fall, data, strobe_rise;
    dp_ps_t direction; /* When rw is set, on the Motorola bus. */
} edges_t;

static dp_ps_t at_pace(ds1685_master_t *master, int rule)
{
    dp_bench_t *bench = master->bench;
    bool is_long = rule == DS1685_PW_ASH || rule == DS1685_T_ASED || rule == DS1685_PW_EH;
    switch (master->pace) {
    case DS1685_SLOW:
        return dp_paced(bench, rule, DP_NS(150));
    case DS1685_PC:
        return dp_paced(bench, rule, is_long ? DP_NS(440) : DP_NS(30));
    case DS1685_RANDOM:
        return dp_paced_at_random(bench, rule, DP_NS(80));
    default:
        return master->foreign ? dp_figure(bench, rule) : dp_tight(bench, rule);
    }
}

/* The time at which `rule` is met, unless `bound` is later still. */
static dp_ps_t after(ds1685_master_t *master, int rule, dp_ps_t since, dp_ps_t bound)
{
    if (since + dp_figure(master->bench, rule) < bound)
        return bound;
    return dp_later(since + at_pace(master, rule), bound);
}

static dp_ps_t after_both(ds1685_master_t *master, int rule, dp_ps_t since, int other_rule,
                          dp_ps_t other_since, dp_ps_t bound)
{
    dp_ps_t first = since + dp_figure(master->bench, rule);
    dp_ps_t other = other_since + dp_figure(master->bench, other_rule);
    return first > other ? after(master, rule, since, dp_later(bound, other))
                         : after(master, other_rule, other_since, dp_later(bound, first));
}

/* On the Motorola bus tCYC ends with the strobe. Every other cycle starts late enough to meet it,
 * and the rest meet it by a longer strobe. */
static dp_ps_t plan_ale_rise(ds1685_master_t *master)
{
    dp_bench_t *bench = master->bench;
    if (!master->motorola)
        return after_both(master, DS1685_T_CYC, master->ale_rose, DS1685_T_ASD, master->strobe_rose,
                          dp_now(bench));
    dp_ps_t late = master->strobe_rose + dp_figure(bench, DS1685_T_CYC) + DP_NS(1) -
                   dp_figure(bench, DS1685_PW_ASH) - dp_figure(bench, DS1685_T_ASED) -
                   dp_figure(bench, DS1685_PW_EH);
    return after(master, DS1685_T_ASD, master->strobe_rose,
                 dp_later(dp_now(bench) + 1, master->cycles % 2 ? late : 0));
}

/* Long enough that tCYC is met by the next cycle, which tASD and PWEL then hold back. */
static dp_ps_t long_strobe(const ds1685_master_t *master)
{
    return dp_bench_chip(master->bench)->rules[DS1685_T_CYC].limit.min / 2 + DP_NS(8);
}

/* Every pulse and every value lasts a picosecond at least, or it could not be seen on the pins. */
static edges_t plan_cycle(ds1685_master_t *master, bool writes)
{
    dp_ps_t now = dp_now(master->bench), free = dp_later(now, master->bus_free);
    edges_t at;
    dp_ps_t setup = at_pace(master, DS1685_T_ASL);
    at.ale_rise = plan_ale_rise(master);
    at.ale_fall =
        after(master, DS1685_PW_ASH, at.ale_rise, dp_later(at.ale_rise + 1, free + setup));
    at.address = at.ale_fall - setup;
    at.address_end = at.ale_fall + dp_later(at_pace(master, DS1685_T_AHL), setup ? 0 : 1);

    /* The Motorola bus wants cs_n low while as is high too, which is more than tCS asks. */
    dp_ps_t select_setup =
        master->motorola ? dp_figure(master->bench, DS1685_T_CS) : at_pace(master, DS1685_T_CS);
    dp_ps_t direction_setup = master->motorola ? at_pace(master, DS12887_T_RWS) : 0;
    dp_ps_t soonest = dp_later(now + 1 + dp_later(select_setup, direction_setup),
                               master->pause ? at.ale_fall + master->pause : 0);
    at.strobe_fall =
        after_both(master, DS1685_T_ASED, at.ale_fall, DS1685_PW_EL, master->strobe_rose,
                   dp_later(soonest, writes ? now : at.address_end));
    at.select =
        dp_earlier(at.strobe_fall - select_setup, master->motorola ? at.ale_rise : DP_NEVER);
    at.direction = at.strobe_fall - direction_setup;

    dp_ps_t data_setup = writes ? dp_later(at_pace(master, DS1685_T_DSW), 1) : 0;
    dp_ps_t stretch = master->stretch + (master->cycles % 3 == 2 ? long_strobe(master) : 0);
    dp_ps_t shortest = stretch ? dp_figure(master->bench, DS1685_PW_EH) + stretch : 1;
    soonest = dp_later(at.strobe_fall + shortest, at.address_end + data_setup);
    at.strobe_rise = master->motorola ? after_both(master, DS1685_PW_EH, at.strobe_fall,
                                                   DS1685_T_CYC, master->strobe_rose, soonest)
                                      : after(master, DS1685_PW_EH, at.strobe_fall, soonest);
    at.data = at.strobe_rise - data_setup;
    return at;
}

/* Every bit wrong, or each in turn. */
static unsigned wrong(const ds1685_master_t *master, unsigned value)
{
    return value ^ (master->cycles % 2 ? 0xFF : 1U << master->cycles / 2 % 8);
}

static void put(dp_schedule_t *schedule, dp_ps_t time, unsigned value)
{
    dp_schedule_drive(schedule, time, DS1685_AD_PINS, (dp_pinset_t)(value & 0xFF) << DS1685_AD0);
}

static void add_address_phase(ds1685_master_t *master, dp_schedule_t *schedule, const edges_t *at,
                              unsigned address, unsigned data)
{
    unsigned stale = wrong(master, address);
    put(schedule, dp_later(dp_now(master->bench), master->bus_free), stale);
    put(schedule, at->address, address);
    dp_schedule_drive(schedule, at->ale_rise, ALE, ALE);
    dp_schedule_drive(schedule, at->ale_fall, ALE, 0);
    put(schedule, at->address_end, stale == data ? stale ^ 0x81 : stale);
    master->ale_rose = at->ale_rise;
}

/* Like ad, rw is wrong outside the window in which it must be valid. */
static void add_direction(ds1685_master_t *master, dp_schedule_t *schedule, const edges_t *at,
                          bool writes)
{
    dp_pinset_t right = writes ? 0 : RW;
    dp_ps_t held = at->strobe_rise + at_pace(master, DS12887_T_RWH);
    if (!(dp_differing(dp_driven(master->bench), (dp_levels_t){right, 0}) & RW))
        dp_schedule_drive(schedule, dp_now(master->bench) + 1, RW, ~right);
    dp_schedule_drive(schedule, at->direction, RW, right);
    dp_schedule_drive(schedule, dp_later(held, at->strobe_fall + 1), RW, ~right);
}

static dp_levels_t timed_cycle(ds1685_master_t *master, unsigned address, bool writes,
                               unsigned data)
{
    dp_bench_t *bench = master->bench;
    dp_pinset_t strobe = writes && !master->motorola ? RW : DS, active = master->motorola ? DS : 0;
    bool stays_selected = master->pace == DS1685_SELECTED && !master->foreign;
    edges_t at = plan_cycle(master, writes);
    dp_schedule_t schedule;
    schedule.count = schedule.played = 0;

    dp_schedule_drive(&schedule, dp_now(bench), CS_N, stays_selected ? 0 : CS_N);
    if (!master->without_ale)
        add_address_phase(master, &schedule, &at, address, data);
    if (!master->foreign)
        dp_schedule_drive(&schedule, at.select, CS_N, 0);
    if (writes)
        put(&schedule, at.data, data);
    else
        dp_schedule_release(&schedule, at.strobe_fall, DS1685_AD_PINS);
    dp_schedule_drive(&schedule, at.strobe_fall, strobe, active);
    if (master->cuts_power)
        dp_schedule_drive(&schedule, (at.strobe_fall + at.strobe_rise) / 2, VCC_OK, 0);
    dp_schedule_drive(&schedule, at.strobe_rise, strobe, ~active);
    if (master->motorola)
        add_direction(master, &schedule, &at, writes);
    if (writes)
        put(&schedule, dp_later(at.strobe_rise + at_pace(master, DS1685_T_DHW), at.data + 1),
            wrong(master, data));
    if (!stays_selected)
        dp_schedule_drive(
            &schedule, dp_later(at.strobe_rise + at_pace(master, DS1685_T_CH), at.strobe_fall + 1),
            CS_N, CS_N);

    master->cycles++;
    master->strobe_rose = at.strobe_rise;
    master->bus_free = at.strobe_rise + (writes ? 0 : dp_device_limit(bench, DS1685_T_DHR).max);
    return dp_schedule_play(&schedule, bench, at.strobe_rise);
}

static uint8_t cycle(ds1685_master_t *master, unsigned address, bool writes, unsigned data)
{
    dp_levels_t seen =
        (master->make_cycle ? master->make_cycle : timed_cycle)(master, address, writes, data);
    master->undriven |= !writes && !master->foreign && seen.unknown & DS1685_AD_PINS;
    return (uint8_t)(seen.value >> DS1685_AD0);
}

dp_ps_t ds1685_cycle_time(const ds1685_master_t *master)
{
    static const int parts[] = {DS1685_T_ASD, DS1685_PW_ASH, DS1685_T_ASED, DS1685_PW_EH};
    dp_ps_t sum = long_strobe(master) + dp_device_limit(master->bench, DS1685_T_DHR).max;
    for (int i = 0; i < DP_COUNT(parts); i++)
        sum += dp_figure(master->bench, parts[i]);
    return dp_later(sum, dp_figure(master->bench, DS1685_T_CYC));
}

uint8_t ds1685_read_cycle(ds1685_master_t *master, unsigned address)
{
    return cycle(master, address, false, 0);
}

void ds1685_write_cycle(ds1685_master_t *master, unsigned address, unsigned value)
{
    cycle(master, address, true, value & 0xFF);
}

/* No datasheet says how soon a cycle may follow a change of a pin beside the bus. */
static dp_ps_t settling_time(const ds1685_master_t *master)
{
    return dp_allowance(master->bench, DP_US(1));
}

bool ds1685_has_pin(const ds1685_master_t *master, ds1685_kind_t kind, int pin)
{
    return master->part->kind == kind && dp_has_pins(master->bench, DP_PIN(pin));
}

bool ds1685_has_reset(const ds1685_master_t *master)
{
    return master->part->kind != DS1685_KIND_EXTENDED &&
           dp_has_pins(master->bench, DP_PIN(DS12887_RESET_N));
}

bool ds1685_has_supply(const ds1685_master_t *master)
{
    return master->part->kind != DS1685_KIND_MC146818 && dp_has_pins(master->bench, VCC_OK);
}

dp_ps_t ds1685_recovery_time(const ds1685_master_t *master)
{
    dp_ps_t limit = dp_device_limit(master->bench, DS1685_T_REC).min;
    return dp_later(dp_figure(master->bench, DS1685_T_REC), ds1685_deaf_time(master->part, limit));
}

static void recover(ds1685_master_t *master, dp_ps_t began, dp_ps_t ended)
{
    dp_bench_t *bench = master->bench;
    /* A Motorola cycle starts a picosecond after it is asked for. */
    dp_wait_until(bench, began + dp_tight(bench, DS1685_T_REC) - master->motorola);
    ds1685_read_cycle(master, DS1685_D);
    dp_wait_until(bench,
                  ended + ds1685_deaf_time(master->part, dp_device_limit(bench, DS1685_T_REC).min));
}

void ds1685_restore_power(ds1685_master_t *master)
{
    dp_wait(master->bench, DP_US(1));
    dp_drive(master->bench, VCC_OK, VCC_OK);
    recover(master, dp_now(master->bench), dp_now(master->bench));
}

void ds1685_choose_motorola(dp_bench_t *bench)
{
    dp_drive(bench, DS, 0);
    dp_drive(bench, MOT, MOT);
    dp_wait(bench, DP_US(1));
}

/* Both have been low since time 0. The first read of 0Dh sets VRT. */
static void release_mc146818(ds1685_master_t *master)
{
    dp_bench_t *bench = master->bench;
    dp_wait(bench, dp_allowance(bench, dp_device_limit(bench, DS12887_T_RWL).min));
    ds1685_move_pin(master, MC146818_PS, true);
    ds1685_move_pin(master, DS12887_RESET_N, true);
    ds1685_read_cycle(master, DS1685_D);
}

void ds1685_start_master(ds1685_master_t *master, dp_bench_t *bench, ds1685_pace_t pace)
{
    const dp_chip_t *chip = dp_bench_chip(bench);
    uint32_t without = 0;
    for (int omission = 0; omission < chip->omission_count; omission++)
        without |= dp_is_without(bench, omission) ? DP_OMISSION(omission) : 0;
    *master = (ds1685_master_t){.bench = bench,
                                .part = chip->variant,
                                .pace = pace,
                                .ale_rose = DP_LONG_AGO,
                                .strobe_rose = DP_LONG_AGO,
                                .lacking = ds1685_lacking(chip->variant, without)};
    master->ram_end = ds1685_lacks(master, DS1685_NO_UPPER_RAM) ? DS1685_BANKED : DS1685_BANK_1;
    master->bank_1 = ds1685_lacks(master, DS1685_NO_BANK_1) ? 0 : DS1685_DV0;
    master->motorola = master->part->kind != DS1685_KIND_EXTENDED && dp_driven(bench).value & MOT;
}

void ds1685_power_up(ds1685_master_t *master, dp_bench_t *bench, ds1685_pace_t pace)
{
    ds1685_start_master(master, bench, pace);
    if (master->motorola)
        dp_drive(bench, DS, 0);
    if (master->part->kind == DS1685_KIND_MC146818) {
        release_mc146818(master);
        return;
    }
    /* The chip must keep off the bus from the very start. */
    if (!(dp_driven(bench).value & VCC_OK))
        ds1685_read_cycle(master, DS1685_D);
    ds1685_restore_power(master);
    if (ds1685_has_reset(master))
        ds1685_pulse(master, DS12887_RESET_N, DS12887_T_RWL);
}

void ds1685_fail_power(ds1685_master_t *master)
{
    dp_wait(master->bench, DP_US(1));
    dp_drive(master->bench, VCC_OK, 0);
    dp_wait(master->bench, 2 * DS1685_TOLERANCE);
}

static dp_ps_t pulse_low(ds1685_master_t *master, int pin, dp_ps_t width)
{
    dp_wait(master->bench, settling_time(master));
    dp_ps_t fell = dp_now(master->bench);
    dp_drive(master->bench, DP_PIN(pin), 0);
    dp_wait(master->bench, dp_later(width, 1));
    dp_drive(master->bench, DP_PIN(pin), DP_PIN(pin));
    return fell;
}

void ds1685_pulse(ds1685_master_t *master, int pin, int rule)
{
    pulse_low(master, pin, dp_tight(master->bench, rule));
    dp_wait(master->bench, settling_time(master));
}

void ds1685_move_pin(ds1685_master_t *master, int pin, bool high)
{
    dp_wait(master->bench, settling_time(master));
    dp_drive(master->bench, DP_PIN(pin), high ? DP_PIN(pin) : 0);
    dp_wait(master->bench, settling_time(master));
}

void ds1685_clear_ram(ds1685_master_t *master)
{
    dp_ps_t fell = pulse_low(master, DS1685_RCLR_N, DS1685_SURE_CLEAR);
    recover(master, fell, dp_now(master->bench));
}

void ds1685_kickstart(ds1685_master_t *master)
{
    pulse_low(master, DS1685_KS_N, dp_tight(master->bench, DS1685_T_KSPW));
    dp_wait(master->bench, 2 * DS1685_TOLERANCE);
}

bool ds1685_can_read(const ds1685_master_t *master)
{
    return dp_device_limit(master->bench, DS1685_T_DDR).max <
           dp_figure(master->bench, DS1685_PW_EH);
}

void ds1685_expect_pin(ds1685_master_t *master, int pin, bool high)
{
    dp_bench_t *bench = master->bench;
    dp_wait(bench, dp_allowance(bench, 3 * DS1685_LATENCY));
    if (dp_has_pins(bench, DP_PIN(pin)))
        dp_assert(bench, (dp_level(dp_sense(bench), pin) != DP_0) == high, "%s is not %s",
                  dp_bench_chip(bench)->pins[pin].name, high ? "high" : "low");
}
