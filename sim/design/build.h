/* From the user's source files and options to a design that can be run. */
#ifndef DROPIN_SIM_DESIGN_BUILD_H
#define DROPIN_SIM_DESIGN_BUILD_H

#include "sim/design/design.h"
#include "sim/util/options.h"

/* --top, --param, -I, -D, --pin, --clock, --reset, --tie, --kernel and their like. */
extern const dp_option_group_t dp_design_options;

typedef dp_design_t *dp_builder_t(const dp_chip_t *chip, const dp_strings_t *files,
                                  const dp_options_t *options, dp_error_t *error);

/* Builds with Verilator, or takes the build from the cache. */
dp_builder_t dp_build_design;

#endif
