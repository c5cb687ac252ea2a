/* --delay: carries a design's outputs to the socket, each pin after its own transport delay. */
#ifndef DROPIN_SIM_BENCH_DELAY_LINE_H
#define DROPIN_SIM_BENCH_DELAY_LINE_H

#include "models/core/pins.h"

typedef struct {
    dp_ps_t due;
    dp_pinset_t pins;
    dp_levels_t levels;
} dp_delayed_t;

/* Starts zeroed. */
typedef struct {
    struct {
        dp_ps_t delay;
        dp_pinset_t pins;
    } lanes[DP_MAX_PINS];
    int lane_count;
    dp_pinset_t delayed_pins;
    dp_delayed_t *in_flight; /* Latest first, so that the next is taken from the end. */
    size_t count, room;
} dp_delay_line_t;

void dp_delay_line_add_pin(dp_delay_line_t *line, int pin, dp_ps_t delay);
void dp_delay_line_send(dp_delay_line_t *line, dp_ps_t now, dp_pinset_t changed,
                        dp_levels_t levels);
/* Applies to `levels` all that has arrived by `now`. */
void dp_delay_line_receive(dp_delay_line_t *line, dp_ps_t now, dp_levels_t *levels);
void dp_delay_line_free(dp_delay_line_t *line);

static inline dp_ps_t dp_delay_line_due(const dp_delay_line_t *line)
{
    return line->count ? line->in_flight[line->count - 1].due : DP_NEVER;
}

#endif
