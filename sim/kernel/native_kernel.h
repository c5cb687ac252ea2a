// The native kernel: calls the Verilated wrapper directly. Compiled with each design.
#include "plugin.h"
#include "trouble.h"

namespace
{

struct design_t {
    VerilatedContext &context;
    Vdropin model{&context};
};

void *open_design(int seed, dp_plugin_ports_t *)
{
    auto *context = new VerilatedContext;
    context->threads(1);
    context->randReset(seed ? 2 : 0);
    context->randSeed(seed);
    return new design_t{*context};
}

void evaluate(void *opaque, int64_t now, dp_plugin_ports_t *ports)
{
    auto *design = static_cast<design_t *>(opaque);
    Vdropin &model = design->model;
    design->context.time(now);
    model.host = ports->host;
    model.host_floats = ports->host_floats;
    model.extras = ports->extras;
    try {
        model.eval();
    } catch (const dp_fatal_t &) {
    }
    ports->driven = model.driven;
    ports->floats = model.floats;
    ports->next_event = model.eventsPending() ? int64_t(model.nextTimeSlot()) : INT64_MAX;
    ports->trouble = dp_trouble;
}

} // namespace

extern "C" __attribute__((visibility("default")))
const dp_plugin_t dp_plugin = {open_design, evaluate};
