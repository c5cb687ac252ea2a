/* A VHDL design is synthesised as translated. Before its bitstream is written, the translation runs
 * the scenarios in Verilator, and must give the pins that GHDL's simulator does. */
#ifndef DROPIN_SIM_FIT_TRANSLATION_H
#define DROPIN_SIM_FIT_TRANSLATION_H

#include "sim/design/project.h"
#include "sim/run/plan.h"

/* False, with an error, if they differ. Otherwise adds what came of the check to the description
 * of the plan's design. */
bool dp_check_translation(const dp_plan_t *plan, const dp_project_t *project, dp_error_t *error);

#endif
