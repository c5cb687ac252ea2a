/* `dropin sweep`: finds a design's timing margins. The work is in sim/regress. */
#include "sim/chipfile/open.h"
#include "sim/cli/command.h"
#include "sim/judge/judging_options.h"
#include "sim/regress/probe.h"
#include "sim/report/charts.h"
#include "sim/report/report.h"
#include "sim/run/builder.h"
#include "sim/run/verify.h"
#include "sim/util/files.h"

static bool write_svg(const json_t *shmoo, const char *folder, dp_error_t *error)
{
    DP_AUTO_FREE char *path = dp_format("%s/shmoo.svg", folder);
    dp_draft_t draft;
    if (!dp_make_folders(folder, error) || !dp_draft_open(&draft, path, error))
        return false;
    dp_draw_shmoo(draft.file, shmoo);
    return dp_draft_commit(&draft, error);
}

static json_t *sweep(const dp_plan_t *plan, const char *folder, dp_error_t *error)
{
    if (!dp_needs_timing(plan, error))
        return NULL;
    DP_AUTO_FREE dp_prober_t *prober = dp_allocate(sizeof *prober);
    prober->plan = plan;
    prober->base = plan->job;
    prober->error = error;
    dp_probe(prober, &plan->job);
    json_t *report = dp_plan_report(plan, &prober->result);
    dp_report_not_examined(report, "the other scenarios",
                           "a sweep runs only limits and phases; 'dropin verify' runs them all");
    dp_report_add_case(report, &(dp_case_t){.name = "at the datasheet's limits",
                                            .verdict = dp_report_verdict(report),
                                            .cycles = prober->result.cycles,
                                            .message = dp_first_message(&prober->result)});
    const char *axes = dp_option_text(&plan->given, "shmoo", NULL);
    if (axes)
        dp_shmoo(prober, axes, report);
    dp_sweep(prober, report);
    if (!prober->aborted && (!axes || write_svg(json_object_get(report, "shmoo"), folder, error)))
        return report;
    json_decref(report);
    return NULL;
}

static int run(const dp_options_t *options, dp_error_t *error)
{
    return dp_report_on_parts(options, dp_build_any_design, sweep, error);
}

static const dp_option_t options_table[] = {
    {.name = "shmoo",
     .argument = "A,B",
     .help = "Also plot pass and fail over two host rules, or over a rule and a clock's rate"}};
static const dp_option_group_t group = {"Sweep", options_table, DP_COUNT(options_table)};

const dp_command_t dp_command_sweep = {
    .name = "sweep",
    .operands = "CHIP [FILE...]",
    .summary = "Find the design's timing margins against the datasheet",
    .groups = (const dp_option_group_t *const[]){&group, &dp_design_options, &dp_netlist_options,
                                                 &dp_board_options, &dp_stimulus_options,
                                                 DP_CHIP_GROUPS, &dp_judging_options,
                                                 &dp_running_options, &dp_report_options, NULL},
    .run = run,
};
