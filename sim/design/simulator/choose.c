/* Builds a design for the simulator that --sim names, or that simulated.h's table starts with. */
#include "sim/design/simulator/read.h"
#include "sim/design/simulator/simulated.h"

#include <jansson.h>
#include <stdlib.h>

static const char *const kernels[] = {"native", "systemc", NULL};

static dp_dut_t *open_design(const dp_design_t *design, dp_corner_t corner, uint64_t seed,
                             dp_error_t *error)
{
    (void)corner;
    const dp_simulated_t *simulated = design->context;
    if (simulated->running != DP_VERILATOR)
        return dp_open_cosim(&simulated->cosim, &simulated->project, design, seed, false, error);
    dp_dut_t *dut =
        dp_open_compiled(&simulated->compiled, &simulated->project, design, seed, error);
    if (dut && simulated->recordings)
        dp_record(simulated->recordings, dut, design);
    return dut;
}

static void free_design(dp_design_t *design)
{
    dp_simulated_t *simulated = design->context;
    dp_unload_compiled(&simulated->compiled);
    dp_free_counters(simulated->compiled.counters);
    dp_free_cosim(&simulated->cosim);
    dp_free_recordings(simulated->recordings);
    json_decref(simulated->design.description);
    free(simulated->own_refusal);
    dp_close_project(&simulated->project);
    free(simulated);
}

static bool compile(dp_simulated_t *simulated)
{
    dp_project_t *project = &simulated->project;
    return project->verilator_refusal ? dp_fail(project->error, "%s", project->verilator_refusal)
                                      : dp_compile(project, &simulated->compiled);
}

static bool start_in_verilator(dp_simulated_t *simulated, bool is_alone)
{
    dp_project_t *project = &simulated->project;
    if (!compile(simulated)) {
        dp_error_t failure = *project->error;
        if (simulated->compiled.systemc || !dp_has_own_simulator(simulated))
            return dp_fail(project->error, "%s", failure.message);
        dp_choose_instead(simulated, simulated->own, DP_VERILATOR, failure.message);
        return true;
    }
    if (is_alone) {
        dp_choose_instead(simulated, DP_VERILATOR, simulated->own, simulated->own_refusal);
        dp_list_what_verilator_misses(simulated);
        return true;
    }
    dp_choose_simulator(simulated, DP_VERILATOR,
                        dp_option(project->options, "random-init")
                            ? "%s would draw other initial values, so there was no cross-check"
                            : "it has not been checked against %s",
                        dp_simulator_titles[simulated->own]);
    return (simulated->recordings = dp_new_recordings(project)) != NULL;
}

static bool choose_by_itself(dp_simulated_t *simulated)
{
    dp_project_t *project = &simulated->project;
    const dp_caveat_t *caveat = dp_worst_caveat(project);
    bool is_alone = caveat && !dp_has_own_simulator(simulated);
    bool must_verilate = is_alone || simulated->compiled.systemc;
    if (caveat && must_verilate && caveat->level >= DP_UNSUPPORTED)
        return dp_fail(project->error, "%s: %s. Verilator would run that wrongly, and %s",
                       caveat->where, caveat->what,
                       is_alone ? simulated->own_refusal : "--kernel systemc needs it");
    if (!caveat || must_verilate || project->design.clock_count || simulated->compiled.counters)
        return start_in_verilator(simulated, is_alone);
    dp_choose_simulator(simulated, simulated->own, "%s: %s", caveat->where, caveat->what);
    return true;
}

/* What the translation of the VHDL gets wrong cannot be left to either simulator of Verilog. */
static bool allows_translation(dp_simulated_t *simulated)
{
    dp_project_t *project = &simulated->project;
    if (simulated->own == DP_GHDL)
        return true;
    for (int i = 0; i < project->vhdl.caveat_count; i++)
        if (project->caveats[i].level >= DP_UNSUPPORTED)
            return dp_fail(
                project->error, "%s: %s; %s runs only as translated to Verilog, which would differ",
                project->caveats[i].where, project->caveats[i].what,
                project->vhdl.is_whole_design ? "VHDL with such ports" : "VHDL beside Verilog");
    if (project->vhdl.files.count)
        dp_list_translation(simulated);
    return true;
}

static bool can_have(const dp_simulated_t *simulated, dp_simulator_t wanted)
{
    const dp_project_t *project = &simulated->project;
    if (wanted == DP_GHDL && simulated->own != DP_GHDL)
        return dp_fail(project->error,
                       "--sim ghdl needs a design all in VHDL, with plain bits, vectors "
                       "or integers as its ports");
    if (wanted == DP_ICARUS && project->vhdl.is_whole_design)
        return dp_fail(project->error,
                       "--sim icarus is for Verilog; VHDL runs in ghdl or verilator");
    if (wanted > DP_VERILATOR && simulated->compiled.systemc)
        return dp_fail(project->error, "--kernel systemc needs Verilator, not --sim %s",
                       dp_simulator_names[wanted]);
    return !dp_option(project->options, "coverage") || !simulated->compiled.systemc ||
           dp_fail(project->error, "--coverage needs the native kernel");
}

static bool start_in_own_simulator(dp_simulated_t *simulated)
{
    if (!dp_has_own_simulator(simulated))
        return false;
    dp_choose_simulator(simulated, simulated->own, "--sim asks for it");
    return true;
}

static bool start_design(dp_simulated_t *simulated, dp_simulator_t wanted)
{
    dp_project_t *project = &simulated->project;
    if (!can_have(simulated, wanted) ||
        (dp_option(project->options, "coverage") &&
         !(simulated->compiled.counters = dp_new_counters(project))))
        return false;
    simulated->design.review = wanted == DP_AUTO ? dp_review_choice : dp_review_forced_run;
    if (wanted == DP_VERILATOR) {
        dp_choose_simulator(simulated, DP_VERILATOR, "--sim asks for it");
        dp_list_what_verilator_misses(simulated);
        return compile(simulated);
    }
    return allows_translation(simulated) &&
           (wanted == DP_AUTO ? choose_by_itself(simulated) : start_in_own_simulator(simulated));
}

static bool start_model(dp_simulated_t *simulated, dp_simulator_t wanted)
{
    (void)wanted;
    const dp_project_t *project = &simulated->project;
    if (project->first_delay)
        return dp_fail(project->error,
                       "%s: a model may have no delays; the chip's rules give those",
                       project->first_delay);
    return allows_translation(simulated) && start_in_own_simulator(simulated);
}

static bool start_translation(dp_simulated_t *simulated, dp_simulator_t wanted)
{
    (void)wanted;
    simulated->design.review = dp_review_translation;
    return compile(simulated) &&
           (simulated->recordings = dp_new_recordings(&simulated->project)) != NULL;
}

/* `blank` has only what the caller of dp_open_project sets. */
static dp_design_t *build(const dp_project_t *blank, const dp_strings_t *files,
                          bool (*start)(dp_simulated_t *, dp_simulator_t wanted))
{
    int kernel = 0, wanted = DP_AUTO;
    if (!dp_option_choice(blank->options, "kernel", kernels, &kernel, blank->error) ||
        !dp_option_choice(blank->options, "sim", dp_simulator_names, &wanted, blank->error))
        return NULL;
    dp_simulated_t *simulated = dp_allocate(sizeof *simulated);
    dp_project_t *project = &simulated->project;
    dp_design_t *design = &simulated->design;
    *project = *blank;
    simulated->running = DP_VERILATOR;
    simulated->compiled.systemc = kernel == 1;
    bool built = dp_open_project(project, files);
    *design = project->design;
    design->open = open_design;
    design->free = free_design;
    design->context = simulated;
    if (built) {
        simulated->own = dp_can_run_in_ghdl(project) ? DP_GHDL : DP_ICARUS;
        design->description = dp_describe_design(project, files);
        json_object_set_new(design->description, "kernel", json_string(kernels[kernel]));
    }
    if (built && start(simulated, wanted) && dp_may_go_on(blank->error))
        return design;
    free_design(design);
    return NULL;
}

dp_design_t *dp_build_design(const dp_chip_t *chip, const dp_strings_t *files,
                             const dp_options_t *options, dp_error_t *error)
{
    return build(&(dp_project_t){.chip = chip, .options = options, .error = error}, files,
                 start_design);
}

dp_design_t *dp_build_translation(const dp_project_t *fitted, const dp_strings_t *files,
                                  const dp_options_t *options, dp_error_t *error)
{
    return build(
        &(dp_project_t){.chip = fitted->chip, .options = options, .error = error, .fitted = fitted},
        files, start_translation);
}

dp_design_t *dp_build_model(const dp_chip_t *chip, const dp_strings_t *files, dp_error_t *error)
{
    static const dp_option_group_t *const groups[] = {&dp_design_options, NULL};
    static const dp_options_t none = {.groups = groups};
    return build(&(dp_project_t){.chip = chip, .options = &none, .error = error, .is_model = true},
                 files, start_model);
}
