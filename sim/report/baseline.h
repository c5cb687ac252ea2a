/* --baseline: holds a run to the margins of an earlier report. */
#ifndef DROPIN_SIM_REPORT_BASELINE_H
#define DROPIN_SIM_REPORT_BASELINE_H

#include "sim/util/error.h"

#include <jansson.h>

/* Adds a failing case for each margin that has shrunk or is no longer measured. */
bool dp_compare_with_baseline(json_t *report, const char *path, dp_error_t *error);

#endif
