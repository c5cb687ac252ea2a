/* Features in pairs. One update, into a new year and onto the alarm, meets each other thing that
 * the host can be doing, in the two formats that differ most. */
#include "tb/ds1685/scenarios.h"
#include "tb/ds1685/updates.h"

enum { SOME_RAM = 0x2B, SOME_DATA = 0xC6, FLAGS = DS1685_UF | DS1685_AF, FASTEST_RATE = 3 };

/* It starts just short of the update. True if the flags and the enables must outlive it. */
typedef bool activity_t(ds1685_master_t *master);

static bool is_over(const ds1685_master_t *master)
{
    return dp_now(master->bench) > ds1685_update_window(master, 0).max;
}

/* Until the update's interrupt is overdue, as no cycle but a read of 0Ch may hold that back. */
static dp_ps_t time_left(const ds1685_master_t *master)
{
    return ds1685_update_window(master, 0).max + dp_allowance(master->bench, 2 * DS1685_LATENCY) -
           dp_now(master->bench);
}

static bool run_periodic(ds1685_master_t *master)
{
    ds1685_put(master, DS1685_A, DS1685_RUN | FASTEST_RATE);
    ds1685_put(master, DS1685_B, master->mode | DS1685_SQWE);
    return true;
}

static bool read_slowly(ds1685_master_t *master)
{
    master->stretch = time_left(master);
    ds1685_expect(master, SOME_RAM, SOME_DATA);
    master->stretch = 0;
    return true;
}

static bool write_slowly(ds1685_master_t *master)
{
    master->stretch = time_left(master);
    ds1685_put(master, SOME_RAM, SOME_DATA);
    master->stretch = 0;
    return true;
}

static bool pause_after_address(ds1685_master_t *master)
{
    master->pause = time_left(master);
    ds1685_expect(master, SOME_RAM, SOME_DATA);
    master->pause = 0;
    return true;
}

static bool use_ram(ds1685_master_t *master)
{
    for (unsigned value = 0; !is_over(master); value++) {
        ds1685_put(master, SOME_RAM + 1, value);
        ds1685_expect(master, SOME_RAM + 1, value);
    }
    return true;
}

static bool rewrite_controls(ds1685_master_t *master)
{
    while (!is_over(master)) {
        ds1685_put(master, DS1685_A, master->divider ^ master->bank_1);
        ds1685_put(master, DS1685_B, master->mode);
    }
    return true;
}

static bool serve_other_devices(ds1685_master_t *master)
{
    master->foreign = true;
    for (unsigned address = 0; !is_over(master); address++) {
        ds1685_write_cycle(master, address % DS1685_USER_RAM, 0);
        ds1685_read_cycle(master, DS1685_C);
    }
    master->foreign = false;
    return true;
}

static bool reset_before(ds1685_master_t *master)
{
    ds1685_pulse(master, DS12887_RESET_N, DS12887_T_RWL);
    ds1685_put(master, DS1685_B, master->mode);
    return true;
}

static bool reset_throughout(ds1685_master_t *master)
{
    ds1685_move_pin(master, DS12887_RESET_N, false);
    ds1685_pass_update(master, 0);
    ds1685_move_pin(master, DS12887_RESET_N, true);
    return false;
}

static bool reset_after(ds1685_master_t *master)
{
    ds1685_pass_update(master, 0);
    ds1685_pulse(master, DS12887_RESET_N, DS12887_T_RWL);
    return false;
}

static bool stand_by(ds1685_master_t *master)
{
    ds1685_move_pin(master, MC146818_STBY_N, false);
    ds1685_read_cycle(master, DS1685_C);
    ds1685_pass_update(master, 0);
    ds1685_read_cycle(master, DS1685_C);
    ds1685_move_pin(master, MC146818_STBY_N, true);
    return true;
}

static bool kickstart(ds1685_master_t *master)
{
    ds1685_move_pin(master, DS1685_KS_N, false);
    ds1685_pass_update(master, 0);
    ds1685_move_pin(master, DS1685_KS_N, true);
    return true;
}

static bool hold_disabled_clear(ds1685_master_t *master)
{
    ds1685_move_pin(master, DS1685_RCLR_N, false);
    ds1685_pass_update(master, 0);
    ds1685_move_pin(master, DS1685_RCLR_N, true);
    return true;
}

static void try_pair(ds1685_master_t *master, activity_t *activity, const char *words)
{
    static const unsigned formats[] = {DS1685_BCD, DS1685_DM};
    time_t new_year = ds1685_midnight_before(2024, 1, 1);
    for (int i = 0; i < DP_COUNT(formats); i++) {
        unsigned format = ds1685_nearest_mode(master, formats[i]);
        uint64_t before = ds1685_registers_at(format, new_year - 1);
        uint64_t after = ds1685_registers_at(format, new_year);
        uint32_t alarm = (uint32_t)(after & 0xFFFFFF) | 0x15000000;
        if (!ds1685_approach(master, format, before) || !dp_begin_case(master->bench))
            continue;
        ds1685_put(master, SOME_RAM, SOME_DATA);
        ds1685_put_alarm(master, alarm);
        ds1685_load_before_update(master, format | DS1685_UIE, before, true);
        ds1685_say(master, words);
        bool kept = activity(master);
        ds1685_cross_update(master);
        ds1685_expect_pin(master, DS1685_IRQ_N, !kept);
        if (!ds1685_expect_count(master, before, after))
            dp_end_case(master->bench);
        ds1685_expect_bits(master, DS1685_C, ~DS1685_PF & 0xFF, kept ? DS1685_IRQF | FLAGS : 0);
        ds1685_expect(master, DS1685_B, kept ? master->mode : format);
        ds1685_expect_alarm(master, alarm);
        ds1685_expect(master, SOME_RAM, SOME_DATA);
        dp_end_case(master->bench);
    }
}

void ds1685_pairs(dp_bench_t *bench)
{
    ds1685_master_t master;
    if (!ds1685_begin(&master, bench, DS1685_AT_LIMITS))
        return;
    try_pair(&master, run_periodic, "with the fastest periodic rate running");
    try_pair(&master, read_slowly, "after one read of the RAM lasted through an update");
    try_pair(&master, write_slowly, "after one write of the RAM lasted through an update");
    try_pair(&master, pause_after_address, "after an update came between an address and its read");
    try_pair(&master, use_ram, "with the RAM in use during an update");
    try_pair(&master, rewrite_controls, "with 0Ah and 0Bh rewritten during an update");
    try_pair(&master, serve_other_devices, "with other devices' cycles during an update");
    if (ds1685_has_reset(&master)) {
        try_pair(&master, reset_before, "after reset_n pulsed just before an update");
        try_pair(&master, reset_throughout, "after reset_n was low through an update");
        try_pair(&master, reset_after, "after reset_n pulsed just after an update");
    }
    if (ds1685_has_pin(&master, DS1685_KIND_MC146818, MC146818_STBY_N))
        try_pair(&master, stand_by, "after stby_n was low through an update");
    if (ds1685_has_power_control(&master) && dp_has_pins(bench, DP_PIN(DS1685_KS_N)))
        try_pair(&master, kickstart, "after ks_n was low through an update");
    if (ds1685_has_power_control(&master) && dp_has_pins(bench, DP_PIN(DS1685_RCLR_N)))
        try_pair(&master, hold_disabled_clear,
                 "after rclr_n was low through an update, with RCE clear");
    /* The write that clears SET loads the time, whatever else it switches on. */
    for (unsigned bit = DS1685_SQWE; bit <= DS1685_PIE; bit <<= 1)
        ds1685_try_moment(&master, DS1685_BCD | bit, ds1685_midnight_before(2032, 1, 1));
    ds1685_try_collisions(&master);
}
