/* Finds the short cuts that a design's clock edges can take.
 *
 * Nearly all the events of a design with a fast clock are edges of that clock, and at each of them
 * Verilator works out again all the logic that hangs on any input. Each clock is a port of the
 * wrapper, so the C++ that Verilator made shows where it goes:
 *
 *   only into edge triggers   no such logic can change, and native_kernel.h leaves it out
 *   only into rising ones     nothing at all happens as it falls, and that edge is left out
 *
 * After any edge Verilator works out all its triggers twice more, to find that none has fired. It
 * is quicker to see that none of their signals has moved, or none but a clock.
 *
 * A design with delays, and code of any other shape, from this release of Verilator or another,
 * only lose the short cuts. */
#ifndef DROPIN_SIM_DESIGN_VERILATOR_CLOCK_PATH_H
#define DROPIN_SIM_DESIGN_VERILATOR_CLOCK_PATH_H

#include <stdio.h>

/* Writes these for the kernels, from `code`, which has all the functions of the model:
 *
 *   DP_CLOCKS(X)           X(index) for each clock
 *   DP_TRIGGER_CLOCKS(X)   X(index) for each that only goes into triggers
 *   DP_RISING_CLOCKS(X)    X(index, memory) for each that only goes into rising ones, with the
 *                          variable in which they keep its last level */
void dp_put_clock_macros(FILE *file, const char *code, int clock_count);

/* A source file's text, changed to take the short cuts that the kernel allows: `dp_has_run` says
 * that the first evaluation is over, and `dp_inputs_moved` that more than a clock has changed. The
 * caller frees it. */
char *dp_add_short_cuts(const char *source);

#endif
