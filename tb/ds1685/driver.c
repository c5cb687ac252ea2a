#include "tb/ds1685/driver.h"

#include "tb/ds1685/dates.h"

#include <stdarg.h>
#include <stdio.h>

static const int time_registers[] = {DS1685_SECONDS, DS1685_MINUTES, DS1685_HOURS, DS1685_WEEKDAY,
                                     DS1685_DATE,    DS1685_MONTH,   DS1685_YEAR,  DS1685_CENTURY};
static const int alarm_registers[] = {DS1685_SECONDS_ALARM, DS1685_MINUTES_ALARM,
                                      DS1685_HOURS_ALARM, DS1685_DATE_ALARM};

static unsigned reach(ds1685_master_t *master, int index)
{
    unsigned bank = index & DS1685_BANK_1 ? DS1685_DV0 : 0;
    if (index >= DS1685_BANKED && (master->divider & master->bank_1) != bank)
        ds1685_write_cycle(master, DS1685_A, master->divider ^= DS1685_DV0);
    return (unsigned)index & ~DS1685_BANK_1;
}

static unsigned omitted_bits(const ds1685_master_t *master, int index)
{
    return ds1685_omitted_bits(master->lacking, index);
}

unsigned ds1685_nearest_mode(const ds1685_master_t *master, unsigned mode)
{
    unsigned omitted = omitted_bits(master, DS1685_B);
    return (mode & ~omitted) | (DS1685_24_HOUR & omitted);
}

bool ds1685_has_mode(const ds1685_master_t *master, unsigned mode)
{
    return ds1685_nearest_mode(master, mode) == mode;
}

uint8_t ds1685_get(ds1685_master_t *master, int index)
{
    return omitted_bits(master, index) == 0xFF ? 0
                                               : ds1685_read_cycle(master, reach(master, index));
}

void ds1685_put(ds1685_master_t *master, int index, unsigned value)
{
    if (omitted_bits(master, index) == 0xFF)
        return;
    if (index == DS1685_4A || index == DS1685_4B)
        value &= ~omitted_bits(master, index);
    if (index == DS1685_B)
        value = master->mode = (uint8_t)ds1685_nearest_mode(master, value);
    ds1685_write_cycle(master, reach(master, index), value);
    if (index != DS1685_A)
        return;
    if ((master->divider & DS1685_HOLD) != DS1685_RUN)
        master->released = master->strobe_rose;
    master->divider = (uint8_t)value;
}

static bool is_documented(const ds1685_master_t *master, int index)
{
    return master->part->documented || index < DS1685_BANK_1 || index == DS1685_RAM_DATA;
}

void ds1685_expect_bits(ds1685_master_t *master, int index, unsigned mask, unsigned value)
{
    value &= ~omitted_bits(master, index);
    mask &= ~omitted_bits(master, index);
    unsigned got = ds1685_get(master, index) & mask;
    if (is_documented(master, index) && ds1685_can_read(master))
        dp_assert(master->bench, got == value,
                  "register %02Xh%s read %02Xh under the mask %02Xh; it must be %02Xh",
                  index & ~DS1685_BANK_1, index & DS1685_BANK_1 ? " of bank 1" : "", got, mask,
                  value);
}

void ds1685_expect(ds1685_master_t *master, int index, unsigned value)
{
    ds1685_expect_bits(master, index, 0xFF, value & 0xFF);
}

void ds1685_say(ds1685_master_t *master, const char *doing)
{
    dp_wait(master->bench, 1); /* The judge sees a read's end only once time has moved. */
    master->doing = doing;
    master->undriven = false;
    if (doing)
        dp_transaction(dp_bench_judge(master->bench), "%s", doing);
    else
        dp_transaction(dp_bench_judge(master->bench), NULL);
}

/* The judge has usually seen the wrong values, and only needs the words. Where its model had to
 * leave them unspecified, the scenario's word counts. A value read from a floating bus means
 * nothing. */
void ds1685_complain(ds1685_master_t *master, const char *cause, const char *format, ...)
{
    dp_judge_t *judge = dp_bench_judge(master->bench);
    if (master->undriven || !ds1685_can_read(master))
        return;
    char words[256];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(words, sizeof words, format, arguments);
    va_end(arguments);
    dp_wait(master->bench, 1);
    if (dp_went_wrong(judge))
        dp_explain(judge, cause, cause, words);
    else if (!dp_host_has_failed(master->bench))
        dp_problem(judge, cause, DS1685_AD0, cause, words);
}

void ds1685_expect_kept(ds1685_master_t *master, int index, unsigned mask, unsigned value)
{
    ds1685_say(master, master->doing);
    ds1685_put(master, index, value);
    unsigned got = ds1685_get(master, index);
    if ((got ^ value) & mask & ~omitted_bits(master, index) && is_documented(master, index))
        ds1685_complain(
            master,
            index <= DS1685_YEAR    ? "a time or alarm byte did not keep what it was given: %s"
            : index < DS1685_BANK_1 ? "a control register did not keep what it was given: %s"
                                    : "a register of bank 1 did not keep what it was given: %s",
            "wrote %02Xh to %02Xh, read %02Xh", value, index & ~DS1685_BANK_1, got);
}

void ds1685_point_at(ds1685_master_t *master, unsigned address)
{
    ds1685_put(master, DS1685_RAM_LOW, address & 0xFF);
    if (master->part->ram_size > 0x100)
        ds1685_put(master, DS1685_RAM_HIGH, address >> 8);
}

void ds1685_put_time(ds1685_master_t *master, uint64_t time)
{
    /* The seconds go last, as writing them leaves the divider's phase in doubt. */
    for (int i = DP_COUNT(time_registers) - 1; i >= 0; i--)
        if (!(master->updates.spared & 1U << i))
            ds1685_put(master, time_registers[i], time >> 8 * i & 0xFF);
}

uint64_t ds1685_get_time(ds1685_master_t *master, uint64_t assumed)
{
    uint64_t time = 0;
    master->undriven = false;
    for (int i = 0; i < DP_COUNT(time_registers); i++) {
        uint64_t byte = ds1685_get(master, time_registers[i]);
        bool has_it = time_registers[i] != DS1685_CENTURY || ds1685_has_power_control(master);
        time |= has_it ? byte << 8 * i : assumed & (uint64_t)0xFF << 8 * i;
    }
    return time;
}

void ds1685_expect_time(ds1685_master_t *master, uint64_t time)
{
    ds1685_say(master, master->doing);
    uint64_t read = ds1685_get_time(master, time);
    if (read != time)
        ds1685_complain(master, DS1685_TIME_LOST, "read %s, expected %s",
                        ds1685_time_text(master->mode, read, read ^ time).text,
                        ds1685_time_text(master->mode, time, read ^ time).text);
}

void ds1685_put_alarm(ds1685_master_t *master, uint32_t alarm)
{
    for (int i = 0; i < DP_COUNT(alarm_registers); i++)
        ds1685_put(master, alarm_registers[i], alarm >> 8 * i & 0xFF);
}

void ds1685_expect_alarm(ds1685_master_t *master, uint32_t alarm)
{
    for (int i = 0; i < DP_COUNT(alarm_registers); i++)
        ds1685_expect(master, alarm_registers[i], alarm >> 8 * i & 0xFF);
}

void ds1685_load_time(ds1685_master_t *master, unsigned mode, uint64_t time)
{
    ds1685_put(master, DS1685_A, DS1685_HOLD | master->bank_1);
    ds1685_put(master, DS1685_B, DS1685_SET | (mode & ~DS1685_UIE));
    ds1685_put_time(master, time);
    ds1685_put(master, DS1685_B, mode);
    dp_wait(master->bench, 2 * DS1685_TOLERANCE);
    ds1685_get(master, DS1685_C);
}

void ds1685_start_at(ds1685_master_t *master, unsigned mode, uint64_t time)
{
    ds1685_load_time(master, mode, time);
    ds1685_put(master, DS1685_A, DS1685_RUN | master->bank_1);
}

dp_limit_t ds1685_update_window(const ds1685_master_t *master, int update)
{
    dp_ps_t elapsed = DP_MS(500) + DP_SECONDS(update);
    dp_ps_t drift = elapsed / 1000000 *
                    (dp_ps_t)dp_bench_setting(master->bench, ds1685_drift_setting(master->part));
    return (dp_limit_t){master->released + elapsed - DS1685_TOLERANCE - drift,
                        master->released + elapsed + DS1685_TOLERANCE + drift +
                            ds1685_update_length(master->part)};
}

void ds1685_pass_update(ds1685_master_t *master, int update)
{
    dp_wait_until(master->bench, ds1685_update_window(master, update).max +
                                     dp_allowance(master->bench, DS1685_LATENCY));
}

void ds1685_raise_periodic_flag(ds1685_master_t *master)
{
    enum { FASTEST_RATE = 3 };
    ds1685_put(master, DS1685_A, DS1685_RUN | master->bank_1 | FASTEST_RATE);
    dp_wait(master->bench, DP_MS(1));
    ds1685_put(master, DS1685_A, DS1685_HOLD | master->bank_1);
    dp_wait(master->bench, 2 * DS1685_TOLERANCE);
}

void ds1685_come_back(ds1685_master_t *master)
{
    ds1685_restore_power(master);
    ds1685_write_cycle(master, DS1685_A, master->divider);
}

void ds1685_try_dead_bus(ds1685_master_t *master)
{
    for (unsigned address = 0; address < DS1685_BANK_1; address++) {
        ds1685_write_cycle(master, address, 0x00);
        ds1685_read_cycle(master, address);
    }
}

void ds1685_await_warning(ds1685_master_t *master, int update, dp_ps_t lead)
{
    dp_limit_t window = ds1685_update_window(master, update);
    dp_wait_until(master->bench, window.min - lead);
    while (dp_now(master->bench) < window.max && !(ds1685_get(master, DS1685_A) & DS1685_UIP))
        continue;
}

void ds1685_initialise(ds1685_master_t *master)
{
    enum { NO_SUCH_SECOND = 0x61 };
    ds1685_put(master, DS1685_A, DS1685_HOLD | master->bank_1);
    ds1685_put(master, DS1685_4B, 0);
    ds1685_put(master, DS1685_B, DS1685_24_HOUR);
    ds1685_put(master, DS1685_SECONDS_ALARM, NO_SUCH_SECOND);
    ds1685_load_time(master, DS1685_24_HOUR, DS1685_SOME_TIME);
    ds1685_put(master, DS1685_4A, 0);
    ds1685_get(master, DS1685_4A);
}

static bool keeps_anything(ds1685_master_t *master)
{
    static const struct {
        int index;
        unsigned value;
    } bytes[] = {
        {DS1685_USER_RAM, 0xA6}, {DS1685_B, DS1685_SET | DS1685_24_HOUR}, {DS1685_YEAR, 0x35}};
    unsigned first = 0;
    master->undriven = false;
    for (int i = 0; i < DP_COUNT(bytes); i++) {
        ds1685_put(master, bytes[i].index, bytes[i].value);
        unsigned read = ds1685_get(master, bytes[i].index);
        if (!((read ^ bytes[i].value) & ~omitted_bits(master, bytes[i].index)) ||
            master->undriven || !ds1685_can_read(master) || dp_host_has_failed(master->bench))
            return true;
        first = i ? first : read;
    }
    ds1685_complain(
        master, "nothing that is written reads back: %s",
        "wrote %02Xh to %02Xh and read %02Xh, and 0Bh and 09h did no better. Look at when "
        "the design takes the address and the data",
        bytes[0].value, bytes[0].index, first);
    dp_not_examined(dp_bench_judge(master->bench), "the rest of each scenario",
                    "nothing that is written reads back");
    return false;
}

bool ds1685_begin(ds1685_master_t *master, dp_bench_t *bench, ds1685_pace_t pace)
{
    ds1685_power_up(master, bench, pace);
    if (!keeps_anything(master))
        return false;
    ds1685_initialise(master);
    return true;
}
