/* Scenarios on the flags, irq_n and sqw. */
#include "tb/ds1685/scenarios.h"
#include "tb/ds1685/updates.h"

#include <stdio.h>

enum { BCD = DS1685_BCD };

/* As fast as the bus allows, so that the update meets a read of 0Ch. */
static void poll_through_update(ds1685_master_t *master)
{
    dp_limit_t window = ds1685_update_window(master, 0);
    int updates = 0;
    dp_wait_until(master->bench, window.min - DS1685_LATENCY);
    while (dp_now(master->bench) < window.max + DS1685_LATENCY)
        updates += (ds1685_get(master, DS1685_C) & DS1685_UF) != 0;
    if (updates != 1)
        ds1685_complain(master, DS1685_LOST_EVENT,
                        "polling 0Ch through one update showed UF %d times", updates);
}

/* One read of 0Ch spans the window in which the flags' events come. */
static void read_through(ds1685_master_t *master, dp_limit_t window, unsigned flags)
{
    dp_wait_until(master->bench, window.min - DS1685_LATENCY);
    master->stretch = window.max - window.min + 2 * DS1685_LATENCY;
    unsigned seen = ds1685_get(master, DS1685_C);
    master->stretch = 0;
    dp_wait(master->bench, DS1685_LATENCY);
    seen |= ds1685_get(master, DS1685_C);
    flags &= ~ds1685_omitted_bits(master->lacking, DS1685_C);
    if (flags & ~seen)
        ds1685_complain(master, DS1685_LOST_EVENT,
                        "the flags %02Xh of 0Ch were lost, as their event came during a read",
                        flags & ~seen);
}

/* The alarm is written first, as a change of it may upset an update that the model awaits. */
static bool begin_alarm_case(ds1685_master_t *master, uint32_t alarm, unsigned mode, uint64_t time)
{
    if (!ds1685_approach(master, mode & ~DS1685_AIE, time) || !dp_begin_case(master->bench))
        return false;
    /* A chip may convert a byte as it is written, so the format comes before it. */
    if ((master->mode ^ mode) & (DS1685_DM | DS1685_24_HOUR))
        ds1685_put(master, DS1685_B, mode & ~DS1685_AIE);
    ds1685_put_alarm(master, alarm);
    ds1685_load_before_update(master, mode, time, true);
    ds1685_put(master, DS1685_4A, 0);
    return true;
}

/* The date, hours, minutes and seconds of a time, as an alarm. */
static uint32_t alarm_for(uint64_t time)
{
    return (uint32_t)(time >> 32 & 0xFF) << 24 | (uint32_t)(time & 0xFFFFFF);
}

static void try_alarm(ds1685_master_t *master, unsigned mode, time_t moment, uint32_t alarm)
{
    uint64_t after = ds1685_registers_at(mode, moment);
    if (!begin_alarm_case(master, alarm, mode, ds1685_registers_at(mode, moment - 1)))
        return;
    bool rings = true, is_wild = false;
    for (int shift = 0; shift < 24; shift += 8) {
        bool any = (alarm >> shift & DS1685_ANY) == DS1685_ANY;
        rings &= any || !((alarm ^ after) >> shift & 0xFF);
        is_wild |= any;
    }
    bool wakes = rings && alarm >> 24 == alarm_for(after) >> 24;
    ds1685_cross_update(master);
    if (!ds1685_expect_count(master, ds1685_registers_at(mode, moment - 1), after))
        dp_end_case(master->bench);
    ds1685_say(master, NULL);
    unsigned flags = ds1685_get(master, DS1685_C);
    if (!(flags & DS1685_AF) == rings)
        ds1685_complain(
            master, rings ? "the alarm did not ring: %s" : "the alarm rang with no match: %s",
            "its hours, minutes and seconds were %02Xh, %02Xh and %02Xh, and the time "
            "reached %s%s",
            alarm >> 16 & 0xFF, alarm >> 8 & 0xFF, alarm & 0xFF,
            ds1685_time_text(mode, after, 0).text, mode & DS1685_DM ? " in binary" : "");
    /* The match sets AF once, though it lasts for the whole second. */
    dp_wait(master->bench, DS1685_LATENCY);
    ds1685_expect(master, DS1685_C, 0);
    if (!is_wild || !wakes)
        ds1685_expect_bits(master, DS1685_4A, DS1685_WF, wakes ? DS1685_WF : 0);
    dp_end_case(master->bench);
}

/* A match, and a miss by each bit. */
static void try_bits(ds1685_master_t *master, unsigned mode, time_t moment)
{
    uint32_t alarm = alarm_for(ds1685_registers_at(mode, moment));
    try_alarm(master, mode, moment, alarm);
    for (int bit = 0; bit < (ds1685_has_power_control(master) ? 30 : 24); bit++)
        try_alarm(master, mode, moment, alarm ^ 1U << bit);
}

/* Each choice of wild bytes: with the rest right, and with each of the rest wrong. */
static void try_wild_codes(ds1685_master_t *master, unsigned mode, time_t moment)
{
    static const unsigned codes[] = {0xC0, 0xFF, 0xD2, 0xE9};
    for (unsigned wild = 1; wild < 8; wild++) {
        uint32_t alarm = alarm_for(ds1685_registers_at(mode, moment));
        for (unsigned byte = 0; byte < 3; byte++)
            if (wild & 1U << byte)
                alarm = (alarm & ~(0xFFU << 8 * byte)) | codes[(wild + byte) % 4] << 8 * byte;
        try_alarm(master, mode, moment, alarm);
        for (unsigned byte = 0; byte < 4; byte++)
            if (!(wild & 1U << byte))
                try_alarm(master, mode, moment, alarm ^ 1U << 8 * byte);
    }
}

static void try_matches(ds1685_master_t *master)
{
    /* The first two differ in nearly every bit. */
    time_t evening = ds1685_midnight_before(2014, 1, 27) + 19 * 3600L + 38 * 60L + 57;
    time_t dusk = ds1685_midnight_before(2014, 1, 18) + 18 * 3600L + 47 * 60L + 28;
    time_t midnight = ds1685_midnight_before(2014, 2, 1);
    try_bits(master, ds1685_nearest_mode(master, 0), evening);
    try_bits(master, BCD, dusk);
    try_wild_codes(master, BCD, dusk);
    /* The date has no wild code. */
    try_alarm(master, BCD, dusk, alarm_for(ds1685_registers_at(BCD, dusk)) ^ 0xC1000000);
    try_bits(master, DS1685_BINARY, evening);
    try_wild_codes(master, ds1685_nearest_mode(master, DS1685_DM), evening);
    /* It is the new time that counts, after every carry. */
    for (unsigned mode = 0; mode <= DS1685_BINARY; mode += DS1685_24_HOUR) {
        try_alarm(master, mode, midnight, alarm_for(ds1685_registers_at(mode, midnight)));
        try_alarm(master, mode, midnight, alarm_for(ds1685_registers_at(mode, midnight - 1)));
    }
}

/* A flag is set whatever its enable says, and irq_n follows the two together. */
static void try_enable(ds1685_master_t *master, unsigned enable)
{
    if (!ds1685_has_mode(master, BCD | enable))
        return;
    ds1685_expect_pin(master, DS1685_IRQ_N, true);
    ds1685_put(master, DS1685_B, BCD | enable);
    ds1685_expect_pin(master, DS1685_IRQ_N, false);
    ds1685_put(master, DS1685_B, BCD);
}

static void take_interrupt(ds1685_master_t *master)
{
    ds1685_cross_update(master);
    bool enabled = master->mode & (DS1685_AIE | DS1685_UIE);
    if (!enabled) {
        try_enable(master, DS1685_AIE);
        try_enable(master, DS1685_UIE);
    }
    ds1685_expect_pin(master, DS1685_IRQ_N, !enabled);
    ds1685_expect(master, DS1685_C, DS1685_UF | DS1685_AF | (enabled ? DS1685_IRQF : 0));
    ds1685_expect_pin(master, DS1685_IRQ_N, true);
}

/* A design without alarms still has the update's interrupt. */
void ds1685_alarms(dp_bench_t *bench)
{
    ds1685_master_t master;
    if (!ds1685_begin(&master, bench, DS1685_AT_LIMITS))
        return;
    for (unsigned enable = 0; enable <= DS1685_AIE; enable += DS1685_UIE) {
        if (begin_alarm_case(&master, DS1685_SOME_ALARM, BCD | enable, DS1685_SOME_TIME)) {
            take_interrupt(&master);
            dp_end_case(bench);
        }
    }
    bool flags_work = master.updates.flags_work;
    if (flags_work &&
        begin_alarm_case(&master, DS1685_SOME_ALARM, BCD | DS1685_UIE, DS1685_SOME_TIME)) {
        read_through(&master, ds1685_update_window(&master, 0), DS1685_UF | DS1685_AF);
        dp_end_case(bench);
    }
    if (flags_work && ds1685_begin_case(&master, BCD | DS1685_UIE, DS1685_SOME_TIME)) {
        poll_through_update(&master);
        dp_end_case(bench);
    }
    if (!ds1685_lacks(&master, DS1685_NO_ALARMS))
        try_matches(&master);
}

/* The model's tolerance is wider than the shortest periods, so those are counted too. */
static void poll_periodic_flag(ds1685_master_t *master, int hertz)
{
    dp_bench_t *bench = master->bench;
    dp_ps_t period = DP_SECONDS(1) / hertz;
    int periods = hertz >= 1024 ? 12 : 2, events = 0;
    dp_wait(bench, 2 * DS1685_TOLERANCE);
    ds1685_get(master, DS1685_C);
    dp_ps_t start = dp_now(bench), end = start + periods * period;
    bool has_flag = !ds1685_lacks(master, DS1685_NO_PERIODIC);
    for (dp_ps_t time = start + period / 8; dp_now(bench) < end; time += period / 8) {
        dp_wait_until(bench, time);
        events += has_flag && ds1685_get(master, DS1685_C) & DS1685_PF;
        /* Two events show a slow rate, and waiting is costly. */
        if (periods == 2 && events == 2)
            return;
    }
    bool can_count = has_flag && 4 * ds1685_cycle_time(master) < period;
    if (can_count && (events < periods - 1 || events > periods + 1))
        ds1685_complain(master, "the periodic rate was wrong: %s",
                        "PF was set %d times in %d periods of %d Hz", events, periods, hertz);
}

static void read_through_periodic_event(ds1685_master_t *master)
{
    dp_bench_t *bench = master->bench;
    dp_ps_t period = DP_SECONDS(1) / 128;
    ds1685_put(master, DS1685_A, DS1685_RUN | 9);
    dp_wait(bench, period);
    ds1685_get(master, DS1685_C);
    dp_ps_t give_up = dp_now(bench) + 2 * period;
    while (dp_now(bench) < give_up && !(ds1685_get(master, DS1685_C) & DS1685_PF))
        dp_wait(bench, period / 32);
    dp_ps_t next = dp_now(bench) + period;
    if (dp_now(bench) < give_up)
        read_through(master, (dp_limit_t){next - period / 4, next + period / 4}, DS1685_PF);
}

void ds1685_periodic(dp_bench_t *bench)
{
    static const int hertz[] = {0,   256, 128, 8192, 4096, 2048, 1024, 512,
                                256, 128, 64,  32,   16,   8,    4,    2};
    ds1685_master_t master;
    if (!ds1685_begin(&master, bench, DS1685_AT_LIMITS))
        return;
    if (ds1685_lacks(&master, DS1685_NO_PERIODIC) && !dp_has_pins(bench, DP_PIN(DS1685_SQW)))
        return;
    ds1685_put(&master, DS1685_B, BCD | DS1685_SQWE | DS1685_PIE);
    char words[32];
    for (int rate = 1; rate < DP_COUNT(hertz); rate++) {
        snprintf(words, sizeof words, "with RS at %X, for %d Hz", rate, hertz[rate]);
        ds1685_say(&master, words);
        ds1685_put(&master, DS1685_A, DS1685_RUN | (unsigned)rate);
        poll_periodic_flag(&master, hertz[rate]);
        ds1685_put(&master, DS1685_A, DS1685_HOLD);
    }
    ds1685_say(&master, NULL);
    ds1685_put(&master, DS1685_A, DS1685_RUN);
    dp_wait(bench, DP_MS(1));
    ds1685_get(&master, DS1685_C);
    dp_wait(bench, DP_MS(10));
    ds1685_expect(&master, DS1685_C, 0);
    read_through_periodic_event(&master);

    ds1685_say(&master, "under SET, which holds only the time");
    ds1685_put(&master, DS1685_B, BCD | DS1685_SET | DS1685_SQWE | DS1685_PIE);
    ds1685_put(&master, DS1685_A, DS1685_RUN | 6);
    poll_periodic_flag(&master, 1024);
    dp_wait(bench, 2 * ds1685_period(6));
    ds1685_get(&master, DS1685_C);
    ds1685_say(&master, NULL);

    /* PF follows RS with sqw off, and with 32 kHz on it. */
    ds1685_put(&master, DS1685_B, BCD);
    ds1685_put(&master, DS1685_A, DS1685_RUN | 6);
    dp_wait(bench, DP_MS(2));
    try_enable(&master, DS1685_PIE);
    poll_periodic_flag(&master, 1024);
    /* sqw must stop low, whenever in its period SQWE is cleared. */
    for (dp_ps_t quarter = 0; quarter < 4; quarter++) {
        ds1685_put(&master, DS1685_B, BCD | DS1685_SQWE);
        dp_wait(bench, DP_MS(2) + quarter * ds1685_period(6) / 4);
        ds1685_put(&master, DS1685_B, BCD);
        dp_wait(bench, ds1685_period(6));
    }
    if (!ds1685_has_power_control(&master))
        return;
    ds1685_expect_pin(&master, DS1685_SQW, false);
    ds1685_put(&master, DS1685_4B, DS1685_E32K);
    poll_periodic_flag(&master, 1024);
    ds1685_put(&master, DS1685_B, BCD | DS1685_SQWE);
    poll_periodic_flag(&master, 1024);
}

static void write_beside_alerts(ds1685_master_t *master)
{
    ds1685_put(master, DS1685_USER_RAM, 0);
    ds1685_get(master, DS1685_4A);
    master->foreign = true;
    ds1685_put(master, DS1685_4A, 0);
    master->foreign = false;
}

/* A host need never have read anything. */
static void interrupt_by_writes_alone(dp_bench_t *bench)
{
    ds1685_master_t master;
    ds1685_start_master(&master, bench, DS1685_AT_LIMITS);
    ds1685_move_pin(&master, DS1685_VCC_OK, true);
    dp_wait(bench, ds1685_recovery_time(&master));
    ds1685_say(&master, "before rd_n had ever fallen");
    ds1685_put(&master, DS1685_A, DS1685_HOLD | DS1685_DV0);
    ds1685_put(&master, DS1685_4B, DS1685_KSE);
    ds1685_put(&master, DS1685_4A, DS1685_KF);
    ds1685_expect_pin(&master, DS1685_IRQ_N, false);
}

/* It is the fall that counts, and a button may be held for any time. */
static void hold_kickstart(ds1685_master_t *master)
{
    ds1685_say(master, "with ks_n held low");
    ds1685_put(master, DS1685_4B, DS1685_KSE);
    ds1685_move_pin(master, DS1685_KS_N, false);
    dp_wait(master->bench, dp_figure(master->bench, DS1685_T_KSPW) + DP_MS(1));
    ds1685_expect_bits(master, DS1685_4A, DS1685_KF, DS1685_KF);
    ds1685_move_pin(master, DS1685_KS_N, true);
}

void ds1685_alerts(dp_bench_t *bench)
{
    if (dp_begin_case(bench)) {
        interrupt_by_writes_alone(bench);
        dp_end_case(bench);
    }
    ds1685_master_t master;
    if (!ds1685_begin(&master, bench, DS1685_AT_LIMITS))
        return;
    for (unsigned flag = DS1685_KF; flag <= DS1685_RF; flag <<= 1) {
        bool powers_on = flag != DS1685_RF;
        if (flag & ds1685_omitted_bits(master.lacking, DS1685_4A))
            continue;
        ds1685_put(&master, DS1685_4B, (DS1685_RIE | DS1685_WIE | DS1685_KSE) & ~flag);
        ds1685_put(&master, DS1685_4A, DS1685_PAB | flag);
        ds1685_expect_pin(&master, DS1685_IRQ_N, true);
        ds1685_expect_pin(&master, DS1685_PWR_N, true);
        ds1685_put(&master, DS1685_4B, flag);
        ds1685_expect_pin(&master, DS1685_IRQ_N, false);
        ds1685_expect_pin(&master, DS1685_PWR_N, !powers_on);
        ds1685_expect(&master, DS1685_C, DS1685_IRQF);
        ds1685_expect(&master, DS1685_C, DS1685_IRQF);
        ds1685_expect_bits(&master, DS1685_4A, 0x0F, flag | (powers_on ? 0 : DS1685_PAB));
        ds1685_put(&master, DS1685_4A, 0);
        ds1685_expect(&master, DS1685_C, 0);
        ds1685_expect_pin(&master, DS1685_IRQ_N, true);
        ds1685_expect_pin(&master, DS1685_PWR_N, false);
    }
    for (unsigned enable = 0; dp_has_pins(bench, DP_PIN(DS1685_KS_N)) && enable <= DS1685_KSE;
         enable++) {
        ds1685_put(&master, DS1685_4A, DS1685_PAB);
        ds1685_put(&master, DS1685_4B, enable);
        ds1685_kickstart(&master);
        ds1685_expect_pin(&master, DS1685_IRQ_N, !enable);
        /* A second one must not undo the first, nor may another register's or device's write. */
        write_beside_alerts(&master);
        ds1685_kickstart(&master);
        write_beside_alerts(&master);
        ds1685_expect_pin(&master, DS1685_PWR_N, !enable);
        ds1685_expect_bits(&master, DS1685_4A, 0x0F, DS1685_KF | (enable ? 0 : DS1685_PAB));
        ds1685_put(&master, DS1685_4A, 0);
    }
    if (dp_has_pins(bench, DP_PIN(DS1685_KS_N)))
        hold_kickstart(&master);
}
