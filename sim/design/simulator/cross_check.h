/* Checks Verilator against the language's own simulator. Each job records how it starts: what the
 * host did, and what the outputs did. Afterwards the other simulator gets the same stimulus, whole
 * for the short jobs and in part for the long ones, and must give the same pins at the same times.
 */
#ifndef DROPIN_SIM_DESIGN_SIMULATOR_CROSS_CHECK_H
#define DROPIN_SIM_DESIGN_SIMULATOR_CROSS_CHECK_H

#include "sim/design/cosim/cosim.h"

/* Shared with the jobs' processes. */
typedef struct dp_recordings dp_recordings_t;

dp_recordings_t *dp_new_recordings(const dp_project_t *project);
void dp_free_recordings(dp_recordings_t *recordings);
/* Hooks into the dut's calls. There is one such dut in a process. */
void dp_record(dp_recordings_t *recordings, dp_dut_t *dut, const dp_design_t *design);

/* About how long all the jobs so far would take in the language's own simulator. */
double dp_seconds_in_own_simulator(const dp_recordings_t *recordings);

/* Shares out the time that the check may take. Gives a hash of the pin changes that it will cover,
 * and returns whether there are any. */
bool dp_plan_cross_check(dp_recordings_t *recordings, uint64_t *hash);
/* False if they differ, with `difference` saying how. */
bool dp_cross_check(const dp_recordings_t *recordings, dp_dut_t *other, dp_error_t *difference);

#endif
