/* Set-up and hold of a group of inputs around the edge that latches them. */
#ifndef DROPIN_MODELS_CORE_LATCH_H
#define DROPIN_MODELS_CORE_LATCH_H

#include "models/core/checks.h"

typedef struct {
    dp_pinset_t pins;
    int setup_rule, hold_rule;

    dp_levels_t taken; /* The levels at the last edge; `unknown` marks those that were X or Z. */
    dp_ps_t changed;
    int changed_pin;
    dp_ps_t holding_since;
} dp_latch_t;

dp_latch_t dp_latch(dp_pinset_t pins, int setup_rule, int hold_rule);

/* Call on every step, with `edge` true at the latching edge. Returns false if set-up or hold was
 * broken in this instant. A change in the instant of the edge is read the way the limits allow:
 * as set-up 0, unless only a hold of 0 is legal. */
bool dp_latch_step(dp_latch_t *latch, dp_judge_t *judge, const dp_instant_t *at, bool edge);

#endif
