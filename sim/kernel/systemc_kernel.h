// The SystemC kernel: runs Verilator's --sc model on signals. Compiled with each design.
#include "plugin.h"
#include "trouble.h"

namespace
{

struct design_t {
    sc_core::sc_signal<uint64_t> host, host_floats, driven, floats;
    sc_core::sc_signal<uint32_t> extras;
    Vdropin model{"design"};
};

void write_inputs(design_t &design, const dp_plugin_ports_t &ports)
{
    design.host.write(ports.host);
    design.host_floats.write(ports.host_floats);
    design.extras.write(ports.extras);
}

void *open_design(int seed, dp_plugin_ports_t *ports)
{
    VerilatedContext *context = Verilated::threadContextp();
    context->threads(1);
    context->randReset(seed ? 2 : 0);
    context->randSeed(seed);
    auto *design = new design_t;
    design->model.host(design->host);
    design->model.host_floats(design->host_floats);
    design->model.extras(design->extras);
    design->model.driven(design->driven);
    design->model.floats(design->floats);
    write_inputs(*design, *ports);
    return design;
}

void evaluate(void *opaque, int64_t now, dp_plugin_ports_t *ports)
{
    auto *design = static_cast<design_t *>(opaque);
    try {
        uint64_t behind = now - sc_core::sc_time_stamp().value();
        if (behind)
            sc_core::sc_start(sc_core::sc_time::from_value(behind));
        write_inputs(*design, *ports);
        while (!dp_trouble && (sc_core::sc_pending_activity_at_current_time() ||
                               !sc_core::sc_start_of_simulation_invoked()))
            sc_core::sc_start(sc_core::SC_ZERO_TIME);
    } catch (...) {
        if (!dp_trouble)
            dp_trouble = "the SystemC kernel stopped with an error";
    }
    ports->driven = design->driven.read();
    ports->floats = design->floats.read();
    ports->next_event = sc_core::sc_pending_activity_at_future_time()
                            ? now + int64_t(sc_core::sc_time_to_pending_activity().value())
                            : INT64_MAX;
    ports->trouble = dp_trouble;
}

} // namespace

extern "C" __attribute__((visibility("default")))
const dp_plugin_t dp_plugin = {open_design, evaluate};

// The SystemC library refers to this, though the kernel is started from outside.
extern "C" __attribute__((visibility("default"))) int sc_main(int, char *[])
{
    return 1;
}
