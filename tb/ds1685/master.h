/* The PC clocks' bus master: single cycles on either bus, and the pins beside the bus. */
#ifndef DROPIN_TB_DS1685_MASTER_H
#define DROPIN_TB_DS1685_MASTER_H

#include "models/ds1685/ds1685.h"
#include "sim/bench/bench.h"

/* At every pace, ad is wrong outside the windows in which it must be valid. */
typedef enum {
    DS1685_AT_LIMITS,
    DS1685_SELECTED, /* At the limits too, but cs_n stays low between cycles. */
    DS1685_SLOW,
    DS1685_RANDOM, /* Each interval is at its limit or beyond it, by chance. */
    DS1685_PC,     /* ale is one ISA cycle, to port 70h, and the strobe another, to 71h. */
} ds1685_pace_t;

/* What a scenario has found out about the design's updates; see updates.h. */
typedef struct {
    bool imminent; /* The scenario stands just short of one, having loaded these: */
    uint8_t mode;
    uint64_t time;
    bool rewritten;   /* The seconds have been written since. */
    bool mistimed;    /* The first did not come when it should, so `released` has been moved. */
    bool lost;        /* None can be found, so no case can be tried. */
    bool phase_tried; /* It is known whether writing the seconds restarts the second... */
    bool keeps_phase; /* ...and it does not. */
    bool load_tried;  /* It is known whether the update outlives a load of the time... */
    bool avoids_set;  /* ...and only one without SET lets it. */
    bool flags_work;  /* A plain update sets its flags, and a read clears them. */
    unsigned spared;  /* Bit n: byte n of a time is not to be written. */
    /* A scenario sets these to go without the supply, where the design has one: for half of each
     * wait, and for each update. */
    bool waits_on_battery, counts_on_battery;
} ds1685_updates_t;

typedef struct ds1685_master ds1685_master_t;

struct ds1685_master {
    dp_bench_t *bench;
    const ds1685_variant_t *part;
    ds1685_pace_t pace;

    /* These change every cycle while they are set. */
    dp_ps_t stretch;  /* Added to the strobe. */
    bool foreign;     /* It is another device's: cs_n stays high. */
    bool without_ale; /* It has no address phase. */
    bool cuts_power;  /* vcc_ok falls in the strobe. */

    dp_ps_t ale_rose, strobe_rose, bus_free;
    unsigned cycles;
    uint8_t divider;  /* What register 0Ah was last given. */
    dp_ps_t released; /* When the divider was last let go. */

    bool motorola;
    uint32_t lacking;  /* From ds1685_lacking. */
    int ram_end;       /* The address after the last byte of user RAM. */
    unsigned bank_1;   /* DV0, or 0 if there is no such bank. */
    uint8_t mode;      /* What register 0Bh was last given. */
    dp_ps_t pause;     /* Added between the address and the strobe, while it is set. */
    bool undriven;     /* A read has found X or Z since this was last cleared. */
    const char *doing; /* The words last given to ds1685_say. */
    ds1685_updates_t updates;
    /* If set, this makes every cycle, and returns the design's outputs at its end. */
    dp_levels_t (*make_cycle)(ds1685_master_t *master, unsigned address, bool writes,
                              unsigned data);
    void *cycle_context;
};

static inline bool ds1685_lacks(const ds1685_master_t *master, int omission)
{
    return master->lacking & DP_OMISSION(omission);
}

/* Whether more of bank 1 than the extended RAM is there, and documented. */
static inline bool ds1685_has_power_control(const ds1685_master_t *master)
{
    return master->bank_1 && master->part->documented;
}

/* Whether it is this kind of part, with this pin connected. The kinds number theirs alike. */
bool ds1685_has_pin(const ds1685_master_t *master, ds1685_kind_t kind, int pin);
bool ds1685_has_reset(const ds1685_master_t *master);
bool ds1685_has_supply(const ds1685_master_t *master);

/* Straps mot high. It must come before ds1685_power_up. */
void ds1685_choose_motorola(dp_bench_t *bench);
/* Leaves the pins as they are. */
void ds1685_start_master(ds1685_master_t *master, dp_bench_t *bench, ds1685_pace_t pace);
/* Starts the master, brings the supply up as a board would, and waits until the chip must be
 * listening. */
void ds1685_power_up(ds1685_master_t *master, dp_bench_t *bench, ds1685_pace_t pace);

/* One bus cycle, in whichever bank is selected. */
uint8_t ds1685_read_cycle(ds1685_master_t *master, unsigned address);
void ds1685_write_cycle(ds1685_master_t *master, unsigned address, unsigned value);

void ds1685_fail_power(ds1685_master_t *master);
/* These two make a cycle as soon as tREC allows, and return when the chip must be listening. */
void ds1685_restore_power(ds1685_master_t *master);
void ds1685_clear_ram(ds1685_master_t *master);
/* About how long each of those waits. */
dp_ps_t ds1685_recovery_time(const ds1685_master_t *master);
void ds1685_kickstart(ds1685_master_t *master);
/* Lowers or raises reset_n, stby_n, ps or rclr_n, well clear of any cycle. */
void ds1685_move_pin(ds1685_master_t *master, int pin, bool high);
/* The shortest pulse that this rule allows. */
void ds1685_pulse(ds1685_master_t *master, int pin, int rule);
/* About how long one cycle takes. */
dp_ps_t ds1685_cycle_time(const ds1685_master_t *master);

/* Whether a read lasts until its data is due. */
bool ds1685_can_read(const ds1685_master_t *master);
/* Gives sqw, irq_n or pwr_n its time, and asserts its level. */
void ds1685_expect_pin(ds1685_master_t *master, int pin, bool high);

#endif
