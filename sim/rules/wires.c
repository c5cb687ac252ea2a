#include "sim/rules/wires.h"

/* A level as what it may be. Z and X may be either. */
enum { MAY_BE_LOW = 1, MAY_BE_HIGH = 2, EITHER = 3 };

dp_level_t dp_evaluate(const dp_table_t *table, dp_postfix_t expression, dp_levels_t wires)
{
    unsigned char stack[DP_MAX_TERMS], *top = stack;
    unsigned value = MAY_BE_HIGH;
    const dp_term_t *term = table->terms + expression.first;
    for (const dp_term_t *end = term + expression.count; term < end; term++) {
        if (term->operation == DP_TERM_WIRE) {
            *top++ = (unsigned char)value;
            value = wires.unknown >> term->wire & 1 ? EITHER : 1 + (wires.value >> term->wire & 1);
        } else if (term->operation == DP_TERM_NOT) {
            value = (value >> 1 | value << 1) & EITHER;
        } else if (top > stack) {
            unsigned left = *--top,
                     decisive = term->operation == DP_TERM_AND ? MAY_BE_LOW : MAY_BE_HIGH;
            value = (left & value) | ((left | value) & decisive);
        }
    }
    return value == EITHER ? DP_X : value == MAY_BE_HIGH ? DP_1 : DP_0;
}

dp_levels_t dp_wire_levels(const dp_table_t *table, dp_levels_t pins)
{
    for (int i = 0; i < table->signal_count; i++)
        if (!table->signals[i].only_in_equations)
            dp_set_level(&pins, table->signals[i].wire,
                         dp_evaluate(table, table->signals[i].expression, pins));
    return pins;
}

dp_pinset_t dp_expression_wires(const dp_table_t *table, dp_postfix_t expression)
{
    dp_pinset_t wires = 0;
    for (int i = expression.first; i < expression.first + expression.count; i++)
        if (table->terms[i].operation == DP_TERM_WIRE)
            wires |= DP_PIN(table->terms[i].wire);
    return wires;
}

dp_pinset_t dp_ruled_wires(const dp_table_t *table)
{
    dp_pinset_t wires = dp_expression_wires(table, table->lookup.enable);
    for (const dp_interval_t *interval = table->intervals;
         interval < table->intervals + table->chip.rule_count; interval++)
        wires |= interval->from.pins | interval->to.pins | interval->when |
                 dp_expression_wires(table, interval->expression);
    for (int i = 0; i < table->enable_count; i++)
        wires |= dp_expression_wires(table, table->enables[i].expression);
    for (int i = table->signal_count - 1; i >= 0; i--)
        if (wires & DP_PIN(table->signals[i].wire))
            wires |= dp_expression_wires(table, table->signals[i].expression);
    return wires;
}

dp_pinset_t dp_pins_behind(const dp_table_t *table, dp_pinset_t wires)
{
    for (int i = table->signal_count - 1; i >= 0; i--) {
        const dp_signal_t *signal = &table->signals[i];
        if (wires & DP_PIN(signal->wire))
            wires =
                (wires & ~DP_PIN(signal->wire)) | dp_expression_wires(table, signal->expression);
    }
    return wires;
}

dp_pinset_t dp_enabled_pins(const dp_table_t *table, dp_levels_t wires)
{
    dp_pinset_t pins = 0;
    for (int i = 0; i < table->enable_count; i++)
        if (dp_evaluate(table, table->enables[i].expression, wires) != DP_0)
            pins |= table->enables[i].pins;
    return pins;
}

dp_pinset_t dp_pins_with_enable(const dp_table_t *table)
{
    dp_pinset_t pins = 0;
    for (int i = 0; i < table->enable_count; i++)
        pins |= table->enables[i].pins;
    return pins;
}

static bool has_made(dp_edge_t edge, dp_levels_t wires)
{
    return edge.sense != DP_CHANGE &&
           edge.pins & ~wires.unknown & (edge.sense == DP_RISE ? wires.value : ~wires.value);
}

dp_pinset_t dp_switched_off(const dp_table_t *table, dp_levels_t wires)
{
    dp_pinset_t pins = 0;
    for (const dp_interval_t *interval = table->intervals;
         interval < table->intervals + table->chip.rule_count; interval++)
        if (interval->kind == DP_FLOAT && has_made(interval->from, wires) &&
            dp_condition_holds(interval, wires))
            pins |= interval->to.pins;
    return (pins | dp_pins_with_enable(table)) & ~dp_enabled_pins(table, wires);
}

dp_pinset_t dp_awaited_from_host(const dp_table_t *table, dp_levels_t wires)
{
    dp_pinset_t pins = 0;
    for (const dp_interval_t *interval = table->intervals;
         interval < table->intervals + table->chip.rule_count; interval++)
        if (interval->kind == DP_SETUP && !has_made(interval->to, wires) &&
            dp_condition_holds(interval, wires))
            pins |= interval->from.pins;
    return pins & ~dp_pins_with_enable(table);
}

dp_pinset_t dp_may_drive(const dp_table_t *table, dp_pinset_t before, dp_levels_t wires)
{
    dp_pinset_t timed = 0, answering = 0, written = 0;
    for (const dp_interval_t *interval = table->intervals;
         interval < table->intervals + table->chip.rule_count; interval++) {
        bool holds = dp_condition_holds(interval, wires);
        if (interval->kind == DP_VALID || interval->kind == DP_DRIVE) {
            timed |= interval->to.pins;
            answering |= holds ? interval->to.pins : 0;
        } else if (interval->kind == DP_SETUP && interval->when && holds &&
                   !has_made(interval->to, wires)) {
            written |= interval->from.pins;
        }
    }
    return (((before | answering | ~timed) & ~written) | dp_enabled_pins(table, wires)) &
           ~dp_switched_off(table, wires);
}

void dp_order_changes(const dp_table_t *table, dp_levels_t before, dp_levels_t after,
                      dp_pinset_t stages[DP_STAGES])
{
    dp_pinset_t changed = dp_differing(before, after), set_up = 0, held = 0, too_late = 0;
    stages[0] = stages[2] = 0;
    stages[1] = changed;
    if (!(changed & (changed - 1)))
        return;
    before = dp_wire_levels(table, before);
    after = dp_wire_levels(table, after);
    for (int rule = 0; rule < table->chip.rule_count; rule++) {
        const dp_interval_t *interval = &table->intervals[rule];
        dp_edge_t from = interval->from, to = interval->to;
        if (interval->kind == DP_STEADY) {
            bool was = dp_evaluate(table, interval->expression, before) == DP_1;
            bool is = dp_evaluate(table, interval->expression, after) == DP_1;
            set_up |= is && !was ? to.pins : 0;
            held |= was && !is ? to.pins : 0;
        } else if (interval->kind == DP_SETUP && dp_edge_wires(to, before, after)) {
            *(table->rules[rule].limit.min > 0 ? &too_late : &set_up) |=
                from.pins & ~dp_pins_behind(table, to.pins);
        } else if (interval->kind == DP_HOLD && dp_edge_wires(from, before, after) &&
                   table->rules[rule].limit.min <= 0) {
            held |= to.pins & ~dp_pins_behind(table, from.pins);
        }
    }
    /* A change that would break a set-up time belongs to the next cycle. */
    stages[0] = changed & dp_pins_behind(table, set_up & ~too_late);
    stages[2] = changed & dp_pins_behind(table, held | too_late) & ~stages[0];
    stages[1] = changed & ~(stages[0] | stages[2]);
}
