#include "sim/regress/probe.h"

#include <stdlib.h>
#include <string.h>

static bool take_outcome(void *context, int index, const dp_outcome_t *outcome)
{
    (void)index;
    dp_prober_t *prober = context;
    if (*outcome->trouble.message) {
        *prober->error = outcome->trouble;
        prober->aborted = true;
    }
    dp_result_add(&prober->result, &outcome->result);
    return !prober->aborted;
}

bool dp_probe(dp_prober_t *prober, const dp_job_t *job)
{
    const dp_plan_t *plan = prober->plan;
    DP_AUTO_FREE dp_job_t *jobs = dp_allocate((size_t)plan->scenario_count * sizeof *jobs);
    int count = 0;
    for (int i = 0; i < plan->scenario_count; i++) {
        const char *name = plan->scenarios[i]->name;
        if (dp_option(&plan->given, "scenario") || !strcmp(name, "limits") ||
            !strcmp(name, "phases")) {
            jobs[count] = *job;
            jobs[count++].scenario = plan->scenarios[i];
        }
    }
    dp_result_clear(&prober->result);
    if (prober->aborted ||
        !dp_run_jobs(jobs, count, plan->parallel, take_outcome, prober, prober->error))
        prober->aborted = true;
    return !prober->aborted && !prober->result.failures[DP_DEVICE];
}

void dp_set_figure(dp_job_t *job, int rule, dp_ps_t figure)
{
    const dp_chip_t *chip = job->judging.chip;
    job->figures[rule] = figure;
    /* One interval can fall under several rules. A limit of 1 ps, unlike 0, keeps the way in which
     * a change in the instant of its latching edge is read. */
    for (int other = 0; other < chip->rule_count; other++) {
        dp_limit_t *limit = &job->judging.limits[other];
        if (chip->rules[other].side == DP_HOST && limit->min > 0)
            limit->min = other == rule && figure == 0 ? 0 : 1;
    }
}
