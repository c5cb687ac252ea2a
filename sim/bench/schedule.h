/* The edges of one bus cycle, listed in any order and played in the order of time. With --timing
 * any edge may pass any other, which straight-line code cannot follow. */
#ifndef DROPIN_SIM_BENCH_SCHEDULE_H
#define DROPIN_SIM_BENCH_SCHEDULE_H

#include "sim/bench/bench.h"

enum { DP_SCHEDULE_SIZE = 16 };

/* Starts with `count` and `played` at 0. */
typedef struct {
    int count, played;
    struct {
        dp_ps_t time;
        dp_pinset_t pins, high;
        bool release;
    } edges[DP_SCHEDULE_SIZE];
} dp_schedule_t;

/* Edges at one time keep the order in which they were added. */
void dp_schedule_drive(dp_schedule_t *schedule, dp_ps_t time, dp_pinset_t pins, dp_pinset_t high);
void dp_schedule_release(dp_schedule_t *schedule, dp_ps_t time, dp_pinset_t pins);
/* Plays every edge, and returns the design's outputs as they were just before those at `sample`. */
dp_levels_t dp_schedule_play(dp_schedule_t *schedule, dp_bench_t *bench, dp_ps_t sample);

#endif
