/* RTL in a simulator. The design is what its language's own simulator makes of it, and Verilator
 * stands in where it gives the same pins:
 *
 *   no caveat                  Verilator, and then the cross-check
 *   a caveat, and no clock     the own simulator
 *   a caveat, and a clock      Verilator, which tells how long the run is. If the own simulator can
 *                              afford that it does; if not, the cross-check
 *   the cross-check fails      the own simulator; if that is slow, as far as the first failure
 *   no own simulator           Verilator, unless a caveat forbids it
 *
 * Where Verilator has the last word on a design that makes X, it runs with X as 0 and then as 1.
 * --coverage needs Verilator, so it then runs first even with a caveat and no clock.
 * choose.c decides before the jobs, and review.c after them. */
#ifndef DROPIN_SIM_DESIGN_SIMULATOR_SIMULATED_H
#define DROPIN_SIM_DESIGN_SIMULATOR_SIMULATED_H

#include "sim/design/simulator/cross_check.h"
#include "sim/design/verilator/verilator.h"

typedef enum { DP_AUTO, DP_VERILATOR, DP_ICARUS, DP_GHDL } dp_simulator_t;

/* As --sim has them, ending in NULL; and as a sentence does. */
extern const char *const dp_simulator_names[], *const dp_simulator_titles[];

typedef struct {
    dp_design_t design;
    dp_project_t project;
    dp_simulator_t running;
    dp_simulator_t own; /* Of its language. A design in both is translated to Verilog. */
    dp_compiled_t compiled;
    dp_cosim_t cosim;
    dp_version_t icarus_version;
    bool has_tried_own;
    char *own_refusal;           /* Why the own simulator cannot run it, or NULL. */
    dp_recordings_t *recordings; /* NULL where there will be no cross-check. */
} dp_simulated_t;

/* Readies the design for it, the first time. */
bool dp_has_own_simulator(dp_simulated_t *simulated);
/* Makes it the one that runs, for this reason. */
void dp_choose_simulator(dp_simulated_t *simulated, dp_simulator_t simulator, const char *format,
                         ...) DP_PRINTF(3);
/* "WHO cannot run the design: " and the first of its complaints, as the reason. */
void dp_choose_instead(dp_simulated_t *simulated, dp_simulator_t simulator, dp_simulator_t unable,
                       const char *complaints);
/* These add to what the report lists as not examined. */
void dp_list_caveats(dp_simulated_t *simulated, const char *consequence);
void dp_list_what_verilator_misses(dp_simulated_t *simulated);
void dp_list_translation(dp_simulated_t *simulated);
/* For --coverage, once the jobs have first run: describes what they exercised, and stops counting.
 */
void dp_take_coverage(dp_simulated_t *simulated);

/* The `review` of a design with --sim auto, of one with any other, and of a translation. */
typedef dp_review_t dp_reviewer_t(const dp_design_t *design, const dp_verdict_t *verdict,
                                  dp_error_t *error);
dp_reviewer_t dp_review_choice, dp_review_forced_run, dp_review_translation;

/* Builds for Verilator the netlist that GHDL made for `fitted`, a design all in VHDL. Its `review`
 * refuses if GHDL's simulator gives other pins. */
dp_design_t *dp_build_translation(const dp_project_t *fitted, const dp_strings_t *files,
                                  const dp_options_t *options, dp_error_t *error);

#endif
