/* Scenarios on the supply, the power switch and RAM clear. */
#include "tb/ds1685/scenarios.h"
#include "tb/ds1685/updates.h"

enum { BCD = DS1685_BCD };

static void cut_power_in(ds1685_master_t *master, bool writes)
{
    master->cuts_power = true;
    master->stretch = DP_US(2);
    if (writes)
        ds1685_put(master, DS1685_USER_RAM + 1, 0);
    else
        ds1685_get(master, DS1685_USER_RAM);
    master->cuts_power = false;
    master->stretch = 0;
    dp_wait(master->bench, dp_allowance(master->bench, DP_US(1)));
}

/* The supply goes in mid-write, and an update into a new year comes without it. */
static void sleep_through_update(ds1685_master_t *master)
{
    unsigned format = ds1685_nearest_mode(master, DS1685_DM | DS1685_DSE);
    time_t new_year = ds1685_midnight_before(2024, 1, 1);
    uint64_t before = ds1685_registers_at(format, new_year - 1);
    uint64_t after = ds1685_registers_at(format, new_year);
    uint32_t alarm = (uint32_t)(after & 0xFFFFFF) | 0x15000000;
    if (!ds1685_approach(master, format, before))
        return;
    ds1685_put_alarm(master, alarm);
    ds1685_load_before_update(master, format | DS1685_UIE, before, true);
    ds1685_say(master, "across a power cut, in which the host used the bus");
    cut_power_in(master, true);
    ds1685_pass_update(master, 0);
    ds1685_expect_pin(master, DS1685_IRQ_N, true);
    ds1685_try_dead_bus(master);

    ds1685_come_back(master);
    ds1685_cross_update(master);
    if (!ds1685_expect_count(master, before, after))
        return;
    ds1685_expect_alarm(master, alarm);
    ds1685_expect_bits(master, DS1685_B, DS1685_SET | DS1685_DM | BCD | DS1685_DSE, format);
    ds1685_expect_bits(master, DS1685_4B, DS1685_E32K, DS1685_E32K);
    ds1685_put(master, DS1685_B, format | DS1685_UIE);
    ds1685_expect_pin(master, DS1685_IRQ_N, false);
    ds1685_expect(master, DS1685_C, DS1685_IRQF | DS1685_AF | DS1685_UF);
}

/* The supply goes in mid-read, with irq_n low and sqw high or low. */
static void try_outputs(ds1685_master_t *master, dp_ps_t quarter)
{
    enum { SOME_RATE = 6 };
    ds1685_put(master, DS1685_A, DS1685_RUN | SOME_RATE);
    ds1685_put(master, DS1685_B, BCD | DS1685_PIE | DS1685_SQWE);
    dp_wait(master->bench, DP_MS(3) + quarter * ds1685_period(SOME_RATE) / 4);
    cut_power_in(master, false);
    dp_wait(master->bench, DP_MS(3));
    ds1685_read_cycle(master, DS1685_C);
}

/* tREC holds only if the oscillator was running. */
static void return_at_once(ds1685_master_t *master)
{
    ds1685_put(master, DS1685_A, DS1685_DV0);
    ds1685_fail_power(master);
    dp_wait(master->bench, DP_MS(1));
    ds1685_say(master,
               "1 ms after the supply returned, as the oscillator was off and needs no tREC");
    ds1685_move_pin(master, DS1685_VCC_OK, true);
    dp_wait(master->bench, DP_MS(1));
    ds1685_expect(master, DS1685_USER_RAM, 0xA5);
}

/* The first write of each must clear what the supply's return has set. */
static void clear_supply_bits(ds1685_master_t *master)
{
    ds1685_say(master, "just after the supply returned");
    ds1685_put(master, DS1685_A, DS1685_DV0);
    ds1685_expect_bits(master, DS1685_A, DS1685_DV1, 0);
    ds1685_put(master, DS1685_4B, 0);
    ds1685_expect_bits(master, DS1685_4B, DS1685_E32K, 0);
}

static void write_beside_supply_bits(ds1685_master_t *master)
{
    ds1685_put(master, DS1685_USER_RAM + 1, 0);
    master->foreign = true;
    ds1685_write_cycle(master, DS1685_A, 0);
    ds1685_write_cycle(master, DS1685_4B & ~DS1685_BANK_1, 0);
    master->foreign = false;
}

/* A second return must not undo the first, nor may another register's or device's write. */
static void keep_supply_bits(ds1685_master_t *master)
{
    ds1685_say(master, "after the supply returned twice");
    write_beside_supply_bits(master);
    ds1685_fail_power(master);
    ds1685_restore_power(master);
    write_beside_supply_bits(master);
    ds1685_expect_bits(master, DS1685_A, DS1685_DV1, DS1685_DV1);
    ds1685_put(master, DS1685_A, DS1685_RUN);
    ds1685_expect_bits(master, DS1685_4B, DS1685_E32K, DS1685_E32K);
}

void ds1685_power_fail(dp_bench_t *bench)
{
    ds1685_master_t master;
    if (!ds1685_begin(&master, bench, DS1685_AT_LIMITS))
        return;
    for (dp_ps_t quarter = 0; quarter < 4; quarter++) {
        if (dp_begin_case(bench)) {
            try_outputs(&master, quarter);
            dp_end_case(bench);
        }
    }
    ds1685_put(&master, DS1685_USER_RAM, 0xA5);
    ds1685_put(&master, master.ram_end - 1, 0x3C);
    ds1685_point_at(&master, 0x42);
    ds1685_put(&master, DS1685_RAM_DATA, 0x96);
    /* The chip spends most of its life so, and a design may have another oscillator for it. */
    master.updates.waits_on_battery = true;
    sleep_through_update(&master);

    /* With the oscillator off, the supply's return starts it again. */
    ds1685_say(&master, "after a power cut with the oscillator off");
    ds1685_put(&master, DS1685_B, DS1685_SET | BCD);
    ds1685_put(&master, DS1685_4B, 0);
    for (int keeps = 0; keeps <= 1 && ds1685_has_power_control(&master); keeps++) {
        if (dp_begin_case(bench)) {
            return_at_once(&master);
            (keeps ? keep_supply_bits : clear_supply_bits)(&master);
            dp_end_case(bench);
        }
    }
    ds1685_put(&master, DS1685_A, 0x0A);
    ds1685_fail_power(&master);
    dp_wait(bench, DP_ENDURED_PAUSE);
    ds1685_read_cycle(&master, DS1685_D);
    ds1685_restore_power(&master);
    ds1685_expect_bits(&master, DS1685_A, DS1685_RS | (master.part->documented ? DS1685_HOLD : 0),
                       0x0A | (master.part->documented ? DS1685_RUN : 0));
    ds1685_expect_bits(&master, DS1685_B, DS1685_SET | DS1685_DM | BCD | DS1685_DSE,
                       DS1685_SET | BCD);
    ds1685_put(&master, DS1685_A, DS1685_RUN);
    ds1685_expect_bits(&master, DS1685_4B, DS1685_E32K, DS1685_E32K);
    ds1685_point_at(&master, 0x42);
    ds1685_expect(&master, DS1685_RAM_DATA, 0x96);
    ds1685_expect(&master, DS1685_USER_RAM, 0xA5);
    ds1685_expect(&master, master.ram_end - 1, 0x3C);
}

/* Linux's way: the flags are cleared before PAB is set. */
static void release_switch(ds1685_master_t *master, unsigned enables)
{
    ds1685_put(master, DS1685_4A, 0);
    ds1685_put(master, DS1685_4B, enables);
    ds1685_put(master, DS1685_4A, DS1685_PAB);
    ds1685_expect_pin(master, DS1685_PWR_N, true);
}

static void answer_call(ds1685_master_t *master, unsigned flag)
{
    ds1685_expect_pin(master, DS1685_PWR_N, false);
    ds1685_expect_pin(master, DS1685_IRQ_N, true);
    ds1685_come_back(master);
    ds1685_expect_pin(master, DS1685_PWR_N, false);
    ds1685_expect_pin(master, DS1685_IRQ_N, false);
    ds1685_expect_bits(master, DS1685_4A, DS1685_PAB | flag, flag);
    release_switch(master, 0);
}

static void ignore_call(ds1685_master_t *master)
{
    dp_bench_t *bench = master->bench;
    dp_ps_t give_up = dp_now(bench) + 2 * dp_device_limit(bench, DS1685_T_POTO).min;
    ds1685_expect_pin(master, DS1685_PWR_N, false);
    ds1685_try_dead_bus(master);
    while (dp_now(bench) < give_up && dp_level(dp_sense(bench), DS1685_PWR_N) == DP_0)
        dp_wait(bench, DP_MS(10));
    ds1685_expect_pin(master, DS1685_PWR_N, true);
    ds1685_come_back(master);
    ds1685_expect_bits(master, DS1685_4A, DS1685_KF, DS1685_KF);
}

/* Whichever of the two the chip takes to be first, the host must be able to switch off again. */
static void kick_as_supply_returns(ds1685_master_t *master)
{
    dp_bench_t *bench = master->bench;
    dp_drive(bench, DP_PIN(DS1685_KS_N), 0);
    dp_wait(bench, dp_later(dp_figure(bench, DS1685_T_KSPW), 1));
    dp_drive(bench, DP_PIN(DS1685_KS_N), DP_PIN(DS1685_KS_N));
    ds1685_come_back(master);
    release_switch(master, 0);
}

static bool begin_switched_off(ds1685_master_t *master, unsigned divider, unsigned enables)
{
    if (!dp_begin_case(master->bench))
        return false;
    ds1685_put(master, DS1685_A, divider);
    release_switch(master, enables);
    ds1685_fail_power(master);
    return true;
}

static void try_kickstarts(ds1685_master_t *master)
{
    /* Each lacks one thing that a kickstart needs. */
    static const struct {
        unsigned divider, enables;
    } too_little[] = {{DS1685_RUN, DS1685_KSE | DS1685_E32K},
                      {DS1685_RUN, DS1685_ABE | DS1685_E32K | DS1685_WIE | DS1685_RIE},
                      {0, DS1685_ABE | DS1685_KSE},
                      {DS1685_HOLD, DS1685_ABE | DS1685_KSE}};
    for (int i = 0; i < DP_COUNT(too_little); i++) {
        if (begin_switched_off(master, too_little[i].divider, too_little[i].enables)) {
            ds1685_kickstart(master);
            ds1685_expect_pin(master, DS1685_PWR_N, true);
            dp_end_case(master->bench);
        }
    }
    for (int answered = 0; answered <= 1; answered++) {
        if (begin_switched_off(master, DS1685_RUN, DS1685_ABE | DS1685_KSE)) {
            ds1685_kickstart(master);
            if (answered)
                answer_call(master, DS1685_KF);
            else
                ignore_call(master);
            dp_end_case(master->bench);
        }
    }
    if (begin_switched_off(master, DS1685_RUN, DS1685_ABE | DS1685_KSE)) {
        kick_as_supply_returns(master);
        dp_end_case(master->bench);
    }
}

static void try_wake_ups(ds1685_master_t *master)
{
    /* Each but the first lacks one thing that a wake-up needs. */
    static const struct {
        uint32_t alarm;
        unsigned enables;
    } tries[] = {{DS1685_SOME_ALARM, DS1685_ABE | DS1685_WIE},
                 {DS1685_SOME_ALARM, DS1685_WIE | DS1685_KSE},
                 {DS1685_SOME_ALARM, DS1685_ABE | DS1685_KSE | DS1685_RIE},
                 {DS1685_SOME_ALARM + (1 << 24), DS1685_ABE | DS1685_WIE}};
    for (int i = 0; i < DP_COUNT(tries); i++) {
        if (!ds1685_approach(master, BCD, DS1685_SOME_TIME) || !dp_begin_case(master->bench))
            continue;
        ds1685_put_alarm(master, tries[i].alarm);
        ds1685_load_before_update(master, BCD, DS1685_SOME_TIME, true);
        ds1685_put(master, DS1685_4B, tries[i].enables);
        ds1685_put(master, DS1685_4A, DS1685_PAB);
        ds1685_move_pin(master, DS1685_VCC_OK, false);
        ds1685_pass_update(master, 0);
        if (i == 0)
            answer_call(master, DS1685_WF);
        else
            ds1685_expect_pin(master, DS1685_PWR_N, true);
        dp_end_case(master->bench);
    }
}

static void try_power_cut(ds1685_master_t *master, unsigned prs, unsigned pab)
{
    if (!dp_begin_case(master->bench))
        return;
    ds1685_put(master, DS1685_4B, prs);
    ds1685_put(master, DS1685_4A, pab);
    ds1685_expect_pin(master, DS1685_PWR_N, pab);
    ds1685_fail_power(master);
    ds1685_expect_pin(master, DS1685_PWR_N, pab || !prs);
    dp_end_case(master->bench);
}

/* A kickstart clears PAB as a write does, so PRS keeps pwr_n low. */
static void try_cut_after_kickstart(ds1685_master_t *master)
{
    if (!dp_has_pins(master->bench, DP_PIN(DS1685_KS_N)) || !dp_begin_case(master->bench))
        return;
    ds1685_put(master, DS1685_A, DS1685_RUN);
    release_switch(master, DS1685_PRS | DS1685_KSE);
    ds1685_kickstart(master);
    ds1685_expect_pin(master, DS1685_PWR_N, false);
    ds1685_fail_power(master);
    ds1685_expect_pin(master, DS1685_PWR_N, false);
    dp_end_case(master->bench);
}

void ds1685_power_control(dp_bench_t *bench)
{
    ds1685_master_t master;
    if (!ds1685_begin(&master, bench, DS1685_AT_LIMITS))
        return;
    for (unsigned i = 0; i < 4; i++)
        try_power_cut(&master, i % 2 ? DS1685_PRS : 0, i / 2 ? DS1685_PAB : 0);
    try_cut_after_kickstart(&master);
    /* The rest runs on the auxiliary battery, which a board need not have. */
    if (!ds1685_can_read(&master) || !(ds1685_get(&master, DS1685_4A) & DS1685_VRT2)) {
        dp_not_examined(dp_bench_judge(bench), "kickstart and wake-up without the supply",
                        "VRT2 did not show an auxiliary battery");
        return;
    }
    if (dp_has_pins(bench, DP_PIN(DS1685_KS_N)))
        try_kickstarts(&master);
    if (!ds1685_lacks(&master, DS1685_NO_ALARMS))
        try_wake_ups(&master);
}

/* The sources differ on whether it reaches the DS1685's extended RAM, but none has it reach a part.
 */
static void expect_all_or_none_cleared(ds1685_master_t *master)
{
    unsigned size = master->part->ram_size, cleared = 0;
    for (unsigned address = 0; address < size; address++) {
        ds1685_point_at(master, address);
        cleared += ds1685_get(master, DS1685_RAM_DATA) == 0xFF;
    }
    dp_assert(master->bench, cleared == 0 || cleared == size || !ds1685_can_read(master),
              "RAM clear reached %u of the extended RAM's %u bytes; it must be all or none",
              cleared, size);
}

static void clear_and_check(ds1685_master_t *master, unsigned enables, bool supplied)
{
    bool clears = enables & DS1685_RCE;
    for (int index = DS1685_USER_RAM; index < DS1685_BANK_1; index++)
        ds1685_put(master, index, (unsigned)index);
    ds1685_put_alarm(master, DS1685_SOME_ALARM);
    ds1685_put(master, DS1685_4A, 0);
    ds1685_put(master, DS1685_4B, enables);
    if (!supplied)
        ds1685_fail_power(master);
    if (supplied && clears) {
        ds1685_clear_ram(master);
    } else {
        ds1685_move_pin(master, DS1685_RCLR_N, false);
        dp_wait(master->bench, DS1685_SURE_CLEAR);
        ds1685_move_pin(master, DS1685_RCLR_N, true);
        dp_wait(master->bench, DP_MS(20));
    }
    if (!supplied)
        ds1685_come_back(master);
    ds1685_expect_pin(master, DS1685_IRQ_N, !clears || !(enables & DS1685_RIE));
    ds1685_expect_bits(master, DS1685_4A, DS1685_RF, clears ? DS1685_RF : 0);
    for (int index = DS1685_USER_RAM; index < DS1685_BANK_1; index++)
        ds1685_expect(master, index, clears ? 0xFF : (unsigned)index);
    ds1685_expect_time(master, DS1685_SOME_TIME);
    ds1685_expect_alarm(master, DS1685_SOME_ALARM);
    ds1685_expect(master, DS1685_A, master->divider);
    ds1685_expect_bits(master, DS1685_B, ~DS1685_SQWE, BCD);
    ds1685_expect_bits(master, DS1685_4B, ~DS1685_E32K, enables);
}

void ds1685_ram_clear(dp_bench_t *bench)
{
    ds1685_master_t master;
    if (!ds1685_begin(&master, bench, DS1685_AT_LIMITS))
        return;
    bool may_reach_extended = !master.part->bursts;
    for (unsigned address = 0; may_reach_extended && address < master.part->ram_size; address++) {
        ds1685_point_at(&master, address);
        ds1685_put(&master, DS1685_RAM_DATA, address);
    }
    clear_and_check(&master, DS1685_RCE | DS1685_RIE, true);
    if (may_reach_extended)
        expect_all_or_none_cleared(&master);
    clear_and_check(&master, DS1685_RIE, true);
    if (dp_has_pins(bench, DP_PIN(DS1685_VCC_OK)))
        clear_and_check(&master, DS1685_RCE, false);
}
