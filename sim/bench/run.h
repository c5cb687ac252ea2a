/* Runs one job at one corner, in this process. */
#ifndef DROPIN_SIM_BENCH_RUN_H
#define DROPIN_SIM_BENCH_RUN_H

#include "sim/run/job.h"

#include <stdatomic.h>

/* How another process follows a run, and stops it. */
typedef struct {
    _Atomic dp_ps_t now;
    atomic_bool simulating, stop;
} dp_pulse_t;

void dp_bench_run(const dp_job_t *job, dp_corner_t corner, const dp_observer_t *observer,
                  dp_pulse_t *pulse, dp_outcome_t *outcome);

#endif
