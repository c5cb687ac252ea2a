/* A core and its bridge, as one running design. */
#include "sim/design/bridge/internal.h"

#include <stdlib.h>

typedef struct {
    dp_dut_t dut;
    dp_dut_t *core;
    dp_design_t core_design;
    const dp_bridge_t *bridge;
    dp_pinset_t pulled_up, open_drain, disabled;
    dp_levels_t host;
    dp_ps_t logic_due;
    dp_logic_t logic;
} bridged_t;

static void follow_core(bridged_t *bridged)
{
    const dp_dut_t *core = bridged->core;
    /* A core has no pads: its 1 is what makes an open-drain pad let go. */
    dp_pinset_t released = bridged->open_drain & core->outputs.value & ~core->outputs.unknown;
    dp_pinset_t floating = bridged->disabled | released;
    bridged->dut.outputs = dp_blend(floating, (dp_levels_t){0, floating}, core->outputs);
    bridged->dut.next_event = dp_earlier(core->next_event, bridged->logic_due);
    bridged->dut.trouble = core->trouble;
}

static void drive(dp_dut_t *dut, dp_ps_t now, dp_levels_t host)
{
    bridged_t *bridged = (bridged_t *)dut;
    const dp_bridge_t *bridge = bridged->bridge;
    const dp_logic_gate_t *gates = bridged->logic.gates;
    dp_pinset_t high = (host.value & ~host.unknown) | (dp_floating(host) & bridged->pulled_up);
    bridged->host = host;
    bridged->logic_due = dp_run_logic(&bridged->logic, now, high, bridged->core_design.clocks);

    for (const dp_link_t *link = bridge->drives; link < bridge->drives + bridge->drive_count;
         link++)
        host = dp_blend(
            link->pins,
            (dp_levels_t){(dp_pinset_t)gates[link->gate].value << dp_first_pin(link->pins), 0},
            host);
    bridged->disabled = 0;
    for (int i = 0; i < bridge->enable_count; i++)
        bridged->disabled |= gates[bridge->enables[i].gate].value ? 0 : bridge->enables[i].pins;
    bridged->core->drive(bridged->core, now, host);
    follow_core(bridged);
}

static dp_ps_t run(dp_dut_t *dut, dp_ps_t until)
{
    bridged_t *bridged = (bridged_t *)dut;
    dp_dut_t *core = bridged->core;
    dp_levels_t before = dut->outputs;
    while (dut->next_event <= until) {
        dp_ps_t now = dp_earlier(until, bridged->logic_due);
        if (core->next_event <= now)
            now = core->run(core, now);
        if (bridged->logic_due <= now && !core->trouble)
            drive(dut, now, bridged->host);
        follow_core(bridged);
        if (dut->trouble || dp_differing(dut->outputs, before))
            return now;
    }
    return until;
}

static void vary(dp_dut_t *dut, dp_ps_t now, uint64_t seed)
{
    bridged_t *bridged = (bridged_t *)dut;
    bridged->core->vary(bridged->core, now, seed);
    follow_core(bridged);
}

static void branch(dp_dut_t *dut)
{
    dp_dut_t *core = ((bridged_t *)dut)->core;
    core->case_number = dut->case_number;
    if (core->branch)
        core->branch(core);
    dut->trouble = core->trouble;
}

static void conclude(dp_dut_t *dut, dp_result_t *result, const dp_limit_t *added)
{
    dp_dut_t *core = ((bridged_t *)dut)->core;
    if (core->conclude)
        core->conclude(core, result, added);
    dut->trouble = core->trouble;
}

static void close_bridged(dp_dut_t *dut)
{
    dp_dut_t *core = ((bridged_t *)dut)->core;
    core->close(core);
    free(dut);
}

dp_dut_t *dp_open_bridged(const dp_design_t *design, dp_corner_t corner, uint64_t seed,
                          dp_error_t *error)
{
    const dp_bridge_t *bridge = design->context;
    bridged_t *bridged = dp_allocate(sizeof *bridged);
    bridged->bridge = bridge;
    bridged->logic = bridge->logic;
    bridged->logic_due = DP_NEVER;
    bridged->pulled_up = dp_pins_flagged(&bridge->chip, DP_PULL_UP);
    bridged->open_drain = dp_pins_flagged(&bridge->chip, DP_OPEN_DRAIN);
    /* `design` may be a copy with other clock rates. */
    bridged->core_design = *design;
    bridged->core_design.open = bridge->core->open;
    bridged->core_design.context = bridge->core->context;
    bridged->core = bridge->core->open(&bridged->core_design, corner, seed, error);
    if (!bridged->core) {
        free(bridged);
        return NULL;
    }
    bridged->dut = (dp_dut_t){.drive = drive,
                              .run = run,
                              .close = close_bridged,
                              .conclude = conclude,
                              .branch = branch,
                              .vary = bridged->core->vary ? vary : NULL};
    follow_core(bridged);
    return &bridged->dut;
}
