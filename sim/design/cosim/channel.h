/* The memory that dropin shares with a simulator in another process. The two take turns: dropin
 * writes a request, and the VPI module in vpi/server.c carries it out and writes the reply.
 *
 * The simulator's top is a wrapper called `dropin`. The server writes its variables in0, in1, ...
 * from `feeds`, and reads level<PIN> and enable<PIN> for each output. */
#ifndef DROPIN_SIM_DESIGN_COSIM_CHANNEL_H
#define DROPIN_SIM_DESIGN_COSIM_CHANNEL_H

#include "sim/design/board.h"

#include <linux/futex.h>
#include <stdatomic.h>
#include <sys/syscall.h>
#include <time.h>
#include <unistd.h>

/* The environment variable that has the memory's file descriptor. */
#define DP_CHANNEL_VARIABLE "DROPIN_CHANNEL"

enum { DP_MOST_STEPS = 1024, DP_MOST_CHANGES = 2048, DP_MOST_FEEDS = 4 * DP_MAX_PINS + 64 };
enum { DP_LONGEST_LIST = 16384 };

/* Runs every event up to and including `time`, and then gives the design these levels. */
typedef struct {
    dp_ps_t time;
    dp_levels_t host;
    uint64_t spare;
} dp_host_step_t;

/* The outputs have settled on new levels. */
typedef struct {
    dp_ps_t time;
    dp_levels_t outputs;
} dp_output_change_t;

/* How the wrapper's variables stand for the chip's pins. */
typedef struct {
    dp_feed_t feeds[DP_MOST_FEEDS];
    int feed_count;
    dp_pinset_t outputs, enabled;      /* Those that have a level, and an enable too. */
    dp_pinset_t inverted, enabled_low; /* Of the level, and of the enable. */
    dp_pinset_t floatable;             /* A weak level on these is a Z. */
    dp_pinset_t pulled_up;             /* These read 1 while nothing drives them, and others 0. */
    dp_pinset_t echoed;                /* Two-way pins whose input port must hear the output. */
    dp_pinset_t released;              /* Pins whose variable is Z while the host floats. */
} dp_harness_t;

typedef enum { DP_BENCH_TURN, DP_SIMULATOR_TURN } dp_turn_t;
typedef enum { DP_TAKE_STEPS, DP_RUN_TO_CHANGE, DP_FORK, DP_EXIT } dp_request_t;

typedef struct {
    _Atomic uint32_t turn;
    atomic_bool asleep[2];
    atomic_bool shares_core; /* See core_sharing.h. */
    dp_request_t request;
    int step_count;

    /* The reply. It comes early if `changes` is full. */
    int steps_taken, change_count;
    _Atomic dp_ps_t now;
    dp_ps_t next_timer;
    atomic_bool has_ended;
    pid_t process; /* Of the newest fork. */

    dp_host_step_t steps[DP_MOST_STEPS];
    dp_output_change_t changes[DP_MOST_CHANGES];
    char trouble[1024]; /* Why it has ended, if the server knows. */

    /* Set before the simulator starts. */
    dp_harness_t harness;
    dp_timers_t timers;
    dp_levels_t first_host;
    bool is_verilog;
    enum { DP_START_AT_X, DP_START_AT_0, DP_START_AT_RANDOM } start;
    uint64_t seed;
    /* Lines of "module name": the variables that stay X, and the nets that start as registers. */
    char undriven[DP_LONGEST_LIST], loops[DP_LONGEST_LIST];
} dp_channel_t;

/* The level of a wrapper's variable, as VPI spells it. */
static inline char dp_input_digit(const dp_harness_t *harness, dp_feed_t feed, dp_host_step_t step,
                                  uint32_t timers, dp_levels_t outputs)
{
    dp_pinset_t floating = step.host.unknown, heard = floating & harness->echoed & ~outputs.unknown;
    if (feed.kind == DP_FEED_PIN && floating & harness->released & DP_PIN(feed.index))
        return 'Z';
    dp_pinset_t pins = (step.host.value & ~floating) | (outputs.value & heard) |
                       (floating & ~heard & harness->pulled_up);
    return dp_feed_level(feed, pins, timers, step.spare) ? '1' : '0';
}

static inline void dp_pass_turn(dp_channel_t *channel, dp_turn_t side)
{
    channel->turn = side;
    if (channel->asleep[side])
        syscall(SYS_futex, &channel->turn, FUTEX_WAKE, 1, NULL, NULL, 0);
}

/* Waits for some tens of microseconds, unless the other side needs this core. */
static inline bool dp_spin_for_turn(dp_channel_t *channel, dp_turn_t side)
{
    enum { SPINS = 2000 };
    for (int spins = channel->shares_core ? 0 : SPINS; channel->turn != side; spins--) {
        if (!spins)
            return false;
#ifdef __x86_64__
        __builtin_ia32_pause(); /* The other side may be on this core's other thread. */
#else
        for (volatile int idle = 0; idle < 16; idle++)
            continue;
#endif
    }
    return true;
}

/* It may give false early. With no `limit` it waits for ever. */
static inline bool dp_sleep_for_turn(dp_channel_t *channel, dp_turn_t side,
                                     const struct timespec *limit)
{
    channel->asleep[side] = true;
    syscall(SYS_futex, &channel->turn, FUTEX_WAIT, !side, limit, NULL, 0);
    channel->asleep[side] = false;
    return channel->turn == side;
}

#endif
