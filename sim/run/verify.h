/* Runs a plan's scenarios, and reports on them. */
#ifndef DROPIN_SIM_RUN_VERIFY_H
#define DROPIN_SIM_RUN_VERIFY_H

#include "sim/run/plan.h"

/* The option groups of `dropin verify`, ending in NULL. */
extern const dp_option_group_t *const dp_verify_groups[];

/* Makes one chip's report, with its dumps and views in `folder`; NULL on error. */
typedef struct json_t *dp_reporter_t(const dp_plan_t *plan, const char *folder, dp_error_t *error);
dp_reporter_t dp_verify_plan;

/* dp_report_new, with what the plan adds: the design, its delays, the seed, skipped scenarios. */
struct json_t *dp_plan_report(const dp_plan_t *plan, const dp_result_t *result);

/* The command that runs this job alone. The caller frees it. */
char *dp_job_command_line(const dp_plan_t *plan, const dp_job_t *job);

/* The body of a command: plans and reports on the chip named first, or else on every chip, each
 * in a subfolder, then publishes. Returns the exit code. */
int dp_report_on_parts(const dp_options_t *options, dp_builder_t *builder, dp_reporter_t *reporter,
                       dp_error_t *error);
/* The same for one given part, which may have scenarios of the caller's own. */
int dp_report_on_part(const dp_part_t *part, const dp_options_t *options, dp_builder_t *builder,
                      dp_reporter_t *reporter, dp_error_t *error);

#endif
