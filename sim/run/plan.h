/* From a command line to a built design and the jobs to run on it. */
#ifndef DROPIN_SIM_RUN_PLAN_H
#define DROPIN_SIM_RUN_PLAN_H

#include "sim/design/build.h"
#include "sim/run/job.h"

/* --config, --delay, --delay-source */
extern const dp_option_group_t dp_board_options;
/* --scenario, --seed, --cycles, --timing, --bend, --steps */
extern const dp_option_group_t dp_stimulus_options;
/* --waves, --jobs */
extern const dp_option_group_t dp_running_options;

typedef struct {
    const dp_part_t *part;
    dp_options_t options; /* As given; with the reference design's config, if that is the design. */
    dp_options_t given;   /* As given, with the chip named: the start of a reproducing command. */
    dp_strings_t files;
    bool is_reference;
    dp_design_t *design;

    dp_job_t job;                     /* Complete but for `scenario` and `dump`. */
    char *delay_sources[DP_MAX_PINS]; /* Where each of its delays came from; NULL for none. */
    const dp_scenario_t **scenarios;
    int scenario_count;
    /* Default scenarios that need a pin or a feature that the design lacks. */
    dp_strings_t skipped;
    int parallel;
    const char *dump_ending;   /* "fst", "vcd", or NULL. */
    dp_strings_t skip_reasons; /* One for each of `skipped`. */
    const char *why_fail_fast; /* Why `verify` stops at the first failure; NULL if it does not. */
} dp_plan_t;

/* The operands after the first are the design's files; with none, it is the reference RTL. With
 * no `builder`, there is no design, and every pin counts as connected. */
bool dp_plan_open(dp_plan_t *plan, const dp_part_t *part, const dp_options_t *options,
                  dp_builder_t *builder, dp_error_t *error);
void dp_plan_close(dp_plan_t *plan);
/* For a command that is about the AC rules: fails under --function-only. */
bool dp_needs_timing(const dp_plan_t *plan, dp_error_t *error);

#endif
