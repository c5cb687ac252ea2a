// The SystemC kernel: runs Verilator's --sc model on signals. Compiled with each design.
#include "sim/design/verilator/plugin.h"
#include "sim/design/verilator/trouble.h"

namespace
{

struct design_t {
    sc_core::sc_signal<uint64_t> host, host_floats, spare, driven, floats;
#ifdef DP_WIDE
    sc_core::sc_signal<uint64_t> upper_host, upper_host_floats, upper_driven, upper_floats;
#endif
    sc_core::sc_signal<uint32_t> resets;
    sc_core::sc_signal<bool> clocks[DP_MAX_CLOCKS];
    Vdropin model{"design"};
};

void write_inputs(design_t &design, const dp_plugin_dut_t &self)
{
    design.host.write(uint64_t(self.host.value));
    design.host_floats.write(uint64_t(self.host.unknown));
#ifdef DP_WIDE
    design.upper_host.write(uint64_t(self.host.value >> 64));
    design.upper_host_floats.write(uint64_t(self.host.unknown >> 64));
#endif
    design.spare.write(self.spare);
    design.resets.write(self.timers.levels);
    for (int i = 0; i < self.timers.clock_count; i++)
        design.clocks[i].write(self.timers.levels >> DP_CLOCK_BIT(i) & 1);
}

void open_design(dp_plugin_dut_t *self)
{
    VerilatedContext *context = Verilated::threadContextp();
    context->threads(1);
    context->randReset(self->seed ? 2 : 0);
    context->randSeed(self->seed);
    auto *design = new design_t;
    design->model.host(design->host);
    design->model.host_floats(design->host_floats);
    design->model.spare(design->spare);
    design->model.resets(design->resets);
#define BIND(index) design->model.dropin_clock##index(design->clocks[index]);
    DP_CLOCKS(BIND)
    design->model.driven(design->driven);
    design->model.floats(design->floats);
#ifdef DP_WIDE
    design->model.upper_host(design->upper_host);
    design->model.upper_host_floats(design->upper_host_floats);
    design->model.upper_driven(design->upper_driven);
    design->model.upper_floats(design->upper_floats);
#endif
    write_inputs(*design, *self);
    self->design = design;
}

void drive(dp_dut_t *dut, dp_ps_t now, dp_levels_t host)
{
    auto *self = reinterpret_cast<dp_plugin_dut_t *>(dut);
    self->host = host;
    if (!self->design) {
        open_design(self);
        drive(dut, now, host);
        self->timers.levels |= 1U << DP_STARTED_BIT;
    }
    auto *design = static_cast<design_t *>(self->design);
    try {
        uint64_t behind = now - sc_core::sc_time_stamp().value();
        if (behind)
            sc_core::sc_start(sc_core::sc_time::from_value(behind));
        write_inputs(*design, *self);
        while (!dp_trouble && (sc_core::sc_pending_activity_at_current_time() ||
                               !sc_core::sc_start_of_simulation_invoked()))
            sc_core::sc_start(sc_core::SC_ZERO_TIME);
    } catch (...) {
        if (!dp_trouble)
            dp_trouble = "the SystemC kernel stopped with an error";
    }
    dp_ps_t next = sc_core::sc_pending_activity_at_future_time()
                       ? now + dp_ps_t(sc_core::sc_time_to_pending_activity().value())
                       : DP_NEVER;
    dp_levels_t outputs = {design->driven.read(), design->floats.read()};
#ifdef DP_WIDE
    outputs.value |= dp_pinset_t(design->upper_driven.read()) << 64;
    outputs.unknown |= dp_pinset_t(design->upper_floats.read()) << 64;
#endif
    dp_plugin_settled(self, outputs, next, dp_trouble);
}

void settle(dp_plugin_dut_t *self, dp_ps_t now, uint32_t)
{
    drive(&self->dut, now, self->host);
}

dp_ps_t run(dp_dut_t *dut, dp_ps_t until)
{
    return dp_run_events(reinterpret_cast<dp_plugin_dut_t *>(dut), until, settle);
}

} // namespace

extern "C" __attribute__((visibility("default")))
const dp_plugin_t dp_plugin = {drive, run, nullptr};
