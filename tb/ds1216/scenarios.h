/* The SmartWatch family's scenarios, by the file that holds them. */
#ifndef DROPIN_TB_DS1216_SCENARIOS_H
#define DROPIN_TB_DS1216_SCENARIOS_H

#include "tb/ds1216/master.h"

/* Two stopped times that obey rst_n, and differ in every register. */
#define DS1216_SOME_TIME 0x4235171223280624
#define DS1216_OTHER_TIME 0x5748260924170999
/* Added to either, it sets the RST bit. */
#define DS1216_IGNORING_RESET 0x0000000010000000

typedef void ds1216_scenario_t(dp_bench_t *bench);

/* access.c */
ds1216_scenario_t ds1216_limits, ds1216_phases, ds1216_near_misses, ds1216_broken_off, ds1216_reset,
    ds1216_power_fail, ds1216_nonvolatile, ds1216_reset_as_address, ds1216_random,
    ds1216_oe_low_writes;
/* calendar.c */
ds1216_scenario_t ds1216_carries, ds1216_hours, ds1216_month_ends, ds1216_leap_years,
    ds1216_century;
/* drivers.c */
ds1216_scenario_t ds1216_drivers, ds1216_an52, ds1216_an52_8051, ds1216_linux_rtc,
    ds1216_ds1244_demo, ds1216_arduino, ds1216_prodos_dclock, ds1216_prodos_ns_clock,
    ds1216_smwclock, ds1216_smwclock_two_roms, ds1216_trs80_clk2, ds1216_nitros9_smart,
    ds1216_nitros9_ds1315, ds1216_nitros9_swset;
/* lasting.c */
ds1216_scenario_t ds1216_pairs, ds1216_endurance, ds1216_pauses, ds1216_every_pause;
/* races.c */
ds1216_scenario_t ds1216_races;
/* shapes.c */
ds1216_scenario_t ds1216_shapes;
/* timekeeping.c */
ds1216_scenario_t ds1216_registers, ds1216_counting, ds1216_rate;

#endif
