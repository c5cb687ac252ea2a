// The native kernel: calls the Verilated wrapper directly. Compiled with each design.
#include "sim/design/verilator/plugin.h"
#include "sim/design/verilator/trouble.h"

namespace
{

// A process runs one design.
VerilatedContext *context;
Vdropin *model;

void apply_inputs(const dp_plugin_dut_t &self, Vdropin___024root &root)
{
    root.host = uint64_t(self.host.value);
    root.host_floats = uint64_t(self.host.unknown);
#ifdef DP_WIDE
    root.upper_host = uint64_t(self.host.value >> 64);
    root.upper_host_floats = uint64_t(self.host.unknown >> 64);
#endif
    root.spare = self.spare;
    root.resets = self.timers.levels;
#define APPLY(index) root.dropin_clock##index = self.timers.levels >> DP_CLOCK_BIT(index) & 1;
    DP_CLOCKS(APPLY)
}

__attribute__((noinline, cold)) void open_design(dp_plugin_dut_t *self)
{
    context = new VerilatedContext;
    context->threads(1);
    context->randReset(self->seed ? 2 : 0);
    context->randSeed(self->seed);
    model = new Vdropin{context};
    self->design = model->rootp;
    apply_inputs(*self, *model->rootp);
    try {
        model->eval();
    } catch (const dp_fatal_t &) {
    }
    dp_has_run = true;
    self->timers.levels |= 1U << DP_STARTED_BIT;
}

// Past the initial blocks, eval() only adds work for threads.
__attribute__((flatten, noinline)) void drive(dp_dut_t *dut, dp_ps_t now, dp_levels_t host)
{
    auto *self = reinterpret_cast<dp_plugin_dut_t *>(dut);
    self->host = host;
    if (!self->design)
        open_design(self);
    auto &root = *static_cast<Vdropin___024root *>(self->design);
    context->time(now);
    apply_inputs(*self, root);
    try {
        Vdropin___024root___eval(&root);
    } catch (const dp_fatal_t &) {
    }
    dp_levels_t outputs = {root.driven, root.floats};
#ifdef DP_WIDE
    outputs.value |= dp_pinset_t(root.upper_driven) << 64;
    outputs.unknown |= dp_pinset_t(root.upper_floats) << 64;
#endif
    dp_plugin_settled(self, outputs,
                      model->eventsPending() ? dp_ps_t(model->nextTimeSlot()) : DP_NEVER,
                      dp_trouble);
}

// Takes the short cuts of clock_path.h.
void settle(dp_plugin_dut_t *self, dp_ps_t now, uint32_t moved)
{
#define BIT(index, ...) | 1U << DP_CLOCK_BIT(index)
    const uint32_t triggering = 0 DP_TRIGGER_CLOCKS(BIT), rising = 0 DP_RISING_CLOCKS(BIT);
    if (moved && !(moved & ~(rising & ~self->timers.levels))) {
        auto &root = *static_cast<Vdropin___024root *>(self->design);
#define FALL(index, memory)               \
    if (moved >> DP_CLOCK_BIT(index) & 1) \
        root.dropin_clock##index = root.memory = 0;
        DP_RISING_CLOCKS(FALL)
        self->dut.next_event = dp_earlier(self->next_delayed, self->timers.next);
        return;
    }
    if (triggering)
        dp_inputs_moved = !moved || moved & ~triggering;
    drive(&self->dut, now, self->host);
    dp_inputs_moved = true;
}

dp_ps_t run(dp_dut_t *dut, dp_ps_t until)
{
    return dp_run_events(reinterpret_cast<dp_plugin_dut_t *>(dut), until, settle);
}

#if VM_COVERAGE
void write_counters(const char *path)
{
    if (path)
        context->coveragep()->write(path);
    context->coveragep()->zero();
}
#else
constexpr auto write_counters = nullptr;
#endif

} // namespace

extern "C" __attribute__((visibility("default"), externally_visible))
const dp_plugin_t dp_plugin = {drive, run, write_counters};
