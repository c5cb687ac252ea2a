/* Functional coverage: what a run reached of all that the chip can do. */
#ifndef DROPIN_SIM_REPORT_COVERAGE_H
#define DROPIN_SIM_REPORT_COVERAGE_H

#include "sim/judge/result.h"

#include <jansson.h>

/* {"states", "transitions", "rules", "features"}, each {"reached": [name], "missed": [name]}. */
json_t *dp_coverage(const dp_chip_t *chip, const dp_result_t *result);

#endif
