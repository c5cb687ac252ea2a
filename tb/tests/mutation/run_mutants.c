/* The simulating half of scripts/mutate. The design holds many mutants and takes the number of one
 * from the environment as it starts, so one build serves them all. A mutant is run only until
 * its first failure, with the scenarios that kill the most for their cost first. */
#include "sim/bench/parts.h"
#include "sim/cli/command.h"
#include "sim/run/verify.h"

#include <stdlib.h>
#include <string.h>

/* How much of its credit a scenario keeps from one kill to the next. */
#define MEMORY 0.8
/* The credit of a scenario that has killed nothing. */
#define BENEFIT_OF_DOUBT 0.03

typedef struct {
    dp_job_t job;
    double cost;   /* On the first mutant, which is the reference. */
    double credit; /* For its recent kills: neighbours in the source tend to die alike. */
} candidate_t;

typedef struct {
    candidate_t *candidate;
    bool killed;
    dp_error_t trouble;
} trial_t;

/* In bus cycles, and not in CPU time, so that a mutant has the same killer in every run. */
static double cost_of(const dp_outcome_t *outcome)
{
    enum { START = 3000, FORK = 500 };
    const dp_ps_t idle_cycle = DP_US(50);
    return START + (double)outcome->result.cycles + FORK * (double)outcome->cases +
           (double)(outcome->duration + outcome->case_time) / (double)idle_cycle;
}

/* A crash or a hang is no kill: no rule of the datasheet caught it. Another scenario still may. */
static bool take_outcome(void *context, int index, const dp_outcome_t *outcome)
{
    (void)index;
    trial_t *trial = context;
    if (*outcome->trouble.message)
        trial->trouble = outcome->trouble;
    trial->killed = dp_result_verdict(&outcome->result, false) == DP_FAIL;
    if (trial->candidate->cost == 0)
        trial->candidate->cost = cost_of(outcome);
    return true;
}

static int by_promise(const void *left, const void *right)
{
    const candidate_t *one = left, *other = right;
    double lead = (one->credit + BENEFIT_OF_DOUBT) * other->cost -
                  (other->credit + BENEFIT_OF_DOUBT) * one->cost;
    return lead > 0   ? -1
           : lead < 0 ? 1
                      : strcmp(one->job.scenario->name, other->job.scenario->name);
}

static bool try_mutant(candidate_t *candidates, int count, const char *number, dp_error_t *error)
{
    trial_t trial = {0};
    setenv("DROPIN_MUTANT", number, true);
    for (int i = 0; i < count && !trial.killed; i++) {
        trial.candidate = &candidates[i];
        if (!dp_run_jobs(&candidates[i].job, 1, 1, take_outcome, &trial, error))
            return false;
    }
    if (!trial.killed && *trial.trouble.message)
        return dp_fail(error, "mutant %s: %s", number, trial.trouble.message);
    printf("%s %s\n", number, trial.killed ? trial.candidate->job.scenario->name : "");
    for (int i = 0; i < count && trial.killed; i++)
        candidates[i].credit = MEMORY * candidates[i].credit + (&candidates[i] == trial.candidate);
    qsort(candidates, (size_t)count, sizeof *candidates, by_promise);
    return fflush(stdout) == 0;
}

static int run(const dp_options_t *options, dp_error_t *error)
{
    const dp_part_t *part =
        dp_find_part(options->operands.count ? options->operands.items[0] : "", error);
    dp_plan_t plan;
    if (!part || !dp_plan_open(&plan, part, options, dp_build_design, error))
        return DP_EXIT_ERROR;
    DP_AUTO_FREE candidate_t *candidates =
        dp_allocate((size_t)plan.scenario_count * sizeof *candidates);
    for (int i = 0; i < plan.scenario_count; i++) {
        candidates[i].job = plan.job;
        candidates[i].job.scenario = plan.scenarios[i];
        candidates[i].job.fails_fast = true;
    }
    bool ran = true;
    for (char number[16]; ran && scanf("%15s", number) == 1;)
        ran = try_mutant(candidates, plan.scenario_count, number, error);
    dp_plan_close(&plan);
    return ran ? 0 : DP_EXIT_ERROR;
}

int main(int argc, char **argv)
{
    const dp_command_t command = {
        .name = "run_mutants",
        .operands = "CHIP FILE",
        .summary = "Run the scenarios on each mutant whose number is on standard input",
        .details = "Prints each number, and the first scenario that failed, if one did.",
        .groups = dp_verify_groups,
        .run = run,
    };
    return dp_run_command(&command, argc - 1, argv + 1);
}
