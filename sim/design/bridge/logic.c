#include "sim/design/bridge/logic.h"

static uint64_t all_ones(int width)
{
    return ((uint64_t)1 << width) - 1;
}

/* One bit goes with every bit of a wider value. */
static uint64_t widened(const dp_logic_gate_t *gate, int width)
{
    return gate->width == 1 && gate->value ? all_ones(width) : gate->value;
}

/* Returns when the pulse next changes. */
static dp_ps_t run_pulse(dp_logic_gate_t *pulse, bool rose, dp_ps_t now, const dp_clock_t *clock)
{
    if (rose && now >= pulse->ends) {
        int64_t fall = (dp_clock_edge_after(clock, now) + 1) & ~(int64_t)1;
        pulse->starts = dp_clock_edge(clock, fall);
        pulse->ends = dp_clock_edge(clock, fall + 2 * (int64_t)pulse->shift);
    }
    pulse->value = pulse->starts <= now && now < pulse->ends;
    return now < pulse->starts ? pulse->starts : now < pulse->ends ? pulse->ends : DP_NEVER;
}

static uint64_t value_of(const dp_logic_gate_t *gate, const dp_logic_gate_t *a,
                         const dp_logic_gate_t *b, dp_pinset_t high)
{
    switch (gate->kind) {
    case DP_GATE_CONSTANT:
        return (uint64_t)gate->shift;
    case DP_GATE_PINS:
        return (uint64_t)(high >> gate->shift);
    case DP_GATE_NOT:
        return ~a->value;
    case DP_GATE_AND:
        return widened(a, gate->width) & widened(b, gate->width);
    case DP_GATE_OR:
        return widened(a, gate->width) | widened(b, gate->width);
    case DP_GATE_SLICE:
        return a->value >> gate->shift;
    case DP_GATE_JOIN:
        return a->value << b->width | b->value;
    case DP_GATE_LATCH:
        return b->value ? a->value : gate->value;
    default:
        return gate->value;
    }
}

dp_ps_t dp_run_logic(dp_logic_t *logic, dp_ps_t now, dp_pinset_t high, const dp_clock_t *clock)
{
    dp_ps_t due = DP_NEVER;
    for (dp_logic_gate_t *gate = logic->gates; gate < logic->gates + logic->count; gate++) {
        const dp_logic_gate_t *a = &logic->gates[gate->a], *b = &logic->gates[gate->b];
        gate->value = value_of(gate, a, b, high) & all_ones(gate->width);
        if (gate->kind != DP_GATE_PULSE)
            continue;
        bool rose = a->value && !gate->was_high && logic->has_run;
        gate->was_high = a->value;
        due = dp_earlier(due, run_pulse(gate, rose, now, clock));
    }
    logic->has_run = true;
    return due;
}
