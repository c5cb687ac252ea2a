/* --coverage: how often each line of the design ran, and each bit of a register changed. Verilator
 * counts in each job's process and in each of its forks; here they are added up. */
#ifndef DROPIN_SIM_DESIGN_VERILATOR_COUNTERS_H
#define DROPIN_SIM_DESIGN_VERILATOR_COUNTERS_H

#include "sim/design/project.h"

/* Shared with the jobs' processes. */
typedef struct dp_counters dp_counters_t;

/* These two take NULL. */
void dp_free_counters(dp_counters_t *counters);
/* The report's `design_coverage`, or NULL if no job has run. */
struct json_t *dp_design_coverage(const dp_counters_t *counters);

dp_counters_t *dp_new_counters(const dp_project_t *project);
/* Hooks into the dut's calls. `write` puts Verilator's counters in the file, if there is one, and
 * clears them. */
void dp_count(dp_counters_t *counters, dp_dut_t *dut, void (*write)(const char *path));

#endif
