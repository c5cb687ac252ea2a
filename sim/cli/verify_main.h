/* Makes a test program out of a user's own scenarios. examples/c-scenario has one. */
#ifndef DROPIN_SIM_CLI_VERIFY_MAIN_H
#define DROPIN_SIM_CLI_VERIFY_MAIN_H

#include "sim/bench/bench.h"

/* `dropin verify`, with the scenarios of `part` in place of the chip's own. It takes main's
 * arguments, which are those that follow `dropin verify`, and returns the exit code. */
int dp_verify_main(const dp_part_t *part, int argc, char **argv);

#endif
