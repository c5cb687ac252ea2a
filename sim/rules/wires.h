/* A table's signals, conditions and edges, worked out from the levels on its pins. */
#ifndef DROPIN_SIM_RULES_WIRES_H
#define DROPIN_SIM_RULES_WIRES_H

#include "sim/rules/table.h"

/* The pins' levels with the signals' levels added. Z counts as X in a signal. */
dp_levels_t dp_wire_levels(const dp_table_t *table, dp_levels_t pins);
/* DP_0, DP_1 or DP_X, given dp_wire_levels. */
dp_level_t dp_evaluate(const dp_table_t *table, dp_postfix_t expression, dp_levels_t wires);

/* The pins among these wires, and those that the signals among them are made of. */
dp_pinset_t dp_pins_behind(const dp_table_t *table, dp_pinset_t wires);
dp_pinset_t dp_expression_wires(const dp_table_t *table, dp_postfix_t expression);

/* The wires that a rule or a `when` depends on. */
dp_pinset_t dp_ruled_wires(const dp_table_t *table);

/* The wires that make this edge. A rise or a fall goes between 0 and 1 only. */
static inline dp_pinset_t dp_edge_wires(dp_edge_t edge, dp_levels_t before, dp_levels_t after)
{
    dp_pinset_t changed = dp_differing(before, after) & edge.pins;
    if (edge.sense == DP_CHANGE)
        return changed;
    return changed & ~(before.unknown | after.unknown) &
           (edge.sense == DP_RISE ? after.value : before.value);
}

/* Whether a rule's `when` holds at these levels. */
static inline bool dp_condition_holds(const dp_interval_t *interval, dp_levels_t wires)
{
    return !(((wires.value ^ interval->when_high) | wires.unknown) & interval->when);
}

static inline bool dp_is_output_rule(const dp_interval_t *interval)
{
    return interval->kind >= DP_VALID;
}

/* Without a model, the lines themselves say something of who drives a pin. These give the pins: */
/* that have a `when` on their own line; */
dp_pinset_t dp_pins_with_enable(const dp_table_t *table);
/* that such a `when` gives the chip now, or may; */
dp_pinset_t dp_enabled_pins(const dp_table_t *table, dp_levels_t wires);
/* that such a `when` takes from it, or else a signal that stands where a `float` rule left it; */
dp_pinset_t dp_switched_off(const dp_table_t *table, dp_levels_t wires);
/* that have no such `when`, and that the host may be setting up for an edge that can come next. */
dp_pinset_t dp_awaited_from_host(const dp_table_t *table, dp_levels_t wires);
/* The outputs that the chip may be driving, given those that it may have been just `before`: it has
 * not been switched off since a rule could have made it answer, and is not being written to. */
dp_pinset_t dp_may_drive(const dp_table_t *table, dp_pinset_t before, dp_levels_t wires);

enum { DP_STAGES = 3 };

/* Sorts the pins that change in one instant into the order in which they reach the chip: those
 * that are set up for an edge of that instant, then the edges and the rest, then the held pins. */
void dp_order_changes(const dp_table_t *table, dp_levels_t before, dp_levels_t after,
                      dp_pinset_t stages[DP_STAGES]);

#endif
