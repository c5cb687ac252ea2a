#include "sim/run/plan.h"

#include "sim/bench/parts.h"
#include "sim/design/bridge/bridge.h"
#include "sim/judge/judging_options.h"
#include "sim/run/internal.h"

#include <inttypes.h>
#include <sched.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

enum { MOST_JOBS = 1024 };

static const dp_option_t running_options[] = {
    {.name = "waves",
     .argument = "fst|vcd|none",
     .help = "The format of the waveform files (default fst); none is much faster"},
    {.name = "jobs",
     .argument = "N",
     .letter = 'j',
     .help = "Simulations to run at once (default, or 0: one for each core)"},
};
const dp_option_group_t dp_running_options = {"Running", running_options,
                                              DP_COUNT(running_options)};

/* The reference RTL is a design like any other, with a config file beside it. */
static bool adopt_reference(dp_plan_t *plan, dp_error_t *error)
{
    const dp_chip_t *chip = plan->part->chip;
    DP_AUTO_FREE char *path = dp_reference_config(chip);
    if (access(path, F_OK) != 0)
        return dp_fail(error,
                       "%s has no reference design, so name your design's files; 'dropin init' "
                       "writes one to start from",
                       chip->name);
    dp_options_t config = {.groups = plan->options.groups};
    dp_strings_t names = {0};
    bool read = dp_options_read_config(&config, path, &names, &plan->files, error);
    if (dp_find_option(config.groups, "shifter-delay"))
        dp_keep_only_shifters(&config);
    read = read && dp_read_delays(plan, &config, error);
    for (int i = 0; i < config.given_count; i++)
        dp_options_insert(&plan->options, i, config.given[i]);
    free(config.given);
    dp_strings_free(&names);

    for (int i = 0; i < chip->setting_count; i++) {
        const dp_setting_t *setting = &chip->settings[i];
        uint64_t value = plan->job.judging.setup.settings[i];
        if (!setting->parameter || value == setting->standard)
            continue;
        DP_AUTO_FREE char *parameter = dp_format("%s=%d'h%" PRIX64, setting->parameter,
                                                 64 - __builtin_clzll(setting->max), value);
        dp_options_add(&plan->options, "param", parameter);
    }
    return read;
}

static bool read_running(dp_plan_t *plan, dp_error_t *error)
{
    static const char *const formats[] = {"fst", "vcd", "none", NULL};
    int format = 0;
    uint64_t parallel = 0;
    if (!dp_option_choice(&plan->given, "waves", formats, &format, error) ||
        !dp_option_count(&plan->given, "jobs", &parallel, error))
        return false;
    plan->dump_ending = formats[format + 1] ? formats[format] : NULL;

    cpu_set_t cores;
    if (parallel == 0)
        parallel = sched_getaffinity(0, sizeof cores, &cores) == 0 ? CPU_COUNT(&cores) : 1;
    plan->parallel = (int)(parallel < MOST_JOBS ? parallel : MOST_JOBS);
    return true;
}

static bool read_job(dp_plan_t *plan, dp_error_t *error)
{
    dp_job_t *job = &plan->job;
    if (!dp_read_judging(&job->judging, plan->part->chip, &plan->given, error))
        return false;
    job->judging.setup.from_power_up = job->judging.simulated = true;
    job->strict = dp_option(&plan->given, "strict");
    return dp_read_stimulus(job, &plan->given, error);
}

static void add_scenario(dp_plan_t *plan, const dp_scenario_t *scenario)
{
    for (int i = 0; i < plan->scenario_count; i++)
        if (plan->scenarios[i] == scenario)
            return;
    plan->scenarios[plan->scenario_count++] = scenario;
}

static bool choose_scenarios(dp_plan_t *plan, dp_error_t *error)
{
    const dp_part_t *part = plan->part;
    plan->scenarios = dp_allocate((size_t)part->scenario_count * sizeof(void *));
    for (const dp_given_t *given = NULL;
         (given = dp_option_next(&plan->given, "scenario", given));) {
        const dp_scenario_t *scenario = dp_find_scenario(part, given->value, error);
        if (!scenario)
            return dp_option_failed(given, error);
        add_scenario(plan, scenario);
    }
    if (plan->scenario_count == 0)
        for (int i = 0; i < part->scenario_count; i++)
            if (!part->scenarios[i].on_request)
                add_scenario(plan, &part->scenarios[i]);
    return !plan->job.only_case || plan->scenario_count == 1 ||
           dp_fail(error, "--case needs one --scenario");
}

static bool build(dp_plan_t *plan, dp_builder_t *builder, dp_error_t *error)
{
    dp_job_t *job = &plan->job;
    dp_drop_other_parts_pins(&plan->given);
    dp_drop_other_parts_pins(&plan->options);
    job->design = plan->design =
        dp_build_with_bridge(builder, plan->part->chip, &plan->files, &plan->options, error);
    if (!plan->design)
        return false;
    dp_disconnect_omitted_pins(plan);
    job->judging.setup.unobserved = plan->design->unobserved;
    for (int pin = 0; pin < DP_MAX_PINS; pin++)
        if (job->delays[pin].max > 0)
            job->judging.timed |= DP_PIN(pin);
    if (dp_option(&plan->given, "function-only"))
        dp_slow_the_bus(job);
    return dp_skip_scenarios(plan, error);
}

static bool suits_command(const dp_options_t *options, dp_error_t *error)
{
    const char *command = options->command ? options->command : "";
    return !dp_has_bridge(options) ||
           (strcmp(command, "fit") != 0 && strcmp(command, "export") != 0) ||
           dp_fail(error,
                   "%s needs a design with the chip's own pins: the logic of --drive and "
                   "--enable exists only in dropin's simulation",
                   command);
}

bool dp_plan_open(dp_plan_t *plan, const dp_part_t *part, const dp_options_t *options,
                  dp_builder_t *builder, dp_error_t *error)
{
    *plan = (dp_plan_t){.part = part,
                        .options = dp_options_copy(options),
                        .given = dp_options_copy(options),
                        .is_reference =
                            options->operands.count < 2 && !dp_option(options, "file-list")};
    if (dp_option(options, "fail-fast"))
        plan->why_fail_fast = "--fail-fast leaves it out";
    if (dp_option(options, "shifter-delay"))
        dp_keep_only_shifters(&plan->given);
    if (options->operands.count == 0)
        dp_strings_add(&plan->given.operands, "%s", part->chip->name);
    for (int i = 1; i < options->operands.count; i++)
        dp_strings_add(&plan->files, "%s", options->operands.items[i]);

    if (suits_command(options, error) && read_job(plan, error) && read_running(plan, error) &&
        choose_scenarios(plan, error) &&
        (!builder || !plan->is_reference || adopt_reference(plan, error)) &&
        dp_read_delays(plan, &plan->given, error) && (!builder || build(plan, builder, error)))
        return true;
    dp_plan_close(plan);
    return false;
}

void dp_plan_close(dp_plan_t *plan)
{
    if (plan->design)
        plan->design->free(plan->design);
    dp_options_free(&plan->options);
    dp_options_free(&plan->given);
    dp_strings_free(&plan->files);
    dp_strings_free(&plan->skipped);
    dp_strings_free(&plan->skip_reasons);
    free(plan->scenarios);
    for (int pin = 0; pin < DP_MAX_PINS; pin++)
        free(plan->delay_sources[pin]);
    *plan = (dp_plan_t){0};
}
