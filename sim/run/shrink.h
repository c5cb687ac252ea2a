/* Cuts a failing random run down to a few steps that still fail in the same way. */
#ifndef DROPIN_SIM_RUN_SHRINK_H
#define DROPIN_SIM_RUN_SHRINK_H

#include "sim/run/job.h"

/* `outcome` is that of `job`, with a first_failing_step. Chooses the job's steps, runs it once more
 * with its dump, and leaves that run's outcome. If no shorter run fails alike, neither changes. */
bool dp_shrink(dp_job_t *job, dp_outcome_t *outcome, dp_error_t *error);

#endif
