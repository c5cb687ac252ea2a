#include "sim/fit/translation.h"

#include "sim/design/simulator/simulated.h"
#include "sim/report/report.h"
#include "sim/run/verify.h"

static bool compare(const dp_plan_t *routed, const dp_project_t *project, json_t *remarks,
                    dp_error_t *error)
{
    dp_plan_t plan = *routed;
    plan.job.design = plan.design =
        dp_build_translation(project, &plan.files, &plan.options, error);
    plan.dump_ending = NULL;
    if (!plan.design)
        return false;
    json_t *run = dp_verify_plan(&plan, project->folder, error);
    dp_verdict_t verdict = dp_report_verdict(run);
    bool agree = run && plan.design->review(plan.design, &verdict, error) == DP_RUN_STANDS;
    if (agree)
        dp_report_add_note(
            remarks, "The VHDL was translated for synthesis, and run in Verilator: %s.",
            dp_json_string(json_object_get(plan.design->description, "simulator"), "reason"));
    json_decref(run);
    plan.design->free(plan.design);
    return agree;
}

bool dp_check_translation(const dp_plan_t *plan, const dp_project_t *project, dp_error_t *error)
{
    const dp_caveat_t *caveat = dp_worst_caveat(project);
    json_t *remarks = plan->design->description;
    if (!project->vhdl.files.count)
        return true;
    if (!caveat && dp_can_run_in_ghdl(project))
        return compare(plan, project, remarks, error);
    dp_report_not_examined(remarks, "the translation of the VHDL against GHDL's simulator",
                           "%s%s%s", caveat ? caveat->where : "", caveat ? ": " : "",
                           caveat ? caveat->what : "GHDL cannot run this design by itself");
    return true;
}
