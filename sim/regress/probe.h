/* Asks whether a design works when the host drives other figures than the datasheet's. */
#ifndef DROPIN_SIM_REGRESS_PROBE_H
#define DROPIN_SIM_REGRESS_PROBE_H

#include "sim/run/plan.h"

#include <jansson.h>

typedef struct {
    const dp_plan_t *plan;
    dp_job_t base;      /* A job at which the design works, if there is one. */
    dp_result_t result; /* Of the last probe. */
    bool aborted;       /* `error` says why; every later probe fails at once. */
    dp_error_t *error;
} dp_prober_t;

/* Runs the scenarios `limits` and `phases`, or those of --scenario. True if the design is
 * blameless. */
bool dp_probe(dp_prober_t *prober, const dp_job_t *job);
/* Sets a host figure, and relaxes the judge so that the model says what should happen all the same.
 */
void dp_set_figure(dp_job_t *job, int rule, dp_ps_t figure);

/* Adds "limits" to the report. */
void dp_sweep(dp_prober_t *prober, json_t *report);
/* Adds "shmoo" to the report. `axes` is "A,B". */
void dp_shmoo(dp_prober_t *prober, const char *axes, json_t *report);

#endif
