#include "sim/run/verify.h"

#include "sim/bench/parts.h"
#include "sim/chipfile/open.h"
#include "sim/chipfile/unjudged.h"
#include "sim/judge/judging_options.h"
#include "sim/report/unexamined.h"
#include "sim/run/builder.h"
#include "sim/run/diagnosis.h"
#include "sim/run/internal.h"
#include "sim/run/reproduce.h"
#include "sim/run/shrink.h"
#include "sim/util/files.h"
#include "sim/util/units.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

static const dp_option_t stopping_options[] = {
    {.name = "fail-fast", .help = "Stop at the first failure"}};
static const dp_option_group_t stopping_group = {"Stopping", stopping_options,
                                                 DP_COUNT(stopping_options)};

const dp_option_group_t *const dp_verify_groups[] = {&dp_design_options,  &dp_netlist_options,
                                                     &dp_board_options,   &dp_stimulus_options,
                                                     DP_CHIP_GROUPS,      &dp_judging_options,
                                                     &dp_running_options, &stopping_group,
                                                     &dp_report_options,  NULL};

static void replace_option(dp_options_t *options, const char *name, char *value)
{
    dp_options_remove(options, name);
    if (value)
        dp_options_add(options, name, value);
    free(value);
}

static char *steps_text(const dp_job_t *job)
{
    char *text = NULL;
    for (int i = 0; i < job->step_range_count; i++) {
        DP_AUTO_FREE char *before = text;
        uint64_t first = job->steps[i].first, last = job->steps[i].last;
        text = dp_format(first == last ? "%s%s%" PRIu64 : "%s%s%" PRIu64 "-%" PRIu64,
                         i ? before : "", i ? "," : "", first, last);
    }
    return text;
}

/* The config that can stand for its options in a command to reproduce one job, or NULL. */
static const dp_given_t *reusable_config(const dp_options_t *options)
{
    static const char *const of_the_whole_run[] = {"scenario", "steps",    "case",
                                                   "bend",     "baseline", "shard"};
    for (int i = 0; i < DP_COUNT(of_the_whole_run); i++) {
        const dp_given_t *first = dp_option_next(options, of_the_whole_run[i], NULL);
        if (first && first->from_config)
            return NULL;
    }
    const dp_given_t *config = dp_option(options, "config");
    return config == dp_option_next(options, "config", NULL) ? config : NULL;
}

static char *command_with_config(dp_options_t *options, const char *path)
{
    while (options->given_count && options->given[0].from_config)
        dp_options_remove_configured(options, options->given[0].option->name);
    if (options->operands_are_configured)
        dp_strings_free(&options->operands);
    DP_AUTO_FREE char *rest = dp_options_command_line(options, "verify", options->groups);
    char *line = NULL;
    size_t size;
    FILE *file = dp_open_text(&line, &size);
    fprintf(file, "%s --config ", rest);
    dp_put_shell_word(file, path);
    fclose(file);
    return line;
}

char *dp_job_command_line(const dp_plan_t *plan, const dp_job_t *job)
{
    const dp_rule_t *rules = plan->part->chip->rules;
    dp_options_t options = dp_options_copy(&plan->given);
    /* Other commands' jobs run alone under verify, which cannot route. */
    bool is_routed = dp_find_option(options.groups, "pcf") != NULL;
    if (!is_routed)
        options.groups = dp_verify_groups;

    static const char *const incidental[] = {"out",      "json",  "jobs",     "waves",
                                             "baseline", "shard", "fail-fast"};
    for (int i = 0; i < DP_COUNT(incidental); i++)
        dp_options_remove(&options, incidental[i]);
    replace_option(&options, "scenario", dp_copy(job->scenario->name));
    replace_option(&options, "steps", steps_text(job));
    if (job->seed != plan->job.seed)
        replace_option(&options, "seed", dp_format("%" PRIu64, job->seed));
    if (job->cycles != plan->job.cycles)
        replace_option(&options, "cycles", dp_format("%" PRIu64, job->cycles));
    if (job->only_case)
        replace_option(&options, "case", dp_format("%" PRIu64, job->only_case));
    if (job->bend.use)
        replace_option(&options, "bend",
                       dp_format("%s=%s@%" PRIu64, rules[job->bend.rule].name,
                                 dp_time_word(job->bend.figure).text, job->bend.use));
    for (int rule = 0; rule < plan->part->chip->rule_count; rule++) {
        if (job->figures[rule] == plan->job.figures[rule])
            continue;
        DP_AUTO_FREE char *timing =
            dp_format("%s=%s", rules[rule].name, dp_time_word(job->figures[rule]).text);
        dp_options_add(&options, "timing", timing);
    }
    const dp_given_t *config = is_routed ? NULL : reusable_config(&plan->given);
    char *line =
        config ? command_with_config(&options, config->value)
               : dp_options_command_line(&options, is_routed ? "fit" : "verify", options.groups);
    dp_options_free(&options);
    return line;
}

json_t *dp_plan_report(const dp_plan_t *plan, const dp_result_t *result)
{
    const dp_chip_t *chip = plan->part->chip;
    json_t *report = plan->job.judging.latency
                         ? dp_report_without_timing(&plan->job, result)
                         : dp_report_new(&plan->job.judging, result, plan->job.strict);
    dp_report_unjudged_outputs(report, &plan->job.judging, result);
    json_t *design = json_deep_copy(plan->design->description), *delays = json_array();
    if (!design)
        design = json_object();
    json_object_set_new(design, "reference", json_boolean(plan->is_reference));
    json_object_set_new(report, "design", design);
    json_object_set_new(report, "seed", json_integer((json_int_t)plan->job.seed));

    for (int pin = 0; pin < chip->pin_count; pin++)
        if (plan->delay_sources[pin])
            json_array_append_new(delays,
                                  json_pack("{ss sI sI so}", "pin", chip->pins[pin].name, "min_ps",
                                            (json_int_t)plan->job.delays[pin].min, "max_ps",
                                            (json_int_t)plan->job.delays[pin].max, "source",
                                            dp_json_text(plan->delay_sources[pin])));
    json_object_set_new(report, "delays", delays);
    if (plan->design->add_to_report)
        plan->design->add_to_report(plan->design, plan->job.delays, report);

    for (int i = 0; i < plan->skipped.count; i++)
        dp_report_add_case(report, &(dp_case_t){.name = plan->skipped.items[i],
                                                .skipped = true,
                                                .message = plan->skip_reasons.items[i]});
    if (dp_option(&plan->given, "scenario"))
        dp_report_not_examined(report, "the other scenarios", "--scenario leaves them out");
    if (!plan->design->has_corners)
        dp_list_missing_pads(report, &plan->job.judging, result);
    dp_give_commands(json_object_get(report, "problems"), plan, &plan->job);
    dp_diagnose(report, plan, result);
    return report;
}

typedef struct {
    const dp_plan_t *plan;
    dp_job_t *jobs;
    dp_strings_t dumps;
    json_t *cases; /* Held in a report of its own until the totals are known. */
    json_t *shrunk_problems;
    dp_result_t total;
    dp_outcome_t shortest;
    bool troubled, ended_early;
    dp_error_t *error;
} verification_t;

static void describe_shrunk_run(verification_t *run, const dp_job_t *job)
{
    json_t *cases = json_object_get(run->cases, "cases");
    json_t *report = dp_report_new(&job->judging, &run->shortest.result, job->strict);
    DP_AUTO_FREE char *steps = steps_text(job);
    json_object_set_new(json_array_get(cases, json_array_size(cases) - 1), "shrunk",
                        json_pack("{ss sO sO}", "steps", steps, "cycles",
                                  json_object_get(report, "cycles"), "findings",
                                  json_object_get(report, "findings")));
    json_decref(report);
    dp_adopt_examples(&run->total, &run->shortest.result);
    json_t *problems = dp_problems_of_job(run->plan, job, &run->shortest.result);
    json_array_extend(run->shrunk_problems, problems);
    json_decref(problems);
}

static bool take_outcome(void *context, int index, const dp_outcome_t *outcome)
{
    verification_t *run = context;
    dp_job_t job = run->jobs[index];
    const char *name = job.scenario->name;
    if (*outcome->trouble.message) {
        dp_fail(run->error, "%s, scenario %s: %s", job.judging.chip->name, name,
                outcome->trouble.message);
        run->troubled = true;
        return false;
    }
    dp_result_add(&run->total, &outcome->result);

    bool shrinks = outcome->first_failing_step && !job.step_range_count && !job.bend.use;
    if (shrinks) {
        run->shortest = *outcome;
        run->troubled = !dp_shrink(&job, &run->shortest, run->error);
    }
    DP_AUTO_FREE char *reproduce = dp_job_command_line(run->plan, &job);
    DP_AUTO_FREE char *view = dp_format("%s.gtkw", name);
    dp_report_add_case(run->cases,
                       &(dp_case_t){.name = name,
                                    .verdict = dp_result_verdict(&outcome->result, job.strict),
                                    .cycles = outcome->result.cycles,
                                    .message = dp_first_message(&outcome->result),
                                    .reproduce = reproduce,
                                    .dump = job.dump ? strrchr(job.dump, '/') + 1 : NULL,
                                    .view = job.dump ? view : NULL});
    if (shrinks && job.step_range_count)
        describe_shrunk_run(run, &job);
    run->ended_early = job.fails_fast && (outcome->result.failures[DP_DEVICE] ||
                                          (job.strict && outcome->result.warnings));
    return !run->troubled && !run->ended_early;
}

json_t *dp_verify_plan(const dp_plan_t *plan, const char *folder, dp_error_t *error)
{
    if (!dp_make_folders(folder, error))
        return NULL;
    DP_AUTO_FREE verification_t *run = dp_allocate(sizeof *run);
    DP_AUTO_FREE dp_job_t *jobs = dp_allocate((size_t)plan->scenario_count * sizeof *jobs);
    run->plan = plan;
    run->jobs = jobs;
    run->cases = json_pack("{s[]}", "cases");
    run->shrunk_problems = json_array();
    run->error = error;
    dp_result_clear(&run->total);
    for (int i = 0; i < plan->scenario_count; i++) {
        jobs[i] = plan->job;
        jobs[i].scenario = plan->scenarios[i];
        jobs[i].fails_fast = plan->why_fail_fast != NULL;
        if (plan->dump_ending) {
            dp_strings_add(&run->dumps, "%s/%s.%s", folder, plan->scenarios[i]->name,
                           plan->dump_ending);
            jobs[i].dump = run->dumps.items[i];
        }
    }

    json_t *report = NULL;
    if (dp_run_jobs(jobs, plan->scenario_count, plan->parallel, take_outcome, run, error) &&
        !run->troubled) {
        report = dp_plan_report(plan, &run->total);
        if (run->ended_early)
            dp_report_not_examined(report, "all that follows the first failure", "%s",
                                   plan->why_fail_fast);
        dp_adopt_commands(report, run->shrunk_problems);
        json_array_extend(json_object_get(report, "cases"), json_object_get(run->cases, "cases"));
    }
    json_decref(run->cases);
    json_decref(run->shrunk_problems);
    dp_strings_free(&run->dumps);
    return report;
}

static bool has_failed(const json_t *report, const dp_scenario_t *scenario)
{
    size_t i;
    const json_t *entry;
    json_array_foreach(json_object_get(report, "cases"), i, entry)
    {
        if (strcmp(dp_json_string(entry, "name"), scenario->name) == 0)
            return dp_report_verdict(entry) == DP_FAIL;
    }
    return false;
}

/* The report is not to be trusted, but it tells which scenarios are likely to fail. */
static void seek_first_failure(dp_plan_t *plan, const json_t *report)
{
    const dp_scenario_t **scenarios = plan->scenarios;
    for (int i = 0, failed = 0; i < plan->scenario_count; i++) {
        const dp_scenario_t *scenario = scenarios[i];
        if (!has_failed(report, scenario))
            continue;
        memmove(&scenarios[failed + 1], &scenarios[failed], (size_t)(i - failed) * sizeof(void *));
        scenarios[failed++] = scenario;
    }
    if (!plan->why_fail_fast)
        plan->why_fail_fast = "this simulator is slow; naming it with --sim runs everything";
}

static json_t *reviewed_report(dp_plan_t *plan, dp_reporter_t *reporter, const char *folder,
                               dp_error_t *error)
{
    const dp_design_t *design = plan->design;
    json_t *report = reporter(plan, folder, error);
    if (!design->review || dp_interrupted())
        return report;
    dp_verdict_t verdict = dp_report_verdict(report);
    dp_error_t refusal;
    dp_review_t review = design->review(design, report ? &verdict : NULL, &refusal);
    if (review == DP_RUN_STANDS) {
        static const char *const keys[] = {"simulator", "not_examined", "notes", "design_coverage"};
        for (int i = 0; report && i < DP_COUNT(keys); i++)
            json_object_set_new(json_object_get(report, "design"), keys[i],
                                json_deep_copy(json_object_get(design->description, keys[i])));
        return report;
    }
    if (review == DP_RUN_AGAIN_SLOWLY)
        seek_first_failure(plan, report);
    json_decref(report);
    if (review == DP_RUN_REFUSED) {
        *error = refusal;
        return NULL;
    }
    /* A scenario run alone might not lead to the same choice. */
    const char *name = dp_json_string(json_object_get(design->description, "simulator"), "name");
    if (strcmp(name, "verilator") != 0)
        replace_option(&plan->given, "sim", dp_copy(name));
    return reviewed_report(plan, reporter, folder, error);
}

static json_t *report_on(const dp_part_t *part, const dp_options_t *options, dp_builder_t *builder,
                         dp_reporter_t *reporter, const char *folder, dp_error_t *error)
{
    dp_plan_t plan;
    if (!dp_plan_open(&plan, part, options, builder, error))
        return NULL;
    json_t *report = reviewed_report(&plan, reporter, folder, error);
    dp_plan_close(&plan);
    return report;
}

int dp_report_on_part(const dp_part_t *part, const dp_options_t *options, dp_builder_t *builder,
                      dp_reporter_t *reporter, dp_error_t *error)
{
    return dp_report_publish(
        report_on(part, options, builder, reporter, dp_report_folder(options), error), options,
        error);
}

int dp_report_on_parts(const dp_options_t *options, dp_builder_t *builder, dp_reporter_t *reporter,
                       dp_error_t *error)
{
    const dp_part_t *part;
    if (options->operands.count) {
        part = dp_open_part(options->operands.items[0], options, DP_TO_SIMULATE, error);
        int code =
            part ? dp_report_on_part(part, options, builder, reporter, error) : DP_EXIT_ERROR;
        dp_close_part(part);
        return code;
    }
    json_t *runs = json_array();
    for (int i = 0; (part = dp_part_at(i)); i++) {
        DP_AUTO_FREE char *folder = dp_format("%s/%s", dp_report_folder(options), part->chip->name);
        json_t *report = report_on(part, options, builder, reporter, folder, error);
        if (!report) {
            json_decref(runs);
            return dp_report_publish(NULL, options, error);
        }
        json_object_set_new(report, "folder", json_string(part->chip->name));
        json_array_append_new(runs, report);
    }
    return dp_report_publish(dp_report_of_runs(runs), options, error);
}
