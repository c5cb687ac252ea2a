/* Times a chip file's outputs where nothing says what they should be. Only a change can be timed,
 * and only if every input that may have caused it has a rule. */
#ifndef DROPIN_SIM_RULES_OUTPUT_EDGES_H
#define DROPIN_SIM_RULES_OUTPUT_EDGES_H

#include "sim/rules/windows.h"

typedef struct {
    const dp_table_t *table;
    dp_judge_t *judge;
    dp_pinset_t observed, shared;
    dp_output_group_t groups[DP_MAX_PINS];
    int group_count;
    dp_pinset_t may_drive;         /* From dp_may_drive. */
    dp_pinset_t uncovered;         /* Outputs with a change that could not be timed. */
    dp_ps_t edge_at[DP_MAX_RULES]; /* Each rule's last edge. */
    struct {
        dp_ps_t unruled_at;   /* When an input with no rule for the group last changed. */
        dp_ps_t driven_until; /* When the chip may last have been driving. */
        dp_ps_t busy_until;   /* The end of the windows before the last edge's. */
        dp_ps_t closes;       /* The same, with the last edge's. */
        dp_cause_t early;     /* The last edge's `min`, until the first change. */
    } timers[DP_MAX_PINS];    /* By group. */
} dp_output_edges_t;

/* Set `table`, `judge`, `observed` and `shared` first. */
void dp_output_edges_start(dp_output_edges_t *edges, dp_levels_t wires);
/* Takes the wires' levels too. Returns the shared pins whose change may be the chip's doing. */
dp_pinset_t dp_output_edges_step(dp_output_edges_t *edges, const dp_instant_t *at,
                                 dp_levels_t before, dp_levels_t after);

#endif
