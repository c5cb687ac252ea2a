/* `dropin export`: writes scenarios as plain Verilog testbenches. */
#include "sim/chipfile/open.h"
#include "sim/cli/command.h"
#include "sim/design/simulator/read.h"
#include "sim/export/record.h"
#include "sim/judge/judging_options.h"
#include "sim/report/unexamined.h"
#include "sim/run/plan.h"
#include "sim/util/files.h"

#include <ctype.h>

static const dp_option_t options_table[] = {
    DP_CONFIG_OPTION,
    {.name = "out",
     .argument = "DIR",
     .is_path = true,
     .help = "The folder for the testbenches (default dropin-out)"},
    {.name = "json", .help = "List what was written as JSON, in place of the text"},
};
static const dp_option_group_t files_options = {"Files", options_table, DP_COUNT(options_table)};

static char *module_name(const dp_job_t *job)
{
    const char *chip = job->judging.chip->name;
    char *name = dp_format("%s%s_%s_tb", isdigit((unsigned char)*chip) ? "chip_" : "", chip,
                           job->scenario->name);
    for (char *letter = name; *letter; letter++)
        *letter = isalnum((unsigned char)*letter) ? *letter : '_';
    return name;
}

static void print_next_steps(const dp_plan_t *plan, const char *path, const char *dump,
                             uint64_t cases)
{
    dp_options_t check = dp_options_copy(&plan->given);
    dp_strings_free(&check.operands);
    dp_strings_add(&check.operands, "%s", plan->given.operands.items[0]);
    dp_strings_add(&check.operands, "%s", dump);
    DP_AUTO_FREE char *line = dp_options_command_line(
        &check, "check",
        (const dp_option_group_t *const[]){&dp_chip_options, &dp_judging_options, NULL});
    dp_options_free(&check);
    printf("Wrote %s\n  Simulate it with", path);
    for (int i = 0; i < plan->files.count; i++) {
        putchar(' ');
        dp_put_shell_word(stdout, plan->files.items[i]);
    }
    if (cases)
        printf("\n  once for each of +case=1 to +case=%llu", (unsigned long long)cases);
    printf("\n  Then: %s\n", line);
}

static bool export_scenario(const dp_plan_t *plan, const dp_project_t *project, int index,
                            json_t *written)
{
    dp_job_t job = plan->job;
    job.scenario = plan->scenarios[index];
    DP_AUTO_FREE char *name = module_name(&job);
    DP_AUTO_FREE char *path = dp_format("%s/%s.v", dp_report_folder(&plan->given), name);
    DP_AUTO_FREE char *dump = dp_format("%s.vcd", name);
    uint64_t cases = 0;
    if (!dp_record_cases(&job, project, name, path, &cases, project->error))
        return false;
    json_array_append_new(written, json_pack("{ss so ss ss sI}", "scenario", job.scenario->name,
                                             "file", dp_json_text(path), "module", name, "dump",
                                             dump, "cases", (json_int_t)cases));
    if (!dp_option(&plan->given, "json"))
        print_next_steps(plan, path, dump, cases);
    return true;
}

/* `check` sees only a dump, and so cannot tell what the testbenches left out. */
static void list_gaps(const dp_plan_t *plan, json_t *list)
{
    json_t *run = json_pack("{so}", "design", json_deep_copy(plan->design->description));
    dp_report_not_examined(run, "the other scenarios", "each needs its own --scenario");
    dp_list_omissions(run, &plan->job.judging);
    dp_list_unobserved(run, &plan->job.judging);
    dp_complete_unexamined(run);
    json_object_set(list, "not_examined", json_object_get(run, "not_examined"));
    json_decref(run);
}

static bool export_plan(const dp_plan_t *plan, dp_error_t *error)
{
    const dp_given_t *varied = dp_option(&plan->given, "vary");
    if (varied) {
        dp_fail(error, "a testbench holds spare bits still; use --tie for the export");
        return dp_option_failed(varied, error);
    }
    dp_project_t project = {.chip = plan->part->chip, .options = &plan->options, .error = error};
    json_t *list =
        json_pack("{si ss sO s[]}", "format", DP_REPORT_FORMAT, "chip", project.chip->name,
                  "design", plan->design->description, "testbenches");
    bool done = dp_open_project(&project, &plan->files) &&
                dp_make_folders(dp_report_folder(&plan->given), error);
    for (int i = 0; done && i < plan->scenario_count; i++)
        done = export_scenario(plan, &project, i, json_object_get(list, "testbenches"));
    list_gaps(plan, list);
    if (done && dp_option(&plan->given, "json")) {
        json_dumpf(list, stdout, JSON_INDENT(1));
        putchar('\n');
    } else if (done) {
        dp_print_not_examined(stdout, list);
    }
    json_decref(list);
    dp_close_project(&project);
    return done;
}

static int run(const dp_options_t *given, dp_error_t *error)
{
    if (!given->operands.count) {
        dp_fail(error, "usage: dropin export CHIP [FILE...]");
        return DP_EXIT_ERROR;
    }
    dp_options_t options = dp_options_copy(given);
    if (!dp_option(&options, "scenario"))
        dp_options_add(&options, "scenario", dp_option(&options, "replay") ? "replay" : "random");
    const dp_part_t *part =
        dp_open_part(options.operands.items[0], &options, DP_TO_SIMULATE, error);
    dp_plan_t plan = {0};
    bool done = part && dp_plan_open(&plan, part, &options, dp_build_design, error) &&
                export_plan(&plan, error);
    dp_plan_close(&plan);
    dp_close_part(part);
    dp_options_free(&options);
    return done ? 0 : DP_EXIT_ERROR;
}

const dp_command_t dp_command_export = {
    .name = "export",
    .operands = "CHIP [FILE...]",
    .summary = "Write the stimulus as a plain Verilog testbench, for any other simulator",
    .details = "The testbench instantiates the design's top, or with no FILE the reference RTL's, "
               "and dumps the pins for 'dropin check'. Each --scenario gives one testbench; the "
               "default is random.",
    .groups =
        (const dp_option_group_t *const[]){&dp_design_options, &dp_stimulus_options, DP_CHIP_GROUPS,
                                           &dp_judging_options, &files_options, NULL},
    .run = run,
};
