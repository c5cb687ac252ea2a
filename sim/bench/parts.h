/* Every part that dropin knows. Each folder tb/FAMILY that holds a parts.c defines
 * `const dp_family_t FAMILY_family`, and the build lists them. */
#ifndef DROPIN_SIM_BENCH_PARTS_H
#define DROPIN_SIM_BENCH_PARTS_H

#include "sim/bench/bench.h"
#include "sim/util/error.h"

typedef struct {
    const dp_part_t *parts;
    int part_count;
} dp_family_t;

/* NULL past the last. */
const dp_part_t *dp_part_at(int index);
/* By name or alias, in any case. The error lists the names. */
const dp_part_t *dp_find_part(const char *name, dp_error_t *error);
const dp_scenario_t *dp_find_scenario(const dp_part_t *part, const char *name, dp_error_t *error);

/* The path of the reference RTL's config file. The caller frees it. */
char *dp_reference_config(const dp_chip_t *chip);

#endif
