/* What a device driver would have, on top of the bus master. A register is one of those in
 * models/ds1685/ds1685.h, and its bank is selected on the way. Features that the design leaves out
 * are never switched on, and their registers and bits are neither used nor asserted. */
#ifndef DROPIN_TB_DS1685_DRIVER_H
#define DROPIN_TB_DS1685_DRIVER_H

#include "tb/ds1685/master.h"

/* A time is 0xCCYYMMDDWWhhmmss: century, year, month, date, weekday, hours, minutes, seconds. */
#define DS1685_SOME_TIME 0x2024061507123456
/* It matches the next second. */
#define DS1685_SOME_ALARM 0x15123457

enum { DS1685_RUN = DS1685_DV1, DS1685_HOLD = DS1685_DV2 | DS1685_DV1 };

/* Powers up, and initialises. False if nothing that is written can be read back, which is then told
 * as the one problem that it is; the rest of the scenario would only repeat it. */
bool ds1685_begin(ds1685_master_t *master, dp_bench_t *bench, ds1685_pace_t pace);
/* Leaves the divider held at DS1685_SOME_TIME, in 24-hour BCD, with every flag and enable clear
 * and an alarm that never matches. */
void ds1685_initialise(ds1685_master_t *master);

uint8_t ds1685_get(ds1685_master_t *master, int index);
void ds1685_put(ds1685_master_t *master, int index, unsigned value);
/* Asserts the bits in `mask`, where the part is known to have the register. */
void ds1685_expect_bits(ds1685_master_t *master, int index, unsigned mask, unsigned value);
void ds1685_expect(ds1685_master_t *master, int index, unsigned value);

/* Writes the value, and asserts that the bits in `mask` keep it. */
void ds1685_expect_kept(ds1685_master_t *master, int index, unsigned mask, unsigned value);

/* Words, which must outlive their use, for what the scenario is doing: "after reset_n pulsed". They
 * end the message of any problem that first shows meanwhile. NULL is for none. */
void ds1685_say(ds1685_master_t *master, const char *doing);
#define DS1685_TIME_LOST "the time was not kept: %s"
/* What was just read is wrong. `cause` tells the problem from others, and has a %s for the words.
 */
void ds1685_complain(ds1685_master_t *master, const char *cause, const char *format, ...)
    DP_PRINTF(3);

/* Whether the design has all that these bits of register 0Bh ask for. */
bool ds1685_has_mode(const ds1685_master_t *master, unsigned mode);
/* The nearest that it has. */
unsigned ds1685_nearest_mode(const ds1685_master_t *master, unsigned mode);

/* Application Note 77's steps up to the access of DS1685_RAM_DATA. */
void ds1685_point_at(ds1685_master_t *master, unsigned address);

void ds1685_put_time(ds1685_master_t *master, uint64_t time);
/* A century that the design lacks is taken from `assumed`. */
uint64_t ds1685_get_time(ds1685_master_t *master, uint64_t assumed);
void ds1685_expect_time(ds1685_master_t *master, uint64_t time);
/* An alarm is 0xDDhhmmss: date, hours, minutes, seconds. */
void ds1685_put_alarm(ds1685_master_t *master, uint32_t alarm);
void ds1685_expect_alarm(ds1685_master_t *master, uint32_t alarm);
/* Holds the divider, and loads the time under SET. `mode` is register 0Bh. */
void ds1685_load_time(ds1685_master_t *master, unsigned mode, uint64_t time);
/* The same, and lets the divider go. */
void ds1685_start_at(ds1685_master_t *master, unsigned mode, uint64_t time);
/* The earliest and latest that an update may come; the first after the divider's release is 0. */
dp_limit_t ds1685_update_window(const ds1685_master_t *master, int update);
void ds1685_pass_update(ds1685_master_t *master, int update);
/* Runs the divider just long enough to set PF, and holds it again. */
void ds1685_raise_periodic_flag(ds1685_master_t *master);
/* Restores the supply, and then the bank, which may have changed meanwhile. */
void ds1685_come_back(ds1685_master_t *master);
/* Writes 0 to every address and reads it, for a chip that must not be listening. */
void ds1685_try_dead_bus(ds1685_master_t *master);
/* Polls from `lead` before the update's window until UIP is set, or the window has closed. */
void ds1685_await_warning(ds1685_master_t *master, int update, dp_ps_t lead);

#endif
