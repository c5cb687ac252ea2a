/* The bench's state: bench.c moves pins and time, and stimulus.c answers a scenario's questions. */
#ifndef DROPIN_SIM_BENCH_INTERNAL_H
#define DROPIN_SIM_BENCH_INTERNAL_H

#include "sim/bench/delay_line.h"
#include "sim/bench/run.h"

#include <setjmp.h>

struct dp_bench {
    const dp_job_t *job;
    dp_outcome_t *outcome;
    dp_pulse_t *pulse;
    dp_dut_t *dut;
    dp_judge_t *judge;
    jmp_buf leave; /* Out of the scenario, when the run ends before it does. */

    dp_ps_t now;
    dp_pinset_t movable, strobes;
    dp_levels_t idle, host;
    dp_levels_t sent, device; /* The design's outputs before and after their delays. */
    bool unjudged;            /* A pin has changed in this instant. */

    dp_react_t *react;
    void *board;
    dp_ps_t board_alarm;

    uint64_t random;
    uint64_t last_cycle; /* The scenario ends with this cycle; UINT64_MAX for no such bound. */
    int step_range;
    bool assertion_failed;
    dp_finding_t assertion;

    dp_delay_line_t delays;
};

/* Records the step that is running as the first to fail, if anything has. */
void dp_note_failing_step(dp_bench_t *bench);

#endif
