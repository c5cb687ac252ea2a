/* Decides, once Verilator has run the jobs, whether its results stand. */
#include "sim/design/simulator/simulated.h"

#include <fcntl.h>
#include <inttypes.h>
#include <jansson.h>
#include <string.h>

/* How long a run may take in the language's own simulator before Verilator's result is preferred.
 * That is longer where Verilator is known to run a construct as something else. */
#define AFFORDABLE_SECONDS 20.0
#define AFFORDABLE_SECONDS_IF_UNSUPPORTED 180.0

static bool is_quick(const dp_simulated_t *simulated)
{
    return dp_seconds_in_own_simulator(simulated->recordings) <= AFFORDABLE_SECONDS;
}

static bool is_affordable(const dp_simulated_t *simulated, const dp_caveat_t *caveat)
{
    return dp_seconds_in_own_simulator(simulated->recordings) <=
           (caveat->level >= DP_UNSUPPORTED ? AFFORDABLE_SECONDS_IF_UNSUPPORTED
                                            : AFFORDABLE_SECONDS);
}

static dp_review_t run_again_in_own_simulator(dp_simulated_t *simulated, const char *context,
                                              const char *cause)
{
    if (simulated->compiled.systemc) {
        dp_fail(simulated->project.error,
                "--kernel systemc needs Verilator, which runs this design wrongly: %s: %s", context,
                cause);
        return DP_RUN_REFUSED;
    }
    dp_choose_simulator(simulated, simulated->own, "%s: %s", context, cause);
    if (!is_quick(simulated))
        fprintf(stderr, "dropin: starting again in %s, which is much slower, because of %s: %s\n",
                dp_simulator_titles[simulated->own], context, cause);
    return DP_RUN_AGAIN;
}

static dp_review_t try_x_as_high(dp_simulated_t *simulated, dp_verdict_t verdict)
{
    bool makes_x = false;
    for (int i = 0; i < simulated->project.caveat_count; i++)
        makes_x |= simulated->project.caveats[i].level == DP_MAKES_X;
    if (!makes_x || verdict == DP_FAIL || simulated->compiled.x_is_high)
        return DP_RUN_STANDS;
    simulated->compiled.x_is_high = true;
    dp_free_recordings(simulated->recordings);
    simulated->recordings = NULL;
    json_array_append_new(
        json_object_get(simulated->design.description, "notes"),
        json_string("The design may make X, which Verilator lacks. It passed with "
                    "each X as 0; this is the run with each X as 1."));
    return dp_compile(&simulated->project, &simulated->compiled) ? DP_RUN_AGAIN : DP_RUN_REFUSED;
}

/* An empty file in the cache says that the two simulators agreed on this design and stimulus. */
static char *agreement_path(const dp_simulated_t *simulated, uint64_t hash)
{
    const char *library = simulated->compiled.library;
    return dp_format("%.*s-%016" PRIx64 ".agreed", (int)(strlen(library) - strlen(".so")), library,
                     hash ^ simulated->project.vhdl.hash);
}

static dp_review_t compare(dp_simulated_t *simulated, const char *agreement, dp_error_t *difference)
{
    dp_project_t *project = &simulated->project;
    dp_dut_t *other =
        dp_open_cosim(&simulated->cosim, project, &project->design, 0, true, project->error);
    if (!other)
        return DP_RUN_REFUSED;
    bool agree = dp_cross_check(simulated->recordings, other, difference);
    other->close(other);
    if (!dp_may_go_on(project->error))
        return DP_RUN_REFUSED;
    if (!agree)
        return DP_RUN_AGAIN;
    close(open(agreement, O_CREAT | O_WRONLY | O_CLOEXEC, 0666));
    return DP_RUN_STANDS;
}

/* Gives DP_RUN_AGAIN if the two simulators differ, with `difference` saying how. */
static dp_review_t cross_check(dp_simulated_t *simulated, dp_error_t *difference)
{
    const char *own = dp_simulator_titles[simulated->own];
    uint64_t hash;
    bool has_sample = dp_plan_cross_check(simulated->recordings, &hash);
    DP_AUTO_FREE char *agreement = agreement_path(simulated, hash);
    bool is_known = access(agreement, F_OK) == 0;
    if (!has_sample || (!is_known && !dp_has_own_simulator(simulated))) {
        if (has_sample)
            dp_choose_instead(simulated, DP_VERILATOR, simulated->own, simulated->own_refusal);
        else
            dp_choose_simulator(simulated, DP_VERILATOR,
                                "even the start of a scenario is too long for %s", own);
        dp_list_what_verilator_misses(simulated);
        return DP_RUN_STANDS;
    }
    dp_review_t outcome = is_known ? DP_RUN_STANDS : compare(simulated, agreement, difference);
    if (outcome != DP_RUN_STANDS)
        return outcome;
    dp_choose_simulator(simulated, DP_VERILATOR, "%s agreed with it on a sample of the run", own);
    DP_AUTO_FREE char *consequence =
        dp_format("only the scenarios' starts ran in %s, and --sim %s runs them whole", own,
                  dp_simulator_names[simulated->own]);
    dp_list_caveats(simulated, consequence);
    return DP_RUN_STANDS;
}

static dp_review_t cross_check_or_run_again(dp_simulated_t *simulated)
{
    dp_error_t difference;
    dp_review_t outcome = cross_check(simulated, &difference);
    if (outcome != DP_RUN_AGAIN)
        return outcome;
    outcome = run_again_in_own_simulator(simulated, "the cross-check", difference.message);
    return outcome == DP_RUN_AGAIN && !is_quick(simulated) ? DP_RUN_AGAIN_SLOWLY : outcome;
}

dp_review_t dp_review_forced_run(const dp_design_t *design, const dp_verdict_t *verdict,
                                 dp_error_t *error)
{
    dp_simulated_t *simulated = design->context;
    simulated->project.error = error;
    if (verdict && simulated->compiled.counters)
        dp_take_coverage(simulated);
    return DP_RUN_STANDS;
}

dp_review_t dp_review_choice(const dp_design_t *design, const dp_verdict_t *verdict,
                             dp_error_t *error)
{
    dp_simulated_t *simulated = design->context;
    const dp_caveat_t *caveat = dp_worst_caveat(&simulated->project);
    dp_review_t outcome = dp_review_forced_run(design, verdict, error);
    if (simulated->running != DP_VERILATOR)
        return outcome;
    if (simulated->recordings && caveat && !simulated->compiled.systemc &&
        (!verdict || is_affordable(simulated, caveat)))
        return run_again_in_own_simulator(simulated, caveat->where, caveat->what);
    /* The error may be the translation's own. */
    if (!verdict && simulated->own == DP_GHDL && simulated->recordings &&
        !simulated->compiled.systemc && dp_has_own_simulator(simulated))
        return run_again_in_own_simulator(simulated, "as translated", "the run ended in an error");
    if (!verdict)
        return outcome;
    if (simulated->recordings && dp_option(simulated->project.options, "random-init"))
        dp_list_what_verilator_misses(simulated);
    else if (simulated->recordings)
        outcome = cross_check_or_run_again(simulated);
    return outcome == DP_RUN_STANDS ? try_x_as_high(simulated, *verdict) : outcome;
}

dp_review_t dp_review_translation(const dp_design_t *design, const dp_verdict_t *verdict,
                                  dp_error_t *error)
{
    (void)verdict;
    dp_simulated_t *simulated = design->context;
    dp_error_t difference;
    simulated->project.error = error;
    dp_review_t outcome = cross_check(simulated, &difference);
    if (outcome != DP_RUN_AGAIN)
        return outcome;
    dp_fail(error,
            "the VHDL as translated for synthesis is other logic than GHDL simulates, so there is "
            "no bitstream: %s",
            difference.message);
    return DP_RUN_REFUSED;
}
