/* From the user's source files and options to a design that can be run. sim/design/simulator does
 * this for RTL. */
#ifndef DROPIN_SIM_DESIGN_BUILD_H
#define DROPIN_SIM_DESIGN_BUILD_H

#include "sim/design/design.h"
#include "sim/util/options.h"

/* --top, --param, -I, -D, --pin, --clock, --reset, --tie, --sim and their like. */
extern const dp_option_group_t dp_design_options;

typedef dp_design_t *dp_builder_t(const dp_chip_t *chip, const dp_strings_t *files,
                                  const dp_options_t *options, dp_error_t *error);

/* Builds for the simulator that --sim names or that suits the design. */
dp_builder_t dp_build_design;

/* Builds a chip file's model, for its language's own simulator. Its registers start at X, and it
 * may have no delays. It can be opened beside another design. */
dp_design_t *dp_build_model(const dp_chip_t *chip, const dp_strings_t *files, dp_error_t *error);

#endif
