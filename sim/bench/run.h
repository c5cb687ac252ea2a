/* Runs one job at one corner, in this process. */
#ifndef DROPIN_SIM_BENCH_RUN_H
#define DROPIN_SIM_BENCH_RUN_H

#include "sim/bench/job.h"
#include "sim/util/process.h"

#include <stdatomic.h>
#include <sys/types.h>

/* How another process follows a run, and stops it. */
typedef struct {
    _Atomic dp_ps_t now;
    atomic_bool simulating, stop;
    _Atomic pid_t case_process; /* The one that is running a case, or 0. */
} dp_heartbeat_t;

typedef dp_heartbeat_t dp_pulse_t; /* Its name in release 0.1. */

void dp_bench_run(const dp_job_t *job, dp_corner_t corner, const dp_observer_t *observer,
                  dp_heartbeat_t *heartbeat, dp_outcome_t *outcome);

/* dp_bench_run for a `heartbeat` and results that lie in shared memory, where a forked case adds to
 * them. With `fast`, the slow corner's stimulus is also judged at the fast end of --delay. */
void dp_bench_run_shared(const dp_job_t *job, dp_corner_t corner, const dp_observer_t *observer,
                         dp_heartbeat_t *heartbeat, dp_outcome_t *outcome, dp_result_t *fast);
/* Says how a process ended that did not finish its simulation. `status` is waitpid's. */
void dp_explain_exit(int status, dp_ps_t now, dp_error_t *trouble);

/* --cycles, for a scenario whose steps can be long. */
uint64_t dp_cycles_wanted(const dp_bench_t *bench);
/* Whether one of the design's clocks has an edge at this phase, or a picosecond after it. */
bool dp_phase_meets_edge(const dp_bench_t *bench, int phase);

#endif
